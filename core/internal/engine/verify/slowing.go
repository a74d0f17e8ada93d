package verify

import (
	"math"
	"slices"
	"sort"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/plan"
)

// readHalts takes from the model when each task stands still. checkPauses checks that it has reason to.
func (v *Verifier) readHalts(m *plan.Model) {
	for node, halts := range periods.Of(m).Halts {
		t := &v.tasks[m.Tasks[node]]
		t.halts = halts
		for _, c := range t.crews {
			t.working = append(t.working, v.halted(m.Tasks[node], c.calendar))
		}
	}
}

// halted returns a calendar without the times in which a task stands still. Only New asks.
func (v *Verifier) halted(i int, c *calendar) *calendar {
	halts := v.tasks[i].halts
	if halts == nil {
		return c
	}
	known := v.calendars.halted[c]
	if at := slices.IndexFunc(known, func(h haltedCalendar) bool { return slices.Equal(h.halts, halts) }); at >= 0 {
		return known[at].calendar
	}
	made := &calendar{exceptions: c.exceptions, shiftsOn: func(date int64) []interval {
		var off []interval
		for _, halt := range within(halts, worktime.Between(date, date+day)) {
			off = append(off, worktime.Between(max(halt.Start-date, 0), min(halt.Finish-date, day)))
		}
		if off == nil {
			return c.shiftsOn(date)
		}
		return without(c.shiftsOn(date), off)
	}}
	v.calendars.halted[c] = append(known, haltedCalendar{halts, made})
	return made
}

type haltedCalendar struct {
	halts    []interval
	calendar *calendar
}

// within returns those of some intervals in order that overlap another.
func within(all []interval, during interval) []interval {
	first := sort.Search(len(all), func(n int) bool { return all[n].Finish > during.Start })
	end := sort.Search(len(all), func(n int) bool { return all[n].Start >= during.Finish })
	return all[first:max(first, end)]
}

// filedDates returns the dates that a started task has without any pause.
func (v *Verifier) filedDates(i int) interval {
	if v.unslowed != nil {
		return v.unslowed.trusted.early[i]
	}
	return v.trusted.early[i]
}

// finishOfRest returns when a started task ends, with its pauses.
func (v *Verifier) finishOfRest(i int) int64 {
	filed := v.filedDates(i)
	finish := filed.Finish
	for k, working := range v.tasks[i].working {
		finish = max(finish, working.add(filed.Start, v.tasks[i].crews[k].calendar.between(filed.Start, filed.Finish)))
	}
	return finish
}

// checkPauses checks that a task may pause, and that an unstarted one does so only while it lacks a resource.
func (v *Verifier) checkPauses(i int, d interval) error {
	t := &v.plan.Tasks[i]
	for _, halt := range within(v.tasks[i].halts, d) {
		halt = worktime.Between(max(halt.Start, d.Start), min(halt.Finish, d.Finish))
		switch {
		case !v.options.Pause || t.NoSplit || !t.ActualFinish.IsZero():
			return v.fault(i, "pauses", halt.Start, "but may not")
		case t.Started() && halt.Start < max(worktime.MomentOr(t.Resume, worktime.Never), worktime.MomentOr(v.plan.StatusDate, worktime.Never)):
			return v.fault(i, "pauses", halt.Start, "in work that is done")
		case t.Started():
		default:
			if at, found := v.roomDuring(i, halt); found {
				return v.fault(i, "pauses", at, "though all its resources have room")
			}
		}
	}
	return nil
}

// roomDuring looks for a moment in which none of a task's resources lacks room for it.
func (v *Verifier) roomDuring(i int, during interval) (moment int64, found bool) {
	cuts := []int64{during.Start}
	var lacking []func(moment int64) bool
	for k := range v.resources {
		r := &v.resources[k]
		at, needed := slices.BinarySearchFunc(r.needs, i, func(n need, task int) int { return n.task - task })
		if !needed {
			continue
		}
		loads := slices.DeleteFunc(slices.Concat(r.settled, r.handable), func(l load) bool { return l.during.Finish <= during.Start || l.during.Start >= during.Finish })
		cuts = append(cuts, r.changes...)
		for _, l := range loads {
			cuts = append(cuts, l.during.Start, l.during.Finish)
		}
		units := r.needs[at].peak()
		lacking = append(lacking, func(moment int64) bool { return units > r.room(loads, moment)+slack/2 })
	}
	for _, cut := range cuts {
		inside := during.Start <= cut && cut < during.Finish
		if inside && !slices.ContainsFunc(lacking, func(lacks func(int64) bool) bool { return lacks(cut) }) {
			return cut, true
		}
	}
	return 0, false
}

// room returns what a resource has at a moment, beside the part of some loads that cannot move.
func (r *resource) room(loads []load, moment int64) float64 {
	room := r.available[r.step(moment)]
	for _, l := range loads {
		if l.during.Start <= moment && moment < l.during.Finish && r.calendars[l.place.calendar].between(moment, moment+1) > 0 {
			room -= l.units[immovable]
		}
	}
	return room
}

func (d *demand) peak() (units float64) {
	for _, p := range d.pieces {
		if p.from < p.to {
			units = max(units, p.units)
		}
	}
	return units
}

// work is in seconds of one unit.
func (d *demand) work() (work float64) {
	for _, p := range d.pieces {
		work += p.units * float64(max(p.to-p.from, 0))
	}
	return work
}

// isStretched reports whether a task has another duration than in the file.
func (v *Verifier) isStretched(i int) bool {
	return v.unslowed != nil && v.plan.Tasks[i].Duration != v.unslowed.plan.Tasks[i].Duration
}

// checkStretch checks that a stretched task keeps its work, and is as long as its scarcest resource makes it.
func (v *Verifier) checkStretch(i int) error {
	if !v.isStretched(i) {
		return nil
	}
	t, about, factor := &v.plan.Tasks[i], notice.Notice{Tasks: []int{i}}, 1.0
	for k := range v.resources {
		r, filed := &v.resources[k], &v.unslowed.resources[k]
		at, needed := slices.BinarySearchFunc(filed.needs, i, func(n need, task int) int { return n.task - task })
		if !needed || r.source < 0 {
			continue
		}
		before, after := &filed.needs[at], &r.needs[at]
		rounding := time.Minute.Seconds()*float64(len(before.pieces))*before.peak() + before.work()*slack
		if math.Abs(after.work()-before.work()) > rounding {
			return broken(about, "task %s is stretched, and the work of %q changes", v.plan.TaskName(i), v.plan.Resources[r.source].Name)
		}
		most := slices.Max(r.available[r.step(v.unslowed.trusted.early[i].Start):])
		if most > 0 && before.peak() > most+slack/2 && !v.trusted.doubtful[k] {
			factor = max(factor, before.peak()/most*(1+v.options.Tolerance))
		}
	}
	needed := v.unslowed.plan.Tasks[i].Duration.Seconds() * factor
	if !v.options.Stretch || t.Started() || factor == 1 || t.Duration.Seconds() > needed*(1+slack)+max(v.day().Seconds(), v.hour) {
		return broken(about, "task %s is stretched further than its resources ask", v.plan.TaskName(i))
	}
	return nil
}
