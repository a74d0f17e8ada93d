package levelling

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/search"
)

// unavoidable refuses a search that must fit, in a plan that cannot.
func (j *job) unavoidable() error {
	u := j.Unavoidable[0]
	n := j.about(notice.NoSchedule, u.Rows, u.Resource)
	cause := fmt.Sprintf("tasks that cannot move need %.5g of %s at once", exact.Units(u.Needed), j.Problem.ResourceName(u.Resource))
	if u.Oversized {
		largest := slices.IndexFunc(j.Demands, func(d exact.Demand) bool {
			return d.Resource == u.Resource && d.Peak() == u.Needed && slices.Contains(u.Rows, d.Row)
		})
		cause = fmt.Sprintf("task %s needs %.5g of %s", j.name(j.Demands[largest].Row), exact.Units(u.Needed), j.Problem.ResourceName(u.Resource))
	}
	n.Text = fmt.Sprintf("%v stays within the availability: %s, and the limit is %.5g; raise the limit or lower the demand",
		search.ErrNoSchedule, cause, exact.Units(u.Available))
	return &notice.Error{Notice: n, Cause: errors.Join(search.ErrNoSchedule, plan.ErrUnavoidable)}
}

// noneFound says why no schedule kept to the hard limits.
func (j *job) noneFound() error {
	n, limits := notice.Notice{Kind: notice.NoSchedule, Text: "it may take longer"}, "hard limits"
	if s := j.pool.nearest; s != nil && s.Measures().AboveCeiling >= 0 {
		k := s.Measures().AboveCeiling
		n = j.about(notice.NoSchedule, nil, k)
		n.Text = fmt.Sprintf("the best still needs %.5g of %s, and the limit is %.5g", s.Measures().Uses[k].Peak, j.Problem.ResourceName(k), exact.Units(j.Resources[k].Ceiling))
	} else if s != nil && s.Measures().Avoidable > 0 {
		j.alone(j.budget.Share(1), func(w *worker) { n = w.causeOfOverload(s) })
		limits = "availability"
	}
	return refusal(n, limits)
}

// refusal makes an error of the cause for which no schedule kept to some limits.
func refusal(n notice.Notice, limits string) error {
	cause := search.ErrNoSchedule
	if n.Kind == notice.DeadlinesForbidFit {
		cause = errors.Join(cause, plan.ErrDeadlines)
	}
	n.Kind = notice.NoSchedule
	n.Text = fmt.Sprintf("%v was found within the %s: %s; relax a date, raise a limit or search longer", search.ErrNoSchedule, limits, n.Text)
	return &notice.Error{Notice: n, Cause: cause}
}

// blameDeadlines restates a refusal by a search in periods, which cannot tell deadlines from constraints, if they are its cause.
func (j *job) blameDeadlines(err error) error {
	if errors.Is(err, search.ErrNoSchedule) && j.mustFit() && j.hasDeadlines() && j.Earliest().Measures().Avoidable > 0 {
		j.alone(j.budget.Share(1), func(w *worker) {
			if n := w.causeOfOverload(j.Earliest()); n.Kind == notice.DeadlinesForbidFit {
				err = refusal(n, "availability")
			}
		})
	}
	return err
}

func (j *job) hasDeadlines() bool {
	return slices.ContainsFunc(j.Nodes, func(n logic.Node) bool { return n.Deadline < ever })
}

// explainNoFit says why every schedule has avoidable overload, if it has.
func (j *job) explainNoFit() {
	least := j.least(j.Limit, 1)
	if !choice.Limited(j.Grid.Model) || least.Measures().Avoidable == 0 || j.budget.Cancelled() {
		return
	}
	j.alone(j.budget.Share(1), func(w *worker) {
		n := w.causeOfOverload(least)
		n.Text = "No schedule was found without avoidable overload: " + n.Text + "."
		j.pool.change(func() { j.pool.notes = append(j.pool.notes, n) })
	})
}

// causeOfOverload lifts the finish-by date, and then the deadlines, to see which keeps a schedule from fitting.
// Its text is a part of a sentence.
func (w *worker) causeOfOverload(s *exact.Schedule) notice.Notice {
	whole := w.budget
	fits := func(deadlines bool) bool {
		w.budget = whole.Share(0.5)
		w.Aim(exact.Aim{Doubtful: 1})
		w.shorten(w.Late(ever, deadlines), append([][]int64{worktime.Starts(s.Dates())}, w.rules()...))
		return !exact.Worse(w.Cost.Over, 0)
	}
	if t := w.timeline(); w.Limit < ever && fits(true) {
		return notice.Notice{Kind: notice.NoFit, Dates: w.times(w.Limit, w.end()), Text: fmt.Sprintf(
			"the finish is limited to %s, and the earliest found that fits ends %s", t.End(t.Clock.Previous(w.Limit)), t.On(t.End(w.end())))}
	}
	if w.hasDeadlines() && fits(false) {
		if n := w.slips(); len(n.Tasks) > 0 {
			return n
		}
	}
	return w.holders(s)
}

