package plots

import (
	"math"

	"plateau/plots/internal/paint"
)

const labelHeight = 15

// labeller puts labels where they cover the least.
type labeller struct {
	canvas    *paint.Canvas
	area      paint.Rect
	colors    *palette
	obstacles []obstacle
}

type obstacle struct {
	box  paint.Rect
	cost float64
}

// avoid keeps labels off a point, the more so the higher its rank.
func (l *labeller) avoid(at paint.Point, rank int) {
	o := obstacle{paint.Around(at, 4), 1 + 4*float64(rank*rank)}
	if rank > 2 {
		o = obstacle{paint.Around(at, 11), 200}
	}
	l.obstacles = append(l.obstacles, o)
}

func (l *labeller) avoidLine(a, b paint.Point) {
	const spacing, most = 8, 100
	steps := min(math.Hypot(b.X-a.X, b.Y-a.Y)/spacing, most)
	for i := 1.0; i < steps; i++ {
		at := paint.Point{X: a.X + (b.X-a.X)*i/steps, Y: a.Y + (b.Y-a.Y)*i/steps}
		l.obstacles = append(l.obstacles, obstacle{paint.Around(at, 2), 4})
	}
}

func (l *labeller) cost(box paint.Rect) float64 {
	total := 0.0
	if box.Intersect(l.area) != box {
		total = 1e6
	}
	for _, o := range l.obstacles {
		if !o.box.Intersect(box).Empty() {
			total += o.cost
		}
	}
	return total
}

// label writes text beside a point, with a leader if it has to stand off.
func (l *labeller) label(text string, at paint.Point, font paint.Font) {
	if text == "" || !l.area.Contains(at.X, at.Y) {
		return
	}
	text = font.Shorten(text, l.area.Width()-8)
	width := font.Width(text) + 4
	var best paint.Rect
	least := math.Inf(1)
	for _, distance := range []float64{15, 30, 48} {
		for _, way := range []paint.Point{{X: 1}, {X: 1, Y: -1}, {Y: -1}, {X: -1}, {X: -1, Y: -1}, {Y: 1}, {X: 1, Y: 1}, {X: -1, Y: 1}} {
			reach := distance / math.Hypot(way.X, way.Y)
			left, top := at.X+way.X*reach+(way.X-1)*width/2, at.Y+way.Y*reach+(way.Y-1)*labelHeight/2
			left = max(l.area.Left+2, min(left, l.area.Right-width))
			box := paint.Rect{Left: left, Top: top, Right: left + width, Bottom: top + labelHeight}
			if cost := l.cost(box) + distance/3; cost < least {
				best, least = box, cost
			}
		}
	}
	end := paint.Point{X: max(best.Left, min(at.X, best.Right)), Y: max(best.Top, min(at.Y, best.Bottom))}
	if length := math.Hypot(end.X-at.X, end.Y-at.Y); length > 10 {
		clearance := 7 / length
		l.canvas.Line(at.X+(end.X-at.X)*clearance, at.Y+(end.Y-at.Y)*clearance, end.X, end.Y, hairline(l.colors.muted))
	}
	l.write(text, best, font)
}

// corner writes text at the right edge, where there is room.
func (l *labeller) corner(text string, font paint.Font) {
	box := paint.Rect{Left: l.area.Right - font.Width(text) - 4, Right: l.area.Right}
	best, least := box, math.Inf(1)
	for _, top := range []float64{l.area.Top + 2, l.area.Top + 2 + labelHeight, l.area.Middle(), l.area.Bottom - labelHeight - 2} {
		box.Top, box.Bottom = top, top+labelHeight
		if cost := l.cost(box); cost < least {
			best, least = box, cost
		}
	}
	l.write(text, best, font)
}

func (l *labeller) write(text string, box paint.Rect, font paint.Font) {
	l.canvas.Rect(box, fade(l.colors.background, 0.8))
	l.canvas.Text(text, box.Left+2, box.Middle(), font)
	l.obstacles = append(l.obstacles, obstacle{box, 1000})
}
