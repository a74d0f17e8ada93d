package levelling

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/notice"
	"plateau/core/search"
)

// outcome returns what has been found, in order and marked. It verifies on so many goroutines.
// The error is about a schedule that was left out for failing.
func (r *run) outcome(goroutines int) (o Outcome, rejected error) {
	last := r.last()
	o, rejected = last.verified(goroutines)
	if last != r {
		filed, err := r.verified(goroutines)
		o.Schedules, rejected = r.withFileCrews(o.Schedules, filed.Schedules), errors.Join(rejected, err)
	}
	// What the search in periods says holds only for the crews that it had.
	if r.choosesCrews() {
		o.Result.Trace, o.Result.DurationBound = nil, r.model.Earliest().Point().Duration
	}
	slices.SortStableFunc(o.Schedules, choice.Order{choice.Finish, choice.Value(r.rule.Terms.Objective), choice.Rows}.Compare)
	o.Result.Alternatives = r.alternatives(o.Schedules, o.Result.DurationBound)
	o.Result.Elapsed = time.Since(r.timer.begun)
	return o, rejected
}

// withFileCrews returns what is worth keeping of some schedules with other crews, and the best of some with the file's.
func (r *run) withFileCrews(others, filed []*exact.Schedule) []*exact.Schedule {
	if len(filed) > 0 {
		others = append(others, filed[choice.Judge(filed, r.rule.Terms).Recommended])
	}
	return r.pool.worthKeeping(others)
}

// verified returns what is in the run's pool and passes the verifier.
func (r *run) verified(goroutines int) (o Outcome, rejected error) {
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
	return o, rejected
}

// alternatives returns schedules as the released API has them.
func (r *run) alternatives(schedules []*exact.Schedule, durationBound int) (all []search.Alternative) {
	v := choice.Judge(schedules, r.rule.Terms)
	for i, s := range schedules {
		a := search.Alternative{Schedule: s.InPeriods(), Method: r.request.Settings.Method, Pareto: v.Pareto[i], Recommended: i == v.Recommended}
		if !r.choosesCrews() {
			a.Bound, a.Optimal = r.grid.Bound(s, r.rule.Terms.Objective)
		}
		if r.request.Shortest {
			a.Optimal = choice.Finish(s, r.model.Earliest()) == 0 || r.grid.Exact && a.Duration <= durationBound
		}
		all = append(all, a)
	}
	return all
}
