package plots

import (
	"fmt"
	"slices"

	"plateau/plots/internal/paint"
)

// A4 on its side, at 96 units to the inch.
const (
	pageWidth, pageHeight = 1122.52, 793.7
	pageMargin            = 48
	textLine              = 17
)

// pages lays headings, text and tables out from the top down, and turns the page when it is full.
type pages struct {
	pdf      *paint.PDF
	canvases []*paint.Canvas
	// canvas is the last page, and free what is left of it.
	canvas *paint.Canvas
	free   paint.Rect
	// section is repeated on each of its pages.
	section string
}

func (p *pages) turn() {
	p.canvas = p.pdf.AddPage()
	p.canvases = append(p.canvases, p.canvas)
	p.free = paint.Rect{Left: pageMargin, Top: pageMargin - 8, Right: pageWidth - pageMargin, Bottom: pageHeight - pageMargin - 4}
}

// take returns the top of what is free.
func (p *pages) take(height float64) paint.Rect {
	box := p.free
	box.Bottom = box.Top + height
	p.free.Top = box.Bottom
	return box
}

// begin starts a section: on this page if the given height is still free, else on the next.
func (p *pages) begin(section string, height float64) {
	const gap = 22
	if p.free.Height() < height+gap {
		p.turn()
	} else {
		p.take(gap)
	}
	p.section = section
	p.heading(section)
}

func (p *pages) heading(text string) {
	box := p.take(32)
	p.canvas.Text(text, box.Left, box.Top+10, paint.Font{Color: light.ink, Size: 16, Bold: true})
}

// need turns the page unless the height is free, and reports whether it did.
func (p *pages) need(height float64) bool {
	if p.free.Height() >= height {
		return false
	}
	p.turn()
	p.heading(p.section + " (continued)")
	return true
}

// paragraph writes text, hanging from a bullet if one is given.
func (p *pages) paragraph(bullet, text string, font paint.Font) {
	hang := 0.0
	if bullet != "" {
		hang = 14
	}
	for _, line := range font.Wrap(text, p.free.Width()-hang) {
		p.need(1.45 * font.Size)
		box := p.take(1.45 * font.Size)
		p.canvas.Text(bullet, box.Left, box.Middle(), font)
		p.canvas.Text(line, box.Left+hang, box.Middle(), font)
		bullet = ""
	}
	p.take(4)
}

// bullets writes a section that is a list, unless the list is empty.
func (p *pages) bullets(section string, lines []string) {
	if len(lines) > 0 {
		p.begin(section, 90)
	}
	for _, line := range lines {
		p.paragraph("•", line, light.text())
	}
}

// field is a column of a table; its width is a share of all the columns' widths.
type field struct {
	heading string
	width   float64
	align   paint.Align
}

// table writes rows, wrapping long cells and repeating the headings on each page. One row may be stressed.
func (p *pages) table(fields []field, rows [][]string, stressed int) {
	const padding, mostLines = 6, 14
	total := 0.0
	for _, f := range fields {
		total += f.width
	}
	unit := p.free.Width() / total
	write := func(box paint.Rect, font paint.Font, cell func(i int) []string) {
		x := box.Left
		for i, f := range fields {
			for n, line := range cell(i) {
				p.canvas.Text(line, x+padding+float64(f.align)*(f.width*unit-2*padding), box.Top+2+(float64(n)+0.5)*textLine, font.Aligned(f.align))
			}
			x += f.width * unit
		}
		p.canvas.Line(box.Left, box.Bottom, box.Right, box.Bottom, paint.Pen{Color: light.grid, Width: 1})
	}
	headings, headingLines := make([][]string, len(fields)), 1
	for i, f := range fields {
		headings[i] = light.heading().Wrap(f.heading, f.width*unit-2*padding)
		headingLines = max(headingLines, len(headings[i]))
	}
	font := paint.Font{Color: light.ink, Size: 11.5}
	for index, row := range rows {
		cells, lines := make([][]string, len(fields)), 1
		for i, f := range fields {
			if cells[i] = font.Wrap(row[i], f.width*unit-2*padding); len(cells[i]) > mostLines {
				cells[i] = append(cells[i][:mostLines-1], "…")
			}
			lines = max(lines, len(cells[i]))
		}
		height := float64(lines)*textLine + 4
		if p.need(height) || index == 0 {
			box := p.take(float64(headingLines)*textLine + 4)
			p.canvas.Rect(box, light.panel)
			write(box, light.heading(), func(i int) []string { return headings[i] })
		}
		box := p.take(height)
		if index == stressed {
			p.canvas.Rect(box, light.selected)
			p.canvas.Rect(paint.Rect{Left: box.Left, Top: box.Top, Right: box.Left + 2, Bottom: box.Bottom}, light.blue)
		}
		write(box, font, func(i int) []string { return cells[i] })
	}
}

// finish writes the footers, and returns the characters that no font has.
func (p *pages) finish(footer string) string {
	var missing []rune
	font, y := paint.Font{Color: light.muted, Size: 10}, pageHeight-pageMargin+16
	for i, c := range p.canvases {
		c.Text(font.Shorten(footer, pageWidth-4*pageMargin), pageMargin, y, font)
		c.Text(fmt.Sprintf("Page %d of %d", i+1, len(p.canvases)), pageWidth-pageMargin, y, font.Aligned(paint.Right))
		for _, r := range c.Missing() {
			if !slices.Contains(missing, r) {
				missing = append(missing, r)
			}
		}
	}
	return string(missing)
}
