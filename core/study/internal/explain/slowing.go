package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/plan"
)

func (s Schedule) timetable() *plan.Timetable { return (*plan.Timetable)(s.Schedule) }

// changed returns the tasks that have moved, are stretched or pause, in file order.
func (e *mover) changed() []int {
	tasks := e.moved(e.before, e.after)
	for task := range e.Model().Leaves {
		if e.slowing(task) != "" {
			tasks = append(tasks, task)
		}
	}
	slices.Sort(tasks)
	return slices.Compact(tasks)
}

// explainAll is explain, and also says why the task takes longer.
func (e *mover) explainAll(task int) Move {
	m, slowing := e.explain(task), e.slowing(task)
	m.Reason, m.Text = sentences(m.Reason, slowing), sentences(m.Text, slowing)
	return m
}

// slowing says why a task takes longer than in the file; "" if it does not.
func (e *mover) slowing(task int) string {
	if e.Model().Unslowed == nil {
		return ""
	}
	return sentences(e.stretching(task), e.pausing(task))
}

func (e *mover) stretching(task int) string {
	filed, w, row := e.Model().Unslowed, e.words(), e.Plan.Tasks[task]
	before, after := e.Plan.Plan.Tasks[row].Duration, e.Plan.Edited.Tasks[row].Duration
	if before == after {
		return ""
	}
	need, worst := "", 0.0
	for _, i := range filed.DemandsOf(row) {
		d := &filed.Demands[i]
		r := &filed.Resources[d.Resource]
		most := filed.Stated(r.Available.Most(worktime.Between(filed.Early[task].Start, ever)))
		if share := float64(d.Peak()) / float64(most); r.Limited() && !r.Doubtful && most > 0 && share > worst {
			worst, need = share, fmt.Sprintf("%s of %s, which has %s", words.Number(exact.Units(d.Peak())), w.Resource(d.Resource), words.Number(exact.Units(most)))
		}
	}
	return fmt.Sprintf("It needs %s, so it is stretched from %s to %s for the same work.", need, w.Length(worktime.Seconds(before)), w.Length(worktime.Seconds(after)))
}

func (e *mover) pausing(task int) string {
	const shown = 2
	pauses := e.Model().Pauses(task, e.Dates()[task])
	if len(pauses) == 0 {
		return ""
	}
	var parts []string
	for _, pause := range pauses[:min(len(pauses), shown)] {
		parts = append(parts, e.words().During(pause)+e.causeOfPause(task, pause))
	}
	if more := len(pauses) - shown; more > 0 {
		parts = append(parts, words.Count(more, "more time"))
	}
	if e.Model().Nodes[task].Started {
		return "The rest of it waits " + strings.Join(parts, ", and ") + "."
	}
	return "It pauses " + strings.Join(parts, ", and ") + "."
}

// causeOfPause names what takes the room of one of a task's resources during a pause: " while Crane is booked".
func (e *mover) causeOfPause(task int, pause interval) string {
	m, cause := e.Model(), ""
	for _, i := range m.DemandsOf(m.Nodes[task].Row) {
		d := &m.Demands[i]
		r, name := &m.Resources[d.Resource], e.words().Resource(d.Resource)
		if !r.Limited() || r.Doubtful {
			continue
		}
		available := r.Available.At(pause.Start)
		held := slices.DeleteFunc(e.Loading(d.Resource, pause), func(row int) bool { return m.Rows[row].Kind != logic.Task || !e.immovable()[m.Rows[row].Entry] })
		booked := slices.ContainsFunc(m.Bookings, func(b exact.Booking) bool {
			return b.Resource == d.Resource && b.From < pause.Finish && b.To > pause.Start
		})
		switch {
		case available == 0:
			return " while " + name + " is not available"
		case exact.Exceeds(d.Peak(), available) && available < r.Available.Most(worktime.Between(m.Early[task].Start, ever)):
			return " while too little of " + name + " is available"
		case len(held) > 0:
			cause = cmp.Or(cause, " while "+name+" is busy with "+e.quoted(held[0]))
		case booked:
			cause = cmp.Or(cause, " while another project has booked "+name)
		}
	}
	return cause
}

// slowed counts the tasks that are stretched or pause: "1 task stretched and 2 tasks paused"; "" if there are none.
func (s Schedule) slowed() string {
	var parts []string
	if n := len(s.Plan.Stretched(s.timetable())); n > 0 {
		parts = append(parts, words.Count(n, "task")+" stretched")
	}
	if n := len(slices.CompactFunc(s.timetable().Pauses(), func(a, b plan.Pause) bool { return a.Task == b.Task })); n > 0 {
		parts = append(parts, words.Count(n, "task")+" paused")
	}
	return strings.Join(parts, " and ")
}

// means names the ways in which tasks may take longer.
func (s Schedule) means() string {
	switch {
	case !s.Options.Pause:
		return "stretching"
	case !s.Options.Stretch:
		return "pauses"
	}
	return "stretching or pauses"
}

// whyHalted says why a task cannot start at a moment at which it would pause; "" if it would not.
func (e *mover) whyHalted(task int, old int64) string {
	m := e.Model()
	if len(m.Halts[task]) == 0 {
		return ""
	}
	waits := m.Pauses(task, worktime.Between(old, m.Nodes[task].Crews.Start(old)))
	if len(waits) == 0 {
		return ""
	}
	return "It cannot start " + e.words().During(waits[0]) + e.causeOfPause(task, waits[0]) + "."
}
