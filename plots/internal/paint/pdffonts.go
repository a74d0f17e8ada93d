package paint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-text/typesetting/font/opentype"

	"plateau/plots/internal/typeset"
)

// fontSize is how many characters one embedded font holds: the most that one block of a text map may list.
const fontSize = 100

// firstCode keeps codes clear of the control characters and the space, which readers treat specially.
const firstCode = 33

// character is a glyph with the text that it stands for.
type character struct {
	glyph *typeset.Glyph
	text  string
}

// pdfFonts embeds the glyphs in use as Type 3 fonts, which take outlines from a font of any kind.
// Each has a map back to Unicode, so that text can be searched and copied.
type pdfFonts struct {
	characters []character
	codes      map[character]int
}

func (f *pdfFonts) encode(c character) (font, code int) {
	index, ok := f.codes[c]
	if !ok {
		index = len(f.characters)
		f.codes[c] = index
		f.characters = append(f.characters, c)
	}
	return index / fontSize, firstCode + index%fontSize
}

// write returns the entries of the pages' font dictionary.
func (f *pdfFonts) write(file *pdfFile) string {
	var entries strings.Builder
	for i, characters := range slices.Collect(slices.Chunk(f.characters, fontSize)) {
		fmt.Fprintf(&entries, "/F%d %s ", i, writeFont(file, characters))
	}
	return entries.String()
}

func writeFont(file *pdfFile, characters []character) string {
	var names, shapes, widths, texts strings.Builder
	for i, c := range characters {
		fmt.Fprintf(&names, "/g%d", i)
		fmt.Fprintf(&shapes, "/g%d %s ", i, file.stream(glyphProgram(c.glyph)))
		widths.WriteString(number(c.glyph.Advance) + " ")
		text := c.text
		if text == "" {
			text = "\u200b"
		}
		fmt.Fprintf(&texts, "<%02x> <%s>\n", firstCode+i, hexText(text))
	}
	unicode := file.stream(fmt.Sprintf(`/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <00> <ff> endcodespacerange
%d beginbfchar
%sendbfchar
endcmap CMapName currentdict /CMap defineresource pop end end`, len(characters), texts.String()))
	return file.object("<< /Type /Font /Subtype /Type3 /FontBBox [-1000 -500 2000 1200] /FontMatrix [0.001 0 0 0.001 0 0] /Resources << >>\n"+
		"/FirstChar %[1]d /LastChar %[2]d /Widths [%[3]s] /Encoding << /Differences [%[1]d %[4]s] >> /CharProcs << %[5]s>> /ToUnicode %[6]s >>",
		firstCode, firstCode+len(characters)-1, widths.String(), names.String(), shapes.String(), unicode)
}

func glyphProgram(g *typeset.Glyph) string {
	box := glyphBounds(g)
	program := []string{numbers(g.Advance, 0, box.Left, box.Top, box.Right, box.Bottom), "d1"}
	var pen Point
	for _, s := range g.Outline {
		var p []Point
		for _, q := range s.ArgsSlice() {
			p = append(p, Point{float64(q.X), float64(q.Y)})
		}
		operator := "c"
		switch s.Op {
		case opentype.SegmentOpMoveTo:
			operator = "m"
		case opentype.SegmentOpLineTo:
			operator = "l"
		case opentype.SegmentOpQuadTo:
			p = []Point{between(pen, p[0], 2.0/3), between(p[1], p[0], 2.0/3), p[1]}
		case opentype.SegmentOpCubeTo:
		}
		for _, pen = range p {
			program = append(program, numbers(pen.X, pen.Y))
		}
		program = append(program, operator)
	}
	if len(g.Outline) > 0 {
		program = append(program, "f")
	}
	return strings.Join(program, " ")
}
