package sheet

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// The limits of a file. Empty cells count where a filled one follows them in their row.
const (
	maxCells   = 10_000_000
	maxRows    = 1_048_576
	maxColumns = 16_384
)

var errTooLarge = fmt.Errorf("more than %d cells, %d rows or %d columns is past Plateau's limit; "+
	"save the task list in a file of its own", maxCells, maxRows, maxColumns)

// grid is a worksheet, or a text file, as rows of text.
type grid struct {
	// name is empty for a text file.
	name   string
	hidden bool
	// rows leaves out the empty ones.
	rows    []row
	numbers numberStyle
	// unfinished says that a text ends without a line break.
	unfinished bool
}

// row is a line of a grid.
type row struct {
	// number counts from 1, as the user's spreadsheet shows it.
	number int
	cells  []string
	// indents holds the spaces before each cell's text, up to the last cell that has any.
	indents []uint8
	// group is the row's depth in a worksheet's grouping.
	group int
}

func (r *row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r *row) indent(column int) int {
	if column < 0 || column >= len(r.indents) {
		return 0
	}
	return int(r.indents[column])
}

// filled counts the cells that hold something.
func (r *row) filled() int {
	n := 0
	for _, c := range r.cells {
		if c != "" {
			n++
		}
	}
	return n
}

// first returns the text of the first filled cell.
func (r *row) first() string {
	for _, c := range r.cells {
		if c != "" {
			return c
		}
	}
	return ""
}

func (r *row) addIndent(column, spaces int) {
	if spaces <= 0 {
		return
	}
	for len(r.indents) <= column {
		r.indents = append(r.indents, 0)
	}
	r.indents[column] = uint8(min(int(r.indents[column])+spaces, 255))
}

// add cleans a row's cells and keeps it, unless it is empty.
func (g *grid) add(r row) {
	for column, raw := range r.cells {
		if r.cells[column] = clean(raw); r.cells[column] != "" {
			r.addIndent(column, leadingSpaces(raw))
		}
	}
	if r.first() != "" {
		g.rows = append(g.rows, r)
	}
}

func leadingSpaces(s string) int {
	n := 0
	for _, c := range s {
		switch {
		case c == '\t' || c == '\u3000':
			n += 2
		case c == '\n' || c == '\r' || !unicode.IsSpace(c):
			return n
		default:
			n++
		}
	}
	return n
}

// clean drops what cannot be seen in a cell. Line breaks stay, as they separate the items of a list.
func clean(s string) string {
	s = strings.Map(func(c rune) rune {
		switch {
		case c >= ' ' && c < 0x7f:
			return c
		case c == '\n' || c == '\r':
			return '\n'
		case unicode.IsSpace(c):
			return ' '
		case unicode.IsControl(c) || strings.ContainsRune("\u200b\u200e\u200f\u2060\ufeff", c):
			return -1
		}
		return c
	}, s)
	return strings.TrimSpace(norm.NFC.String(s))
}

// oneLine joins the lines of a cell.
func oneLine(s string) string {
	if !strings.Contains(s, "\n") {
		return s
	}
	return strings.Join(strings.Fields(s), " ")
}

// narrow turns full-width letters, digits and signs, and typographic dashes, into plain ones.
func narrow(s string) string {
	if isASCII(s) {
		return s
	}
	return dashes.Replace(width.Fold.String(s))
}

var dashes = strings.NewReplacer("−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-", "’", "'", "、", ",")

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= 0x80 {
			return false
		}
	}
	return true
}

// key is what two spellings of one ID or name have in common.
func key(s string) string {
	s = strings.ToLower(narrow(s))
	if strings.ContainsAny(s, " \n") {
		s = strings.Join(strings.Fields(s), " ")
	}
	return s
}

// fold reduces a header or a keyword to its letters and digits, without case or accents.
func fold(s string) string {
	if !isASCII(s) {
		s = norm.NFKD.String(s)
	}
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) || c == '%' || c == '#' {
			return unicode.ToLower(c)
		}
		return -1
	}, s)
}

func startsWithDigit(s string) bool { return s != "" && s[0] >= '0' && s[0] <= '9' }

// quote shows a cell in a message.
func quote(s string) string { return `"` + shorten(oneLine(s)) + `"` }

func shorten(s string) string {
	const most = 60
	if letters := []rune(s); len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return s
}

// some lists the first few of many things in a message.
func some(items []string) string {
	const most = 8
	shown := make([]string, 0, most)
	for _, item := range items[:min(len(items), most)] {
		shown = append(shown, shorten(oneLine(item)))
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(shown, ", "), len(items)-most)
	}
	return strings.Join(shown, ", ")
}
