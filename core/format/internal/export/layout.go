package export

import (
	"math"
	"strings"

	"golang.org/x/text/width"
)

const maxIndent = 10

// layout is how a workbook shows a column.
type layout struct {
	// characters is how many fit on a line.
	characters int
	// right aligns a column of numbers, dates or durations, and its title.
	right bool
}

// layOut fits each column to its values, and to a title of two lines and any remark below it.
func layOut(t table) []layout {
	widest := 45
	if len(t.rows[0]) == 1 {
		widest = 110
	}
	columns := make([]layout, len(t.rows[0]))
	for c, title := range t.rows[0] {
		characters, words, figures := titleWidth(title.text), false, false
		for _, row := range t.rows[1:] {
			if c >= len(row) || row[c].kind == emptyKind {
				continue
			}
			isWord := row[c].kind == textKind && !row[c].look.right
			words, figures = words || isWord, figures || !isWord
			characters = max(characters, textWidth(row[c].String())+indentWidth(row[c]))
		}
		columns[c] = layout{characters: min(characters, widest), right: figures && !words}
	}
	return columns
}

// excelWidth leaves room for margins, for bold type, and for the wider fonts that stand in for Calibri.
func (l layout) excelWidth() float64 { return 1.25*float64(l.characters) + 4 }

// pagesAcross is how many landscape pages keep the type legible.
func pagesAcross(columns []layout) int {
	const pageWidth = 230
	width := 0.0
	for _, c := range columns {
		width += c.excelWidth()
	}
	return max(int(math.Round(width/pageWidth)), 1)
}

// lines estimates how many a cell's text takes when wrapped.
func (l layout) lines(c cell) (lines int) {
	for line := range strings.SplitSeq(c.text, "\n") {
		used := 0
		lines++
		for word := range strings.FieldsSeq(line) {
			if used > 0 && used+textWidth(word)+indentWidth(c) > l.characters {
				lines, used = lines+1, 0
			}
			used += textWidth(word) + 1
		}
	}
	return lines
}

func titleWidth(title string) int {
	const short = 14
	if first, second, broken := strings.Cut(title, "\n"); broken {
		return max(titleWidth(first), textWidth(second))
	}
	narrowest := textWidth(title)
	for i, r := range title {
		if r == ' ' && len(title) > short {
			narrowest = min(narrowest, max(textWidth(title[:i]), textWidth(title[i+1:])))
		}
	}
	return narrowest
}

func indentWidth(c cell) int { return 2 * int(c.look.indent) }

// textWidth counts Korean, Chinese and Japanese characters twice.
func textWidth(s string) (n int) {
	for _, r := range s {
		if n++; r > 0x1000 && width.LookupRune(r).Kind() == width.EastAsianWide {
			n++
		}
	}
	return n
}
