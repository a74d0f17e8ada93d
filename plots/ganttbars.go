package plots

import (
	"cmp"
	"image/color"
	"slices"

	"plateau/core/plan"
	"plateau/plots/internal/paint"
)

const (
	barHeight       = 10
	ghostHeight     = 3
	milestoneRadius = 4.6
	// barMiddle and ghostTop are measured from the top of a row.
	barMiddle = 9
	ghostTop  = 16
	arrowSize = 4
)

// bar returns the box of a stretch, wide enough to be seen.
func (d ganttDrawing) bar(stretch Range, top, height float64) paint.Rect {
	left := d.x(stretch.From)
	return paint.Rect{Left: left, Top: top, Right: max(d.x(stretch.To), left+2), Bottom: top + height}
}

func (d ganttDrawing) drawGhost(index int, band paint.Rect) {
	switch r := d.outline.rows[index]; {
	case !r.moved:
	case r.milestone:
		d.canvas.Stroke(diamond(paint.Point{X: d.x(r.before.From), Y: band.Top + barMiddle}, milestoneRadius-1), paint.Pen{Color: d.colors.faint, Width: 1.4})
	default:
		d.canvas.Rect(d.bar(r.before, band.Top+ghostTop, ghostHeight), d.colors.faint)
	}
}

func (d ganttDrawing) drawBar(index int, band paint.Rect) {
	c, r := d.canvas, d.outline.rows[index]
	box := d.bar(r.Range, band.Top+barMiddle-barHeight/2, barHeight)
	ink := d.colors.bar
	switch {
	case r.chain:
		ink = d.colors.alert
	case r.task < 0 || r.milestone:
		ink = mix(d.colors.ink, d.colors.background, 0.85)
	}
	if len(d.Lit) > 0 && !listed(d.Lit, index) {
		ink = mix(ink, d.colors.background, 0.35)
	}
	outline := box.Grow(1).Outline()
	switch {
	case r.task < 0:
		drawSummary(c, box, ink)
	case r.milestone:
		center := paint.Point{X: box.Left, Y: box.Middle()}
		outline = diamond(center, milestoneRadius+1.5)
		c.Fill(diamond(center, milestoneRadius), ink)
	case r.chain:
		drawChainBar(c, box, ink, d.colors)
	default:
		c.Rect(box, ink)
	}
	if index == d.Selected {
		c.Stroke(outline, paint.Pen{Color: d.colors.ink, Width: 1.4})
	}
}

// drawChainBar gives a bar a stripe, so that it stands out without its colour too.
func drawChainBar(c *paint.Canvas, box paint.Rect, ink color.NRGBA, colors *palette) {
	c.Rect(box, ink)
	c.Rect(paint.Rect{Left: box.Left + 2, Top: box.Middle() - 1, Right: box.Right - 2, Bottom: box.Middle() + 1}, fade(colors.background, 0.75))
}

func drawSummary(c *paint.Canvas, box paint.Rect, ink color.NRGBA) {
	beam := paint.Rect{Left: box.Left, Top: box.Top + 1, Right: box.Right, Bottom: box.Top + 5}
	c.Rect(beam, ink)
	foot := min(5, box.Width()/2)
	for _, end := range [][2]float64{{box.Left, foot}, {box.Right, -foot}} {
		c.Fill(paint.Polygon(paint.Point{X: end[0], Y: beam.Bottom - 1}, paint.Point{X: end[0] + end[1], Y: beam.Bottom - 1}, paint.Point{X: end[0], Y: box.Bottom}), ink)
	}
}

func sharedPen(colors *palette) paint.Pen {
	return paint.Pen{Color: colors.alert, Width: 1.2, Dash: []float64{3, 2}}
}

