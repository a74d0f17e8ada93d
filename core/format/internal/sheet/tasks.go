package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
)

// task is a row of the task list on its way into the plan.
type task struct {
	plan.Task
	row *row
	// position counts the tasks from 1, in the order of the file.
	position int
	// index counts the plan's tasks from 1. It is 0 for a row that was left out.
	index int
	// length is the typed duration, if hasLength. unit is what a number alone counts in this row.
	length, unit span
	hasLength    bool
	// work is that of all its resources together. timedByWork says that nothing else gives its duration.
	work          span
	timedByWork   bool
	start, finish moment
	// heading says that the row holds nothing but a name or, if numbered, nothing but what identifies it.
	heading, numbered bool
	// linked says that the task has a predecessor.
	linked bool
}

// label names a task in a message.
func (t *task) label() string {
	if t.Name == t.ID {
		return t.ID
	}
	return t.ID + " " + t.Name
}

// taskColumns are the columns that every row is read by; -1 stands for none.
type taskColumns struct {
	id, name, outline, duration, unit, start, finish, active, pauses int
	numbers                                                          numberStyle
}

func (t *table) taskColumns() taskColumns {
	c := taskColumns{
		id: t.column(roleID), name: t.column(roleName), outline: t.column(roleOutline), duration: t.column(roleDuration),
		unit: t.column(roleUnit), start: t.column(roleStart), finish: t.column(roleFinish), active: t.column(roleActive),
		pauses: t.column(rolePauses),
	}
	c.numbers = t.numbers.settled(t.rows, c.duration)
	return c
}

func (r *reader) readTasks() error {
	t, c := r.table, r.table.taskColumns()
	var totals []string
	for i := range t.rows {
		line := &t.rows[i]
		switch {
		case t.isLimitRow(line):
			r.pool.limitRows = append(r.pool.limitRows, line)
		case t.isTotalRow(i):
			totals = append(totals, strconv.Itoa(line.number))
		case !t.isPlaceholder(line):
			task, err := r.readTask(line, c)
			if err != nil {
				return err
			}
			r.tasks = append(r.tasks, task)
			if err := limit.Tasks.Check(len(r.tasks)); err != nil {
				return err
			}
		}
	}
	if len(r.tasks) == 0 {
		return errors.New("there are no tasks below the header; add a row for each task")
	}
	r.noteList(notice.LeftOut, "These rows were taken for totals and left out", totals)
	if i := slices.IndexFunc(r.tasks, func(t *task) bool { return monthsOrMinutes.MatchString(t.row.cell(c.duration)) }); i >= 0 {
		r.notef(notice.Assumed, t.place(r.tasks[i].row, c.duration),
			`A duration such as %s was read as minutes; months are "mo".`, quote(r.tasks[i].row.cell(c.duration)))
	}
	r.dropInactive(c.active)
	return r.setIDs(c)
}

var monthsOrMinutes = regexp.MustCompile(`^1?\d ?[mM]$`)

// isTotalRow tells a row of totals from a task of that name, which has a predecessor and more rows below it.
func (t *table) isTotalRow(i int) bool {
	r := &t.rows[i]
	return isTotal(r) && (r.first() != r.cell(t.column(roleName)) || r.cell(t.column(rolePredecessors)) == "" || i == len(t.rows)-1)
}

// isPlaceholder knows a form's unused rows, which hold a number and zeros at most, and rules drawn with dashes.
func (t *table) isPlaceholder(r *row) bool {
	for column, c := range r.cells[:min(len(r.cells), len(t.roles))] {
		switch role := t.roles[column]; {
		case c == "" || role == roleNone && r.filled() > 1 || strings.Trim(c, "-=_:") == "":
		case role == roleName, role == roleID && !isNumber(c):
			return false
		case role == roleID || role == roleOutline:
			if r.cell(t.column(roleDuration)) != "" && !t.has(roleName) {
				return false
			}
		case !isBlank(c) && c != "0" && c != "0%":
			return false
		}
	}
	return true
}

func (r *reader) readTask(line *row, c taskColumns) (*task, error) {
	t := &task{row: line, position: len(r.tasks) + 1, unit: r.unit}
	t.ID, t.Name = oneLine(line.cell(c.id)), oneLine(line.cell(c.name))
	if line.filled() == 1 && line.cell(c.duration) == "" {
		t.ID, t.Name, t.heading = "", oneLine(line.first()), true
		return t, nil
	}
	if err := r.readLength(t, c); err != nil {
		return nil, err
	}
	t.start, t.finish, t.Split = r.date(line, c.start), r.date(line, c.finish), yesWords[fold(line.cell(c.pauses))]
	if t.endsBeforeStart() && (!t.hasLength || t.length != span{}) { // some tools end a milestone on the day before it
		return nil, r.table.bad(line, c.finish, fmt.Errorf("is before the start, %s; correct one of them", quote(line.cell(c.start))))
	}
	return t, nil
}

func (r *reader) readLength(t *task, c taskColumns) error {
	if text := t.row.cell(c.unit); !isBlank(text) {
		var ok bool
		if t.unit, ok = unitOf(text); !ok {
			return r.table.bad(t.row, c.unit, errors.New("is not a unit of time; write hours, days or weeks"))
		}
	}
	var err error
	switch text := t.row.cell(c.duration); {
	case isBlank(text):
		return nil
	case milestoneWords[fold(text)]:
	case t.unit == span{} && isNumber(text) && text != "0":
		err = errNoUnit
	default:
		t.length, err = parseSpan(text, t.unit, c.numbers)
	}
	if t.hasLength = true; err != nil {
		return r.table.bad(t.row, c.duration, err)
	}
	return nil
}

