package export

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"
)

// table is a worksheet, or a block of a CSV file. Its first row is the header.
type table struct {
	name string
	rows [][]cell
	// frozen is the number of columns that stay in view.
	frozen int
}

// cell is empty, or holds one of a text, a number and a date. It is kept small, since a table may have a million.
type cell struct {
	text   string
	number float64
	date   time.Time
	kind   kind
	look   look
}

type kind uint8

const (
	emptyKind kind = iota
	textKind
	numberKind
	dateKind
)

// look is how a workbook shows a cell.
type look struct {
	indent                           uint8
	bold, right, marked, over, faint bool
	// day shows a date without its time.
	day bool
}

func text(s string) cell {
	if s == "" {
		return cell{}
	}
	return cell{kind: textKind, text: s}
}

func number[N int | float64](n N) cell { return cell{kind: numberKind, number: float64(n)} }

// rounded is for numbers that are only shown, and not read again.
func rounded(n float64) cell { return number(math.Round(n*100) / 100) }

func date(t time.Time) cell {
	if t.IsZero() {
		return cell{}
	}
	return cell{kind: dateKind, date: t}
}

func day(t time.Time) cell {
	c := date(t)
	c.look.day = true
	return c
}

func when(condition bool, c cell) cell {
	if condition {
		return c
	}
	return cell{}
}

// ending writes a midnight as 24:00 of the day before, since a spreadsheet's 00:00 stands for the whole day.
func ending(t time.Time) cell {
	if t.IsZero() || !t.Equal(t.Truncate(24*time.Hour)) {
		return date(t)
	}
	c := text(t.AddDate(0, 0, -1).Format(time.DateOnly) + " 24:00")
	c.look.right = true
	return c
}

func yes(b bool) cell {
	if b {
		return text("yes")
	}
	return text("no")
}

func (c cell) String() string {
	switch c.kind {
	case numberKind:
		return decimal(c.number)
	case dateKind:
		if c.date.Second() != 0 {
			return c.date.Format(time.DateTime)
		}
		return c.date.Format("2006-01-02 15:04")
	default:
		return c.text
	}
}

// decimal has no exponent, and drops the noise of binary fractions.
func decimal(n float64) string { return strconv.FormatFloat(math.Round(n*1e8)/1e8, 'f', -1, 64) }

// column gives a cell for each row of a table.
type column struct {
	title string
	cell  func(row int) cell
	// optional leaves the column out if it is empty.
	optional bool
}

// leaveOut ends a table with a row that says how many more it would have, if any.
func (t *table) leaveOut(rows int) {
	if rows > 0 {
		t.rows = append(t.rows, []cell{text(fmt.Sprintf("%d more rows are left out.", rows))})
	}
}

func tabulate(name string, rows int, columns []column) table {
	columns = slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return c.optional && c.empty(rows) })
	t := table{name: name, rows: make([][]cell, rows+1)}
	for i := range t.rows {
		t.rows[i] = make([]cell, len(columns))
	}
	for n, c := range columns {
		t.rows[0][n] = text(c.title)
		for i := range rows {
			t.rows[i+1][n] = c.cell(i)
		}
	}
	return t
}

func (c column) empty(rows int) bool {
	for i := range rows {
		if c.cell(i).kind != emptyKind {
			return false
		}
	}
	return true
}
