package sheet

import (
	"slices"
	"strings"
)

// sufficient is the least score of a header that names all that a task list needs.
const sufficient = 100

// headerSearch is how many rows can lie above a task list's header.
const headerSearch = 500

// otherKinds say how the tables that go with a task list are known: their header has a role from each group.
var otherKinds = []struct {
	kind  kind
	words vocabulary
	needs [][]Role
}{
	{settingKind, settingHeaders, [][]Role{{roleName}, {roleValue}}},
	{linkKind, linkWords, [][]Role{{rolePredecessors}, {roleSuccessors}, {roleLinkType, roleLag}}},
	{bookingKind, bookingWords, [][]Role{{roleName}, {roleResources}, {roleStart}, {roleFinish}}},
	{assignmentKind, assignmentWords, [][]Role{{roleID}, {roleResources}}},
	{resourceKind, resourceWords, [][]Role{{roleName}, {roleAvailability, roleDailyRate, roleHourlyRate, roleLevelled, roleUnlevelled}}},
	{resourceKind, resourceWords, [][]Role{{roleName}, {roleUnits}, {roleStart, roleFinish}}},
	{resourceKind, resourceWords, [][]Role{{roleName}, {roleID}, {roleKind}}},
	{resourceKind, teamWords, [][]Role{{roleName}, {roleTeam}}},
	{calendarKind, calendarWords, [][]Role{{roleStart}, {roleHours}}},
	{holidayKind, calendarWords, [][]Role{{roleHolidays}}},
}

// headerScore counts the roles that a row names, and adds sufficient if they make a task list.
func headerScore(cells []string) int {
	t := table{roles: taskWords.match(cells[:min(len(cells), 500)])}
	seen := map[Role]bool{roleNone: true}
	for _, role := range t.roles {
		seen[role] = true
	}
	score := len(seen) - 1
	switch {
	case slices.ContainsFunc(cells, func(c string) bool { return c == "rsrc_id" || c == "pred_task_id" || c == "Resource ID" }):
		return 0 // Primavera's other sheets repeat the activities' names and dates
	case score < 2:
		return 0
	case listsPeriods(cells):
		return 0
	case t.namesTasks() && (t.timesTasks() || slices.ContainsFunc(cells, countsDays)):
		return sufficient + score
	}
	return score
}

// listsPeriods knows a header such as "Name, Available, From, To", whose dates are not those of tasks.
func listsPeriods(cells []string) bool {
	t := table{roles: resourceWords.match(cells[:min(len(cells), 500)])}
	return t.has(roleName) && t.has(roleAvailability) && t.has(roleStart) && t.knownColumns() >= (&row{cells: cells}).filled()-1 &&
		!slices.ContainsFunc(cells, func(c string) bool {
			m, _ := taskWords.lookup(c)
			return m.role == roleDuration || m.role == rolePredecessors
		})
}

func countsDays(header string) bool {
	m := measureOf(header)
	return m.isLength() && !m.inHours()
}

func (t *table) namesTasks() bool { return t.has(roleName) || t.has(roleID) || t.has(roleOutline) }

func (t *table) timesTasks() bool {
	return t.has(roleDuration) || t.has(roleStart) && t.has(roleFinish)
}

// bestHeader finds the row that looks most like a task list's header. Its score is 0 if none does.
// A header such as "Task, Work, Resource" is that of assignments, unless the file has no other task list.
func bestHeader(rows []row, onlyList bool) (at, score int) {
	isFree := func(r row) bool {
		other := otherTable(nil, r)
		return !hasFigures(r.cells) && (other == nil || onlyList && other.kind == assignmentKind)
	}
	for i, r := range rows[:min(len(rows), headerSearch)] {
		if s := headerScore(r.cells); s > score && (s >= sufficient || isFree(r)) {
			at, score = i, s
		}
	}
	return at, score
}

func hasFigures(cells []string) bool { return slices.ContainsFunc(cells, startsWithDigit) }

// otherTable returns the table that a row is the header of, or nil.
func otherTable(g *grid, r row) *table {
	if hasFigures(r.cells) || !slices.ContainsFunc(r.cells, isOtherHeader) || isResult(r.cells) {
		return nil
	}
	for _, k := range otherKinds {
		t := &table{grid: g, kind: k.kind, header: r.cells, roles: k.words.match(r.cells)}
		lacks := func(group []Role) bool { return !slices.ContainsFunc(group, t.has) }
		// A list of holidays is only that: at most a name and its dates.
		if !slices.ContainsFunc(k.needs, lacks) && (k.kind != holidayKind || t.knownColumns() == r.filled() && !t.has(roleHours)) {
			if units := t.column(roleUnits); k.kind == resourceKind && units >= 0 && !t.has(roleAvailability) && (t.has(roleStart) || t.has(roleFinish)) {
				t.roles[units] = roleAvailability // between dates, units are what there is
			}
			return t
		}
	}
	return nil
}

// isResult knows the tables of use in a workbook that Plateau wrote, which look like tables of resources.
func isResult(header []string) bool {
	return slices.Contains(header, "Until") && slices.ContainsFunc(header, func(h string) bool { return strings.HasPrefix(h, "Overload") })
}

// isOtherHeader spares most rows the full search.
func isOtherHeader(cell string) bool {
	word := fold(cell)
	for _, k := range otherKinds {
		if _, ok := k.words[word]; ok {
			return true
		}
	}
	return false
}

func (t *table) knownColumns() int {
	return len(slices.DeleteFunc(slices.Clone(t.roles), func(role Role) bool { return role == roleNone }))
}

