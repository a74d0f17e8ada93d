package paint

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"

	"github.com/go-text/typesetting/font/opentype"

	"plateau/plots/internal/typeset"
)

// Operators of the Compact Font Format (Adobe Technical Notes 5176 and 5177).
const (
	cffCharset, cffCharStrings, cffPrivate = 15, 17, 18
	cffDefaultWidth, cffLong               = 20, 29
	cffMove, cffLine, cffCurve             = 21, 5, 8
	cffEnd, cffShort                       = 14, 28
	// cffFirstName is the number of the first glyph name that is not a standard one.
	cffFirstName = 391
)

func glyphName(index int) string { return "g" + strconv.Itoa(index) }

// cffFont returns a font program that holds the characters' glyphs, each under its glyphName.
func cffFont(name string, characters []character) []byte {
	var names [][]byte
	programs, charset := [][]byte{{cffEnd}}, []byte{0}
	for i, c := range characters {
		names, programs = append(names, []byte(glyphName(i))), append(programs, charString(c.glyph))
		charset = binary.BigEndian.AppendUint16(charset, uint16(cffFirstName+i))
	}
	glyphs, private := cffIndex(programs...), cffEntry(cffDefaultWidth, 0)
	// The head holds the offsets of what follows it, in numbers of a fixed length.
	head := func(length int) []byte {
		top := slices.Concat(
			cffEntry(cffCharset, length),
			cffEntry(cffCharStrings, length+len(charset)),
			cffEntry(cffPrivate, len(private), length+len(charset)+len(glyphs)))
		return slices.Concat([]byte{1, 0, 4, 4}, cffIndex([]byte(name)), cffIndex(top), cffIndex(names...), cffIndex())
	}
	return slices.Concat(head(len(head(0))), charset, glyphs, private)
}

func cffEntry(operator byte, values ...int) []byte {
	var entry []byte
	for _, v := range values {
		entry = binary.BigEndian.AppendUint32(append(entry, cffLong), uint32(v))
	}
	return append(entry, operator)
}

func cffIndex(items ...[]byte) []byte {
	index := binary.BigEndian.AppendUint16(nil, uint16(len(items)))
	if len(items) == 0 {
		return index
	}
	offset := uint32(1)
	index = binary.BigEndian.AppendUint32(append(index, 4), offset)
	for _, item := range items {
		offset += uint32(len(item))
		index = binary.BigEndian.AppendUint32(index, offset)
	}
	return append(index, slices.Concat(items...)...)
}

// charString returns a glyph's width, and then its outline as moves from point to point.
func charString(g *typeset.Glyph) []byte {
	var program []byte
	push := func(v float64) { program = binary.BigEndian.AppendUint16(append(program, cffShort), uint16(int16(v))) }
	push(math.Round(g.Advance))
	var pen Point
	for _, s := range g.Outline {
		var points []Point
		for _, q := range s.ArgsSlice() {
			points = append(points, Point{float64(q.X), float64(q.Y)})
		}
		operator := byte(cffCurve)
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			operator = cffMove
		case opentype.SegmentOpLineTo:
			operator = cffLine
		case opentype.SegmentOpQuadTo:
			points = []Point{between(pen, points[0], 2.0/3), between(points[1], points[0], 2.0/3), points[1]}
		case opentype.SegmentOpCubeTo:
		}
		for _, p := range points {
			p = Point{math.Round(p.X), math.Round(p.Y)}
			push(p.X - pen.X)
			push(p.Y - pen.Y)
			pen = p
		}
		program = append(program, operator)
	}
	return append(program, cffEnd)
}
