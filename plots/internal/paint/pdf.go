package paint

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf16"

	"plateau/plots/internal/typeset"
)

// pointsPerUnit makes a unit 1/96 inch, as on a screen.
const pointsPerUnit = 0.75

// PDF is a document of equal pages. It is written here because Go's PDF libraries embed only
// TrueType outlines from one font at a time, and the usual CJK fonts are CFF collections.
type PDF struct {
	title         string
	width, height float64
	pages         []*pdfPage
	fonts         pdfFonts
	alphas        map[uint8]bool
	packer        packer
}

type pdfPage struct {
	document *PDF
	// packed is what had been drawn when the next page was added, and content what has been drawn since.
	packed  []byte
	content bytes.Buffer
}

// NewPDF returns a document without pages.
func NewPDF(width, height float64, title string) *PDF {
	return &PDF{title: title, width: width, height: height, alphas: map[uint8]bool{}, fonts: pdfFonts{codes: map[character]int{}}}
}

// AddPage returns the canvas of a new last page. It compresses the page before, to which more can still be added.
func (d *PDF) AddPage() *Canvas {
	if len(d.pages) > 0 {
		last := d.pages[len(d.pages)-1]
		last.packed, last.content = d.packer.pack(last.content.Bytes()), bytes.Buffer{}
	}
	p := &pdfPage{document: d}
	d.pages = append(d.pages, p)
	p.printf("%s cm 1 j q", numbers(pointsPerUnit, 0, 0, -pointsPerUnit, 0, d.height*pointsPerUnit))
	return newCanvas(p, Rect{Right: d.width, Bottom: d.height})
}

func (p *pdfPage) printf(format string, values ...any) {
	fmt.Fprintf(&p.content, format+"\n", values...)
}

// color returns the operators that choose a colour: rg for filling, RG for stroking.
func (p *pdfPage) color(c color.NRGBA, operator string) string {
	p.document.alphas[c.A] = true
	return fmt.Sprintf("/A%d gs %.3f %.3f %.3f %s", c.A, float64(c.R)/0xff, float64(c.G)/0xff, float64(c.B)/0xff, operator)
}

func (p *pdfPage) clip(r Rect) {
	p.printf("Q q %s re W n", numbers(r.Left, r.Top, r.Width(), r.Height()))
}

func (p *pdfPage) rect(r Rect, c color.NRGBA) {
	p.printf("%s %s re f", p.color(c, "rg"), numbers(r.Left, r.Top, r.Width(), r.Height()))
}

func (p *pdfPage) fill(path Path, c color.NRGBA) {
	p.printf("%s %sf", p.color(c, "rg"), pdfPath(path))
}

func (p *pdfPage) stroke(path Path, pen Pen) {
	p.printf("%s %s w [%s] 0 d %sS", p.color(pen.Color, "RG"), number(pen.Width), numbers(pen.Dash...), pdfPath(path))
}

func (p *pdfPage) text(line *typeset.Line, at Point, f Font) {
	p.printf("BT %s %s Tm", p.color(f.Color, "rg"), numbers(1, 0, 0, -1, at.X, at.Y))
	current, pen, rise, end := -1, 0.0, 0.0, ""
	for _, g := range line.Glyphs {
		font, code := p.document.fonts.encode(character{g.Glyph, g.Text})
		if font != current || g.Y != rise {
			current, rise = font, g.Y
			fmt.Fprintf(&p.content, "%s/F%d %s Tf %s Ts [", end, font, number(f.Size), number(rise*f.Size/typeset.Em))
			end = "] TJ "
		}
		if kern := pen - g.X; math.Abs(kern) > 2 {
			p.content.WriteString(number(kern))
			pen = g.X
		}
		fmt.Fprintf(&p.content, "<%02x>", code)
		pen += math.Round(g.Advance)
	}
	p.printf("%sET", end)
}

