package paint

import (
	"image"
	"image/color"
	"math"
	"slices"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// NewPlot returns a gonum plot whose text is set by this package. It has no background, and its axes show
// nothing and take no room until they are given a Style.
func NewPlot() *plot.Plot {
	p := plot.New()
	p.BackgroundColor, p.Legend.TextStyle = nil, Font{}.Gonum()
	p.HideAxes()
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Padding = 0
		Font{}.Style(axis)
	}
	return p
}

// Style sets an axis's text in the font. A font of size 0 hides the text, and leaves the ticks to a grid.
func (f Font) Style(axis *plot.Axis) {
	own := f.Gonum()
	for _, style := range []*text.Style{&axis.Label.TextStyle, &axis.Tick.Label} {
		style.Handler, style.Color, style.Font = own.Handler, own.Color, own.Font
	}
}

// Gonum returns the font as gonum/plot has it, with capitals centred on the text's y.
func (f Font) Gonum() text.Style {
	style := text.Style{Handler: handler{}, Color: f.Color, Font: font.Font{Size: vg.Length(f.Size)}, XAlign: text.XAlignment(-f.Align), YAlign: text.YCenter}
	if f.Bold {
		style.Font.Weight = xfont.WeightBold
	}
	return style
}

// Plot draws a plot with its data in the area and its axes outside, and returns all that it covers.
func (c *Canvas) Plot(p *plot.Plot, area Rect) Rect {
	page := c.Gonum(area)
	page.Min = page.Min.Sub(p.DataCanvas(page).Min.Sub(page.Min))
	p.Draw(page)
	return Area(page)
}

// Gonum returns a part of the canvas for gonum/plot to draw on. gonum's y points up, so it is the canvas's, negated.
func (c *Canvas) Gonum(r Rect) draw.Canvas {
	return draw.Canvas{
		Canvas:    &adapter{canvas: c, state: state{pen: Pen{Color: color.NRGBA{A: 0xff}, Width: 1}, across: 1, up: 1i}},
		Rectangle: vg.Rectangle{Min: vg.Point{X: vg.Length(r.Left), Y: vg.Length(-r.Bottom)}, Max: vg.Point{X: vg.Length(r.Right), Y: vg.Length(-r.Top)}},
	}
}

// Clip runs paint with everything outside a canvas from Gonum, or a part of one, cut off.
func Clip(c draw.Canvas, paint func()) { adapterOf(c).canvas.Within(Area(c), paint) }

// adapterOf unwraps a canvas from Gonum. It is nil for any other.
func adapterOf(c vg.Canvas) *adapter {
	switch c := c.(type) {
	case draw.Canvas:
		return adapterOf(c.Canvas)
	case *draw.Canvas:
		return adapterOf(c.Canvas)
	}
	a, _ := c.(*adapter)
	return a
}

// Area returns where a canvas from Gonum, or a part of one, lies.
func Area(c draw.Canvas) Rect {
	return Rect{float64(c.Min.X), float64(-c.Max.Y), float64(c.Max.X), float64(-c.Min.Y)}
}

// adapter is a vg.Canvas. Its text is never rotated, and it draws no images.
type adapter struct {
	canvas *Canvas
	state
	stack []state
}

// state holds the transform as the images of the origin and of the unit vectors, in the complex plane.
type state struct {
	pen                Pen
	origin, across, up complex128
}

func (s *state) apply(p vg.Point) complex128 {
	return s.origin + s.across*complex(float64(p.X), 0) + s.up*complex(float64(p.Y), 0)
}

func (s *state) place(p vg.Point) Point {
	z := s.apply(p)
	return Point{real(z), -imag(z)}
}

func (a *adapter) SetLineWidth(w vg.Length) { a.pen.Width = float64(w) }

func (a *adapter) SetLineDash(pattern []vg.Length, _ vg.Length) {
	a.pen.Dash = nil
	for _, length := range pattern {
		a.pen.Dash = append(a.pen.Dash, float64(length))
	}
}