// findTables splits a grid at its headers.
func findTables(g *grid, onlyList bool) *sheet {
	s := &sheet{grid: g}
	at, score := bestHeader(g.rows, onlyList)
	var current *table
	for i, r := range g.rows {
		if score > 0 && i == at {
			current = &table{grid: g, header: r.cells, roles: taskWords.match(r.cells), above: g.rows[:i]}
			s.tasks, s.score = current, score
			continue
		}
		switch other := otherTable(g, r); {
		case current != nil && slices.Equal(r.cells, current.header): // repeated on each printed page
		case other != nil && current != nil && current.kind == other.kind && len(current.rows) == 0 && len(r.cells) == len(current.header):
			current.header = r.cells // Primavera puts titles, with the units, below its field names
		case other != nil && (current == nil || current.kind != taskKind || headerScore(r.cells) < sufficient):
			if current != nil && g.rows[i-1].filled() == 1 {
				current.dropCaption()
			}
			current, s.others = other, append(s.others, other)
		case current != nil:
			current.rows = append(current.rows, r)
		}
	}
	if s.tasks != nil {
		s.splitOffResources()
		s.tasks.completeHeader()
	}
	return s
}

// dropCaption takes the next table's caption, such as "Resources", off the end of a table.
func (t *table) dropCaption() {
	if n := len(t.rows); n > 1 && t.rows[n-2].number < t.rows[n-1].number-1 && !startsWithDigit(t.rows[n-1].first()) {
		t.rows = t.rows[:n-1]
	}
}

// splitOffResources finds a table of resources to the right of the tasks, past a column without a header.
func (s *sheet) splitOffResources() {
	t := s.tasks
	gap := len(t.header) - 1
	for gap > 0 && (t.header[gap] == "" || t.header[gap-1] != "") {
		gap--
	}
	side := otherTable(s.grid, row{cells: t.header[gap:]})
	if side == nil || side.kind != resourceKind || headerScore(t.header[:gap]) < sufficient {
		return
	}
	rows := t.rows
	t.header, t.roles, t.rows = t.header[:gap], taskWords.match(t.header[:gap]), nil
	for _, r := range rows {
		right := row{number: r.number, cells: r.cells[min(gap, len(r.cells)):]}
		if r.cells = r.cells[:min(gap, len(r.cells))]; r.filled() > 0 {
			t.rows = append(t.rows, r)
		}
		if right.filled() > 0 {
			side.rows = append(side.rows, right)
		}
	}
	s.others = append(s.others, side)
}

// completeHeader joins a header of two rows: units or resources' names below it, or cells merged from above it.
func (t *table) completeHeader() {
	t.header = slices.Clone(t.header)
	if len(t.rows) > 0 && t.isSubheader(t.rows[0]) {
		for column, below := range t.rows[0].cells {
			if column >= len(t.header) {
				t.header = append(t.header, "")
			}
			t.header[column] = joinHeaders(t.header[column], below)
		}
		t.rows = t.rows[1:]
	}
	if len(t.above) > 0 && t.above[len(t.above)-1].filled() > 1 && !hasFigures(t.above[len(t.above)-1].cells) {
		for column := range t.header {
			if t.header[column] == "" {
				t.header[column] = t.above[len(t.above)-1].cell(column)
			}
		}
	}
	t.roles = taskWords.match(t.header)
}

func (t *table) isSubheader(r row) bool {
	name := r.cell(t.column(roleName))
	_, isUnit := unitOf(r.cell(t.column(roleDuration)))
	switch {
	case hasFigures(r.cells):
		return false
	case isUnit || headerScore(r.cells) >= sufficient || !slices.ContainsFunc(r.cells, isNoUnit):
		return true
	}
	return isBlank(name) && isBlank(r.cell(t.column(roleID))) && (r.filled() > 1 || t.column(roleName) < slices.Index(r.cells, r.first()))
}

func isNoUnit(cell string) bool {
	_, isUnit := unitOf(cell)
	return !isUnit && !isBlank(withoutBrackets(cell)) && !slices.Contains([]string{"%", "#"}, cell)
}

func joinHeaders(above, below string) string {
	upper, known := taskWords.lookup(above)
	lower, both := taskWords.lookup(below)
	_, isUnit := unitOf(below)
	switch {
	case isBlank(below):
		return above
	case above != "" && (isUnit || known && upper.role == roleDuration && measureOf(below).counts):
		return above + " (" + strings.Trim(below, "()[]") + ")"
	case above != "" && (strings.ContainsAny(below[:1], "([%#") || fold(below) == "" || peopleWords[fold(below)]):
		return above
	case known && upper.role != roleResources && (!both || lower.role != upper.role):
		return above
	}
	return below
}

// taskTable returns a copy of the sheet's task list, in which roles can be set. Without a known header,
// the list starts at the first row that is as full as most, which is the header if it has no figures.
func (s *sheet) taskTable() *table {
	var t table
	if s.tasks != nil {
		t = *s.tasks
	} else {
		counts := make([]int, min(len(s.rows), headerSearch))
		for i := range counts {
			counts[i] = s.rows[i].filled()
		}
		usual := slices.Sorted(slices.Values(counts))[len(counts)/2]
		first := slices.IndexFunc(counts, func(n int) bool { return n >= min(usual, max(2, usual-2)) })
		t = table{grid: s.grid, above: s.rows[:first], rows: s.rows[first:]}
		if !hasFigures(t.rows[0].cells) {
			t.header, t.rows = t.rows[0].cells, t.rows[1:]
		}
		t.rows = t.rows[:len(t.rows)-countBelow(t.rows, s.others)]
	}
	t.rows = slices.Clone(t.rows)
	return &t
}

// countBelow counts the last rows that belong to the first table that starts among them.
func countBelow(rows []row, others []*table) int {
	for i, r := range rows {
		if len(others) > 0 && i > 0 && slices.Equal(r.cells, others[0].header) {
			return len(rows) - i
		}
	}
	return 0
}
