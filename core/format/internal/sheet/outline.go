package sheet

import (
	"errors"
	"slices"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
)

// parents holds the index of each task's summary, or -1.
type parents []int

// readOutline takes the outline from the first source that shows one.
func (r *reader) readOutline() error {
	t := r.table
	sources := []func() (parents, error){
		r.parentsByLevel,
		r.parentsByReference,
		func() (parents, error) { return r.parentsByCode(t.column(roleOutline)), nil },
		func() (parents, error) { return r.parentsByCode(t.column(roleID)), nil },
		func() (parents, error) { return r.parentsByIndent(), nil },
		func() (parents, error) { return r.parentsByDepth(func(t *task) int { return t.row.group }), nil },
	}
	found := r.parentsByDepth(func(*task) int { return 0 })
	for _, source := range sources {
		p, err := source()
		if err != nil {
			return err
		}
		if slices.ContainsFunc(p, func(parent int) bool { return parent >= 0 }) {
			found = p
			break
		}
	}
	if slices.Max(found) < 0 {
		r.findNumberedHeadings()
	}
	r.adoptByHeadings(found)
	r.noteShortSummaries(found)
	return r.arrange(found)
}

// noteShortSummaries points out rows that may be meant as tasks: a summary's own duration is not used.
func (r *reader) noteShortSummaries(p parents) {
	var short []*task
	noted := map[int]bool{}
	for i, parent := range p {
		if parent >= 0 && !noted[parent] && r.tasks[parent].shorterThan(r.tasks[i]) {
			noted[parent], short = true, append(short, r.tasks[parent])
		}
	}
	r.noteTasks(notice.Assumed, "These rows have longer tasks under them, so they are summaries and their own durations are not used", short, (*task).label)
}

// parentsByDepth puts each task under the nearest earlier one that is less deep.
func (r *reader) parentsByDepth(depthOf func(*task) int) parents {
	p, depths := make(parents, len(r.tasks)), make([]int, len(r.tasks))
	for i, t := range r.tasks {
		depths[i] = depthOf(t)
		for p[i] = i - 1; p[i] >= 0 && depths[p[i]] >= depths[i]; {
			p[i] = p[p[i]]
		}
	}
	return p
}

func (r *reader) parentsByLevel() (parents, error) {
	column := r.table.column(roleLevel)
	if column < 0 {
		return nil, nil
	}
	var failure error
	p := r.parentsByDepth(func(t *task) int {
		n, err := decimalPoint.parse(t.row.cell(column))
		if (err != nil || n < 0 || n > maxAmount) && !t.heading && failure == nil {
			failure = r.table.bad(t.row, column, errors.New("is not an outline level; write 1 for the top level, 2 below it, and so on"))
		}
		return int(n)
	})
	// "Level" also names a building's floor. In an outline, a summary does not take less time than its parts.
	for i, parent := range p {
		if failure == nil && parent >= 0 && fold(r.table.headerOf(column)) == "level" && r.tasks[parent].shorterThan(r.tasks[i]) {
			r.table.roles[column] = roleNone
			return nil, nil
		}
	}
	return p, failure
}

func (t *task) shorterThan(other *task) bool {
	return t.length != span{} && t.length.in(standardDay, 5) < other.length.in(standardDay, 5)
}

func (r *reader) parentsByReference() (parents, error) {
	column := r.table.column(roleParent)
	if column < 0 {
		return nil, nil
	}
	if !slices.ContainsFunc(r.tasks, func(t *task) bool { return r.finder.knows(t.row.cell(column)) }) {
		r.table.roles[column] = roleNone // it names groups that have no rows
		return nil, nil
	}
	p := make(parents, len(r.tasks))
	for i, t := range r.tasks {
		p[i] = -1
		text := t.row.cell(column)
		parent, err := r.finder.find(text)
		switch {
		case parent != nil:
			p[i] = parent.position - 1
		case !errors.Is(err, errNoTask) || !isBlank(text) && text != "0" && !r.table.jira:
			return nil, r.table.bad(t.row, column, err)
		}
	}
	return p, nil
}

// parentsByCode puts 1.2.3 under 1.2 or, if there is none, under 1.
func (r *reader) parentsByCode(column int) parents {
	if column < 0 {
		return nil
	}
	p, first, latest := make(parents, len(r.tasks)), map[string]int{}, map[string]int{}
	repeated := 0
	for i, t := range r.tasks {
		if _, seen := first[codeOf(t, column)]; !seen {
			first[codeOf(t, column)] = i
		} else if t.row.cell(column) != "" {
			repeated++
		}
	}
	if 4*repeated > len(r.tasks) { // the codes name groups, as in Primavera, and not the tasks themselves
		r.table.roles[column] = roleNone
		return nil
	}
	var orphans []*task
	for i, t := range r.tasks {
		p[i] = -1
		code := codeOf(t, column)
		for prefix := code; p[i] < 0 && strings.LastIndex(prefix, ".") > 0; {
			prefix = prefix[:strings.LastIndex(prefix, ".")]
			if parent, ok := latest[prefix]; ok {
				p[i] = parent
			} else if parent, ok := first[prefix]; ok {
				p[i] = parent
			}
		}
		if latest[code] = i; p[i] < 0 && strings.Contains(code, ".") {
			orphans = append(orphans, t)
		}
	}
	if slices.Max(p) >= 0 && r.table.roles[column] == roleOutline {
		r.noteTasks(notice.Assumed, "No row has the outline code above those of these tasks, so they are at the top level", orphans, (*task).label)
	}
	return p
}

