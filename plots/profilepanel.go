package plots

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"plateau/core/study"
	"plateau/plots/internal/paint"
)

const (
	// headroom is the space above a profile's highest line.
	headroom = 9
	// leastVeil is the width from which time off pales a profile; narrower, it would only make stripes.
	leastVeil = 24
)

func beforePen(colors *palette) paint.Pen { return hairline(colors.muted) }

func meanPen(colors *palette) paint.Pen {
	return paint.Pen{Color: colors.ink, Width: 1, Dash: []float64{1.5, 3}}
}

func availablePen(colors *palette) paint.Pen { return dashed(colors.ink) }

func capacityPen(colors *palette) paint.Pen { return paint.Pen{Color: colors.green, Width: 2.4} }

// panel draws one resource: its name and figures, and its profile in the box.
type panel struct {
	profilesDrawing
	*load
	box paint.Rect
}

func (p panel) y(amount float64) float64 {
	return p.box.Bottom - amount/float64(p.ceiling())*(p.box.Height()-headroom)
}

// column returns the box of a period, wide enough to be seen.
func (p panel) column(period int) paint.Rect {
	box := paint.Rect{Left: p.x(p.start(period)), Top: p.box.Top + 1, Right: p.x(p.end(period + 1)), Bottom: p.box.Bottom}
	box.Right = max(box.Right, box.Left+2)
	return box
}

func (p panel) draw() {
	c := p.canvas
	c.Within(p.box, func() {
		for _, s := range p.inView(p.before) {
			c.Rect(p.block(s, 0, s.use), fade(p.colors.faint, 0.22))
		}
		for _, s := range p.inView(p.after) {
			c.Rect(p.block(s, 0, min(s.use, p.Availability)), p.colors.bar)
			c.Rect(p.block(s, p.Availability, s.use), p.colors.alert)
		}
		for _, box := range p.idleBoxes() {
			if box.Width() >= leastVeil {
				c.Rect(box, fade(p.colors.idle, 0.55))
			}
		}
		p.plot().Draw(c.Gonum(p.box))
		if p.Profiles.Resource == p.resource && p.Period >= 0 {
			box := p.column(p.Period).Grow(0.5)
			c.Rect(box, fade(p.colors.glow, 0.6))
			c.Stroke(box.Outline(), hairline(p.colors.ink))
		}
	})
	p.drawFigures(p.drawScale())
	c.Line(p.names.Left, p.box.Bottom, p.box.Right, p.box.Bottom, hairline(p.colors.rule))
}

func (p panel) block(s step, from, to int) paint.Rect {
	return paint.Rect{Left: s.From, Top: p.y(float64(to)), Right: s.To, Bottom: p.y(float64(from))}
}

// inView returns a profile's steps in view, measured in x. Steps thinner than a pixel join
// their neighbours at the greater use, so that no peak is lost.
func (p panel) inView(f profile) []step {
	var steps []step
	first := sort.Search(len(f.steps), func(i int) bool { return f.steps[i].To > p.view.From })
	for _, s := range f.steps[first:] {
		if s.From > p.view.To {
			break
		}
		s.Range = Range{p.x(s.From), p.x(s.To)}
		if last := len(steps) - 1; last >= 0 && steps[last].Length() < 1 {
			edge := min(s.To, steps[last].From+1)
			steps[last].To, steps[last].use, s.From = edge, max(steps[last].use, s.use), edge
		}
		if s.Length() > 0 {
			steps = append(steps, s)
		}
	}
	if last := len(steps) - 1; last >= 0 {
		steps[last].To = max(steps[last].To, steps[last].From+1)
	}
	return steps
}

