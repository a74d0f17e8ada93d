package levelling

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/notice"
	"plateau/core/search"
)

// outcome returns what has been found, in order and marked, and verifies it on so many goroutines.
// The error is about a schedule that was left out for failing.
func (r *run) outcome(goroutines int) (o Outcome, rejected error) {
	p := r.pool
	p.change(func() {
		o.Schedules, o.Notes = slices.Clone(p.kept), slices.Clip(p.notes)
		o.Result = search.Result{Objective: r.rule.Terms.Objective, Trace: p.trace, DurationBound: p.bound, Notices: notice.Texts(p.notes)}
	})
	var group sync.WaitGroup
	for first := range min(goroutines, len(o.Schedules)) {
		group.Go(func() {
			for i := first; i < len(o.Schedules); i += goroutines {
				_ = p.verify(o.Schedules[i]) // the answer is kept
			}
		})
	}
	group.Wait()
	o.Schedules = slices.DeleteFunc(o.Schedules, func(s *exact.Schedule) bool {
		err := p.verify(s)
		if err != nil {
			rejected = fmt.Errorf("internal error: a schedule failed verification and was left out: %w", err)
		}
		return err != nil
	})
	slices.SortStableFunc(o.Schedules, choice.Order{choice.Finish, choice.Value(r.rule.Terms.Objective), choice.Rows}.Compare)
	o.Result.Alternatives = r.alternatives(o.Schedules, o.Result.DurationBound)
	o.Result.Elapsed = time.Since(r.timer.begun)
	return o, rejected
}

// alternatives returns schedules as the released API has them.
func (r *run) alternatives(schedules []*exact.Schedule, durationBound int) (all []search.Alternative) {
	v := choice.Judge(schedules, r.rule.Terms)
	for i, s := range schedules {
		a := search.Alternative{Schedule: s.InPeriods(), Method: r.request.Settings.Method, Pareto: v.Pareto[i], Recommended: i == v.Recommended}
		a.Bound, a.Optimal = r.grid.Bound(s, r.rule.Terms.Objective)
		if r.request.Shortest {
			a.Optimal = choice.Finish(s, r.model.Earliest()) == 0 || r.grid.Exact && a.Duration <= durationBound
		}
		all = append(all, a)
	}
	return all
}
