package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot"

	"plateau/core/study"
	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

// headroom is the space above a profile's highest line.
const headroom = 9

// profileLayers are the plotters of a resource's panel.
type profileLayers struct {
	before, done, booked, own, unavoidable, overload plotters.Steps
	beforeLine, mean, capacity, available            plotters.Steps
}

func newProfileLayers(colors *palette) *profileLayers {
	return &profileLayers{
		before:      plotters.Steps{Color: plotters.Fade(colors.faint, 0.22)},
		done:        plotters.Steps{Color: colors.faint},
		booked:      plotters.Steps{Color: colors.purple},
		own:         plotters.Steps{Color: colors.bar},
		unavoidable: plotters.Steps{Color: colors.mix(colors.alert, 0.45)},
		overload:    plotters.Steps{Color: colors.alert},
		beforeLine:  plotters.Steps{LineStyle: hairline(colors.muted)},
		mean:        plotters.Steps{LineStyle: line(colors.ink, 1, 1.5, 3)},
		capacity:    plotters.Steps{LineStyle: line(colors.green, 2.4)},
		available:   plotters.Steps{LineStyle: dashed(colors.ink)},
	}
}

// panel is one resource as laid out: its name and figures, and its profile in the box.
type panel struct {
	profilesView
	*load
	box paint.Rect
}

func (p panel) draw(c *paint.Canvas) {
	plt := paint.NewPlot()
	plt.Add(p.plotters())
	View{X: p.view, Y: Range{0, p.ceiling() * p.box.Height() / (p.box.Height() - headroom)}}.apply(plt)
	paint.Font{Color: p.colors.muted, Size: 10}.Style(&plt.Y)
	plt.Y.Tick.Marker, plt.Y.Tick.Length, plt.Y.Tick.LineStyle = p.amountTicks(plt.Y.Max), 3, hairline(p.colors.faint)
	p.drawFigures(c, min(c.Plot(plt, p.box).Left-4, p.box.Left-18))
	c.Line(p.names.Left, p.box.Bottom, p.box.Right, p.box.Bottom, paint.Pen{Color: p.colors.rule, Width: 1})
}

// plotters returns the profile from the back to the front. Its load is stacked: what is done, other projects, and the rest.
func (p panel) plotters() plotters.Clip {
	l := newProfileLayers(p.colors)
	add := func(to *plotters.Steps, r Range, low, high float64) {
		if r.Length() > 0 && (high > low+1e-9 || to.Width > 0) {
			to.Steps = append(to.Steps, plotters.Step{Span: plotters.Span(r), Low: low, High: high})
		}
	}
	if steps := p.shown(p.former); len(steps) > 0 {
		// The line rises from nothing, and falls back.
		add(&l.beforeLine, Range{everything.From, steps[0].From}, 0, 0)
		for _, s := range steps {
			add(&l.before, s.Range, 0, s.Load)
			add(&l.beforeLine, s.Range, 0, s.Load)
		}
		add(&l.beforeLine, Range{steps[len(steps)-1].To, everything.To}, 0, 0)
	}
	for _, s := range p.shown(p.after) {
		add(&l.done, s.Range, 0, s.Done)
		add(&l.booked, s.Range, s.Done, s.Done+s.Booked)
		add(&l.own, s.Range, s.Done+s.Booked, s.Load-s.Over)
		add(&l.unavoidable, s.Range, s.Load-s.Over, s.Load-s.Avoidable)
		add(&l.overload, s.Range, s.Load-s.Avoidable, s.Load)
	}
	if steps := p.after.steps; p.after.Peak > 0 {
		add(&l.mean, Range{steps[0].From, steps[len(steps)-1].To}, 0, p.after.Mean)
	}
	if p.capacity >= 0 {
		add(&l.capacity, p.view, 0, p.capacity)
	}
	l.available.Steps = p.available
	all := plotters.Clip{&l.before, &l.own, &l.done, &l.booked, &l.unavoidable, &l.overload, &l.beforeLine, &l.mean, &l.capacity, &l.available}
	if p.Resource == p.resource && p.Period >= 0 {
		all = append(all, &plotters.Bands{Spans: []plotters.Span{plotters.Span(p.marked())}, Color: plotters.Fade(p.colors.glow, 0.6), Edge: hairline(p.colors.ink)})
	}
	for _, limit := range p.limits(p.colors) {
		all = append(all, limit)
	}
	return all
}

// marked returns the time that is marked: During, or else the resource's work from the start of Period to that of the next.
func (p panel) marked() Range {
	if p.During.Length() > 0 {
		return p.During
	}
	return p.worked(Range{p.periodStart(p.Period), p.periodStart(p.Period + 1)})
}

// amountTicks marks the amounts that matter, as many as have room below top.
func (p panel) amountTicks(top float64) (ticks plot.ConstantTicks) {
	spacing, wanted := 11*top/p.box.Height(), []float64{p.capacity, p.limit.Most, p.ceiling(), p.after.Peak}
	for _, s := range p.available {
		if s.To > p.view.From && s.From < p.view.To {
			wanted = append(wanted, s.High)
		}
	}
	for _, v := range wanted {
		if v >= spacing/2 && v <= p.ceiling() && !slices.ContainsFunc(ticks, func(t plot.Tick) bool { return math.Abs(t.Value-v) < spacing }) {
			ticks = append(ticks, plot.Tick{Value: v, Label: study.Number(v)})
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
		if y+lineHeight/2 < p.box.Bottom {
			c.Text(font.Shorten(text, right-x), x, y, font)
		}
		y += lineHeight
	}
	write(p.colors.strong(), p.words.Resource(p.resource))
	write(p.colors.note(), p.peakText()+" · "+p.meanText(), p.peakText())
	font := p.colors.note()
	if p.after.Overload > 0 {
		font.Color, font.Bold = p.colors.alert, true
	}
	write(font, p.fitTexts()...)
	for _, text := range p.remarks() {
		write(p.colors.note(), text)
	}
}
