package sheet

import (
	"errors"
	"slices"
	"strings"
)

// guess gives roles to a task list's columns, by their headers and by what they hold.
// listed holds the keys of the resources that the file names elsewhere.
func (t *table) guess(listed map[string]bool) {
	t.mendSpills()
	t.countCells()
	t.roles = taskWords.match(t.paddedHeader())
	t.preferFilled()
	t.guessID()
	t.guessUnits()
	t.guessResources(listed)
	if !t.namesTasks() && t.timesTasks() {
		t.claim(roleName, func(column int) bool { return !t.mostly(column, startsWithDigit) })
	}
	if !t.timesTasks() {
		t.guessed = true
		t.guessByContent()
	}
}

func (t *table) countCells() {
	t.filled = make([]int, len(t.header))
	for _, r := range t.rows {
		for column, c := range r.cells {
			for c != "" && len(t.filled) <= column {
				t.filled = append(t.filled, 0)
			}
			if !isBlank(c) {
				t.filled[column]++
			}
		}
	}
}

func (t *table) paddedHeader() []string {
	return append(slices.Clone(t.header), make([]string, len(t.filled)-len(t.header))...)
}

// preferFilled passes a role from an empty column to the next surest one that has content.
func (t *table) preferFilled() {
	headers := t.paddedHeader()
	for column := range headers {
		if t.filled[column] == 0 {
			headers[column] = ""
		}
	}
	roles := taskWords.match(headers)
	taken := map[Role]bool{}
	for _, role := range roles {
		taken[role] = true
	}
	for column, role := range t.roles {
		if t.filled[column] == 0 && !taken[role] {
			roles[column] = role
		}
	}
	t.roles = roles
}

// sample is how many rows show what a column holds, unless it is empty in all of them.
const sample = 200

// mostly reports whether over half of a column's filled cells pass a test.
func (t *table) mostly(column int, test func(string) bool) bool {
	passed, seen := 0, 0
	for i := 0; i < len(t.rows) && seen < min(sample, t.filled[column]); i++ {
		if c := t.rows[i].cell(column); !isBlank(c) {
			if seen++; test(c) {
				passed++
			}
		}
	}
	return 2*passed > seen
}

// claim gives a role that no column has to the first unused one that suits it.
func (t *table) claim(role Role, suits func(column int) bool) {
	for column := 0; column < min(len(t.roles), 100) && !t.has(role); column++ {
		if t.roles[column] == roleNone && t.filled[column] > 0 && suits(column) {
			t.roles[column] = role
		}
	}
}

// holdsCodes reports whether a column has a different short code in most rows.
func (t *table) holdsCodes(column int) bool {
	seen := map[string]bool{}
	for _, r := range t.rows {
		if c := r.cell(column); seen[c] {
			return false
		} else if c != "" {
			seen[c] = true
		}
	}
	return 2*t.filled[column] > len(t.rows) && t.mostly(column, func(c string) bool {
		return len(c) <= 2 || len(c) <= 10 && strings.ContainsAny(c, "0123456789") && !strings.Contains(c, " ")
	})
}

// guessID knows the textbook's table, in which "Activity" holds A, B, C and "Description" the names,
// and a first column of numbers without a header.
func (t *table) guessID() {
	if t.has(roleID) {
		return
	}
	isName := func(column int) bool {
		m, ok := taskWords.lookup(t.headerOf(column))
		return ok && m.role == roleName
	}
	if name := t.column(roleName); name >= 0 && t.holdsCodes(name) {
		t.roles[name] = roleID
		if t.claim(roleName, isName); !t.has(roleName) {
			t.roles[name] = roleName
			return
		}
	}
	t.claim(roleID, func(column int) bool {
		return len(t.header) > 0 && (isName(column) || column == 0 && t.headerOf(0) == "") && t.holdsCodes(column)
	})
}

// guessUnits tells "Units" that hold hours or days from those that count people.
func (t *table) guessUnits() {
	isUnit := func(c string) bool { _, ok := unitOf(c); return ok }
	for column, role := range t.roles {
		switch {
		case role != roleUnit && role != roleUnits:
		case t.mostly(column, isUnit):
			t.roles[column] = roleUnit
		case role == roleUnit || t.filled[column] > 0 && !t.mostly(column, func(c string) bool { return isAmount(c) || startsWithDigit(c) }):
			t.roles[column] = roleNone
		}
	}
	// A bill of quantities has a unit such as m³ beside each quantity, which counts no people.
	if slices.ContainsFunc(t.header, func(h string) bool { return fold(h) == "unit" || fold(h) == "uom" }) && !t.has(roleUnit) {
		for _, column := range t.columns(roleUnits) {
			t.roles[column] = roleNone
		}
	}
}

func isAmount(c string) bool { return isNumber(strings.TrimSuffix(c, "%")) }

