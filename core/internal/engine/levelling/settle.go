package levelling

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/engine/tidy"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// listing is a schedule with one reason for which it is listed: what tidying it must not cost.
type listing struct {
	schedule *exact.Schedule
	limits   limits
	even     bool
	spare    tidy.Spare
}

// listings returns each reason for which a schedule is listed, the recommended schedule's first.
func (r *run) listings() (all []listing) {
	kept, v := r.pool.kept, r.pool.judge()
	gentle, byEvenness := r.rule.Kind == choice.Gentle, r.rule.Terms.Objective != schedule.Overload
	add := func(i int, l listing) {
		if i >= 0 {
			l.schedule, l.limits = kept[i], r.required(l.limits)
			all = append(all, l)
		}
	}
	ranked := tidy.Spare{Priorities: true}
	switch r.rule.Kind {
	case choice.Gentle, choice.Fit:
		add(v.Recommended, listing{limits: trustedLimits, even: !gentle, spare: ranked})
	default:
		add(v.Recommended, listing{even: byEvenness})
	}
	add(v.EarliestFit, listing{even: !gentle, spare: ranked})
	add(v.SameFinish, listing{even: !gentle, spare: tidy.Spare{Priorities: gentle}})
	add(v.PriorityFirst, listing{spare: ranked})
	add(v.MostEven, listing{limits: trustedFirst, even: true})
	add(v.FewestMoves, listing{limits: trustedFirst, spare: tidy.Spare{Moves: true}})
	add(v.Knee, listing{even: byEvenness})
	for i := range kept {
		if v.Listed[i] && !slices.Contains(v.Labelled(), i) {
			add(i, listing{even: byEvenness})
		}
	}
	return all
}

// settleListed tidies every listed schedule. A tidied one can lose its place to another, so it goes on until all are tidy.
// It is not held to its share of the budget, but only to the time of the whole run.
func (r *run) settleListed(*effort.Budget) {
	const mostPasses = 8 // two or three are usual; this only ends a cycle
	done := map[listing]bool{}
	for range mostPasses {
		all := r.listings()
		pending := slices.DeleteFunc(slices.Clone(all), func(l listing) bool { return done[l] })
		if len(pending) == 0 || r.mustStop() {
			return
		}
		found := r.settleEach(pending)
		// A schedule stays beside its tidied form only if it is already tidy for some other listing.
		var replaced []*exact.Schedule
		for _, l := range pending {
			if !slices.ContainsFunc(all, func(other listing) bool { return other.schedule == l.schedule && done[other] }) {
				replaced = append(replaced, l.schedule)
			}
		}
		for i, l := range pending {
			tidied := l
			tidied.schedule = found[i]
			done[l], done[tidied] = true, true
		}
		r.pool.replace(replaced, found)
	}
}

// settleEach settles some listings, side by side on the workers.
func (r *run) settleEach(listings []listing) []*exact.Schedule {
	found := make([]*exact.Schedule, len(listings))
	r.whole.Split(len(r.workers), func(index int, _ *effort.Budget) {
		for i := index; i < len(listings); i += len(r.workers) {
			found[i] = r.settle(r.workers[index].ready(), listings[i])
		}
	})
	return found
}

// mustStop reports whether the run is cancelled, or its time is up.
func (r *run) mustStop() bool {
	// No time has been set aside to verify more schedules than the strategy expects.
	unexpected := max(len(r.pool.kept)-r.strategy.expected, 0)
	return r.ctx.Err() != nil || !r.timer.hasTimeFor(unexpected/len(r.workers))
}

// settle returns a listed schedule with its needless moves undone.
func (r *run) settle(w *worker, l listing) *exact.Schedule {
	if l.schedule == r.model.AtHome() || r.mustStop() {
		return l.schedule
	}
	settled, evenness := r.settleByCost(w, l), choice.Value(r.rule.Terms.Evenness())
	if !l.even || evenness(settled, l.schedule) <= 0 {
		return settled
	}
	// The board's cost takes the finish, and the time in which each resource is present, as given. Here one of them
	// has changed, so each move must be measured.
	l.spare.Evenness = r.rule.Terms.Evenness()
	return r.settleByCost(w, l)
}

func (r *run) settleByCost(w *worker, l listing) *exact.Schedule {
	s, evenness := l.schedule, r.rule.Terms.Evenness()
	aim := l.limits.aim(r.model)
	if l.even {
		aim.Objective, aim.Finish, aim.Peaks = evenness, s.Measures().Finish, peaksOf(s)
	}
	w.board.Fill(s.Dates())
	w.board.Aim(aim)
	tidy.Settle(w.board, l.spare, r.mustStop)
	if slices.Equal(w.board.Dates, s.Dates()) {
		return s
	}
	// Tasks that are to be late may now go later, and leave room behind them.
	if tidy.HasLateTasks(r.model) {
		tidy.PutLate(w.board)
		w.board.Aim(aim)
		tidy.Settle(w.board, l.spare, r.mustStop)
	}
	return w.board.Measure()
}
