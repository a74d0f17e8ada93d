package plots

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

// palette holds the colours of a theme. Its hues are Okabe and Ito's, which people with any common
// colour blindness tell apart; even so, no meaning rests on hue alone.
type palette struct {
	background, panel, idle     color.NRGBA
	ink, muted, faint           color.NRGBA
	rule, grid                  color.NRGBA
	blue, orange, green, purple color.NRGBA
	// bar is work; alert is the chain that sets the finish, and overload.
	bar, alert color.NRGBA
	// selected and lit tint whole rows, and glow marks text and periods.
	selected, lit, glow color.NRGBA
}

var light = palette{
	background: rgb(0xffffff), panel: rgb(0xf5f7f9), idle: rgb(0xf2f4f7),
	ink: rgb(0x1c2530), muted: rgb(0x5a6675), faint: rgb(0xa9b2be),
	rule: rgb(0xd0d6de), grid: rgb(0xe7eaef),
	blue: rgb(0x0072b2), orange: rgb(0xd98c00), green: rgb(0x009e73), purple: rgb(0x8f4a78),
	bar: rgb(0x5b9fd1), alert: rgb(0xc95400),
	selected: plotters.Fade(rgb(0x0072b2), 0.13), lit: plotters.Fade(rgb(0xf5c518), 0.24), glow: rgb(0xffdf6b),
}

var dark = palette{
	background: rgb(0x1b1e24), panel: rgb(0x242830), idle: rgb(0x22262d),
	ink: rgb(0xe8ebf0), muted: rgb(0xa3adba), faint: rgb(0x66707e),
	rule: rgb(0x3e4550), grid: rgb(0x2c313a),
	blue: rgb(0x56b4e9), orange: rgb(0xe69f00), green: rgb(0x2cc79a), purple: rgb(0xdba3c3),
	bar: rgb(0x3f88bd), alert: rgb(0xf58a42),
	selected: plotters.Fade(rgb(0x56b4e9), 0.2), lit: plotters.Fade(rgb(0xf0e442), 0.15), glow: rgb(0x75651a),
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

// mix returns the opaque colour that a share of the ink gives on the background.
func (p *palette) mix(ink color.NRGBA, share float64) color.NRGBA {
	part := func(a, b uint8) uint8 { return uint8(float64(a)*share + float64(b)*(1-share)) }
	return color.NRGBA{R: part(ink.R, p.background.R), G: part(ink.G, p.background.G), B: part(ink.B, p.background.B), A: 0xff}
}

func (p *palette) text() paint.Font    { return paint.Font{Color: p.ink, Size: 12} }
func (p *palette) strong() paint.Font  { return paint.Font{Color: p.ink, Size: 12, Bold: true} }
func (p *palette) note() paint.Font    { return paint.Font{Color: p.muted, Size: 11} }
func (p *palette) heading() paint.Font { return paint.Font{Color: p.muted, Size: 11, Bold: true} }

func (p *palette) legend() *plotters.Legend { return &plotters.Legend{Font: p.note()} }

func line(c color.NRGBA, width vg.Length, dashes ...vg.Length) draw.LineStyle {
	return draw.LineStyle{Color: c, Width: width, Dashes: dashes}
}

func hairline(c color.NRGBA) draw.LineStyle { return line(c, 1) }

func dashed(c color.NRGBA) draw.LineStyle { return line(c, 1.4, 6, 3) }

func glyph(shape draw.GlyphDrawer, radius vg.Length, c color.NRGBA) draw.GlyphStyle {
	return draw.GlyphStyle{Color: c, Radius: radius, Shape: shape}
}