// plot returns the lines over the profile, on hidden axes that count x across and amounts upwards.
func (p panel) plot() *plot.Plot {
	lines := paint.NewPlot(p.colors.note())
	lines.HideAxes()
	if steps := p.inView(p.before); len(steps) > 0 {
		outline := &plotter.Line{XYs: plotter.XYs{{X: steps[0].From}}, StepStyle: plotter.PostStep, LineStyle: beforePen(p.colors).Gonum()}
		for _, s := range steps {
			outline.XYs = append(outline.XYs, plotter.XY{X: s.From, Y: float64(s.use)})
		}
		outline.XYs = append(outline.XYs, plotter.XY{X: steps[len(steps)-1].To})
		lines.Add(outline)
	}
	level := func(amount float64, across Range, pen paint.Pen) {
		lines.Add(&plotter.Line{XYs: plotter.XYs{{X: across.From, Y: amount}, {X: across.To, Y: amount}}, LineStyle: pen.Gonum()})
	}
	across := Range{p.box.Left, p.box.Right}
	if p.after.peak > 0 {
		level(p.after.mean, Range{p.x(p.start(0)), p.x(p.end(len(p.after.use)))}, meanPen(p.colors))
	}
	if p.capacity >= 0 {
		level(float64(p.capacity), across, capacityPen(p.colors))
	}
	if p.Availability <= p.ceiling() {
		level(float64(p.Availability), across, availablePen(p.colors))
	}
	lines.X.Padding, lines.X.Min, lines.X.Max = 0, across.From, across.To
	lines.Y.Padding, lines.Y.Min, lines.Y.Max = 0, 0, float64(p.ceiling())*p.box.Height()/(p.box.Height()-headroom)
	return lines
}

// drawScale writes the amounts that matter beside the profile, as many as have room, and returns where they begin.
func (p panel) drawScale() (left float64) {
	const spacing = 11
	font := paint.Font{Color: p.colors.muted, Size: 10, Align: paint.Right}
	taken := []float64{p.box.Bottom + spacing/2}
	left = p.box.Left - 18
	for _, amount := range []int{p.capacity, p.Availability, p.ceiling(), p.after.peak} {
		y := p.y(float64(amount))
		if amount <= 0 || amount > p.ceiling() || slices.ContainsFunc(taken, func(t float64) bool { return math.Abs(t-y) < spacing }) {
			continue
		}
		taken = append(taken, y)
		left = min(left, p.box.Left-9-p.canvas.Text(p.words.Amount(p.resource, amount), p.box.Left-5, y, font))
		p.canvas.Line(p.box.Left-3, y, p.box.Left, y, hairline(p.colors.faint))
	}
	return left
}

func (p panel) drawFigures(right float64) {
	const lineHeight = 15
	x, y := p.names.Left+nameInset, p.box.Top+13
	write := func(font paint.Font, forms ...string) {
		text := forms[len(forms)-1]
		if i := slices.IndexFunc(forms, func(form string) bool { return font.Width(form) <= right-x }); i >= 0 {
			text = forms[i]
		}
		p.canvas.Text(font.Shorten(text, right-x), x, y, font)
		y += lineHeight
	}
	write(p.colors.strong(), p.words.Resource(p.resource))
	write(p.colors.note(), p.peakText()+" · "+p.meanText(), p.peakText())
	font := p.colors.note()
	if p.after.overloaded > 0 {
		font.Color, font.Bold = p.colors.alert, true
	}
	write(font, p.overloadTexts()...)
}

func (p panel) peakText() string {
	text := "Peak " + p.words.Amount(p.resource, p.after.peak)
	if p.schedule.compared() && p.before.peak != p.after.peak {
		other := "against"
		if p.schedule.beforeLabel() == currentPlan {
			other = "was"
		}
		text += " (" + other + " " + p.words.Amount(p.resource, p.before.peak) + ")"
	}
	return text
}

func (p panel) meanText() string {
	mean := p.after.mean * p.Units(1)
	if mean >= 1 {
		mean = math.Round(10*mean) / 10
	}
	return "mean " + study.Number(mean)
}

// overloadTexts words the use against the availability, from the longest form to the shortest.
func (p panel) overloadTexts() []string {
	available := p.words.Amount(p.resource, p.Availability)
	switch {
	case p.Weight == 0 && !p.limited():
		return []string{"Not levelled"}
	case !p.limited():
		return []string{"No limit given"}
	case p.after.overloaded == 0:
		return []string{"Within the " + available + " available", "Within " + available}
	}
	over, length := p.words.Amount(p.resource, p.after.peak-p.Availability), p.words.Length(p.after.overloaded)
	return []string{
		"Up to " + over + " over the " + available + " available, for " + length,
		"Up to " + over + " over, for " + length,
		over + " over, " + length,
	}
}

func (p panel) describe() []string {
	lines := []string{p.words.Resource(p.resource), p.peakText() + " · " + p.meanText(), p.overloadTexts()[0]}
	if p.before.overloaded > 0 {
		lines = append(lines, p.schedule.beforeLabel()+": overloaded for "+p.words.Length(p.before.overloaded))
	}
	return lines
}
