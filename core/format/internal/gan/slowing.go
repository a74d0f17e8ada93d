package gan

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/format/internal/xmlscan"
	"plateau/core/plan"
)

// stretch lowers the loads of stretched tasks, so that they keep their work. divide sets their durations.
func (r *reader) stretch(ed *xmlscan.Editor, stretched []plan.StretchedTask) {
	for _, s := range stretched {
		for _, e := range r.allocationsOf(s.Task) {
			ed.SetAttr(e, "load", r.load(e, s.Task, s.After))
		}
	}
}

func (r *reader) allocationsOf(task int) []*xmlscan.Element {
	id := r.tasks[task].Attr("id")
	return slices.DeleteFunc(slices.Clone(r.allocations), func(e *xmlscan.Element) bool { return e.Attr("task-id") != id })
}

// load returns the percentage at which an allocation does its work in a duration.
func (r *reader) load(allocation *xmlscan.Element, task int, duration time.Duration) string {
	a := attributes{Element: allocation}
	load := a.load() * float64(r.plan.Tasks[task].Duration) / float64(duration)
	return strconv.FormatFloat(math.Round(load*1e5)/1e5, 'f', -1, 64)
}

// part is a run of working days without a pause, as indices of the calendar's days.
type part struct{ first, end int }

// divide gives each task that is stretched or pauses the duration of its first part, and makes a task of each later part.
// It returns those of the model's added links that it has not put on a last part.
func (r *reader) divide(ed *xmlscan.Editor, m *plan.Model, schedule *plan.Timetable) ([]plan.Link, error) {
	parts, ids, lastID := make([][]part, len(r.tasks)), make([][]string, len(r.tasks)), r.highestID()
	for j, dates := range schedule.Dates() {
		if r.tasks[j].summary || len(schedule.PausesOf(j)) == 0 && m.Edited.Tasks[j].Duration == r.plan.Tasks[j].Duration {
			continue
		}
		var err error
		if parts[j], err = r.partsOf(j, dates, schedule.PausesOf(j)); err != nil {
			return nil, err
		}
		ed.SetAttr(r.tasks[j].Element, "duration", strconv.Itoa(parts[j][0].end-parts[j][0].first))
		for range parts[j][1:] {
			lastID++
			ids[j] = append(ids[j], strconv.Itoa(lastID))
		}
	}
	fromLast := r.relink(ed, ids)
	var added []plan.Link
	for _, l := range m.AddedLinks() {
		if ids[l.From] == nil {
			added = append(added, l)
		} else {
			fromLast[l.From] += follower(r.tasks[l.To].Attr("id"))
		}
	}
	for j := range r.tasks {
		if ids[j] != nil {
			r.addParts(ed, j, parts[j][1:], ids[j], fromLast[j], m.Edited.Tasks[j].Duration)
		}
	}
	return added, nil
}

func (r *reader) highestID() (highest int) {
	for _, e := range r.tasks {
		id, _ := strconv.Atoi(e.Attr("id")) // one that is no number cannot clash
		highest = max(highest, id)
	}
	return highest
}

func (r *reader) partsOf(task int, dates plan.Dates, pauses []plan.Dates) ([]part, error) {
	parts := []part{{first: r.calendar.index(dates.Start)}}
	for _, pause := range pauses {
		first, end := r.calendar.index(pause.Start), r.calendar.index(pause.Finish)
		if !pause.Start.Equal(r.calendar.days[first].Add(morning)) || r.plan.Calendars[0].Clock().Between(pause.Start, pause.Finish)%workday != 0 {
			return nil, r.tasks[task].Errorf("task %q pauses for part of a day, which GanttProject cannot hold; export as MS Project XML, .xlsx or .csv", r.plan.Tasks[task].Name)
		}
		parts[len(parts)-1].end = first
		parts = append(parts, part{first: end})
	}
	parts[len(parts)-1].end = r.calendar.index(dates.Finish)
	return parts, nil
}

// relink moves the links that touch the finish of a divided task to its last part. It returns those that leave from there.
func (r *reader) relink(ed *xmlscan.Editor, ids [][]string) []string {
	const finishToStart, finishToFinish, startToFinish = "2", "3", "4"
	fromLast := make([]string, len(r.tasks))
	for _, e := range r.links {
		kind, id := e.Attr("type"), e.Attr("id")
		if to, known := r.taskByID[id]; known && ids[to] != nil && (kind == finishToFinish || kind == startToFinish) {
			id = ids[to][len(ids[to])-1]
		}
		switch {
		case ids[e.from] != nil && (kind == "" || kind == finishToStart || kind == finishToFinish):
			ed.Remove(e.Element)
			fromLast[e.from] += `<depend id="` + xmlscan.Escape(id) + `"` + copied(e.Element, "type", "difference", "hardness") + "/>"
		case id != e.Attr("id"):
			ed.SetAttr(e.Element, "id", id)
		}
	}
	return fromLast
}

// addParts adds the later parts of a task after it, each held at its start and linked to the next, with their allocations.
func (r *reader) addParts(ed *xmlscan.Editor, task int, parts []part, ids []string, fromLast string, duration time.Duration) {
	e := r.tasks[task]
	ed.Append(e.Element, follower(ids[0]))
	for n, p := range parts {
		links, start := fromLast, r.calendar.days[p.first].Format(dateLayout(e))
		if n+1 < len(parts) {
			links = follower(ids[n+1])
		}
		name, uid := fmt.Sprintf("%s (part %d)", e.Attr("name"), n+2), sha256.Sum256([]byte(e.Attr("uid")+" "+ids[n]))
		ed.InsertAfter(e.Element, fmt.Sprintf(
			`<task id="%s" uid="%x" name="%s" meeting="false" start="%s" duration="%d" complete="0" thirdDate="%[4]s" thirdDate-constraint="1"%[6]s>%s</task>`,
			ids[n], uid[:16], xmlscan.Escape(name), start, p.end-p.first, copied(e.Element, "color", "priority", "expand"), links))
		for _, a := range r.allocationsOf(task) {
			ed.InsertAfter(a, fmt.Sprintf(`<allocation task-id="%s"%s load="%s"/>`, ids[n], copied(a, "resource-id", "function", "responsible"), r.load(a, task, duration)))
		}
	}
}

// copied returns those of some attributes that an element has, each after a space.
func copied(e *xmlscan.Element, names ...string) string {
	var markup strings.Builder
	for _, name := range names {
		if value := e.Attr(name); value != "" {
			markup.WriteString(" " + name + `="` + xmlscan.Escape(value) + `"`)
		}
	}
	return markup.String()
}
