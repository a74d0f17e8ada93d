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
	const mostPasses = 8
	// done holds the listings that have been seen to, and tidied the schedules that came out of one.
	done, tidied := map[listing]bool{}, map[*exact.Schedule]bool{}
	for range mostPasses {
		pending := slices.DeleteFunc(r.listings(), func(l listing) bool { return done[l] })
		if len(pending) == 0 || r.mustStop() {
			return
		}
		found := make([]*exact.Schedule, len(pending))
		r.whole.Split(len(r.workers), func(index int, _ *effort.Budget) {
			for i := index; i < len(pending); i += len(r.workers) {
				found[i] = r.settle(r.workers[index].ready(), pending[i])
			}
		})
		var untidy []*exact.Schedule
		for i, l := range pending {
			done[l], untidy = true, append(untidy, l.schedule)
			l.schedule = found[i]
			done[l], tidied[found[i]] = true, true
		}
		r.pool.replace(slices.DeleteFunc(untidy, func(s *exact.Schedule) bool { return tidied[s] }), found)
	}
}

// mustStop reports whether the run is cancelled, or its time is up.
func (r *run) mustStop() bool { return r.ctx.Err() != nil || !r.timer.hasTimeFor(0) }

// settle returns a listed schedule with its needless moves undone.
func (r *run) settle(w *worker, l listing) *exact.Schedule {
	s, evenness := l.schedule, r.rule.Terms.Evenness()
	if s == r.model.AtHome() || r.mustStop() {
		return s
	}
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