// drawLinks draws the links that have an end in view: those that only pass through would hide the bars of a large plan.
func (d ganttDrawing) drawLinks() {
	first, last := max(0, d.lineAt(d.area.Top)), min(d.lineAt(d.area.Bottom-1), len(d.lines)-1)
	inView := func(row int) bool { return d.lines[first] <= row && row <= d.lines[last] }
	var selected []link
	for _, l := range d.outline.links {
		switch {
		case !inView(l.from) && !inView(l.to):
		case l.shared:
			d.drawLink(l, sharedPen(d.colors))
		case l.from == d.Selected || l.to == d.Selected:
			selected = append(selected, l)
		case l.chain:
			d.drawLink(l, hairline(d.colors.alert))
		default:
			d.drawLink(l, hairline(mix(d.colors.faint, d.colors.background, 0.75)))
		}
	}
	for _, l := range selected {
		d.drawLink(l, paint.Pen{Color: d.colors.muted, Width: 1.2})
	}
}

func (d ganttDrawing) drawLink(l link, pen paint.Pen) {
	from, shown := slices.BinarySearch(d.lines, l.from)
	to, alsoShown := slices.BinarySearch(d.lines, l.to)
	if !shown || !alsoShown {
		return
	}
	a := d.port(from, l.kind == plan.FinishToStart || l.kind == plan.FinishToFinish)
	b := d.port(to, l.kind == plan.FinishToFinish || l.kind == plan.StartToFinish)
	points := route(a, b)
	tip, before := points[len(points)-1], points[len(points)-2]
	heading := paint.Point{X: arrowSize * sign(tip.X-before.X), Y: arrowSize * sign(tip.Y-before.Y)}
	d.canvas.Stroke(paint.Path{points}, pen)
	d.canvas.Fill(arrowHead(tip, heading), pen.Color)
}

// port is the end of a bar at which a link leaves or arrives.
type port struct {
	paint.Point
	// out is 1 at a finish and -1 at a start.
	out       float64
	milestone bool
}

func (d ganttDrawing) port(line int, finish bool) port {
	const margin = 2 * rowHeight
	r := d.outline.rows[d.lines[line]]
	y := max(d.area.Top-margin, min(d.band(line).Top+barMiddle, d.area.Bottom+margin))
	if finish {
		return port{paint.Point{X: d.x(r.To), Y: y}, 1, r.milestone}
	}
	return port{paint.Point{X: d.x(r.From), Y: y}, -1, r.milestone}
}

// route returns the corners of a link.
func route(a, b port) []paint.Point {
	const stub = 7
	down := sign(b.Y - a.Y)
	if a.out > 0 && b.out < 0 && b.X >= a.X-1 {
		// The usual link goes along, and drops onto the bar.
		x := b.X + 2
		if b.milestone {
			x = b.X
		}
		return []paint.Point{a.Point, {X: x, Y: a.Y}, {X: x, Y: b.Y - down*(barHeight/2+0.5)}}
	}
	if b.milestone {
		b.X += b.out * milestoneRadius
	}
	leave, arrive := a.X+a.out*stub, b.X+b.out*stub
	if a.out == b.out {
		x := a.out * max(a.out*leave, a.out*arrive)
		return []paint.Point{a.Point, {X: x, Y: a.Y}, {X: x, Y: b.Y}, b.Point}
	}
	between := b.Y - down*rowHeight/2
	return []paint.Point{a.Point, {X: leave, Y: a.Y}, {X: leave, Y: between}, {X: arrive, Y: between}, {X: arrive, Y: b.Y}, b.Point}
}

func sign(v float64) float64 { return float64(cmp.Compare(v, 0)) }

// arrowHead returns a triangle that points along the heading, and is as long as it.
func arrowHead(tip, heading paint.Point) paint.Path {
	const spread = 0.75
	x, y := tip.X-heading.X, tip.Y-heading.Y
	return paint.Polygon(tip, paint.Point{X: x - spread*heading.Y, Y: y + spread*heading.X}, paint.Point{X: x + spread*heading.Y, Y: y - spread*heading.X})
}
