package sheet

import (
	"strconv"
	"strings"
)

// guessByContent makes a proposal for the preview.
func (t *table) guessByContent() {
	if t.doubt = noDurations; len(t.header) == 0 {
		t.doubt = "no row names the columns"
	}
	for _, column := range t.columns(roleResource) {
		t.roles[column] = roleNone
	}
	t.claim(roleID, func(column int) bool { return column == 0 && t.holdsCodes(column) })
	t.claim(roleStart, func(column int) bool { return t.mostly(column, isDateText) })
	t.claim(roleFinish, func(column int) bool { return t.mostly(column, isDateText) })
	known := t.references()
	isLinks := func(column int) bool { return t.filled[column] < len(t.rows) && t.mostly(column, known.lists) }
	t.claim(roleName, func(column int) bool { return !t.mostly(column, isSpan) && !isLinks(column) })
	t.claim(rolePredecessors, isLinks)
	t.claim(roleDuration, func(column int) bool { return t.mostly(column, isSpan) && !t.measure(column).has(labelWords) })
	for column, role := range t.roles {
		if role == roleNone && t.mostly(column, isAmount) && (len(t.header) == 0 || couldBeResource(t.headerOf(column))) {
			t.roles[column] = roleResource
		}
	}
}

// missing says what the user must settle before the tasks can be read, if anything.
func (t *table) missing(chosen bool) string {
	switch {
	case t.doubt != "" && !chosen:
		return t.doubt
	case !t.givesLengths():
		return noDurations
	}
	return ""
}

const noDurations = "no column is known to hold the durations, or the starts and finishes"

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
	for form := range linkForms(strings.TrimSpace(first)) {
		if known[idKey(form.task)] {
			return true
		}
	}
	return false
}

// guessLinks finds predecessors under an unknown header, by cells that all refer to earlier tasks. Where those are
// plain numbers they could count people too, so the user is asked.
func (t *table) guessLinks() {
	if t.has(rolePredecessors) || t.has(roleSuccessors) || len(t.header) == 0 {
		return
	}
	for column := 0; column < min(len(t.roles), 100) && !t.has(rolePredecessors); column++ {
		header := t.headerOf(column)
		if t.roles[column] != roleNone || header != "" && !couldBeResource(header) {
			continue
		}
		distinct, plain := t.earlierTasks(column)
		if distinct >= 2 && !plain {
			t.roles[column], t.byContent = rolePredecessors, header
		} else if distinct >= 3 && 2*distinct >= len(t.rows) {
			t.roles[column], t.doubt = rolePredecessors, t.title(column)+" could hold predecessors or the amount of a resource"
		}
	}
}

// earlierTasks counts a column's different cells, unless one does not start with an earlier task.
func (t *table) earlierTasks(column int) (distinct int, plain bool) {
	earlier, seen, plain := references{}, map[string]bool{}, true
	id, name := t.column(roleID), t.column(roleName)
	for i, r := range t.rows {
		if c := r.cell(column); !isBlank(c) && c != "0" {
			if !earlier.lists(c) {
				return 0, false
			}
			seen[c], plain = true, plain && isNumber(c) && !strings.Contains(c, ",")
		}
		if earlier[idKey(r.cell(id))], earlier[idKey(r.cell(name))] = true, true; id < 0 {
			earlier[strconv.Itoa(i+1)] = true
		}
		delete(earlier, "")
	}
	return len(seen), plain
}

// dropMisfits takes the role from a column whose header has another meaning here, as its cells show.
func (t *table) dropMisfits() {
	isFlag := func(c string) bool { return yesWords[fold(c)] || noWords[fold(c)] }
	for column, role := range t.roles {
		switch {
		case t.filled[column] == 0:
		case role == roleComplete && t.mostly(column, isDateText) && !t.has(roleFinish):
			t.roles[column] = roleFinish
		case role == roleComplete && t.mostly(column, isDateText) && !t.has(roleActualFinish):
			t.roles[column] = roleActualFinish
		case role == roleLevel && !t.mostly(column, isNumber),
			role == roleMilestone && !t.mostly(column, isFlag),
			role == roleLinkType && !t.mostly(column, func(c string) bool { _, ok := linkTypes[fold(c)]; return ok }):
			t.roles[column] = roleNone
		}
	}
}

func isDateText(c string) bool {
	_, ok := parseDate(c)
	return ok && !isNumber(c) && len(c) > 5
}