func (a *adapter) SetColor(c color.Color) { a.pen.Color = solid(c) }

func solid(c color.Color) color.NRGBA {
	if c == nil {
		c = color.Black
	}
	converted, _ := color.NRGBAModel.Convert(c).(color.NRGBA)
	return converted
}

func (a *adapter) Rotate(angle float64) {
	sin, cos := complex(math.Sin(angle), 0), complex(math.Cos(angle), 0)
	a.across, a.up = a.across*cos+a.up*sin, a.up*cos-a.across*sin
}

func (a *adapter) Translate(p vg.Point) { a.origin = a.apply(p) }

func (a *adapter) Scale(x, y float64) {
	a.across, a.up = a.across*complex(x, 0), a.up*complex(y, 0)
}

func (a *adapter) Push() { a.stack = append(a.stack, a.state) }

func (a *adapter) Pop() { a.state, a.stack = a.stack[len(a.stack)-1], a.stack[:len(a.stack)-1] }

func (a *adapter) Stroke(p vg.Path) { a.canvas.Stroke(a.flatten(p), a.pen) }

// Fill keeps upright rectangles sharp, and spares them the rasterizer.
func (a *adapter) Fill(p vg.Path) {
	if len(p) == 5 && p[4].Type == vg.CloseComp && !slices.ContainsFunc(p[1:4], func(part vg.PathComp) bool { return part.Type != vg.LineComp }) {
		corners := []Point{a.place(p[0].Pos), a.place(p[1].Pos), a.place(p[2].Pos), a.place(p[3].Pos), a.place(p[0].Pos)}
		if upright(corners) {
			a.canvas.Rect(Path{corners}.bounds(), a.pen.Color)
			return
		}
	}
	a.canvas.Fill(a.flatten(p), a.pen.Color)
}

func (a *adapter) FillString(f font.Face, at vg.Point, line string) {
	p := a.place(at)
	style := fontOf(f.Font)
	style.Color = a.pen.Color
	a.canvas.Text(line, p.X, p.Y-halfCapital*style.Size, style)
}

func (*adapter) DrawImage(vg.Rectangle, image.Image) {}

// flatten converts a path. Arcs become chords, and curves, which no chart uses, straight lines.
func (a *adapter) flatten(path vg.Path) Path {
	var lines Path
	for _, part := range path {
		if part.Type == vg.MoveComp || lines == nil {
			lines = append(lines, make([]Point, 0, len(path)))
		}
		line := &lines[len(lines)-1]
		switch part.Type {
		case vg.ArcComp:
			const chords = 24
			for i := range chords + 1 {
				sin, cos := math.Sincos(part.Start + part.Angle*float64(i)/chords)
				*line = append(*line, a.place(part.Pos.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(part.Radius))))
			}
		case vg.CloseComp:
			*line = append(*line, (*line)[:min(1, len(*line))]...)
		default:
			*line = append(*line, a.place(part.Pos))
		}
	}
	return lines
}

func fontOf(f font.Font) Font {
	return Font{Size: float64(f.Size), Bold: f.Weight >= xfont.WeightSemiBold}
}

// handler is a text.Handler for single lines.
type handler struct{}

func (handler) Cache() *font.Cache { return font.DefaultCache }

func (handler) Lines(line string) []string { return []string{line} }

func (handler) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: f.Size * 1.4, Height: f.Size * 1.4}
}

func (h handler) Box(line string, f font.Font) (width, height, depth vg.Length) {
	if f.Size == 0 {
		return 0, 0, 0
	}
	return vg.Length(fontOf(f).Width(line)), h.Extents(f).Height, 0
}

// Draw goes past FillString, which cannot tell an SVG file how the text is aligned.
func (h handler) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	if f := fontOf(style.Font); f.Size > 0 {
		f.Color, f.Align = solid(style.Color), Align(-style.XAlign)
		at.Y += h.Extents(style.Font).Height * vg.Length(style.YAlign+0.5)
		a := adapterOf(c)
		a.canvas.Text(line, a.place(at).X, a.place(at).Y, f)
	}
}
