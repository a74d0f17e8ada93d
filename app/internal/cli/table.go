package cli

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// column is one column of a table of rows of type T.
type column[T any] struct {
	title string
	align alignment
	// shown is false for a column that means nothing for this plan.
	shown bool
	cell  func(T) string
}

type alignment bool

const (
	left  alignment = false
	right alignment = true
)

// printTable lines the columns up by their width on a terminal, which text/tabwriter gets wrong for
// Korean, Chinese and Japanese.
func printTable[T any](c *console, rows []T, columns []column[T]) {
	lines := make([]string, len(rows)+1)
	for _, col := range slices.DeleteFunc(slices.Clone(columns), func(col column[T]) bool { return !col.shown }) {
		cells := []string{col.title}
		widest := displayWidth(col.title)
		for _, row := range rows {
			cell := strings.ReplaceAll(printable(col.cell(row)), "\n", " ")
			cells, widest = append(cells, cell), max(widest, displayWidth(cell))
		}
		for i, cell := range cells {
			padding := strings.Repeat(" ", widest-displayWidth(cell))
			if col.align == right {
				lines[i] += padding + cell + "  "
			} else {
				lines[i] += cell + padding + "  "
			}
		}
	}
	for _, line := range lines {
		c.printf("%s", strings.TrimRight(line, " "))
	}
}

func displayWidth(text string) int {
	cells := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			cells += 2
		default:
			cells++
		}
	}
	return cells
}

// clip shortens a name that would push a table's other columns off the screen.
func clip(name string) string {
	const longest = 60
	if letters := []rune(name); len(letters) > longest {
		return string(letters[:longest-1]) + "…"
	}
	return name
}

func yesNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

// indices returns 0 to n-1, as the rows of a table.
func indices(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
