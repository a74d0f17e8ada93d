package help

import (
	"errors"
	"slices"
	"time"

	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/staffing"
)

const (
	defaultTime = 2 * time.Second
	// trials is how many searches the budget is cut into.
	trials = 28
)

// goal is what a trial searches for by a moment: the earliest fit, or else the least overload.
type goal struct {
	fit bool
	by  int64
}

// try searches the changed plan from some schedules. It returns the best one as the unchanged plan measures it, or nil.
// One that uses other means has no place in the unchanged plan, and stays in its own model.
func (f *finder) try(c Change, g goal, from ...*exact.Schedule) *exact.Schedule {
	if f.ctx.Err() != nil || f.err != nil {
		return nil
	}
	before := f.done()
	defer func() { f.last = f.done() - before }()
	r, err := f.request(c, g)
	for _, s := range from {
		if s != nil {
			r.Seeds = append(r.Seeds, s.Seed())
		}
	}
	var found levelling.Outcome
	if err == nil {
		found, err = levelling.Run(f.ctx, r)
	}
	if f.spent += found.Result.Evaluations; err != nil && !errors.Is(err, search.ErrNoSchedule) {
		f.err = err
	}
	if len(found.Schedules) == 0 {
		return nil
	}
	best := found.Schedules[max(slices.IndexFunc(found.Result.Alternatives, func(a search.Alternative) bool { return a.Recommended }), 0)]
	if !c.None() {
		return best
	}
	// Crews that keep the dates only thanks to the change are of no use.
	s, _ := staffing.Carry(best, f.Model)
	return s
}

func (f *finder) request(c Change, g goal) (r levelling.Request, err error) {
	r = levelling.Request{Model: f.plain, Options: f.options(c), Shortest: g.fit, Limit: g.by}
	r.Options.WithinAvailability, r.Options.AllowUnavoidable = false, true
	for k := range f.grid.Resources {
		if !f.aside(k) || slices.ContainsFunc(c.Extras, func(e Extra) bool { return e.Resource == k }) {
			continue
		}
		edit := editOf(&r.Options, k)
		edit.Availability, edit.Ignored = edit.Ceiling, edit.Ceiling == nil
	}
	if r.Model == nil || !c.empty() {
		began := time.Now()
		if r.Model, err = f.Model.Plan.Model(r.Options); c.empty() {
			f.plain, f.building = r.Model, time.Since(began)
		}
	}
	s := f.Settings
	r.Settings = search.Settings{Seed: s.Seed, Workers: s.Workers, Objective: schedule.Overload, Deadline: !g.fit}
	if c.handsOver() { // choosing crews is the larger problem
		s.Schedules, s.Time = 3*s.Schedules, 3*s.Time
	}
	if s.Schedules > 0 {
		r.Settings.Schedules = max(s.Schedules/trials, 1)
	}
	// A large plan gets fewer trials, so that each has time for more than its model.
	if s.Time > 0 {
		r.Settings.Time = max(s.Time/trials, min(f.building, s.Time/8), time.Millisecond)
	}
	return r, err
}

// done returns the share of the budget that is gone.
func (f *finder) done() (share float64) {
	if s := f.Settings; s.Schedules > 0 {
		share = float64(f.spent) / float64(s.Schedules)
	}
	if s := f.Settings; s.Time > 0 {
		share = max(share, float64(time.Since(f.begun))/float64(s.Time))
	}
	return share
}

// room reports whether another trial would end within a share of the budget.
func (f *finder) room(share float64) bool {
	return f.ctx.Err() == nil && f.err == nil && f.done()+f.last <= f.reserved+share*(1-f.reserved)
}
