package plots

import (
	"image/color"
	"slices"

	"plateau/core/search"
	"plateau/core/study"
	"plateau/plots/internal/paint"
)

const currentPlan = "Current plan"

type shape func(center paint.Point, radius float64) paint.Path

func triangle(at paint.Point, r float64) paint.Path { return paint.Star(at, 3, 1.3*r) }
func square(at paint.Point, r float64) paint.Path   { return paint.Around(at, 0.88*r).Outline() }
func diamond(at paint.Point, r float64) paint.Path  { return paint.Star(at, 4, 1.2*r) }
func star(at paint.Point, r float64) paint.Path     { return paint.Star(at, 10, 1.35*r, 0.68*r) }

func cross(at paint.Point, r float64) paint.Path {
	return paint.Path{{{X: at.X - r, Y: at.Y - r}, {X: at.X + r, Y: at.Y + r}}, {{X: at.X - r, Y: at.Y + r}, {X: at.X + r, Y: at.Y - r}}}
}

// methodStyle is how a method's schedules look.
type methodStyle struct {
	method search.Method
	shape  shape
	color  func(*palette) color.NRGBA
}

var methodStyles = []methodStyle{
	{search.Refine, paint.Circle, func(p *palette) color.NRGBA { return p.blue }},
	{search.HRCR, triangle, func(p *palette) color.NRGBA { return p.orange }},
	{search.SPEA2, square, func(p *palette) color.NRGBA { return p.green }},
}

func styleOf(method search.Method) methodStyle {
	if i := slices.IndexFunc(methodStyles, func(s methodStyle) bool { return s.method == method }); i >= 0 {
		return methodStyles[i]
	}
	return methodStyle{method, diamond, func(p *palette) color.NRGBA { return p.muted }}
}

// honours are the marks drawn round a point.
var honours = []struct {
	title string
	has   func(Point) bool
	shape shape
}{
	{"Recommended", func(p Point) bool { return p.Recommended }, star},
	{"Chosen", func(p Point) bool { return p.Chosen }, square},
	{"Cheapest", func(p Point) bool { return p.Cheapest }, diamond},
}

// drawMarker draws a shape, filled or hollow.
func drawMarker(c *paint.Canvas, outline paint.Path, ink color.NRGBA, filled bool, colors *palette) {
	fill := colors.background
	if filled {
		fill = ink
	}
	c.Fill(outline, fill)
	c.Stroke(outline, paint.Pen{Color: ink, Width: 1.3})
}

// mix returns the opaque colour that a share of the ink gives on the background.
func mix(ink, background color.NRGBA, share float64) color.NRGBA {
	part := func(a, b uint8) uint8 { return uint8(float64(a)*share + float64(b)*(1-share)) }
	return color.NRGBA{R: part(ink.R, background.R), G: part(ink.G, background.G), B: part(ink.B, background.B), A: 0xff}
}

func (s Scatter) keys(colors *palette) []key {
	var keys []key
	add := func(label string, form shape, ink color.NRGBA, filled bool) {
		keys = append(keys, key{label, func(c *paint.Canvas, at paint.Point) {
			drawMarker(c, form(paint.Point{X: at.X + 3, Y: at.Y}, 3.5), ink, filled, colors)
		}})
	}
	for _, style := range methodStyles {
		if slices.ContainsFunc(s.Points, func(p Point) bool { return p.Method == style.method && p.Earlier == "" && !p.Current }) {
			add(study.MethodName(style.method), style.shape, style.color(colors), true)
		}
	}
	if len(keys) > 0 && s.limited() {
		add("Fits availability", paint.Circle, colors.muted, true)
		add("Needs more", paint.Circle, colors.muted, false)
	}
	if len(s.earlier()) > 0 {
		keys = append(keys, lineKey("Earlier settings", hairline(colors.faint)))
	}
	return keys
}
