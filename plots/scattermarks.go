package plots

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/core/search"
	"plateau/core/study"
	"plateau/plots/internal/plotters"
)

const fitsButForUnavoidable = "Fits, but for unavoidable overload"

// markOf returns how a method's schedules look.
func markOf(method search.Method, colors *palette) (plotters.Outline, color.NRGBA) {
	switch method {
	case search.Refine:
		return plotters.Circle, colors.blue
	case search.HRCR:
		return plotters.Triangle, colors.orange
	case search.SPEA2:
		return plotters.Square, colors.green
	}
	return plotters.Diamond, colors.muted
}

// honours are the marks drawn round a point.
var honours = []struct {
	title   string
	has     func(Point) bool
	outline plotters.Outline
}{
	{"Recommended", func(p Point) bool { return p.Recommended }, plotters.Star},
	{"Chosen", func(p Point) bool { return p.Chosen }, plotters.Square},
	{"Cheapest", func(p Point) bool { return p.Cheapest }, plotters.Diamond},
}

// titles lists the marks and the labels that a point carries.
func (p Point) titles() []string {
	var titles []string
	for _, h := range honours {
		if h.has(p) {
			titles = append(titles, h.title)
		}
	}
	name := p.labelName
	if name == nil {
		name = study.Label.Name
	}
	for _, l := range p.Labels {
		titles = append(titles, name(l))
	}
	return titles
}

// marker is a schedule's glyph: filled if it fits, and otherwise hollow.
func marker(outline plotters.Outline, radius vg.Length, ink color.NRGBA, fits bool, colors *palette) draw.GlyphStyle {
	ring := plotters.Ring{Outline: outline, Width: 1.3, Fill: colors.background}
	if fits {
		ring.Fill = ink
	}
	return glyph(ring, radius, ink)
}

// glyph returns all that is drawn at a point, given the radius of a Pareto point.
func (d cloud) glyph(p Point, radius vg.Length) draw.GlyphStyle {
	colors, size := d.colors, vg.Length(8)
	if d.Compact {
		size = 6
	}
	var stack, edges plotters.Stack
	if p.Selected {
		stack = append(stack, glyph(plotters.Ring{Outline: plotters.Circle, Width: 1.6, Fill: plotters.Fade(colors.blue, 0.2)}, 1.6*size, colors.blue))
	}
	for _, h := range honours {
		if h.has(p) {
			stack = append(stack, glyph(h.outline, size, colors.glow))
			edges = append(edges, glyph(plotters.Ring{Outline: h.outline, Width: 1.1}, size, colors.ink))
		}
	}
	outline, ink := markOf(p.Method, colors)
	own := marker(outline, radius, ink, p.Fits || p.Unavoidable, colors)
	switch {
	case p.Earlier != "":
		own = glyph(outline, 2.4, plotters.Fade(colors.faint, 0.8))
	case p.Current:
		own = glyph(plotters.Cross{Above: d.aloft(p)}, 0.62*size, colors.ink)
	case p.rank() == plain:
		own = marker(outline, 0.65*radius, colors.mix(ink, 0.55), p.Fits || p.Unavoidable, colors)
	}
	return draw.GlyphStyle{Shape: append(append(stack, edges...), own)}
}

func (s Scatter) legend(colors *palette) *plotters.Legend {
	legend, found := colors.legend(), false
	add := func(label string, outline plotters.Outline, ink color.NRGBA, fits bool) {
		legend.Add(label, &plotter.Scatter{GlyphStyle: marker(outline, 3.5, ink, fits, colors)})
	}
	for _, method := range []search.Method{search.Refine, search.HRCR, search.SPEA2} {
		if slices.ContainsFunc(s.Points, func(p Point) bool { return p.Method == method && p.Earlier == "" && !p.Current }) {
			outline, ink := markOf(method, colors)
			add(study.MethodName(method), outline, ink, true)
			found = true
		}
	}
	if found && limited(s.Model) {
		fits := "Fits availability"
		if slices.ContainsFunc(s.Points, func(p Point) bool { return p.Unavoidable && p.Earlier == "" }) {
			fits = fitsButForUnavoidable
		}
		add(fits, plotters.Circle, colors.muted, true)
		add("Needs more", plotters.Circle, colors.muted, false)
	}
	if len(s.earlier()) > 0 {
		legend.Add("Earlier settings", &plotter.Line{LineStyle: hairline(colors.faint)})
	}
	return legend
}