func (t *task) endsBeforeStart() bool {
	if t.finish.timed {
		return t.finish.Before(t.start.Time)
	}
	return !t.finish.IsZero() && t.finish.Before(t.start.Truncate(fullDay))
}

var milestoneWords = wordSet("milestone, hito, jalon, meilenstein, 마일스톤")

// dropInactive leaves inactive tasks in place, as rows are counted, but takes their time and their resources.
// Jira's finished issues go the same way, unless they have a date to stay at.
func (r *reader) dropInactive(column int) {
	var inactive, done []*task
	status := r.table.column(roleComplete)
	for _, t := range r.tasks {
		switch {
		case noWords[fold(t.row.cell(column))]:
			inactive = append(inactive, t)
		case r.table.jira && t.start.IsZero() && doneWords[fold(t.row.cell(status))]:
			done = append(done, t)
		default:
			continue
		}
		t.length, t.hasLength, t.start, t.finish = span{}, true, moment{}, moment{}
		bare := row{number: t.row.number, cells: slices.Clone(t.row.cells), indents: t.row.indents, group: t.row.group}
		for i, role := range r.table.roles[:min(len(r.table.roles), len(bare.cells))] {
			if !role.identifies() {
				bare.cells[i] = ""
			}
		}
		t.row = &bare
	}
	r.noteTasks(notice.LeftOut, "Inactive tasks take no time, use no resources and wait for nothing", inactive, (*task).name)
	r.noteTasks(notice.LeftOut, "These issues are done, so they take no time and use no resources", done, (*task).label)
}

// setIDs gives every task an ID of its own: its row's, or else its outline code or its position.
func (r *reader) setIDs(c taskColumns) error {
	rows := map[string]int{}
	for _, t := range r.tasks {
		if t.ID == "" {
			continue
		}
		if _, taken := rows[idKey(t.ID)]; taken && t.Name == "" && t.row.indent(c.id) > 0 {
			t.ID, t.Name = "", t.ID // Primavera prints a group's name among the IDs, and two groups can share it
			continue
		}
		if other, taken := rows[idKey(t.ID)]; taken {
			return r.table.errorf(t.row, c.id, "row %d has the ID %s too; give each task its own", other, quote(t.ID))
		}
		t.ID, rows[idKey(t.ID)] = plainID(t.ID), t.row.number
	}
	if r.finder = newFinder(r.tasks, c); r.table.jira {
		r.aliasIssues()
	}
	for _, t := range r.tasks {
		if t.ID == "" {
			t.ID = r.spareID(t, c, rows)
			rows[idKey(t.ID)] = t.row.number
		}
		if t.Name == "" {
			t.Name = t.ID
		}
	}
	return nil
}

func (r *reader) spareID(t *task, c taskColumns, taken map[string]int) string {
	var choices []string
	switch {
	case c.id >= 0:
	case c.outline >= 0:
		choices = []string{plainID(t.row.cell(c.outline))}
	case r.finder.namesAreCodes:
		choices = []string{t.Name}
	default:
		choices = []string{strconv.Itoa(t.position)}
	}
	for _, id := range choices {
		if id != "" && taken[idKey(id)] == 0 {
			return id
		}
	}
	id := fmt.Sprintf("row %d", t.row.number)
	for taken[idKey(id)] != 0 {
		id += "'"
	}
	return id
}

func (r *reader) noDuration(t *task) error {
	return r.table.errorf(t.row, r.table.column(roleDuration), "%s has no duration; give it one (0 for a milestone), "+
		"or a start date and a finish date", quote(t.Name))
}

var computedID = regexp.MustCompile(`^\d+[.,]0+$|^\d(\.\d+)?[eE]\+\d\d$`)

// plainID undoes what a program does to a number: 12.0 and 1.2E+01 are 12.
func plainID(id string) string {
	if startsWithDigit(id) && strings.ContainsAny(id, ".,eE") && computedID.MatchString(id) {
		n, _ := decimalComma.parse(strings.Replace(id, ".", ",", 1))
		return formatNumber(n)
	}
	return id
}

// idKey also equates 007 with 7, and "1.2." with 1.2.
func idKey(id string) string {
	id = plainID(strings.TrimSuffix(strings.TrimPrefix(key(id), "#"), "."))
	if len(id) > 1 && id[0] == '0' && strings.Trim(id, "0123456789") == "" {
		return strings.TrimLeft(id[:len(id)-1], "0") + id[len(id)-1:]
	}
	return id
}

// checkDurations makes sure that every task that is no summary has a duration, or the dates to give it one.
func (r *reader) checkDurations() error {
	milestone := r.table.column(roleMilestone)
	var oneDate, unestimated []*task
	for _, t := range r.tasks {
		switch {
		case t.Summary || t.hasLength:
		case yesWords[fold(t.row.cell(milestone))]:
			t.hasLength = true
		case !t.start.IsZero() && !t.finish.IsZero():
		case t.work != span{}:
			t.length, t.hasLength, t.timedByWork = t.work, true, true
		case r.table.jira:
			t.hasLength, unestimated = true, append(unestimated, t)
		case t.start.IsZero() != t.finish.IsZero() && !r.table.has(roleDuration):
			t.hasLength = true
			oneDate = append(oneDate, t)
		default:
			return r.noDuration(t)
		}
	}
	r.noteTasks(notice.NotModelled, "These issues have no estimate, so they take no time", unestimated, (*task).label)
	r.noteTasks(notice.Assumed, "These tasks have a single date and were read as milestones", oneDate, (*task).label)
	return nil
}
