package paint

import (
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
)

// bandHeight is how much of a drawing is held in memory at a time.
const bandHeight = 1024

// WritePNG writes a drawing of any height, calling draw for each band of it. It returns the characters that no font has.
func WritePNG(w io.Writer, size Rect, scale float64, background color.NRGBA, draw func(*Canvas)) (missing string, err error) {
	var lacking []rune
	b := &bands{bounds: (&raster{scale: scale}).pixels(size), band: &image.RGBA{}}
	b.render = func(y int) *image.RGBA {
		top := math.Floor(float64(y) / scale)
		c, band := NewImage(Rect{size.Left, top, size.Right, top + bandHeight}, scale, background)
		c.missing = lacking
		draw(c)
		lacking = c.missing
		return band
	}
	err = png.Encode(w, b)
	return string(lacking), err
}

// bands is an image that is drawn as it is read, from the top down.
type bands struct {
	bounds image.Rectangle
	render func(y int) *image.RGBA
	band   *image.RGBA
	// pixel is what At returns a pointer to, which saves an allocation for every pixel.
	pixel color.RGBA
}

func (*bands) ColorModel() color.Model { return color.RGBAModel }

func (*bands) Opaque() bool { return true }

func (b *bands) Bounds() image.Rectangle { return b.bounds }

func (b *bands) At(x, y int) color.Color {
	if y < b.band.Rect.Min.Y || y >= b.band.Rect.Max.Y {
		b.band = b.render(y)
	}
	b.pixel = b.band.RGBAAt(x, y)
	return &b.pixel
}
