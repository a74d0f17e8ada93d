package ui

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// column says how a table shows and sorts one field of its rows.
type column[Row any] struct {
	title string
	// share is the column's part of the width that is left by those without one, which fit their text.
	share float32
	text  func(Row) string
	// number, if set, sorts the column and aligns it to the right. Other columns sort by text.
	number func(Row) float64
	// left keeps a column that sorts by number, such as a date, aligned to the left.
	left bool
	// wraps lets a column with a share take several lines, in place of being cut short.
	wraps bool
	// ink, if set, colours a cell.
	ink func(Row) fyne.ThemeColorName
}

// table shows rows that are selected whole and sorted by a click on a heading, which Fyne's own
// table does not do. Only the rows in view are laid out.
type table[Row any] struct {
	widget.BaseWidget
	OnSelected func(Row)

	columns []column[Row]
	rows    []Row
	// widths holds the width of the text of each column without a share.
	widths []float32
	// moreLines holds how many lines beyond the first each row had when it was last in view.
	moreLines  map[int]int
	isSelected func(Row) bool
	selected   int // a row, or -1
	sortBy     int // a column, or -1 for the rows' own order
	descending bool
	heading    *tableRow
	list       *rowList
	empty      *widget.Label
}

func newTable[Row any](whenEmpty string, columns ...column[Row]) *table[Row] {
	t := &table[Row]{columns: columns, moreLines: map[int]int{}, selected: -1, sortBy: -1, heading: newTableRow(), empty: hint(whenEmpty)}
	t.ExtendBaseWidget(t)
	t.empty.Alignment = fyne.TextAlignCenter
	t.heading.onTapped = t.sort
	t.list = &rowList{onStep: func(by int) { t.pick(min(max(t.selected+by, 0), len(t.rows)-1)) }}
	t.list.Length = func() int { return len(t.rows) }
	t.list.CreateItem = func() fyne.CanvasObject { return newTableRow() }
	t.list.UpdateItem = func(i int, item fyne.CanvasObject) { t.fill(item.(*tableRow), i) }
	t.list.ExtendBaseWidget(t.list)
	t.setColumns(columns...)
	return t
}

func (t *table[Row]) CreateRenderer() fyne.WidgetRenderer {
	body := container.NewStack(t.list, container.NewVBox(t.empty))
	return widget.NewSimpleRenderer(container.NewBorder(panel(t.heading), nil, nil, nil, body))
}

// setColumns replaces the columns for the next show, and keeps the sorting if there are as many as before.
func (t *table[Row]) setColumns(columns ...column[Row]) {
	if len(columns) != len(t.columns) {
		t.sortBy, t.rows = -1, nil
	}
	t.columns, t.widths = columns, make([]float32, len(columns))
	t.list.HideSeparators = !slices.ContainsFunc(columns, func(c column[Row]) bool { return c.wraps })
}

// show replaces the rows and scrolls to a newly selected one. With a nil isSelected, none is selected.
func (t *table[Row]) show(rows []Row, isSelected func(Row) bool) {
	t.rows, t.isSelected = slices.Clone(rows), isSelected
	if t.sortBy >= 0 {
		slices.SortStableFunc(t.rows, t.compare)
	}
	t.measure()
	t.showHeading()
	before := t.selected
	t.selected = -1
	if isSelected != nil {
		t.selected = slices.IndexFunc(t.rows, isSelected)
	}
	setVisible(t.empty, len(rows) == 0)
	t.list.Refresh()
	if t.selected >= 0 && t.selected != before {
		// The neighbours come into view too, where there is room.
		for _, row := range []int{t.selected - 1, t.selected + 1, t.selected} {
			t.list.ScrollTo(row)
		}
	}
}

