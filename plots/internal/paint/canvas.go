// Package paint draws shapes and text as pixels, SVG or PDF, directly or through gonum/plot.
// gonum's own canvases cannot clip or fall back on another font, and are too slow for a live window.
//
// Coordinates are the window's: device-independent pixels, from the top left.
package paint

import (
	"image/color"
	"slices"

	"plateau/plots/internal/typeset"
)

// halfCapital is half the height of a capital letter, as a share of the font's size.
const halfCapital = 0.35

// surface is what a format must be able to do.
type surface interface {
	clip(Rect)
	rect(Rect, color.NRGBA)
	fill(Path, color.NRGBA)
	stroke(Path, Pen)
	// text sets a line from the left end of its baseline.
	text(*typeset.Line, Point, Font)
}

// Pen is how a line is drawn.
type Pen struct {
	Color color.NRGBA
	Width float64
	// Dash alternates lengths of dashes and gaps; nil is solid.
	Dash []float64
}

// Align says which part of a text lies at its x.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Center Align = 0.5
	Right  Align = 1
)

// Font is how text is drawn.
type Font struct {
	Color color.NRGBA
	Size  float64
	Bold  bool
	Align Align
}

// Aligned returns the font with another alignment.
func (f Font) Aligned(a Align) Font {
	f.Align = a
	return f
}

// Width measures a line of text.
func (f Font) Width(text string) float64 {
	return typeset.Set(text, f.Bold).Width * f.Size / typeset.Em
}

// Shorten returns as much of the text as fits the width, with an ellipsis if that is not all.
func (f Font) Shorten(text string, width float64) string {
	return typeset.Shorten(text, f.Bold, width*typeset.Em/f.Size)
}

// Wrap breaks the text into lines of at most the width.
func (f Font) Wrap(text string, width float64) []string {
	return typeset.Wrap(text, f.Bold, width*typeset.Em/f.Size)
}

// Canvas is a picture or a page being drawn.
type Canvas struct {
	surface surface
	visible Rect
	missing []rune
}

func newCanvas(s surface, visible Rect) *Canvas {
	c := &Canvas{surface: s, visible: visible}
	s.clip(c.visible)
	return c
}

// Within runs draw with everything outside the rectangle cut off.
func (c *Canvas) Within(r Rect, draw func()) {
	outer := c.visible
	if inner := r.Intersect(outer); !inner.Empty() {
		c.visible = inner
		c.surface.clip(inner)
		draw()
		c.visible = outer
		c.surface.clip(outer)
	}
}

// Visible returns the area in which drawing has any effect.
func (c *Canvas) Visible() Rect { return c.visible }

// Rect fills a rectangle.
func (c *Canvas) Rect(r Rect, fill color.NRGBA) {
	if r = r.Intersect(c.visible); !r.Empty() && fill.A > 0 {
		c.surface.rect(r, fill)
	}
}

// Fill fills a path.
func (c *Canvas) Fill(p Path, fill color.NRGBA) {
	if fill.A > 0 && !p.bounds().Intersect(c.visible).Empty() {
		c.surface.fill(p, fill)
	}
}

// Stroke draws along a path.
func (c *Canvas) Stroke(p Path, pen Pen) {
	if pen.Width > 0 && !p.bounds().Grow(pen.Width).Intersect(c.visible).Empty() {
		c.surface.stroke(p, pen)
	}
}

// Line draws straight from one point to another.
func (c *Canvas) Line(x0, y0, x1, y1 float64, pen Pen) {
	c.Stroke(Path{{{x0, y0}, {x1, y1}}}, pen)
}

// Text draws a line of text whose capitals are centred on y, and returns its width.
func (c *Canvas) Text(text string, x, y float64, f Font) float64 {
	line := typeset.Set(text, f.Bold)
	width := line.Width * f.Size / typeset.Em
	x -= width * float64(f.Align)
	if (Rect{x, y - f.Size, x + width, y + f.Size}).Intersect(c.visible).Empty() {
		return width
	}
	for _, r := range line.Missing {
		if !slices.Contains(c.missing, r) {
			c.missing = append(c.missing, r)
		}
	}
	c.surface.text(line, Point{x, y + halfCapital*f.Size}, f)
	return width
}

// Missing returns the characters drawn so far that no font has, each once.
func (c *Canvas) Missing() string { return string(c.missing) }
