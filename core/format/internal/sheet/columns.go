package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// guess gives roles to a task list's columns, by their headers and by what they hold.
// listed holds the keys of the resources that the file names elsewhere, and assigned says that it has a table of assignments.
func (t *table) guess(listed map[string]bool, assigned bool) {
	t.mendSpills()
	t.countCells()
	if t.jira = isJira(t.header); t.jira {
		t.matchFilled(jiraWords)
		return
	}
	t.matchFilled(taskWords)
	t.dropMisfits()
	t.guessByStem()
	t.guessLength()
	t.guessID()
	t.guessUnits()
	t.guessOwners(listed)
	t.guessWork(listed)
	if !t.givesLengths() {
		t.guessLengthByUnit()
	}
	if t.givesLengths() {
		t.guessLinks()
	}
	t.guessResources(listed, assigned)
	if len(listed) > 0 {
		t.preferLoads()
	}
	if !t.namesTasks() && t.givesLengths() {
		t.claim(roleName, func(column int) bool { return !t.mostly(column, startsWithDigit) })
	}
	if !t.givesLengths() {
		t.guessByContent()
	}
}

// givesLengths reports whether the columns say how long the tasks take, if only through their work.
func (t *table) givesLengths() bool { return t.timesTasks() || t.has(roleWork) }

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

// matchFilled gives roles by the headers, and passes one from an empty column to the next surest that has content.
func (t *table) matchFilled(words vocabulary) {
	headers := t.paddedHeader()
	t.roles = words.match(headers)
	for column := range headers {
		if t.filled[column] == 0 {
			headers[column] = ""
		}
	}
	roles := words.match(headers)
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
	if t.has(role) {
		return
	}
	if column := t.firstUnused(suits); column >= 0 {
		t.roles[column] = role
	}
}

func (t *table) firstUnused(suits func(column int) bool) int {
	for column := range min(len(t.roles), 100) {
		if t.roles[column] == roleNone && t.filled[column] > 0 && suits(column) {
			return column
		}
	}
	return -1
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

// sortResourceHeaders tells the columns under headers such as "Crew" that hold names from those that hold amounts.
// It reports whether one surely lists the resources by name.
func (t *table) sortResourceHeaders(listed map[string]bool) (named bool) {
	headers, amounts := t.paddedHeader(), []int{}
	for column, header := range headers {
		m, known := taskWords.lookup(header)
		known = known && t.roles[column] != roleWork && t.roles[column] != roleResource && t.roles[column] != roleUnits
		if known && m.role == roleResources && t.mostly(column, func(c string) bool { return isAmount(c) && !listed[key(c)] }) {
			amounts, t.roles[column] = append(amounts, column), roleResource
		}
		if !known || m.role != roleResources || t.roles[column] == roleResource || t.filled[column] == 0 {
			headers[column] = ""
		}
	}
	for column, role := range taskWords.match(headers) {
		if m, _ := taskWords.lookup(headers[column]); role == roleResources {
			t.roles[column], named = role, named || m.rank < taskWords["team"].rank // owners do not rule out columns of trades
		}
	}
	if named && len(amounts) == 1 && !t.has(roleUnits) {
		t.roles[amounts[0]] = roleUnits
	}
	return named
}

// guessResources decides between lists of names and a column per resource.
func (t *table) guessResources(listed map[string]bool, assigned bool) {
	named := t.sortResourceHeaders(listed)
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
	// Work that is nobody's is a resource of its own, and so is labour beside the hours of other trades.
	if work := t.column(roleWork); work >= 0 && t.timesTasks() && !hasLists && !assigned {
		if m := t.measure(work); !t.has(roleResource) || m.has(labourWords) && m.counts {
			t.roles[work] = roleResource
		}
	}
}

var loadText = regexp.MustCompile(`(\d+):(\d+\.\d\d)(;|$)`)

// preferLoads reads GanttProject's Assignments, a resource's ID with its load as in 3:50.00, in place of the names.
func (t *table) preferLoads() {
	column := slices.Index(t.header, "Assignments")
	if names := t.column(roleResources); column >= 0 && names >= 0 && t.mostly(column, loadText.MatchString) {
		t.roles[names], t.roles[column] = roleNone, roleResources
	}
}

func isDemand(c string) bool { return isAmount(c) || c == "x" || c == "X" || isHours(c) }

func isHours(c string) bool {
	_, rest := cutNumber(c)
	return units[fold(rest)] == oneHour
}

func withoutBrackets(s string) string { return strings.TrimSpace(brackets.ReplaceAllString(s, "")) }

// couldBeResource rules out costs, slacks and the like, and the calendar of a Gantt chart.
func couldBeResource(header string) bool {
	if limitInHeader.MatchString(header) {
		return true
	}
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
