package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot"

	"plateau/core/study"
	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

const (
	// headroom is the space above a profile's highest line.
	headroom = 9
	// leastVeil is the width from which time off pales a profile; narrower, it would only make stripes.
	leastVeil = 24
)

// layers are the plotters of a resource's panel.
type layers struct {
	before, use, overload, beforeLine, mean, capacity, available plotters.Steps
}

func newLayers(colors *palette) *layers {
	return &layers{
		before:     plotters.Steps{Color: plotters.Fade(colors.faint, 0.22)},
		use:        plotters.Steps{Color: colors.bar},
		overload:   plotters.Steps{Color: colors.alert},
		beforeLine: plotters.Steps{LineStyle: hairline(colors.muted)},
		mean:       plotters.Steps{LineStyle: line(colors.ink, 1, 1.5, 3)},
		capacity:   plotters.Steps{LineStyle: line(colors.green, 2.4)},
		available:  plotters.Steps{LineStyle: dashed(colors.ink)},
	}
}

// panel draws one resource: its name and figures, and its profile in the box.
type panel struct {
	profilesView
	*load
	box paint.Rect
}

// column returns the box of a period, wide enough to be seen.
func (p panel) column(period int) paint.Rect {
	box := paint.Rect{Left: p.x(p.start(period)), Top: p.box.Top + 1, Right: p.x(p.end(period + 1)), Bottom: p.box.Bottom}
	box.Right = max(box.Right, box.Left+2)
	return box
}

func (p panel) draw(c *paint.Canvas) {
	plt := paint.NewPlot()
	plt.Add(p.plotters())
	View{X: p.view, Y: Range{0, float64(p.ceiling()) * p.box.Height() / (p.box.Height() - headroom)}}.apply(plt)
	paint.Font{Color: p.colors.muted, Size: 10}.Style(&plt.Y)
	plt.Y.Tick.Marker, plt.Y.Tick.Length, plt.Y.Tick.LineStyle = p.amountTicks(plt.Y.Max), 3, hairline(p.colors.faint)
	p.drawFigures(c, min(c.Plot(plt, p.box).Left-4, p.box.Left-18))
	c.Line(p.names.Left, p.box.Bottom, p.box.Right, p.box.Bottom, paint.Pen{Color: p.colors.rule, Width: 1})
}

func (p panel) plotters() plotters.Clip {
	l := newLayers(p.colors)
	band := func(r Range, low, high float64) plotters.Step {
		return plotters.Step{Span: plotters.Span(r), Low: low, High: high}
	}
	for _, s := range p.before.steps {
		l.before.Steps = append(l.before.Steps, band(s.Range, 0, float64(s.use)))
	}
	l.beforeLine.Steps = l.before.Steps
	for _, s := range p.after.steps {
		l.use.Steps = append(l.use.Steps, band(s.Range, 0, float64(min(s.use, p.Availability))))
		if s.use > p.Availability {
			l.overload.Steps = append(l.overload.Steps, band(s.Range, float64(p.Availability), float64(s.use)))
		}
	}
	if p.after.peak > 0 {
		l.mean.Steps = []plotters.Step{band(Range{p.start(0), p.end(len(p.after.use))}, 0, p.after.mean)}
	}
	if p.capacity >= 0 {
		l.capacity.Steps = []plotters.Step{band(p.view, 0, float64(p.capacity))}
	}
	if p.Availability <= p.ceiling() {
		l.available.Steps = []plotters.Step{band(p.view, 0, float64(p.Availability))}
	}
	veil := &plotters.Bands{Color: plotters.Fade(p.colors.idle, 0.55)}
	veil.Spans = slices.DeleteFunc(p.timeOff(), func(s plotters.Span) bool { return (s.To-s.From)*p.dayWidth() < leastVeil })
	mark := &plotters.Bands{Color: plotters.Fade(p.colors.glow, 0.6), Edge: hairline(p.colors.ink)}
	if p.Profiles.Resource == p.resource && p.Period >= 0 {
		mark.Spans = []plotters.Span{{From: p.start(p.Period), To: p.end(p.Period + 1)}}
	}
	all := plotters.Clip{&l.before, &l.use, &l.overload, veil, &l.beforeLine, &l.mean, &l.capacity, &l.available, mark}
	for _, limit := range p.schedule.limits(p.colors) {
		all = append(all, limit)
	}
	return all
}

// amountTicks marks the amounts that matter, as many as have room below top.
func (p panel) amountTicks(top float64) (ticks plot.ConstantTicks) {
	spacing := 11 * top / p.box.Height()
	for _, amount := range []int{p.capacity, p.Availability, p.ceiling(), p.after.peak} {
		v := float64(amount)
		if v >= spacing/2 && v <= top && !slices.ContainsFunc(ticks, func(t plot.Tick) bool { return math.Abs(t.Value-v) < spacing }) {
			ticks = append(ticks, plot.Tick{Value: v, Label: p.words.Amount(p.resource, amount)})
		}
	}
	return ticks
}

func (p panel) drawFigures(c *paint.Canvas, right float64) {
	const lineHeight = 15
	x, y := p.names.Left+nameInset, p.box.Top+13
	write := func(font paint.Font, forms ...string) {
		text := forms[len(forms)-1]
		if i := slices.IndexFunc(forms, func(form string) bool { return font.Width(form) <= right-x }); i >= 0 {
			text = forms[i]
		}
		c.Text(font.Shorten(text, right-x), x, y, font)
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
