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
	cellPadding = 4
)

type cell struct {
	text string
	// A cell has a width of its own, or a share of what such cells leave.
	width, share float32
	right, bold  bool
	ink          fyne.ThemeColorName
}

// tableRow draws a line of cells as plain text, which costs far less than a label each.
type tableRow struct {
	widget.BaseWidget
	cells    []cell
	selected bool
	onTapped func(column int)
}

func newTableRow() *tableRow {
	r := &tableRow{}
	r.ExtendBaseWidget(r)
	return r
}

func (r *tableRow) set(cells []cell, selected bool) {
	if selected != r.selected || !slices.Equal(cells, r.cells) {
		r.cells, r.selected = cells, selected
		r.Refresh()
	}
}

// edges returns where each cell begins, and where the last one ends.
func (r *tableRow) edges() []float32 {
	var fixed, shares float32
	for _, c := range r.cells {
		fixed, shares = fixed+c.width, shares+c.share
	}
	// The margins keep the cells clear of the edge and of the scroll bar.
	room := max(r.Size().Width-2*cellPadding, 0)
	squeeze, spare := min(1, room/max(fixed, 1)), max(room-fixed, 0)/max(shares, 1)
	edges := []float32{cellPadding / 2}
	for i, c := range r.cells {
		edges = append(edges, edges[i]+c.width*squeeze+c.share*spare)
	}
	return edges
}

func (r *tableRow) Tapped(event *fyne.PointEvent) {
	if r.onTapped != nil && len(r.cells) > 0 {
		column, _ := slices.BinarySearch(r.edges()[1:], event.Position.X)
		r.onTapped(min(column, len(r.cells)-1))
	}
}

func (r *tableRow) CreateRenderer() fyne.WidgetRenderer {
	return &rowRenderer{row: r, objects: []fyne.CanvasObject{canvas.NewRectangle(color.Transparent)}}
}

type rowRenderer struct {
	row *tableRow
	// objects are the background, then a text per cell.
	objects []fyne.CanvasObject
}

func (r *rowRenderer) Destroy()                     {}
func (r *rowRenderer) MinSize() fyne.Size           { return fyne.NewSize(0, rowHeight) }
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
	for len(r.objects) <= len(r.row.cells) {
		r.objects = append(r.objects, &canvas.Text{})
	}
	r.objects = r.objects[:len(r.row.cells)+1]
	edges := r.row.edges()
	for i, c := range r.row.cells {
		text, width := r.objects[i+1].(*canvas.Text), edges[i+1]-edges[i]-2*cellPadding
		text.Color, text.TextSize, text.TextStyle.Bold = theme.Color(c.ink), theme.CaptionTextSize(), c.bold
		text.Text = shorten(c.text, width, text.TextSize, text.TextStyle)
		text.Alignment = fyne.TextAlignLeading
		if c.right {
			text.Alignment = fyne.TextAlignTrailing
		}
		text.Move(fyne.NewPos(edges[i]+cellPadding, 0))
		text.Resize(fyne.NewSize(width, size.Height))
	}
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