// guessResources decides between lists of names and a column per resource.
func (t *table) guessResources(listed map[string]bool) {
	headers, amounts := t.paddedHeader(), []int{}
	for column, header := range headers {
		m, known := taskWords.lookup(header)
		if known && m.role == roleResources && t.mostly(column, isAmount) {
			amounts, t.roles[column] = append(amounts, column), roleResource
		}
		if !known || m.role != roleResources || t.roles[column] == roleResource || t.filled[column] == 0 {
			headers[column] = ""
		}
	}
	named := false // a list of owners does not rule out columns of trades
	for column, role := range taskWords.match(headers) {
		if m, _ := taskWords.lookup(headers[column]); role == roleResources {
			t.roles[column], named = role, named || m.rank < taskWords["team"].rank
		}
	}
	if named && len(amounts) == 1 && !t.has(roleUnits) {
		t.roles[amounts[0]] = roleUnits
	}
	hasLists := slices.ContainsFunc(t.columns(roleResources), func(column int) bool { return t.filled[column] > 0 })
	for column, role := range t.roles {
		header := t.headerOf(column)
		switch {
		case role == roleUnits && !hasLists && t.filled[column] > 0:
			t.roles[column] = roleResource
		case role != roleNone:
		case listed[key(withoutBrackets(header))], !named && couldBeResource(header) && t.mostly(column, isDemand):
			t.roles[column] = roleResource
		}
	}
}

func isDemand(c string) bool { return isAmount(c) || c == "x" || c == "X" }

func withoutBrackets(s string) string { return strings.TrimSpace(brackets.ReplaceAllString(s, "")) }

// couldBeResource rules out costs, slacks and the like, and the calendar of a Gantt chart.
func couldBeResource(header string) bool {
	if _, known := taskWords.lookup(header); known || header == "" || strings.ContainsAny(header, "%$€£₩") {
		return false
	}
	words := headerWord.FindAllString(narrow(header), 20)
	if len(words) == 1 {
		word := fold(words[0])
		_, isMonth := months[word]
		_, isDay := weekdays[word]
		if isMonth || isDay || len(header) > len(words[0]) && (word == "w" || word == "d" || word == "q" || word == fold("주")) {
			return false
		}
	}
	// Long headers are names of equipment, which can hold any word.
	return len(words) > 4 || len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return figureWords[fold(word)] })
}

// guessByContent makes a proposal for the preview.
func (t *table) guessByContent() {
	for _, column := range t.columns(roleResource) {
		t.roles[column] = roleNone
	}
	isDate := func(c string) bool { _, ok := parseDate(c); return ok && !isNumber(c) && len(c) > 5 }
	isSpan := func(c string) bool { _, err := parseSpan(c, oneDay, decimalPoint); return err == nil }
	t.claim(roleID, func(column int) bool { return column == 0 && t.holdsCodes(column) })
	t.claim(roleStart, func(column int) bool { return t.mostly(column, isDate) })
	t.claim(roleFinish, func(column int) bool { return t.mostly(column, isDate) })
	known := t.references()
	isLinks := func(column int) bool { return t.filled[column] < len(t.rows) && t.mostly(column, known.lists) }
	t.claim(roleName, func(column int) bool { return !t.mostly(column, isSpan) && !isLinks(column) })
	t.claim(rolePredecessors, isLinks)
	t.claim(roleDuration, func(column int) bool { return t.mostly(column, isSpan) })
	for column, role := range t.roles {
		if role == roleNone && t.mostly(column, isAmount) && (len(t.header) == 0 || couldBeResource(t.headerOf(column))) {
			t.roles[column] = roleResource
		}
	}
}

// missing says what the user must settle before the tasks can be read, if anything.
func (t *table) missing(chosen bool) string {
	switch {
	case t.guessed && !chosen && len(t.header) == 0:
		return "no row names the columns"
	case t.guessed && !chosen || !t.timesTasks():
		return "no column is known to hold the durations, or the starts and finishes"
	}
	return ""
}

// references are the keys that the cells of a task list could refer to.
type references map[string]bool

func (t *table) references() references {
	column, known := max(t.column(roleID), 0), references{}
	if !t.has(roleID) && t.has(roleName) {
		column = t.column(roleName)
	}
	for _, r := range t.rows {
		known[idKey(r.cell(column))] = true
	}
	delete(known, "")
	return known
}

// lists reports whether a cell starts with a link to a task.
func (known references) lists(cell string) bool {
	first, _, _ := strings.Cut(strings.ReplaceAll(cell, ";", ","), ",")
	for _, form := range linkForms(strings.TrimSpace(first)) {
		if known[idKey(form.task)] {
			return true
		}
	}
	return false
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
	for _, t := range append([]*table{t}, r.others...) {
		for i := range t.rows {
			if err := t.checkFormulas(&t.rows[i]); err != nil {
				return err
			}
		}
	}
	return nil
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
