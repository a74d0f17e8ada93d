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
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/search"
)

// diagnosis words what keeps a plan from fitting.
type diagnosis struct {
	model *exact.Model
	names *plan.Model
}

func (r *run) diagnosis() diagnosis { return diagnosis{r.model, r.request.Model} }

// unavoidable refuses a search that must fit, in a plan that cannot.
func (d diagnosis) unavoidable() error {
	u := d.model.Unavoidable[0]
	resource := d.names.Problem.ResourceName(u.Resource)
	cause := fmt.Sprintf("tasks that cannot move need %.5g of %s at once", exact.Units(u.Needed), resource)
	if u.Oversized {
		largest := slices.IndexFunc(d.model.Demands, func(demand exact.Demand) bool {
			return demand.Resource == u.Resource && demand.Peak() == u.Needed && slices.Contains(u.Rows, demand.Row)
		})
		cause = fmt.Sprintf("task %s needs %.5g of %s", d.name(d.model.Demands[largest].Row), exact.Units(u.Needed), resource)
	}
	n := d.about(notice.NoSchedule, u.Rows, u.Resource)
	n.Text = fmt.Sprintf("%v stays within the availability: %s, and the limit is %.5g; raise the limit or lower the demand",
		search.ErrNoSchedule, cause, exact.Units(u.Available))
	return &notice.Error{Notice: n, Cause: errors.Join(search.ErrNoSchedule, plan.ErrUnavoidable)}
}

// aboveCeiling names the ceiling that a schedule passes. Its text, like those that follow, is a part of a sentence.
func (d diagnosis) aboveCeiling(s *exact.Schedule) notice.Notice {
	k := s.Measures().AboveCeiling
	n := d.about(notice.NoSchedule, nil, k)
	n.Text = fmt.Sprintf("the best still needs %.5g of %s, and the limit is %.5g",
		s.Measures().Uses[k].Peak, d.names.Problem.ResourceName(k), exact.Units(d.model.Resources[k].Ceiling))
	return n
}

// tooSoon says that a schedule fits, but only after a limit.
func (d diagnosis) tooSoon(limit int64, fit *exact.Schedule) notice.Notice {
	t, finish := d.timeline(), fit.Measures().Finish
	return notice.Notice{Kind: notice.NoFit, Dates: d.times(limit, finish), Text: fmt.Sprintf(
		"the finish is limited to %s, and the earliest found that fits ends %s", t.End(t.Clock.Previous(limit)), t.On(t.End(finish)))}
}

// slips names the deadlines that a schedule which fits passes.
func (d diagnosis) slips(fit *exact.Schedule) notice.Notice {
	const shown = 10
	n := notice.Notice{Kind: notice.DeadlinesForbidFit}
	var cases []string
	for v, node := range d.model.Nodes[:d.model.Leaves] {
		if finish := fit.Dates()[v].Finish; finish > node.Deadline {
			days := float64(node.Clock.Between(node.Deadline, finish)) / float64(node.Clock.UsualDay)
			n.Tasks, n.Dates = append(n.Tasks, node.Row), append(n.Dates, d.times(finish)...)
			cases = append(cases, fmt.Sprintf("%s by %s to %s", d.name(node.Row), words.Quantity(days, "working day"), d.timeline().End(finish)))
		}
	}
	n.Text = "deadlines are in the way, and one fits if these slip: " + notes.FirstFew(cases, shown)
	return n
}

// holders names the resource that a schedule overloads most, the tasks that do, and what holds those where they are.
func (d diagnosis) holders(s *exact.Schedule) notice.Notice {
	const shown = 4
	uses := s.Measures().Uses
	k := slices.Index(uses, slices.MaxFunc(uses, func(a, b exact.Use) int { return cmp.Compare(a.Avoidable, b.Avoidable) }))
	profile := s.Profile(k)
	if len(profile) == 0 {
		return notice.Notice{Kind: notice.NoFit, Text: "the overload lies after the finish"}
	}
	worst := slices.MaxFunc(profile, func(a, b exact.Stretch) int {
		return cmp.Compare(float64(a.Avoidable)*float64(a.Work), float64(b.Avoidable)*float64(b.Work))
	})
	rows, late := s.Loading(k, worst.Interval), d.model.Late(ever, true)
	var names, causes []string
	for _, row := range rows {
		names = append(names, d.name(row))
		if cause := d.holder(row, k, late); !slices.Contains(causes, cause) {
			causes = append(causes, cause)
		}
	}
	n := d.about(notice.NoFit, rows, k)
	n.Dates = d.times(worst.Start, worst.Finish)
	n.Text = fmt.Sprintf("%s stays overloaded from %s by %s, given %s",
		d.names.Problem.ResourceName(k), d.timeline().Start(worst.Start), notes.FirstFew(names, shown), notes.FirstFew(causes, shown))
	return n
}

// holder words what keeps a task from moving to a time when its resource is free.
func (d diagnosis) holder(row, resource int, late []exact.Interval) string {
	v := d.model.Rows[row].Entry
	switch {
	case d.model.Rows[row].Kind != logic.Task:
		return "the links that keep " + d.name(row) + " open"
	case d.model.Nodes[v].Started:
		return "that " + d.name(row) + " has started"
	case late[v].Start >= ever && len(d.model.Resources[resource].Available) > 1:
		return "the dates of its availability"
	case late[v].Start >= ever:
		return "the links of " + d.name(row)
	}
	// Follow the links that set its late dates to the task whose own limit does.
	for moved := true; moved; {
		moved = false
		for _, e := range d.model.Nodes[v].Out {
			if !moved && d.model.LastStart(v, e.Lower(worktime.Between(ever, ever), late[e.To])) <= late[v].Start {
				v, moved = e.To, true
			}
		}
	}
	node, filed := &d.model.Nodes[v], &d.model.Source.Nodes[v]
	if node.Deadline <= node.Latest.Finish && node.Deadline < ever {
		return "the deadline of " + d.name(node.Row)
	}
	for _, e := range filed.Out {
		if next := &d.model.Nodes[e.To]; next.Started && filed.Latest == worktime.Between(ever, ever) {
			return "that " + d.name(node.Row) + " must be done before " + d.name(next.Row) + ", which has started, goes on"
		}
	}
	if filed.Latest == worktime.Between(ever, ever) {
		return "that " + d.name(node.Row) + " is held where it is"
	}
	return "the constraint on " + d.name(node.Row)
}

func (d diagnosis) about(kind notice.Kind, rows []int, resource int) notice.Notice {
	n := notice.Notice{Kind: kind, Tasks: rows}
	if source := d.names.Resources[resource]; source >= 0 {
		n.Resources = []int{source}
	}
	return n
}

func (d diagnosis) name(row int) string { return d.names.Plan.TaskName(row) }

func (d diagnosis) times(moments ...int64) (times []time.Time) {
	for _, moment := range moments {
		if d.model.Dated {
			times = append(times, worktime.Time(moment))
		}
	}
	return times
}

func (d diagnosis) timeline() words.Timeline {
	m := d.names
	return words.Timeline{Clock: d.model.Axis.Clock, Day: worktime.Seconds(m.Day()), Dated: d.model.Dated, Research: m.Plan.Research()}
}
