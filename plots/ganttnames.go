package plots

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/core/study"
	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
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
	columns := []column{
		{"Start", width, func(i int) string { start, _ := o.firstAndLast(o.spans[i]); return start }},
		{"Finish", width, func(i int) string { _, finish := o.firstAndLast(o.spans[i]); return finish }},
	}
	if o.before != nil {
		columns = append(columns, column{"Moved", 48, o.shiftText})
	}
	return columns
}

func (o *outline) shiftText(index int) string {
	days := o.shift(index).Seconds() / o.day.Seconds()
	switch {
	case days == 0:
		return ""
	case o.words.Unit() == "day":
		return study.Signed(rounded(days)) + " d"
	}
	return study.Signed(days)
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
		width = max(width, 3*nameInset+indent*float64(t.Level+1)+font.Width(o.title(index)))
	}
	return min(width+columns+1, limit)
}

// table is the plotter of the names and columns on the left of a Gantt's bars, and of the tints that run across both.
type table struct {
	ganttView
	columns []column
}

// Plot implements plot.Plotter.
func (n table) Plot(c draw.Canvas, plt *plot.Plot) {
	_, trY := plt.Transforms(&c)
	left := draw.Crop(c, -vg.Length(n.names.Width()), -c.Size().X, 0, 0)
	heading := vg.Point{X: left.Min.X + nameInset, Y: c.Max.Y + vg.Length(n.header.Height())/2}
	c.FillText(n.colors.heading().Gonum(), heading, "Task")
	n.drawCells(left, heading.Y, n.colors.heading(), func(col column) string { return col.heading })
	c.Min.X = left.Min.X
	paint.Clip(c, func() {
		for line := n.first; line < n.last; line++ {
			n.drawBand(c, n.lines[line], plotters.Box(c.Min.X, trY(float64(line+1)), c.Max.X, trY(float64(line))))
		}
	})
	paint.Clip(left, func() {
		for line := n.first; line < n.last; line++ {
			n.drawRow(left, n.lines[line], trY(float64(line)+0.5))
		}
	})
}

// drawCells writes a text in each column, and returns where the names must end.
func (n table) drawCells(c draw.Canvas, y vg.Length, font paint.Font, text func(column) string) vg.Length {
	left := c.Max.X - 6 - vg.Length(columnsWidth(n.columns))
	style, at := font.Aligned(paint.Right).Gonum(), vg.Point{X: left, Y: y}
	for _, col := range n.columns {
		at.X += vg.Length(col.width)
		c.FillText(style, at, text(col))
	}
	return left
}

// drawBand tints a row that is selected or lit, and marks its left end for those who cannot see the tint.
func (n table) drawBand(c draw.Canvas, index int, band vg.Rectangle) {
	c.StrokeLine2(hairline(plotters.Fade(n.colors.grid, 0.6)), band.Min.X, band.Min.Y, band.Max.X, band.Min.Y)
	if listed(n.Lit, index) {
		plotters.Fill(c, band, n.colors.lit)
		c.DrawGlyphNoClip(glyph(plotters.Circle, 2.5, n.colors.orange), band.Min.Add(vg.Point{X: 5, Y: rowHeight / 2.0}))
	}
	if index == n.Selected {
		plotters.Fill(c, band, n.colors.selected)
		band.Max.X = band.Min.X + 3
		plotters.Fill(c, band, n.colors.blue)
	}
}

func (n table) drawRow(c draw.Canvas, index int, y vg.Length) {
	task, font := &n.model.Plan.Tasks[index], n.colors.text()
	end := n.drawCells(c, y, n.colors.note(), func(col column) string { return col.text(index) })
	x := c.Min.X + nameInset + min(indent*vg.Length(task.Level), (end-c.Min.X)/3)
	if len(n.columns) == 1 {
		end += vg.Length(n.columns[0].width - n.colors.note().Width(n.columns[0].text(index)+"  "))
	}
	if task.Summary {
		arrow := plotters.ArrowDown
		if font = n.colors.strong(); n.collapsed(index) {
			arrow = plotters.ArrowRight
		}
		c.DrawGlyphNoClip(glyph(arrow, 5, n.colors.muted), vg.Point{X: x + 3, Y: y})
	}
	// In an outline, names leave room for the arrows.
	if x += 2; len(n.outline.rows) > len(n.model.Tasks) {
		x += indent - 2
	}
	if n.outline.rows[index].pinned {
		end -= 14
		c.DrawGlyphNoClip(pin(n.colors), vg.Point{X: end + 8, Y: y})
	}
	name := font.Shorten(n.outline.title(index), float64(end-x))
	if listed(n.Found, index) {
		box := plotters.Box(x-2, y-8, x+vg.Length(font.Width(name))+2, y+8)
		plotters.Fill(c, box, n.colors.glow)
		c.StrokeLine2(hairline(n.colors.ink), box.Min.X, box.Min.Y, box.Max.X, box.Min.Y)
	}
	c.FillText(font.Gonum(), vg.Point{X: x, Y: y}, name)
}

func pin(colors *palette) draw.GlyphStyle { return glyph(plotters.Pin, 6, colors.ink) }
