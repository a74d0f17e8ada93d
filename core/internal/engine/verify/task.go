package verify

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/notice"
	"plateau/core/plan"
)

// task is what the verifier has worked out about one of the plan's tasks.
type task struct {
	// parent is the summary directly above, or -1.
	parent int
	// pinned says that the user holds the task, and waits that it or a summary above it has a predecessor.
	pinned, waits bool
	crews         []crew
	work          int64
	// from and by bound the start and the finish.
	from, by interval
	// start, unless it is zero, and the tasks that it follows are what the user has set.
	start   time.Time
	follows []int
	// halts is the times in which the task stands still. The calendars of its crews know nothing of them.
	halts []interval
	// working holds each crew's calendar without the halts.
	working []*calendar
}

func (v *Verifier) readTasks(m *plan.Model) {
	v.tasks = make([]task, len(v.plan.Tasks))
	for _, pin := range v.options.Pins {
		v.tasks[m.Tasks[pin.Task]].pinned = true
	}
	v.readSteering(m)
	for _, l := range m.Plan.Links { // a link of the user's frees no typed start
		v.tasks[l.To].waits = true
	}
	for i, parent := range v.plan.Parents() {
		t := &v.tasks[i]
		t.parent = parent
		t.waits = t.waits || parent >= 0 && v.tasks[parent].waits
		t.crews, t.work = v.crews(&v.plan.Tasks[i])
		t.from, t.by = v.limits(i)
	}
}

// works reports whether a task has dates of its own, which bind others.
func (v *Verifier) works(i int) bool {
	t := &v.plan.Tasks[i]
	return !t.Summary && !t.Stretches() && t.Kind != plan.Inactive
}

// under returns the tasks that work among a task and all under it.
func (v *Verifier) under(i int) (tasks []int) {
	all := v.plan.Tasks
	for k := i; k < len(all) && (k == i || all[k].Level > all[i].Level); k++ {
		if v.works(k) {
			tasks = append(tasks, k)
		}
	}
	return tasks
}

func (v *Verifier) checkTask(i int, d interval) error {
	t := &v.plan.Tasks[i]
	if d.Start <= worktime.Never || d.Start >= worktime.Ever {
		return broken(notice.Notice{Tasks: []int{i}}, "task %s has no dates", v.plan.TaskName(i))
	}
	if !t.Started() || !v.plan.Dated() {
		return cmp.Or(v.checkWork(i, d), v.checkLimits(i, d))
	}
	if d.Start != worktime.MomentOr(t.ActualStart, d.Start) {
		return v.fault(i, "starts", d.Start, "but has started at another time")
	}
	if finish := worktime.MomentOr(t.ActualFinish, v.finishOfRest(i)); d.Finish != max(finish, d.Start) {
		return v.fault(i, "finishes", d.Finish, "but has started, and ends "+v.when(finish))
	}
	return nil
}

// checkWork checks that a task starts in working time, and ends when its work is done or in the time off after that.
func (v *Verifier) checkWork(i int, d interval) error {
	t, crews := &v.plan.Tasks[i], v.tasks[i].crews
	if t.Manual && !v.isStretched(i) {
		stored := cmp.Or(t.Levelled, plan.Dates{Start: t.Start, Finish: t.Finish})
		if d == worktime.Between(stored.Start.Unix(), stored.Finish.Unix()) {
			return nil
		}
	}
	begins, done, waits := crews[0].work == 0, d.Start, d.Start
	for k, c := range crews {
		if v.tasks[i].halts != nil {
			c.calendar = v.tasks[i].working[k]
		}
		if c.work > 0 {
			begins = begins || c.calendar.between(d.Start, d.Start+1) > 0
			done = max(done, c.calendar.add(d.Start, c.work))
			waits = max(waits, c.calendar.add(d.Start, c.work+1)-1)
		}
	}
	switch {
	case !begins:
		return v.fault(i, "starts", d.Start, "outside its working time")
	case d.Finish < done || d.Finish > waits:
		return v.fault(i, "finishes", d.Finish, "but its work is done "+v.when(done))
	}
	return nil
}

