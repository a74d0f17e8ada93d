package paint

import (
	"image"
	"math"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/vector"

	"plateau/plots/internal/typeset"
)

const (
	// phases is the number of positions that a glyph can take within a pixel.
	phases = 4
	// maxMasks bounds the cache of rasterized glyphs.
	maxMasks = 8000
)

type maskKey struct {
	glyph *typeset.Glyph
	// zoom is pixels per unit of the outline.
	zoom  float32
	phase int
}

var masks = struct {
	sync.Mutex
	of map[maskKey]*image.Alpha
}{of: map[maskKey]*image.Alpha{}}

func (r *raster) text(line *typeset.Line, at Point, f Font) {
	zoom := f.Size * r.scale / typeset.Em
	masks.Lock()
	defer masks.Unlock()
	if len(masks.of) > maxMasks {
		clear(masks.of)
	}
	for _, g := range line.Glyphs {
		if len(g.Outline) == 0 {
			continue
		}
		x := float64(r.pixel(at.X)) + g.X*zoom
		key := maskKey{g.Glyph, float32(zoom), int((x - math.Floor(x)) * phases)}
		mask, ok := masks.of[key]
		if !ok {
			mask = key.rasterize()
			masks.of[key] = mask
		}
		r.stamp(mask, image.Pt(int(math.Floor(x)), r.pixel(at.Y)-int(g.Y*zoom)), f.Color)
	}
}

// rasterize returns the glyph's mask, with its origin at (0, 0).
func (k maskKey) rasterize() *image.Alpha {
	box, zoom := glyphBounds(k.glyph), float64(k.zoom)
	area := image.Rect(int(box.Left*zoom), int(-box.Bottom*zoom), int(box.Right*zoom)+1, int(-box.Top*zoom)).Inset(-1)
	at := func(p font.SegmentPoint) (x, y float32) {
		return p.X*k.zoom + float32(k.phase)/phases - float32(area.Min.X), -p.Y*k.zoom - float32(area.Min.Y)
	}
	shapes := vector.NewRasterizer(area.Dx(), area.Dy())
	for _, s := range k.glyph.Outline {
		x0, y0 := at(s.Args[0])
		x1, y1 := at(s.Args[1])
		x2, y2 := at(s.Args[2])
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			shapes.ClosePath()
			shapes.MoveTo(x0, y0)
		case opentype.SegmentOpLineTo:
			shapes.LineTo(x0, y0)
		case opentype.SegmentOpQuadTo:
			shapes.QuadTo(x0, y0, x1, y1)
		case opentype.SegmentOpCubeTo:
			shapes.CubeTo(x0, y0, x1, y1, x2, y2)
		}
	}
	shapes.ClosePath()
	mask := &image.Alpha{}
	cover(shapes, mask)
	mask.Rect = area
	// Unhinted strokes that straddle two pixels look faint, so partial cover is strengthened.
	for i, v := range mask.Pix {
		mask.Pix[i] = byte(0xff * math.Pow(float64(v)/0xff, 0.8))
	}
	return mask
}

// glyphBounds returns a box round the outline, in its own coordinates.
func glyphBounds(g *typeset.Glyph) Rect {
	points := []Point{{}}
	for _, s := range g.Outline {
		for _, p := range s.ArgsSlice() {
			points = append(points, Point{float64(p.X), float64(p.Y)})
		}
	}
	return Path{points}.bounds()
}
