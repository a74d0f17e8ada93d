package paint

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"plateau/plots/internal/typeset"
)

// fontCapacity is how many characters one embedded font holds: the most that one block of a text map may list.
const fontCapacity = 100

// firstCode keeps codes clear of the control characters and the space, which readers treat specially.
const firstCode = 33

// character is a glyph with the text that it stands for.
type character struct {
	glyph *typeset.Glyph
	text  string
}

// pdfFonts embeds the glyphs in use as small fonts of its own, whatever kinds of font they came from.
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
	return index / fontCapacity, firstCode + index%fontCapacity
}

// write returns the entries of the pages' font dictionary.
func (f *pdfFonts) write(file *pdfFile) string {
	var entries strings.Builder
	for i, characters := range slices.Collect(slices.Chunk(f.characters, fontCapacity)) {
		fmt.Fprintf(&entries, "/F%d %s ", i, writeFont(file, i, characters))
	}
	return entries.String()
}

func writeFont(file *pdfFile, index int, characters []character) string {
	var names, widths, texts strings.Builder
	for i, c := range characters {
		names.WriteString("/" + glyphName(i))
		widths.WriteString(number(math.Round(c.glyph.Advance)) + " ")
		// A glyph that only continues a cluster stands for a space of no width.
		fmt.Fprintf(&texts, "<%02x> <%s>\n", firstCode+i, hexText(cmp.Or(c.text, "\u200b")))
	}
	unicode := file.stream("", fmt.Appendf(nil, `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <00> <ff> endcodespacerange
%d beginbfchar
%sendbfchar
endcmap CMapName currentdict /CMap defineresource pop end end`, len(characters), texts.String()))
	name := fmt.Sprintf("%s+Glyphs%d", subsetTag(widths.String()+texts.String()), index)
	descriptor := file.object("<< /Type /FontDescriptor /FontName /%s /Flags 4 /FontBBox [-500 -300 1500 1000] /ItalicAngle 0 "+
		"/Ascent 905 /Descent -212 /CapHeight 688 /StemV 80 /FontFile3 %s >>", name, file.stream("/Subtype /Type1C", cffFont(name, characters)))
	return file.object("<< /Type /Font /Subtype /Type1 /BaseFont /%s /FontDescriptor %s /ToUnicode %s\n"+
		"/FirstChar %d /LastChar %d /Widths [%s] /Encoding << /Differences [%d %s] >> >>",
		name, descriptor, unicode, firstCode, firstCode+len(characters)-1, widths.String(), firstCode, names.String())
}

// subsetTag returns six capitals that depend on a font's content, so that merging documents does not mix fonts up.
func subsetTag(content string) string {
	tag, sum := make([]byte, 6), crc32.ChecksumIEEE([]byte(content))
	for i := range tag {
		tag[i], sum = 'A'+byte(sum%26), sum/26
	}
	return string(tag)
}