// codeOf also knows 1,2, which is what a spreadsheet with decimal commas makes of the code 1.2.
func codeOf(t *task, column int) string {
	code := t.row.cell(column)
	return idKey(strings.Replace(code[:min(len(code), 1000)], ",", ".", 1))
}

// parentsByIndent takes steps of two spaces or more: a single one is more likely a slip.
func (r *reader) parentsByIndent() parents {
	name, id := r.table.column(roleName), r.table.column(roleID)
	indent := func(t *task) int {
		if t.heading {
			return t.row.indent(slices.Index(t.row.cells, t.row.first()))
		}
		return max(t.row.indent(name), t.row.indent(id))
	}
	least := indent(slices.MinFunc(r.tasks, func(a, b *task) int { return indent(a) - indent(b) }))
	p := r.parentsByDepth(func(t *task) int { return (indent(t) - least) / 2 })
	if slices.Max(p) >= 0 {
		r.notef(notice.Assumed, notice.Place{}, "The outline follows the indentation of the names.")
	}
	return p
}

// findNumberedHeadings marks the rows that have an ID and a name but nothing that a task has, if a task follows.
func (r *reader) findNumberedHeadings() {
	followed := false
	for _, t := range slices.Backward(r.tasks) {
		bare := !t.heading && !t.hasLength && !r.table.jira
		for column, role := range r.table.roles[:min(len(r.table.roles), len(t.row.cells))] {
			c := t.row.cell(column)
			bare = bare && (role.identifies() || isBlank(c) || role == roleComplete || role == rolePriority || role == roleActive ||
				role == roleUnit || role == roleMilestone && !yesWords[fold(c)])
		}
		if bare && followed {
			t.heading, t.numbered = true, true
		}
		followed = followed || !bare && !t.heading
	}
}

// adoptByHeadings makes a row that holds only a name, and has nothing under it yet, the summary of the rows below.
// A numbered heading right above another stands over it, and over the like that follow.
func (r *reader) adoptByHeadings(p parents) {
	isParent := make([]bool, len(p))
	for _, parent := range p {
		if parent >= 0 {
			isParent[parent] = true
		}
	}
	heights := make([]int, len(p)+1) // how many headings follow one another from each row on
	for i, t := range slices.Backward(r.tasks) {
		if t.numbered {
			heights[i] = heights[i+1] + 1
		} else if t.heading {
			heights[i] = 1
		}
	}
	var headings []*task
	var open []int
	given := slices.Clone(p)
	for i, t := range r.tasks {
		open = slices.DeleteFunc(open, func(heading int) bool { return heights[heading] <= heights[i] })
		if n := len(open); n > 0 && given[i] == given[open[n-1]] {
			if p[i] = open[n-1]; !isParent[p[i]] {
				isParent[p[i]], headings = true, append(headings, r.tasks[p[i]])
			}
		}
		if t.heading && !isParent[i] && len(open) <= limit.Nesting.Max {
			open = append(open, i)
		}
	}
	r.noteTasks(notice.Assumed, "These rows hold only a name, and were read as headings of the rows below", headings, (*task).name)
}

// liesUnder reports whether a task is part of a summary, once the tasks are arranged.
func (r *reader) liesUnder(t, summary *task) bool {
	return t.index > summary.index && !slices.ContainsFunc(r.tasks[summary.index:t.index], func(between *task) bool { return between.Level <= summary.Level })
}

// arrange puts each summary before its tasks and sets the levels. Headings of nothing are dropped.
func (r *reader) arrange(p parents) error {
	children := make([][]int, len(p)+1) // the top level comes first
	for i, parent := range p {
		children[parent+1] = append(children[parent+1], i)
	}
	var arranged, dropped []*task
	reached := make([]bool, len(p))
	var walk func(parent, level int) error
	walk = func(parent, level int) error {
		for _, i := range children[parent+1] {
			t := r.tasks[i]
			t.Level, t.Summary, reached[i] = level, len(children[i+1]) > 0, true
			if t.heading && !t.Summary {
				dropped = append(dropped, t)
				continue
			}
			if err := limit.Nesting.Check(level); err != nil {
				return r.table.errorf(t.row, -1, "%w", err)
			}
			arranged = append(arranged, t)
			if err := walk(i, level+1); err != nil {
				return err
			}
		}
		return nil
	}
	if err := walk(-1, 0); err != nil {
		return err
	}
	if i := slices.Index(reached, false); i >= 0 {
		return r.table.errorf(r.tasks[i].row, r.table.column(roleParent), "the parents of %s go round in a circle; correct them", quote(r.tasks[i].Name))
	}
	if r.tasks = arranged; len(arranged) == 0 {
		return errors.New("no row below the header has more than a name; give each task a duration")
	}
	for i, t := range r.tasks {
		t.index = i + 1
	}
	r.noteTasks(notice.LeftOut, "These rows hold only a text, and were left out", dropped, (*task).rowAndName)
	return nil
}
