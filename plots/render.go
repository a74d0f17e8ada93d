package plots

import (
	"cmp"
	"fmt"
	"image"
	"math"

	"gonum.org/v1/plot"

	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

// Chart is a Scatter, a Gantt or Profiles.
type Chart interface {
	// draw paints the view within the bounds, over the palette's background.
	draw(c *paint.Canvas, bounds paint.Rect, view View, colors *palette) layout
	// whole returns the size and the view that show all of the chart.
	whole() (width, height float64, view View)
}

// Range is a stretch of an axis.
type Range struct{ From, To float64 }

// Length returns the distance from one end to the other.
func (r Range) Length() float64 { return r.To - r.From }

func (r Range) contains(v float64) bool { return r.From <= v && v <= r.To }

func (r Range) include(v float64) Range { return Range{min(r.From, v), max(r.To, v)} }

func (r Range) intersect(s Range) Range { return Range{max(r.From, s.From), min(r.To, s.To)} }

// The ranges of every value, and of none yet.
var everything, nothing = Range{math.Inf(-1), math.Inf(1)}, Range{math.Inf(1), math.Inf(-1)}

// View is the part of a chart to show. The zero value is the chart's first view.
type View struct {
	// X and Y are in the chart's own units, as a Picture gives them.
	// A Gantt and Profiles scroll down but do not zoom down, so they use only Y.From.
	X, Y Range
	// Names is the width of the names beside a time axis; 0 chooses it from the chart's width.
	Names float64
}

// apply sets a plot's axes to the view. Adding a plotter widens them to its data, so this comes last.
func (v View) apply(p *plot.Plot) {
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = v.X.From, v.X.To, v.Y.From, v.Y.To
}

// Frame is the surface to draw on. Its sizes are in device-independent pixels.
type Frame struct {
	Width, Height float64
	// Scale is device pixels to each of those; 0 means 1.
	Scale float64
	Dark  bool
	View  View
}

// Box is a rectangle in a frame, measured from the top left.
type Box struct{ Left, Top, Right, Bottom float64 }

// Picture is a rendered chart, with the way back from its pixels to its data.
type Picture struct {
	Image *image.RGBA
	// Area is where the data is drawn. It shows View, which is a part of All.
	Area      Box
	View, All View
	// Missing holds the characters drawn that no font has: see MissingNotice.
	Missing string
	at      func(x, y float64) Target
}

// TargetKind says what lies under the pointer.
type TargetKind int

// The kinds of target, each with the meaning of its Index.
const (
	NoTarget     TargetKind = iota
	PointTarget             // a schedule on a Scatter, by its Point's ID
	TaskTarget              // a row of a Gantt, by its place in the plan's tasks
	PeriodTarget            // a period of a profile, by the problem's resource
	NoteTarget              // something that has only a tip
)

// Target is a part of a picture that can be pointed at.
type Target struct {
	Kind   TargetKind
	Index  int
	Period int
	// During is the exact time of a PeriodTarget, as View.X counts it: a part of Period, or of the time off after it.
	// Rows lists the plan's tasks that load the resource then, in rising order.
	During Range
	Rows   []int
	Box    Box
	// Tip describes the target: a heading, then details.
	Tip []string
}

// layout is what a chart tells of a drawing. at may be nil.
type layout struct {
	area      paint.Rect
	view, all View
	at        func(x, y float64) Target
}

// Render draws the part of the chart that is in view.
func Render(chart Chart, frame Frame) *Picture {
	colors := &light
	if frame.Dark {
		colors = &dark
	}
	bounds := paint.Rect{Right: frame.Width, Bottom: frame.Height}
	c, pixels := paint.NewImage(bounds, cmp.Or(frame.Scale, 1), colors.background)
	l := chart.draw(c, bounds, frame.View, colors)
	return &Picture{Image: pixels, Area: Box(l.area), View: l.view, All: l.all, Missing: c.Missing(), at: l.at}
}

// At returns what lies at a place in the frame.
func (p *Picture) At(x, y float64) Target {
	if p.at == nil {
		return Target{}
	}
	return p.at(x, y)
}

// MissingNotice tells the user of characters that no font has. It is empty if there are none.
func MissingNotice(characters string) string {
	const most = 8
	runes := []rune(characters)
	if len(runes) == 0 {
		return ""
	}
	list := fmt.Sprintf("%s (%U)", characters, runes[0])
	if len(runes) > 1 {
		list = fmt.Sprintf("%d characters, such as %s (from %U)", len(runes), string(runes[:min(len(runes), most)]), runes[0])
	}
	return "No font on this computer has " + list + ", so charts and reports show boxes instead. " +
		"Install a font for that script (Noto Sans CJK for Korean, Chinese and Japanese) and start Plateau again."
}

// drawLegend sets a legend along the bottom of the bounds, and returns the rest.
func drawLegend(c *paint.Canvas, bounds paint.Rect, legend *plotters.Legend) paint.Rect {
	strip := bounds
	strip.Top = bounds.Bottom - legend.Height(bounds.Width())
	legend.Draw(c.Gonum(strip))
	bounds.Bottom = strip.Top
	return bounds
}

// drawEmpty says why there is nothing to see.
func drawEmpty(c *paint.Canvas, bounds paint.Rect, text string, colors *palette) layout {
	font := colors.note().Aligned(paint.Center)
	c.Text(font.Shorten(text, bounds.Width()), (bounds.Left+bounds.Right)/2, bounds.Middle(), font)
	return layout{}
}
