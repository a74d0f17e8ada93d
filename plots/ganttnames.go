package plots

import (
	"math"
	"strings"

	"plateau/core/study"
	"plateau/plots/internal/paint"
)

const (
	nameInset = 8
	indent    = 12
	// leastName is the width that the columns must leave to the names.
	leastName = 170
)

// column is text beside the names, set flush right.
type column struct {
	heading string
	width   float64
	text    func(index int) string
}

// columns lists the columns, from the left and from the least needed.
func (o *outline) columns() []column {
	width := 72.0
	if !o.words.Dated() {
		width = 46
	}
	// The tip has the time of day and the unit.
	brief := func(text string) string {
		if words := strings.Fields(text); o.words.Dated() {
			return strings.Join(words[:3], " ")
		}
		return strings.TrimPrefix(text, o.words.Unit()+" ")
	}
	columns := []column{
		{"Start", width, func(i int) string { start, _ := o.dates(i); return brief(start) }},
		{"Finish", width, func(i int) string { _, finish := o.dates(i); return brief(finish) }},
	}
	if o.compared() {
		columns = append(columns, column{"Moved", 48, o.shiftText})
	}
	return columns
}

func (o *outline) shiftText(index int) string {
	shift := o.shift(index)
	switch {
	case shift == 0:
		return ""
	case o.words.Unit() == "day":
		return study.Signed(roundDays(o.words.Days(shift))) + " d"
	}
	return study.Signed(o.words.Days(shift))
}

// columnsWithin returns the columns that fit beside the names: all, only the moves, or none.
func (o *outline) columnsWithin(width float64) []column {
	columns := o.columns()
	if width-columnsWidth(columns) >= leastName {
		return columns
	}
	if columns = columns[2:]; width-columnsWidth(columns) >= leastName-20 {
		return columns
	}
	return nil
}

func columnsWidth(columns []column) float64 {
	total := 0.0
	for _, c := range columns {
		total += c.width
	}
	return total
}

// namesWidth returns the width that shows every name and column, up to a limit.
func (o *outline) namesWidth(limit float64) float64 {
	width, columns := float64(leastName), columnsWidth(o.columns())
	for index, t := range o.Model.Plan.Tasks {
		if width+columns >= limit {
			break
		}
		font := light.text()
		font.Bold = t.Summary
		width = max(width, 3*nameInset+indent*float64(t.Level+1)+font.Width(o.name(index)))
	}
	return min(width+columns+1, limit)
}

// eachColumn visits the columns with their right edges, and returns where the names must end.
func (d ganttDrawing) eachColumn(visit func(c column, right float64)) float64 {
	left := d.names.Right - 6 - columnsWidth(d.columns)
	right := left
	for _, c := range d.columns {
		right += c.width
		visit(c, right)
	}
	return left
}

func (d ganttDrawing) drawHeadings() {
	font, y := d.colors.heading(), d.header.Middle()
	d.canvas.Text("Task", d.names.Left+nameInset, y, font)
	d.eachColumn(func(c column, right float64) { d.canvas.Text(c.heading, right, y, font.Aligned(paint.Right)) })
}

// drawBand tints a row that is selected or lit, and marks its left end for those who cannot see the tint.
func (d ganttDrawing) drawBand(index int, band paint.Rect) {
	c := d.canvas
	c.Line(band.Left, band.Bottom, band.Right, band.Bottom, hairline(fade(d.colors.grid, 0.6)))
	if listed(d.Lit, index) {
		c.Rect(band, d.colors.lit)
		c.Fill(paint.Circle(paint.Point{X: band.Left + 5, Y: band.Middle()}, 2.5), d.colors.orange)
	}
	if index == d.Selected {
		c.Rect(band, d.colors.selected)
		band.Right = band.Left + 3
		c.Rect(band, d.colors.blue)
	}
}

func (d ganttDrawing) drawName(index int, band paint.Rect) {
	c, task, y := d.canvas, &d.model.Plan.Tasks[index], band.Middle()
	end := d.eachColumn(func(col column, right float64) {
		c.Text(col.text(index), right, y, d.colors.note().Aligned(paint.Right))
	})
	x := d.names.Left + nameInset + min(indent*float64(task.Level), (end-d.names.Left)/3)
	if len(d.columns) == 1 {
		end += d.columns[0].width - d.colors.note().Width(d.columns[0].text(index)+"  ")
	}
	font := d.colors.text()
	if task.Summary {
		font = d.colors.strong()
		c.Fill(foldArrow(paint.Point{X: x + 3, Y: y}, d.collapsed(index)), d.colors.muted)
	}
	// In an outline, names leave room for the arrows.
	if x += 2; len(d.outline.rows) > len(d.model.Tasks) {
		x += indent - 2
	}
	if d.outline.rows[index].pinned {
		end -= 14
		drawPin(c, paint.Point{X: end + 8, Y: y}, d.colors)
	}
	name := font.Shorten(d.outline.name(index), end-x)
	if listed(d.Found, index) {
		box := paint.Rect{Left: x - 2, Top: y - 8, Right: x + font.Width(name) + 2, Bottom: y + 8}
		c.Rect(box, d.colors.glow)
		c.Line(box.Left, box.Bottom, box.Right, box.Bottom, hairline(d.colors.ink))
	}
	c.Text(name, x, y, font)
}

func foldArrow(at paint.Point, collapsed bool) paint.Path {
	if collapsed {
		return arrowHead(paint.Point{X: at.X + 3, Y: at.Y}, paint.Point{X: 5})
	}
	return arrowHead(paint.Point{X: at.X, Y: at.Y + 3}, paint.Point{Y: 5})
}

func drawPin(c *paint.Canvas, at paint.Point, colors *palette) {
	c.Line(at.X, at.Y, at.X, at.Y+6, hairline(colors.ink))
	c.Fill(paint.Polygon(
		paint.Point{X: at.X - 2.5, Y: at.Y - 6}, paint.Point{X: at.X + 2.5, Y: at.Y - 6}, paint.Point{X: at.X + 2, Y: at.Y - 1},
		paint.Point{X: at.X + 4.5, Y: at.Y + 2}, paint.Point{X: at.X - 4.5, Y: at.Y + 2}, paint.Point{X: at.X - 2, Y: at.Y - 1},
	), colors.ink)
}

// roundDays keeps a number of days short: whole from ten up, and to a tenth from one up.
func roundDays(days float64) float64 {
	switch size := math.Abs(days); {
	case size >= 10:
		return math.Round(days)
	case size >= 1:
		return math.Round(10*days) / 10
	}
	return days
}