// slips names the deadlines that the schedule on the board passes.
func (w *worker) slips() notice.Notice {
	n := notice.Notice{Kind: notice.DeadlinesForbidFit}
	var cases []string
	for v, node := range w.Nodes[:w.Leaves] {
		if finish := w.Dates[v].Finish; finish > node.Deadline {
			days := float64(node.Clock.Between(node.Deadline, finish)) / float64(node.Clock.UsualDay)
			n.Tasks, n.Dates = append(n.Tasks, node.Row), append(n.Dates, w.times(finish)...)
			cases = append(cases, fmt.Sprintf("%s by %s to %s", w.name(node.Row), words.Quantity(days, "working day"), w.timeline().End(finish)))
		}
	}
	n.Text = "deadlines are in the way, and one fits if these slip: " + notes.FirstFew(cases, 10)
	return n
}

// holders names the resource that a schedule overloads most, the tasks that do, and what holds those where they are.
func (w *worker) holders(s *exact.Schedule) notice.Notice {
	uses := s.Measures().Uses
	k := slices.Index(uses, slices.MaxFunc(uses, func(a, b exact.Use) int { return cmp.Compare(a.Avoidable, b.Avoidable) }))
	profile := s.Profile(k)
	if len(profile) == 0 {
		return notice.Notice{Kind: notice.NoFit, Text: "the overload lies after the finish"}
	}
	worst := slices.MaxFunc(profile, func(a, b exact.Stretch) int {
		return cmp.Compare(float64(a.Avoidable)*float64(a.Work), float64(b.Avoidable)*float64(b.Work))
	})
	rows, late := s.Loading(k, worst.Interval), w.Late(ever, true)
	var names, causes []string
	for _, row := range rows {
		names = append(names, w.name(row))
		if cause := w.holder(row, k, late); !slices.Contains(causes, cause) {
			causes = append(causes, cause)
		}
	}
	n := w.about(notice.NoFit, rows, k)
	n.Dates = w.times(worst.Start, worst.Finish)
	n.Text = fmt.Sprintf("%s stays overloaded from %s by %s, given %s", w.Problem.ResourceName(k), w.timeline().Start(worst.Start), notes.FirstFew(names, 4), notes.FirstFew(causes, 4))
	return n
}

// holder words what keeps a task from moving to a time when its resource is free.
func (w *worker) holder(row, resource int, late []interval) string {
	v := w.Rows[row].Entry
	switch {
	case w.Rows[row].Kind != logic.Task:
		return "the links that keep " + w.name(row) + " open"
	case w.Nodes[v].Started:
		return "that " + w.name(row) + " has started"
	case late[v].Start >= ever && len(w.Resources[resource].Available) > 1:
		return "the dates of its availability"
	case late[v].Start >= ever:
		return "the links of " + w.name(row)
	}
	// Follow the links that set its late dates to the task whose own limit does.
	for moved := true; moved; {
		moved = false
		for _, e := range w.Nodes[v].Out {
			if !moved && w.LastStart(v, e.Lower(worktime.Between(ever, ever), late[e.To])) <= late[v].Start {
				v, moved = e.To, true
			}
		}
	}
	node, filed := &w.Nodes[v], &w.Source.Nodes[v]
	if node.Deadline <= node.Latest.Finish && node.Deadline < ever {
		return "the deadline of " + w.name(node.Row)
	}
	for _, e := range filed.Out {
		if next := &w.Nodes[e.To]; next.Started && filed.Latest == worktime.Between(ever, ever) {
			return "that " + w.name(node.Row) + " must be done before " + w.name(next.Row) + ", which has started, goes on"
		}
	}
	if filed.Latest == worktime.Between(ever, ever) {
		return "that " + w.name(node.Row) + " is held where it is"
	}
	return "the constraint on " + w.name(node.Row)
}

func (j *job) about(kind notice.Kind, rows []int, resource int) notice.Notice {
	n := notice.Notice{Kind: kind, Tasks: rows}
	if source := j.Request.Model.Resources[resource]; source >= 0 {
		n.Resources = []int{source}
	}
	return n
}

func (j *job) name(row int) string { return j.Request.Model.Plan.TaskName(row) }

func (j *job) times(moments ...int64) (times []time.Time) {
	for _, moment := range moments {
		if j.Dated {
			times = append(times, worktime.Time(moment))
		}
	}
	return times
}

func (j *job) timeline() words.Timeline {
	m := j.Request.Model
	return words.Timeline{Clock: j.Axis.Clock, Day: worktime.Seconds(m.Day()), Dated: j.Dated, Research: m.Plan.Research()}
}