func pdfPath(p Path) string {
	var text strings.Builder
	for _, line := range p {
		operator := " m "
		for _, q := range line {
			text.WriteString(numbers(q.X, q.Y) + operator)
			operator = " l "
		}
		if closed(line) {
			text.WriteString("h ")
		}
	}
	return text.String()
}

// Bytes returns the finished file.
func (d *PDF) Bytes() []byte {
	file := &pdfFile{}
	file.out.WriteString("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
	alphas := ""
	for _, a := range slices.Sorted(maps.Keys(d.alphas)) {
		alphas += fmt.Sprintf("/A%d << /ca %[2]s /CA %[2]s >> ", a, number(float64(a)/0xff))
	}
	resources := file.object("<< /Font << %s>> /ExtGState << %s>> >>", d.fonts.write(file), alphas)
	contents := make([]string, len(d.pages))
	for i, p := range d.pages {
		if p.packed != nil {
			contents[i] = file.packedStream("", p.packed) + " "
		}
		contents[i] += file.stream("", append(p.content.Bytes(), 'Q'))
	}
	// The tree that each page must name comes after them all.
	tree := reference(len(file.offsets) + len(d.pages) + 1)
	var pages []string
	for _, streams := range contents {
		pages = append(pages, file.object("<< /Type /Page /Parent %s /Resources %s /Contents [%s] >>", tree, resources, streams))
	}
	file.object("<< /Type /Pages /Kids [%s] /Count %d /MediaBox [0 0 %s] >>",
		strings.Join(pages, " "), len(pages), numbers(d.width*pointsPerUnit, d.height*pointsPerUnit))
	root := file.object("<< /Type /Catalog /Pages %s >>", tree)
	return file.finish(root, file.object("<< /Title <feff%s> /Producer (Plateau) >>", hexText(d.title)))
}

// hexText encodes text as UTF-16 in hexadecimal, in which nothing needs escaping.
func hexText(text string) string {
	var hex strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		fmt.Fprintf(&hex, "%04x", unit)
	}
	return hex.String()
}

// pdfFile numbers objects, and indexes them.
type pdfFile struct {
	out     bytes.Buffer
	offsets []int
	packer  packer
}

func reference(object int) string { return fmt.Sprintf("%d 0 R", object) }

// object writes an object, and returns a reference to it.
func (f *pdfFile) object(format string, values ...any) string {
	f.offsets = append(f.offsets, f.out.Len())
	fmt.Fprintf(&f.out, "%d 0 obj\n%s\nendobj\n", len(f.offsets), fmt.Sprintf(format, values...))
	return reference(len(f.offsets))
}

func (f *pdfFile) stream(entries string, content []byte) string {
	return f.packedStream(entries, f.packer.pack(content))
}

func (f *pdfFile) packedStream(entries string, packed []byte) string {
	return f.object("<< %s /Filter /FlateDecode /Length %d >>\nstream\n%s\nendstream", entries, len(packed), packed)
}

// packer compresses streams. It keeps its compressor, which is costly to make.
type packer struct{ compressor *zlib.Writer }

func (p *packer) pack(content []byte) []byte {
	var packed bytes.Buffer
	if p.compressor == nil {
		p.compressor = zlib.NewWriter(&packed)
	}
	p.compressor.Reset(&packed)
	// Writing to memory cannot fail.
	_, _ = p.compressor.Write(content)
	_ = p.compressor.Close()
	return packed.Bytes()
}

func (f *pdfFile) finish(root, info string) []byte {
	index := f.out.Len()
	fmt.Fprintf(&f.out, "xref\n0 %d\n0000000000 65535 f \n", len(f.offsets)+1)
	for _, offset := range f.offsets {
		fmt.Fprintf(&f.out, "%010d 00000 n \n", offset)
	}
	fmt.Fprintf(&f.out, "trailer\n<< /Size %d /Root %s /Info %s >>\nstartxref\n%d\n%%%%EOF\n", len(f.offsets)+1, root, info, index)
	return f.out.Bytes()
}
