package sheet

import (
	"errors"
	"regexp"
	"strings"

	"plateau/core/notice"
)

// sniffBytes is how much of a text decides its separator.
const sniffBytes = 64 << 10

var separatorHint = regexp.MustCompile(`^"?sep=([,;|\t])"?[,;\t ]*(\r\n|\r|\n)`)

var errOpenQuote = errors.New(`a quotation mark opens a cell and none closes it; add the missing ", or save the file again if it is cut off`)

// IsTable reports whether a text has columns.
func IsTable(text []byte) bool {
	_, ok := findSeparator(string(text[:min(len(text), sniffBytes)]))
	return ok
}

// FromText takes apart a text in UTF-8, with commas, semicolons, tabs or bars between its cells.
func FromText(data []byte) (*Book, error) {
	text := string(data)
	separator, _ := findSeparator(text[:min(len(text), sniffBytes)])
	g, err := split(text, separator)
	if err != nil {
		return nil, err
	}
	g.numbers = guessNumberStyle(g, separator)
	g.unfinished = !strings.HasSuffix(text, "\n") && !strings.HasSuffix(text, "\r")
	return newBook([]*grid{g}), nil
}

// findSeparator prefers the separator that reveals a header, then the one that gives most rows the same width.
func findSeparator(text string) (byte, bool) {
	if hint := separatorHint.FindStringSubmatch(text); hint != nil {
		return hint[1][0], true
	}
	best, bestScore := byte(','), 0
	for _, separator := range []byte("\t;,|") {
		g, _ := split(text, separator) // the text may be cut inside a cell: the rows before that will do
		_, score := bestHeader(g.rows, true)
		score *= len(text)
		if columns, rows := usualWidth(g.rows); columns > 1 && rows > 1 && 2*rows >= len(g.rows) {
			score += rows
		}
		if score > bestScore {
			best, bestScore = separator, score
		}
	}
	return best, bestScore > 0
}

// usualWidth returns the commonest number of cells in a row, and how many rows have it.
func usualWidth(rows []row) (columns, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		n := len(r.cells)
		if counts[n]++; counts[n] > count || counts[n] == count && n < columns {
			columns, count = n, counts[n]
		}
	}
	return columns, count
}

// split is used in place of encoding/csv, which either refuses a stray quote or lets it swallow the
// following rows, and cannot skip spaces before a quote while keeping those of an indented name.
func split(text string, separator byte) (*grid, error) {
	g := &grid{}
	s := splitter{rest: text[len(separatorHint.FindString(text)):], separator: separator, ends: string(separator) + "\r\n"}
	for number, cells := 1, 0; s.rest != ""; number++ {
		r := row{number: number}
		for more := true; more; {
			cell, closed := s.cell()
			if !closed {
				return g, notice.At(notice.Place{Row: number}, errOpenQuote)
			}
			r.cells = append(r.cells, unguard(cell))
			if cells++; cells > maxCells || number > maxRows || len(r.cells) > maxColumns {
				return g, errTooLarge
			}
			more = s.next()
		}
		if !strings.HasPrefix(r.cells[0], "```") { // the fence of a table copied from a chat
			g.add(r)
		}
	}
	return g, nil
}

type splitter struct {
	rest      string
	separator byte
	ends      string
}

// cell takes the next cell, and reports false if it opens a quotation that does not close.
func (s *splitter) cell() (string, bool) {
	body, quoted := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`)
	if !quoted {
		return s.plain(), true
	}
	end := closingQuote(body)
	if end < 0 {
		return "", false
	}
	after := strings.TrimLeft(body[end+1:], " ")
	switch {
	case after == "" || strings.Contains(s.ends, after[:1]):
		s.rest = after
		return strings.ReplaceAll(body[:end], `""`, `"`), true
	case strings.ContainsAny(body[:end], "\r\n"):
		return "", false
	}
	return s.plain(), true // the quotes belong to the text, as in: "Hot" works permit
}

func (s *splitter) plain() string {
	end := strings.IndexAny(s.rest, s.ends)
	if end < 0 {
		end = len(s.rest)
	}
	cell := s.rest[:end]
	s.rest = s.rest[end:]
	return cell
}

// next passes what ends a cell, and reports whether the row goes on.
func (s *splitter) next() bool {
	switch {
	case s.rest == "":
		return false
	case strings.HasPrefix(s.rest, "\r\n"):
		s.rest = s.rest[2:]
		return false
	}
	more := s.rest[0] == s.separator
	s.rest = s.rest[1:]
	return more
}

func closingQuote(s string) int {
	for i := 0; i < len(s); i++ {
		if s[i] != '"' {
			continue
		}
		if i+1 == len(s) || s[i+1] != '"' {
			return i
		}
		i++
	}
	return -1
}

// unguard undoes the two ways in which exports keep a spreadsheet from computing a text: '=1+1 and ="1.10".
func unguard(cell string) string {
	switch {
	case len(cell) > 1 && cell[0] == '\'' && strings.ContainsAny(cell[1:2], "=+-@\t\r"):
		return cell[1:]
	case len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.IndexByte(cell[2:], '"') == len(cell)-3:
		return cell[2 : len(cell)-1]
	}
	return cell
}
