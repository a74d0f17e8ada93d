package sheet

import (
	"fmt"
	"slices"
	"strconv"

	"plateau/core/notice"
)

// note is a notice whose tasks have no index yet: the outline can still reorder them, or leave some out.
type note struct {
	notice.Notice
	tasks []*task
}

func (r *reader) notef(kind notice.Kind, place notice.Place, format string, args ...any) {
	r.notes = append(r.notes, note{Notice: notice.Notice{Kind: kind, Place: place, Text: fmt.Sprintf(format, args...)}})
}

// noteAll adds a notice that ends with a list, unless that is empty.
func (r *reader) noteAll(n note, items []string) {
	if len(items) > 0 {
		n.Text += ": " + some(items) + "."
		r.notes = append(r.notes, n)
	}
}

// noteList is noteAll for what is neither a task nor a resource.
func (r *reader) noteList(kind notice.Kind, text string, items []string) {
	r.noteAll(note{Notice: notice.Notice{Kind: kind, Place: r.table.place(nil, -1), Text: text}}, items)
}

// noteTasks is noteAll for tasks, each as word gives it. The notice's place is the first one's row.
func (r *reader) noteTasks(kind notice.Kind, text string, tasks []*task, word func(*task) string) {
	if len(tasks) == 0 {
		return
	}
	items := make([]string, len(tasks))
	for i, t := range tasks {
		items[i] = word(t)
	}
	r.noteAll(note{notice.Notice{Kind: kind, Place: r.table.place(tasks[0].row, -1), Text: text}, tasks}, items)
}

func (t *task) name() string { return t.Name }

func (t *task) rowAndName() string { return strconv.Itoa(t.row.number) + " " + quote(t.Name) }

// noteResources is noteAll for the plan's resources.
func (r *reader) noteResources(kind notice.Kind, text string, resources []int) {
	names := make([]string, len(resources))
	for i, k := range resources {
		names[i] = r.plan.Resources[k].Name
	}
	r.noteAll(note{Notice: notice.Notice{Kind: kind, Resources: resources, Text: text}}, names)
}

func (r *reader) noteUnread(b *Book) {
	var columns []string
	for column, role := range r.table.roles {
		if role == roleNone && r.table.filled[column] > 0 {
			columns = append(columns, r.table.title(column))
		}
	}
	r.noteList(notice.LeftOut, "These columns were not read", columns)
	r.suggestResources()
	read := map[*grid]bool{r.table.grid: true}
	for _, t := range r.others {
		read[t.grid] = true
	}
	holdsNumbers := func(line row) bool { return slices.ContainsFunc(line.cells, isNumber) } // a sheet of notes is not missed
	unread := b.names(func(s *sheet) bool { return !read[s.grid] && slices.ContainsFunc(s.rows, holdsNumbers) })
	r.noteList(notice.LeftOut, "The tasks are from the sheet "+r.table.name+". These sheets were not read", unread)
}

// suggestResources points to a column that could name the resources, in a sheet where none was found.
func (r *reader) suggestResources() {
	t := r.table
	column := t.firstUnused(func(column int) bool {
		m := t.measure(column)
		_, known := taskWords.lookup(t.headerOf(column))
		return !known && !m.has(notOwnerWords) && !m.has(figureWords) && !t.holdsCodes(column) &&
			t.mostly(column, func(c string) bool {
				return len(c) < 40 && !startsWithDigit(c) && !yesWords[fold(c)] && !noWords[fold(c)]
			})
	})
	if column >= 0 && r.pool.assignments == 0 && r.options.Columns == "" && !t.has(roleResources) {
		r.notef(notice.NoAssignments, t.place(nil, column), "If the column %s says who does the work, call it Resources, or assign it that role.", t.title(column))
	}
}

// notices returns the notes with the indices that their tasks have in the plan.
func (r *reader) notices() []notice.Notice {
	var all []notice.Notice
	for _, n := range r.notes {
		for _, t := range n.tasks {
			if t.index > 0 {
				n.Tasks = append(n.Tasks, t.index-1)
			}
		}
		n.Tasks = slices.Compact(n.Tasks)
		all = append(all, n.Notice)
	}
	return all
}
