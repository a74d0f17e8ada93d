package gan

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/crew"
	"plateau/core/format/internal/text"
	"plateau/core/format/internal/xmlscan"
	"plateau/core/plan"
)

// Patch returns the edits that give the file's tasks their new dates. A moved task also gets its start
// as "earliest begin", or strong links would pull it back when GanttProject opens the file.
// A task that pauses becomes a chain of tasks.
func Patch(data []byte, m *plan.Model, schedule *plan.Timetable) ([]text.Edit, error) {
	r, err := read(data)
	if err != nil {
		return nil, err
	}
	changes := schedule.Changes()
	if len(changes) != len(r.tasks) {
		return nil, errors.New("the schedule belongs to another plan than the file's")
	}
	ed := xmlscan.Editor{Data: data}
	r.replaceResources(&ed, crew.ByTask(m))
	for j, c := range changes {
		e, task := r.tasks[j], &r.plan.Tasks[j]
		first, end := r.calendar.index(c.Start), r.calendar.index(c.Finish)
		if max(first+1, end) > len(r.calendar.days) {
			return nil, tooLate(e, task)
		}
		if c.Start.After(r.calendar.days[first].Add(morning)) {
			return nil, e.Errorf("task %q starts during a day, which GanttProject cannot hold; search again with a period of one day", task.Name)
		}
		start := r.calendar.days[first].Format(dateLayout(e))
		moved := first != r.calendar.index(task.Start)
		if moved {
			ed.SetAttr(e.Element, "start", start)
		}
		switch {
		case e.summary && c.Moved() && time.Duration(end-first)*workday != task.Duration:
			ed.SetAttr(e.Element, "duration", strconv.Itoa(end-first))
		case !e.summary && (moved || len(schedule.PausesOf(j)) > 0 || c.Hold && first != r.calendar.index(c.Start.Add(-c.Delay))):
			ed.SetAttr(e.Element, "thirdDate", start)
			ed.SetAttr(e.Element, "thirdDate-constraint", "1")
		}
	}
	r.stretch(&ed, m.Stretched(schedule))
	added, err := r.divide(&ed, m, schedule)
	if err != nil {
		return nil, err
	}
	r.addLinks(&ed, added)
	return ed.Edits, nil
}

// addLinks puts each link on its predecessor.
func (r *reader) addLinks(ed *xmlscan.Editor, added []plan.Link) {
	markup := make([]string, len(r.tasks))
	for _, l := range added {
		markup[l.From] += follower(r.tasks[l.To].Attr("id"))
	}
	for j, links := range markup {
		if links != "" {
			ed.Append(r.tasks[j].Element, links)
		}
	}
}

// follower returns a finish-to-start link to a task.
func follower(id string) string {
	return `<depend id="` + xmlscan.Escape(id) + `" type="2" difference="0" hardness="Strong"/>`
}

// dateLayout keeps to the way in which a task's start is written, which the version that wrote it can read.
func dateLayout(e taskElement) string {
	if strings.Contains(e.Attr("start"), "/") {
		return "02/01/2006"
	}
	return time.DateOnly
}