// measure fits the columns to their widest text, which is among those with about the most letters.
func (t *table[Row]) measure() {
	const nearly, mostMeasured, slack = 2, 100, 2*cellPadding + 5
	size := theme.CaptionTextSize()
	for i, c := range t.columns {
		if c.share > 0 {
			continue
		}
		texts := []string{""}
		for _, row := range t.rows {
			texts = append(texts, c.text(row))
		}
		slices.SortFunc(texts, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
		texts = slices.Compact(texts)
		width := fyne.MeasureText(c.title, size, fyne.TextStyle{Bold: true}).Width
		for _, text := range texts[:min(len(texts), mostMeasured)] {
			if len(text) >= len(texts[0])-nearly {
				width = max(width, fyne.MeasureText(text, size, fyne.TextStyle{}).Width)
			}
		}
		t.widths[i] = width + slack
	}
}

// fit makes a row high enough for its cells that wrap. Only the rows that come into view are measured.
func (t *table[Row]) fit(row int, cells []cell) (lines int) {
	const most = 12
	lines, edges := 1, edgesOf(cells, t.Size().Width)
	for i, c := range cells {
		if c.wraps {
			lines = max(lines, len(wrap(c.text, edges[i+1]-edges[i]-2*cellPadding, most, fyne.TextStyle{})))
		}
	}
	if t.moreLines[row] != lines-1 {
		t.moreLines[row] = lines - 1
		t.list.SetItemHeight(row, heightOf(lines))
	}
	return lines
}

// Resize implements fyne.CanvasObject.
func (t *table[Row]) Resize(size fyne.Size) {
	wider := size.Width != t.Size().Width
	t.BaseWidget.Resize(size)
	if wider && !t.list.HideSeparators {
		t.list.Refresh()
	}
}

func (t *table[Row]) compare(a, b Row) int {
	if t.descending {
		a, b = b, a
	}
	c := t.columns[t.sortBy]
	if c.number != nil {
		return cmp.Compare(c.number(a), c.number(b))
	}
	return strings.Compare(strings.ToLower(c.text(a)), strings.ToLower(c.text(b)))
}

func (t *table[Row]) sort(column int) {
	t.descending = t.sortBy == column && !t.descending
	t.sortBy = column
	t.show(t.rows, t.isSelected)
}

func (t *table[Row]) pick(row int) {
	if row >= 0 && row < len(t.rows) && t.OnSelected != nil {
		t.OnSelected(t.rows[row])
	}
}

func (t *table[Row]) showHeading() {
	cells := make([]cell, len(t.columns))
	for i, c := range t.columns {
		cells[i] = cell{c.title, t.widths[i], c.share, c.number != nil && !c.left, true, false, theme.ColorNamePlaceHolder}
		if i == t.sortBy {
			cells[i].ink = theme.ColorNamePrimary
		}
	}
	t.heading.set(cells, false)
}

func (t *table[Row]) fill(item *tableRow, row int) {
	if row >= len(t.rows) {
		return
	}
	cells := make([]cell, len(t.columns))
	for i, c := range t.columns {
		cells[i] = cell{c.text(t.rows[row]), t.widths[i], c.share, c.number != nil && !c.left, false, c.wraps, theme.ColorNameForeground}
		if c.ink != nil {
			cells[i].ink = c.ink(t.rows[row])
		}
	}
	item.onTapped = func(int) {
		if c := fyne.CurrentApp().Driver().CanvasForObject(t); c != nil {
			c.Focus(t.list)
		}
		t.pick(row)
	}
	item.lines = t.fit(row, cells)
	item.set(cells, row == t.selected)
}

// rowList is a list whose arrow keys move the selection itself, not a separate focus mark.
type rowList struct {
	widget.List
	onStep func(by int)
}

func (l *rowList) FocusGained() {}
func (l *rowList) FocusLost()   {}

func (l *rowList) TypedKey(event *fyne.KeyEvent) {
	const page = 10
	steps := map[fyne.KeyName]int{
		fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -page, fyne.KeyPageDown: page,
		fyne.KeyHome: -l.Length(), fyne.KeyEnd: l.Length(),
	}
	if by := steps[event.Name]; by != 0 {
		l.onStep(by)
	}
}

// numbers is a column of numbers.
func numbers[Row any](title string, share float32, word func(float64) string, value func(Row) float64) column[Row] {
	return column[Row]{title: title, share: share, number: value, text: func(r Row) string { return word(value(r)) }}
}
