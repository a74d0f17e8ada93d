package ui

import (
	"image/color"
	"slices"
	"sort"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const (
	rowHeight   = 21
	lineHeight  = 16
	cellPadding = 4
)

type cell struct {
	text string
	// A cell has a width of its own, or a share of what such cells leave.
	width, share       float32
	right, bold, wraps bool
	ink                fyne.ThemeColorName
}

// tableRow draws a line of cells as plain text, which costs far less than a label each.
type tableRow struct {
	widget.BaseWidget
	cells    []cell
	lines    int
	selected bool
	onTapped func(column int)
}

func newTableRow() *tableRow {
	r := &tableRow{lines: 1}
	r.ExtendBaseWidget(r)
	return r
}

func (r *tableRow) set(cells []cell, selected bool) {
	if selected != r.selected || !slices.Equal(cells, r.cells) {
		r.cells, r.selected = cells, selected
		r.Refresh()
	}
}

func heightOf(lines int) float32 { return rowHeight + lineHeight*float32(lines-1) }

// edgesOf returns where each cell begins, and where the last one ends.
func edgesOf(cells []cell, width float32) []float32 {
	var fixed, shares float32
	for _, c := range cells {
		fixed, shares = fixed+c.width, shares+c.share
	}
	// The margins keep the cells clear of the edge and of the scroll bar.
	room := max(width-2*cellPadding, 0)
	squeeze, spare := min(1, room/max(fixed, 1)), max(room-fixed, 0)/max(shares, 1)
	edges := []float32{cellPadding / 2}
	for i, c := range cells {
		edges = append(edges, edges[i]+c.width*squeeze+c.share*spare)
	}
	return edges
}

func (r *tableRow) Tapped(event *fyne.PointEvent) {
	if r.onTapped != nil && len(r.cells) > 0 {
		column, _ := slices.BinarySearch(edgesOf(r.cells, r.Size().Width)[1:], event.Position.X)
		r.onTapped(min(column, len(r.cells)-1))
	}
}

func (r *tableRow) CreateRenderer() fyne.WidgetRenderer {
	return &rowRenderer{row: r, objects: []fyne.CanvasObject{canvas.NewRectangle(color.Transparent)}}
}

type rowRenderer struct {
	row *tableRow
	// objects are the background, then a text per line of each cell.
	objects []fyne.CanvasObject
}

func (r *rowRenderer) Destroy() {}
func (r *rowRenderer) MinSize() fyne.Size {
	return fyne.NewSize(0, heightOf(r.row.lines))
}
func (r *rowRenderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *rowRenderer) Refresh() {
	r.Layout(r.row.Size())
	canvas.Refresh(r.row)
}

func (r *rowRenderer) Layout(size fyne.Size) {
	background := r.objects[0].(*canvas.Rectangle)
	background.FillColor = color.Transparent
	if r.row.selected {
		background.FillColor = theme.Color(theme.ColorNameSelection)
	}
	background.Resize(size)
	background.Refresh()
	used, edges := 1, edgesOf(r.row.cells, size.Width)
	for i, c := range r.row.cells {
		width, style := edges[i+1]-edges[i]-2*cellPadding, fyne.TextStyle{Bold: c.bold}
		parts := wrap(c.text, width, either(c.wraps, r.row.lines, 1), style)
		for n, part := range parts {
			if used == len(r.objects) {
				r.objects = append(r.objects, &canvas.Text{})
			}
			text := r.objects[used].(*canvas.Text)
			text.Text, text.Color, text.TextSize, text.TextStyle = part, theme.Color(c.ink), theme.CaptionTextSize(), style
			text.Alignment = either(c.right, fyne.TextAlignTrailing, fyne.TextAlignLeading)
			text.Move(fyne.NewPos(edges[i]+cellPadding, (size.Height-lineHeight*float32(len(parts)))/2+lineHeight*float32(n)))
			text.Resize(fyne.NewSize(width, lineHeight))
			used++
		}
	}
	r.objects = r.objects[:used]
}

// wrap breaks small text between words into at most so many lines, and cuts the last one short if it must.
func wrap(text string, width float32, most int, style fyne.TextStyle) (parts []string) {
	size, words := theme.CaptionTextSize(), strings.Fields(text)
	for len(parts) < most-1 {
		n := sort.Search(len(words), func(n int) bool { return fyne.MeasureText(strings.Join(words[:n+1], " "), size, style).Width > width })
		if n = max(n, 1); n >= len(words) {
			break
		}
		parts, words = append(parts, shorten(strings.Join(words[:n], " "), width, size, style)), words[n:]
	}
	return append(parts, shorten(strings.Join(words, " "), width, size, style))
}

// shorten puts text on one line, and cuts it with an ellipsis where it is wider than width.
func shorten(text string, width, size float32, style fyne.TextStyle) string {
	const longest = 300 // letters; more never fit, and measuring them takes time
	letters := []rune(strings.Join(strings.Fields(text), " "))
	letters = letters[:min(len(letters), longest)]
	tooWide := func(s string) bool { return fyne.MeasureText(s, size, style).Width > width }
	if !tooWide(string(letters)) {
		return string(letters)
	}
	n := sort.Search(len(letters), func(n int) bool { return tooWide(string(letters[:n+1]) + "…") })
	if n == 0 {
		return ""
	}
	return string(letters[:n]) + "…"
}
