package paint

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"
)

// raster draws on an opaque image. Rectangles and upright lines snap to whole pixels, which keeps
// them sharp and needs no rasterizer.
type raster struct {
	image   *image.RGBA
	scale   float64
	visible image.Rectangle
	shapes  vector.Rasterizer
	mask    image.Alpha
}

// NewImage returns a canvas, and the image of a part of it, at scale pixels to the unit.
func NewImage(part Rect, scale float64, background color.NRGBA) (*Canvas, *image.RGBA) {
	r := &raster{scale: scale}
	r.image = image.NewRGBA(r.pixels(part))
	c := newCanvas(r, part)
	r.block(r.image.Rect, background)
	return c, r.image
}

// pixel rounds halves up, and also what a transform has left a hair short of a half.
func (r *raster) pixel(v float64) int { return int(math.Floor(v*r.scale + 0.500001)) }

func (r *raster) pixels(a Rect) image.Rectangle {
	return image.Rect(r.pixel(a.Left), r.pixel(a.Top), r.pixel(a.Right), r.pixel(a.Bottom))
}

func (r *raster) clip(a Rect) { r.visible = r.pixels(a).Intersect(r.image.Rect) }

func (r *raster) rect(a Rect, c color.NRGBA) { r.block(r.pixels(a), c) }

func (r *raster) block(area image.Rectangle, c color.NRGBA) {
	if area = area.Intersect(r.visible); area.Empty() {
		return
	}
	var first []byte
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := r.image.Pix[r.image.PixOffset(area.Min.X, y):][:4*area.Dx()]
		if first != nil {
			copy(row, first)
			continue
		}
		for i := 0; i < len(row); i += 4 {
			blend(row[i:i+4:i+4], c, uint32(c.A))
		}
		if c.A == 0xff {
			first = row
		}
	}
}

func blend(pixel []byte, c color.NRGBA, alpha uint32) {
	rest := 0xff - alpha
	pixel[0] = byte((uint32(c.R)*alpha + uint32(pixel[0])*rest) / 0xff)
	pixel[1] = byte((uint32(c.G)*alpha + uint32(pixel[1])*rest) / 0xff)
	pixel[2] = byte((uint32(c.B)*alpha + uint32(pixel[2])*rest) / 0xff)
	pixel[3] = 0xff
}

// stamp paints through a mask, moved by an offset.
func (r *raster) stamp(mask *image.Alpha, offset image.Point, c color.NRGBA) {
	area := mask.Rect.Add(offset).Intersect(r.visible)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := r.image.Pix[r.image.PixOffset(area.Min.X, y):]
		for i, cover := range mask.Pix[mask.PixOffset(area.Min.X-offset.X, y-offset.Y):][:area.Dx()] {
			if cover != 0 {
				blend(row[4*i:4*i+4:4*i+4], c, uint32(cover)*uint32(c.A)/0xff)
			}
		}
	}
}

func (r *raster) fill(p Path, c color.NRGBA) {
	area := r.pixels(p.bounds()).Inset(-1).Intersect(r.visible)
	if area.Empty() {
		return
	}
	r.shapes.Reset(area.Dx(), area.Dy())
	for _, line := range p {
		for i, q := range line {
			x, y := float32(q.X*r.scale-float64(area.Min.X)), float32(q.Y*r.scale-float64(area.Min.Y))
			if i == 0 {
				r.shapes.MoveTo(x, y)
			} else {
				r.shapes.LineTo(x, y)
			}
		}
		r.shapes.ClosePath()
	}
	cover(&r.shapes, &r.mask)
	r.stamp(&r.mask, area.Min, c)
}

// cover turns the rasterizer's shapes into a mask, reusing its memory.
func cover(shapes *vector.Rasterizer, mask *image.Alpha) {
	size := shapes.Size()
	if cap(mask.Pix) < size.X*size.Y {
		mask.Pix = make([]byte, size.X*size.Y)
	}
	mask.Pix, mask.Stride, mask.Rect = mask.Pix[:size.X*size.Y], size.X, shapes.Bounds()
	shapes.DrawOp = draw.Src
	shapes.Draw(mask, mask.Rect, image.Opaque, image.Point{})
}

func (r *raster) stroke(p Path, pen Pen) {
	if len(pen.Dash) > 0 {
		p = p.dashed(pen.Dash)
	}
	for _, line := range p {
		if !upright(line) {
			r.fill(ribbon(line, pen.Width/2), pen.Color)
			continue
		}
		for i := 1; i < len(line); i++ {
			r.segment(line[i-1], line[i], pen, i > 1 || closed(line))
		}
	}
}

func upright(line []Point) bool {
	for i := 1; i < len(line); i++ {
		if line[i].X != line[i-1].X && line[i].Y != line[i-1].Y {
			return false
		}
	}
	return true
}

// segment draws a level or vertical line, and the corner that joins it to the one before.
func (r *raster) segment(a, b Point, pen Pen, joined bool) {
	width := max(1, r.pixel(pen.Width))
	half := float64(width) / 2 / r.scale
	corner := image.Pt(r.pixel(a.X-half), r.pixel(a.Y-half))
	if a.Y == b.Y {
		r.block(image.Rect(r.pixel(a.X), corner.Y, r.pixel(b.X), corner.Y+width), pen.Color)
	} else {
		r.block(image.Rect(corner.X, r.pixel(a.Y), corner.X+width, r.pixel(b.Y)), pen.Color)
	}
	if joined {
		r.block(image.Rectangle{corner, corner.Add(image.Pt(width, width))}, pen.Color)
	}
}

// ribbon returns the area within half a width of a line. All its parts wind the same way, so overlaps stay filled.
func ribbon(line []Point, half float64) Path {
	parts := make(Path, 0, len(line))
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		length := math.Hypot(b.X-a.X, b.Y-a.Y)
		if length == 0 {
			continue
		}
		dx, dy := (b.X-a.X)/length*half, (b.Y-a.Y)/length*half
		// Pointed ends fill the joints.
		parts = append(parts, []Point{
			{a.X - dx/2, a.Y - dy/2}, {a.X + dy, a.Y - dx}, {b.X + dy, b.Y - dx},
			{b.X + dx/2, b.Y + dy/2}, {b.X - dy, b.Y + dx}, {a.X - dy, a.Y + dx},
		})
	}
	return parts
}
