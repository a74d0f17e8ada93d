package paint

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"math"
	"strconv"
	"strings"

	"plateau/plots/internal/typeset"
)

// svgFonts begins with fonts that share Liberation Sans's widths; the viewer finds the rest.
const svgFonts = `'Liberation Sans', Arial, Helvetica, 'Noto Sans CJK KR', 'Noto Sans CJK SC', 'Malgun Gothic', 'Microsoft YaHei', sans-serif`

// SVG is a drawing in which text stays text.
type SVG struct {
	*Canvas
	body  bytes.Buffer
	clips int
}

// NewSVG returns an empty drawing.
func NewSVG(width, height float64, title string, background color.NRGBA) *SVG {
	s := &SVG{}
	s.printf(`<?xml version="1.0" encoding="UTF-8"?>`)
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]s" height="%[2]s" viewBox="0 0 %[1]s %[2]s" font-family="%[3]s" stroke-linejoin="round" xml:space="preserve">`,
		number(width), number(height), svgFonts)
	s.printf("<title>%s</title>\n<g>", html.EscapeString(typeset.Set(title, false).Text))
	s.Canvas = newCanvas(s, Rect{Right: width, Bottom: height})
	s.Rect(s.visible, background)
	return s
}

// Bytes returns the finished file.
func (s *SVG) Bytes() []byte { return append(bytes.Clone(s.body.Bytes()), "</g>\n</svg>\n"...) }

func (s *SVG) printf(format string, values ...any) { fmt.Fprintf(&s.body, format+"\n", values...) }

func (s *SVG) clip(r Rect) {
	s.clips++
	s.printf(`</g><clipPath id="c%[1]d"><rect %[2]s/></clipPath><g clip-path="url(#c%[1]d)">`, s.clips, svgBox(r))
}

func (s *SVG) rect(r Rect, c color.NRGBA) {
	s.printf(`<rect %s %s shape-rendering="crispEdges"/>`, svgBox(r), svgColor("fill", c))
}

func (s *SVG) fill(p Path, c color.NRGBA) {
	s.printf(`<path d="%s" %s/>`, svgPath(p), svgColor("fill", c))
}

func (s *SVG) stroke(p Path, pen Pen) {
	dash := ""
	if len(pen.Dash) > 0 {
		dash = ` stroke-dasharray="` + numbers(pen.Dash...) + `"`
	}
	s.printf(`<path d="%s" fill="none" %s stroke-width="%s"%s/>`, svgPath(p), svgColor("stroke", pen.Color), number(pen.Width), dash)
}

func (s *SVG) text(line *typeset.Line, at Point, f Font) {
	style := ""
	if f.Bold {
		style = ` font-weight="bold"`
	}
	// An anchor keeps the alignment where the viewer's font has other widths.
	if f.Align == Center {
		style += ` text-anchor="middle"`
	}
	if f.Align == Right {
		style += ` text-anchor="end"`
	}
	x := at.X + float64(f.Align)*line.Width*f.Size/typeset.Em
	s.printf(`<text x="%s" y="%s" font-size="%s" %s%s>%s</text>`,
		number(x), number(at.Y), number(f.Size), svgColor("fill", f.Color), style, html.EscapeString(line.Text))
}

func svgBox(r Rect) string {
	return fmt.Sprintf(`x="%s" y="%s" width="%s" height="%s"`, number(r.Left), number(r.Top), number(r.Width()), number(r.Height()))
}

func svgColor(attribute string, c color.NRGBA) string {
	text := fmt.Sprintf(`%s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < 0xff {
		text += fmt.Sprintf(` %s-opacity="%s"`, attribute, number(float64(c.A)/0xff))
	}
	return text
}

func svgPath(p Path) string {
	var d strings.Builder
	for _, line := range p {
		command := "M"
		for _, q := range line {
			d.WriteString(command + numbers(q.X, q.Y))
			command = "L"
		}
		if closed(line) {
			d.WriteString("Z")
		}
	}
	return d.String()
}

func number(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }

func numbers(values ...float64) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = number(v)
	}
	return strings.Join(texts, " ")
}
