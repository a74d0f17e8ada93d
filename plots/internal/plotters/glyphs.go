package plotters

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Outline is a closed shape round the origin, for a radius of 1. As a glyph, it is filled.
type Outline []vg.Point

// The outlines. Those of markers look alike in size.
var (
	Circle     = star(24, 1)
	Triangle   = star(3, 1.3)
	Diamond    = star(4, 1.2)
	Star       = star(10, 1.35, 0.68)
	Square     = Outline{{X: -0.88, Y: -0.88}, {X: 0.88, Y: -0.88}, {X: 0.88, Y: 0.88}, {X: -0.88, Y: 0.88}}
	ArrowRight = Outline{{X: 0.6}, {X: -0.4, Y: 0.75}, {X: -0.4, Y: -0.75}}
	ArrowDown  = Outline{{Y: -0.6}, {X: 0.75, Y: 0.4}, {X: -0.75, Y: 0.4}}
	Pointer    = Outline{{Y: -1}, {X: 0.75}, {X: 0.33}, {X: 0.33, Y: 1}, {X: -0.33, Y: 1}, {X: -0.33}, {X: -0.75}}
	Pin        = Outline{
		{X: -0.42, Y: 1}, {X: 0.42, Y: 1}, {X: 0.33, Y: 0.17}, {X: 0.75, Y: -0.33}, {X: 0.1, Y: -0.33}, {X: 0.1, Y: -1},
		{X: -0.1, Y: -1}, {X: -0.1, Y: -0.33}, {X: -0.75, Y: -0.33}, {X: -0.33, Y: 0.17},
	}
)

// star returns an outline whose corners take the radii in turn, the first pointing up.
func star(corners int, radii ...vg.Length) Outline {
	o := make(Outline, corners)
	for i := range o {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(corners))
		o[i] = vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}.Scale(radii[i%len(radii)])
	}
	return o
}

func (o Outline) path(at vg.Point, radius vg.Length) vg.Path {
	path := make(vg.Path, 0, len(o)+1)
	path.Move(at.Add(o[0].Scale(radius)))
	for _, corner := range o[1:] {
		path.Line(at.Add(corner.Scale(radius)))
	}
	path.Close()
	return path
}

// DrawGlyph implements draw.GlyphDrawer.
func (o Outline) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.Fill(o.path(at, style.Radius))
}

// Ring is a glyph of a line along an outline. Fill may be nil.
type Ring struct {
	Outline Outline
	Width   vg.Length
	Fill    color.Color
}

// DrawGlyph implements draw.GlyphDrawer.
func (r Ring) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	path := r.Outline.path(at, style.Radius)
	if r.Fill != nil {
		c.SetColor(r.Fill)
		c.Fill(path)
	}
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: r.Width})
	c.Stroke(path)
}

// Cross is a bold ×. With Above, an arrow over it says that its true place is higher up.
type Cross struct{ Above bool }

// DrawGlyph implements draw.GlyphDrawer.
func (x Cross) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	r, line := style.Radius, draw.LineStyle{Color: style.Color, Width: 2.4}
	c.StrokeLine2(line, at.X-r, at.Y-r, at.X+r, at.Y+r)
	c.StrokeLine2(line, at.X-r, at.Y+r, at.X+r, at.Y-r)
	if line.Width = 1.6; x.Above {
		c.StrokeLines(line, []vg.Point{{X: at.X - 5, Y: at.Y + 10}, {X: at.X, Y: at.Y + 15}, {X: at.X + 5, Y: at.Y + 10}})
	}
}

// Stack is a glyph of several, from the back to the front, each in its own style.
type Stack []draw.GlyphStyle

// DrawGlyph implements draw.GlyphDrawer.
func (s Stack) DrawGlyph(c *draw.Canvas, _ draw.GlyphStyle, at vg.Point) {
	for _, style := range s {
		c.DrawGlyphNoClip(style, at)
	}
}
