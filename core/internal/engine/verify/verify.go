// Package verify checks a schedule's dates against its plan, day by day. It shares no arithmetic with the
// packages that place tasks. From them it takes only the early dates, which say how far a limit that cannot
// be met gives way, and the tool's own dates, which say how broken a link may stay. Moments are seconds from 1970.
package verify

import (
	"cmp"
	"fmt"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/plan"
)

type interval = worktime.Interval

// judge holds a plan, and an interval for each of its tasks in the schedule, the earliest one, the tool's and the file's.
type judge struct {
	*plan.Plan
	options                        plan.Options
	parents                        []int
	dates, earliest, filed, stored []interval
	// begin is the first moment of every schedule.
	begin int64
	// pinned marks the tasks that the user holds, and waits those that have a predecessor, or whose summary has.
	pinned, waits []bool
	calendars     []calendar
}

func newJudge(m *plan.Model, options plan.Options, s *exact.Schedule) *judge {
	g := periods.Of(m)
	j := &judge{Plan: m.Edited, options: options, parents: m.Plan.Parents()}
	j.pinned, j.waits = make([]bool, len(j.Tasks)), make([]bool, len(j.Tasks))
	j.dates, j.earliest, j.filed = g.RollUp(s.Dates()), g.RollUp(g.Early), g.RollUp(g.Filed)
	j.stored, j.begin = g.RollUp(g.Stored), g.Start
	j.calendars = make([]calendar, max(len(j.Calendars), 1))
	for _, pin := range options.Pins {
		j.pinned[m.Tasks[pin.Task]] = true
	}
	for _, l := range j.Links {
		j.waits[l.To] = true
	}
	for i, parent := range j.parents {
		j.waits[i] = j.waits[i] || parent >= 0 && j.waits[parent]
	}
	return j
}

// Dates returns the first calendar, duration, constraint or link that a schedule breaks, as a *notice.Error.
// The options are those that the model was made with.
func Dates(m *plan.Model, options plan.Options, s *exact.Schedule) error {
	return newJudge(m, options, s).checkDates()
}

// All is Dates, and also checks the hard limits on resources, and the finish, peaks and overload that the schedule claims.
func All(m *plan.Model, options plan.Options, s *exact.Schedule) error {
	j := newJudge(m, options, s)
	return cmp.Or(j.checkDates(), j.checkFinish(s.Measures().Finish), j.checkLoads(m, s.Measures()))
}

func (j *judge) checkDates() error {
	for i := range j.Tasks {
		if j.works(i) {
			if err := j.checkTask(i); err != nil {
				return err
			}
		}
	}
	for _, l := range j.Links {
		if err := j.checkLink(l); err != nil {
			return err
		}
	}
	return nil
}

// works reports whether a task has dates of its own, which bind others.
func (j *judge) works(i int) bool {
	t := &j.Tasks[i]
	return !t.Summary && !t.Stretches() && t.Kind != plan.Inactive
}

// under returns the tasks that work among a task and all under it.
func (j *judge) under(i int) (tasks []int) {
	for k := i; k < len(j.Tasks) && (k == i || j.Tasks[k].Level > j.Tasks[i].Level); k++ {
		if j.works(k) {
			tasks = append(tasks, k)
		}
	}
	return tasks
}

func (j *judge) checkFinish(claimed int64) error {
	last := int64(worktime.Never)
	for i, t := range j.Tasks {
		if j.works(i) || !t.Summary && t.Kind == plan.LevelOfEffort {
			last = max(last, j.dates[i].Finish)
		}
	}
	if last != claimed && last != worktime.Never {
		return broken(notice.Notice{}, fmt.Sprintf("the last task ends %s, and not %s", j.when(last), j.when(claimed)))
	}
	return nil
}

func broken(n notice.Notice, text string) error {
	n.Kind, n.Text = notice.BrokenRule, text
	return &notice.Error{Notice: n}
}

// fault words what is wrong with a task: that one of its ends lies at a moment, and what the rule asks.
func (j *judge) fault(i int, verb string, at int64, rule string, others ...int) error {
	n := notice.Notice{Tasks: append([]int{i}, others...)}
	if j.Dated() {
		n.Dates = []time.Time{worktime.Time(at)}
	}
	return broken(n, fmt.Sprintf("task %s %s %s, %s", j.TaskName(i), verb, j.when(at), rule))
}

func (j *judge) when(moment int64) string {
	t := words.Timeline{Day: int64(j.day().Seconds()), Dated: j.Dated(), Research: j.Research()}
	return t.On(t.Exact(moment))
}

func (j *judge) day() time.Duration { return cmp.Or(j.Day, 8*time.Hour) }

// length returns a duration in seconds. Without a calendar, an elapsed day is a day like any other.
func (j *judge) length(d time.Duration, elapsed bool) int64 {
	seconds := int64(d.Round(time.Second).Seconds())
	if elapsed && !j.Dated() {
		return seconds * int64(j.day().Round(time.Second).Seconds()) / day
	}
	return seconds
}