// defies reports whether the file's tool keeps a task at its dates whatever its links say.
func (v *Verifier) defies(i int) bool {
	return v.plan.Tasks[i].Manual || slices.ContainsFunc(v.plan.Tasks[i].Constraints, func(c plan.Constraint) bool { return c.Mandatory })
}

func (v *Verifier) checkLimits(i int, d interval) error {
	t, early := &v.plan.Tasks[i], v.trusted.early[i]
	from, by := v.tasks[i].from, v.tasks[i].by
	if v.defies(i) {
		from = worktime.Between(min(from.Start, early.Start), min(from.Finish, early.Finish))
	}
	switch status := v.status(); {
	case d.Start < status:
		return v.fault(i, "starts", d.Start, "before the status date")
	case d.Start < from.Start:
		return v.fault(i, "starts", d.Start, "before its earliest start "+v.when(from.Start))
	case d.Finish < from.Finish:
		return v.fault(i, "finishes", d.Finish, "before its earliest finish "+v.when(from.Finish))
	case d.Start > max(by.Start, early.Start):
		return v.fault(i, "starts", d.Start, "after its latest start "+v.when(max(by.Start, early.Start)))
	case d.Finish > max(by.Finish, early.Finish):
		return v.fault(i, "finishes", d.Finish, "after its latest finish "+v.when(max(by.Finish, early.Finish)))
	case (v.tasks[i].pinned || t.Priority >= plan.DoNotLevel) && d.Start != early.Start:
		return v.fault(i, "starts", d.Start, "but is fixed "+v.when(early.Start))
	}
	return nil
}

func (v *Verifier) status() int64 {
	if v.options.IgnoreStatusDate || !v.plan.Dated() {
		return worktime.Never
	}
	return worktime.MomentOr(v.plan.StatusDate, worktime.Never)
}

// limits returns the bounds that the project, the task and its summaries set.
func (v *Verifier) limits(i int) (from, by interval) {
	t, typed := &v.plan.Tasks[i], !v.options.IgnoreTypedStarts && v.tasks[i].start.IsZero()
	from, by = worktime.Between(0, worktime.Never), worktime.Between(worktime.Ever, worktime.Ever)
	if !v.plan.Dated() {
		if typed {
			from.Start = v.length(t.NotBefore, false)
		}
		return from, by
	}
	from.Start = min(v.plan.Start.Unix(), worktime.MomentOr(t.Start, worktime.Ever))
	if typed && (t.Manual || t.Typed && !v.tasks[i].waits) {
		from = from.From(worktime.MomentOr(t.Start, worktime.Never))
	}
	for k := i; k >= 0; k = v.tasks[k].parent {
		if !v.options.IgnoreDeadlines {
			by.Finish = min(by.Finish, worktime.MomentOr(v.plan.Tasks[k].Deadline, worktime.Ever))
		}
		for _, c := range v.plan.Tasks[k].Constraints {
			bound := func(limit *int64, tighter func(a, b int64) int64, applies bool, kinds ...plan.ConstraintKind) {
				if applies && slices.Contains(kinds, c.Kind) {
					*limit = tighter(*limit, c.Date.Unix())
				}
			}
			bound(&from.Start, later, true, plan.StartNoEarlier, plan.MustStart)
			bound(&from.Start, later, typed && k == i, plan.TypedStart)
			bound(&from.Finish, later, k == i, plan.FinishNoEarlier, plan.MustFinish)
			bound(&by.Start, earlier, k == i, plan.StartNoLater, plan.MustStart)
			bound(&by.Finish, earlier, true, plan.FinishNoLater, plan.MustFinish)
		}
	}
	return from, by
}

func later(a, b int64) int64   { return max(a, b) }
func earlier(a, b int64) int64 { return min(a, b) }
