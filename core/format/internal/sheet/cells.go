package sheet

import (
	"errors"
	"slices"
	"strings"

	"plateau/core/notice"
)

// checkSize counts a table's empty cells too, as its columns are read from top to bottom.
func (t *table) checkSize() error {
	width := len(t.header)
	for _, r := range t.rows {
		width = max(width, len(r.cells))
	}
	if width*len(t.rows) > maxCells {
		return errTooLarge
	}
	return nil
}

// width is how many cells a row of a text file should have.
func (t *table) width() int {
	usual, _ := usualWidth(t.rows)
	least := usual
	for _, r := range t.rows {
		least = min(least, len(r.cells))
	}
	if len(t.header) == 0 {
		return usual
	}
	return max(len(t.header), least) // the header alone may lack a last separator
}

// mendSpills joins the cells that a list typed without quotes spills into, as in: H,F,G,5,2.
func (t *table) mendSpills() {
	width := t.width()
	if t.name != "" || !slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) > width }) {
		return
	}
	known, links := t.references(), t.column(rolePredecessors)
	for i := range t.rows {
		r := &t.rows[i]
		if len(r.cells) <= width {
			continue
		}
		from := links
		if len(t.header) == 0 {
			from = 1 + slices.IndexFunc(r.cells[1:], known.lists)
		}
		n := 0
		for from > 0 && n < len(r.cells)-width && known.lists(r.cell(from+n)) && known.lists(r.cell(from+n+1)) {
			n++
		}
		r.join(from, n)
		if len(r.cells) > width && t.column(roleResources) == width-1 {
			r.join(width-1, len(r.cells)-width)
		}
	}
}

// join adds the next n cells to a cell.
func (r *row) join(column, n int) {
	if n > 0 {
		joined := strings.Trim(strings.Join(r.cells[column:column+n+1], ";"), ";")
		r.cells = slices.Concat(r.cells[:column], []string{joined}, r.cells[column+n+1:])
	}
}

var sheetErrors = []string{"#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#ERROR!",
	"#¡REF!", "#N/D", "#¡VALOR!", "#VALEUR!", "#BEZUG!", "#NV", "#WERT!"}

// checkCells refuses rows whose cells have shifted, and formulas that failed.
func (r *reader) checkCells() error {
	t, width := r.table, r.table.width()
	free := width > 0 && width <= len(t.roles) && t.roles[width-1] == roleNone // a last column of notes can spill
	for i := range t.rows {
		line := &t.rows[i]
		if extra := (row{cells: line.cells[min(width, len(line.cells)):]}); t.name == "" && !free && extra.filled() > 0 {
			return t.errorf(line, -1, "there are %d cells, where the table has %d; put quotation marks around "+
				"any cell that contains the separator", len(line.cells), width)
		}
	}
	if t.looksCutOff() {
		r.notef(notice.NotModelled, t.place(&t.rows[len(t.rows)-1], -1), "The last row has fewer cells than all others, so the file may be cut off.")
	}
	for _, t := range append([]*table{t}, r.others...) {
		for i := range t.rows {
			if err := t.checkFormulas(&t.rows[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *table) looksCutOff() bool {
	n := len(t.rows)
	if !t.unfinished || n < 3 || t.rows[n-1].number != t.grid.rows[len(t.grid.rows)-1].number {
		return false
	}
	return !slices.ContainsFunc(t.rows[:n-1], func(r row) bool { return len(r.cells) <= len(t.rows[n-1].cells) })
}

func (t *table) checkFormulas(r *row) error {
	for column, c := range r.cells[:min(len(r.cells), len(t.roles))] {
		switch {
		case c == "" || c[0] != '#' || t.roles[column] == roleNone || isTotal(r):
		case c == uncalculated:
			return t.errorf(r, column, "the formula was saved without its result; open the workbook in a spreadsheet program and save it")
		case slices.Contains(sheetErrors, c):
			return t.bad(r, column, errors.New("is a formula's error; correct the formula, or type the value"))
		}
	}
	return nil
}

func isTotal(r *row) bool { return len(r.first()) < 20 && totalWords[fold(r.first())] }
