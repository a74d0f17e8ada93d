package plots

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"plateau/core/study"
	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

const (
	// gutter is kept free for a scroll bar: on the right, and below while the view is zoomed.
	gutter     = 10
	tierHeight = 17
)

// ruler is a time axis as laid out: names on the left, dates above, and the area for the data.
type ruler struct {
	*scene
	view                Range
	names, header, area paint.Rect
}

// newRuler lays out the bounds. Charts of one width get the same area across, and so line up.
func newRuler(s *scene, bounds paint.Rect, view View, headed bool) ruler {
	const leastNames, leastArea = 90, 80
	r := ruler{scene: s, view: view.X}
	if r.view.Length() <= 0 {
		r.view = s.extent
	}
	if all := s.extent; r.view.From > all.From || r.view.To < all.To {
		bounds.Bottom -= gutter
	}
	names := view.Names
	if names == 0 {
		names = max(150, min(0.3*bounds.Width(), 320))
	}
	edge := bounds.Left + math.Round(max(1, min(max(names, leastNames), bounds.Width()-leastArea)))
	top := bounds.Top
	if headed {
		top += headerHeight(r.words)
	}
	r.header = paint.Rect{Left: bounds.Left, Top: bounds.Top, Right: bounds.Right, Bottom: top}
	r.names = paint.Rect{Left: bounds.Left, Top: top, Right: edge, Bottom: bounds.Bottom}
	r.area = paint.Rect{Left: edge, Top: top, Right: bounds.Right - gutter, Bottom: bounds.Bottom}
	return r
}

func headerHeight(words study.Words) float64 {
	if words.Dated() {
		return 2 * tierHeight
	}
	return tierHeight + 5
}

// body is the names and the data together.
func (r ruler) body() paint.Rect {
	return paint.Rect{Left: r.names.Left, Top: r.area.Top, Right: r.area.Right, Bottom: r.area.Bottom}
}

func (r ruler) dayWidth() float64 { return r.area.Width() / r.view.Length() }

func (r ruler) x(place float64) float64 { return r.area.Left + (place-r.view.From)*r.dayWidth() }

func (r ruler) place(x float64) float64 { return r.view.From + (x-r.area.Left)/r.dayWidth() }

// scrolled returns the layout of rows of a total height, scrolled as near to the view as they can be.
func (r ruler) scrolled(view View, height float64) layout {
	top := math.Round(max(0, min(view.Y.From, height-r.area.Height())))
	return layout{
		area: r.area,
		view: View{X: r.view, Y: Range{top, top + r.area.Height()}, Names: r.names.Width()},
		all:  View{X: r.extent.include(r.view.From).include(r.view.To), Y: Range{0, max(height, r.area.Height())}},
	}
}

// ticks returns those of the dates' upper or lower tier or, without a calendar, those of the days or periods.
// They are worked out once, since gonum asks for them many times in a drawing.
func (r ruler) ticks(font paint.Font, upper bool) plot.ConstantTicks {
	var ticker plot.Ticker = plotters.Calendar{Days: r.Days, Width: r.area.Width(), Font: font, Upper: upper}
	if !r.words.Dated() {
		ticker = plotters.Round{Count: r.area.Width() / 44, Unit: 1, Label: func(at, _ float64) string {
			if label := " " + study.Number(at); r.x(at)+font.Width(label) < r.area.Right {
				return label
			}
			return " "
		}}
	}
	return ticker.Ticks(r.view.From, r.view.To)
}

// drawBackdrop draws the header, if there is room for one, and the time off and the grid behind the data.
func (r ruler) drawBackdrop(c *paint.Canvas, colors *palette) {
	p := paint.NewPlot()
	p.X.Tick.Marker = r.ticks(colors.note(), false)
	p.Add(plotters.Clip{&plotters.Bands{Spans: r.timeOff(), Color: colors.idle}, &plotter.Grid{Vertical: hairline(colors.grid)}})
	View{X: r.view}.apply(p)
	c.Plot(p, r.area)
	if r.header.Empty() {
		return
	}
	c.Rect(r.header, colors.panel)
	r.drawTier(c, p.X.Tick.Marker, r.header.Bottom-tierHeight, colors.note(), colors)
	if bold := (paint.Font{Color: colors.ink, Size: 11, Bold: true}); r.words.Dated() {
		r.drawTier(c, r.ticks(bold, true), r.header.Top, bold, colors)
	}
}

// drawTier draws a tier of the header: an axis that hangs from top, with each label beside its tick.
func (r ruler) drawTier(c *paint.Canvas, ticker plot.Ticker, top float64, font paint.Font, colors *palette) {
	p := paint.NewPlot()
	View{X: r.view}.apply(p)
	font.Style(&p.X)
	p.X.Tick.Marker, p.X.Tick.Length, p.X.Tick.LineStyle = ticker, tierHeight, hairline(colors.rule)
	p.X.Tick.Label.XAlign, p.X.Tick.Label.YAlign = draw.XLeft, draw.YBottom
	c.Plot(p, paint.Rect{Left: r.area.Left, Top: top - 1, Right: r.area.Right, Bottom: top})
}

// timeOff returns the days off in view. Where days are thin, mere weekends would only be stripes.
func (r ruler) timeOff() []plotters.Span {
	const leastDay, leastWidth = 0.5, 5
	if !r.words.Dated() || r.dayWidth() < leastDay {
		return nil
	}
	var spans []plotters.Span
	for day := math.Floor(r.view.From); day < r.view.To; day++ {
		from := day
		for day < r.view.To+7 && r.idle(Range{day, day + 1}) {
			day++
		}
		if (day-from)*r.dayWidth() >= leastWidth {
			spans = append(spans, plotters.Span{From: from, To: day})
		}
	}
	return spans
}

// drawFrame draws the lines that part the names, the dates and the legend.
func (r ruler) drawFrame(c *paint.Canvas, colors *palette) {
	rule := paint.Pen{Color: colors.rule, Width: 1}
	c.Line(r.area.Left, r.header.Top, r.area.Left, r.area.Bottom, rule)
	c.Line(r.header.Left, r.area.Top, r.header.Right, r.area.Top, rule)
	c.Line(r.header.Left, r.area.Bottom, r.header.Right, r.area.Bottom, rule)
}
