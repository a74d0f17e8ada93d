package levelling

import (
	"errors"
	"fmt"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/search"
)

// explainNoFit says why every schedule has avoidable overload, if it has.
func (r *run) explainNoFit(budget *effort.Budget) {
	least := r.pool.leastOverloaded(r.request.Limit, allLimits)
	if len(r.pool.kept) == 0 || !choice.Limited(r.model) || least.Measures().Avoidable == 0 || budget.Cancelled() {
		return
	}
	n := r.causeOfOverload(budget, least)
	n.Text = "No schedule was found without avoidable overload: " + n.Text + "."
	r.pool.change(func() { r.pool.notes = append(r.pool.notes, n) })
}

// whyNone says why no schedule kept to the hard limits.
func (r *run) whyNone() error {
	nearest := r.pool.leastOverloaded(ever, allLimits)
	overloaded := r.mustFit && nearest.Measures().Avoidable > 0
	switch {
	case r.refusal != nil:
		// A search in periods cannot tell deadlines from constraints.
		if overloaded && r.hasDeadlines() {
			if n := r.causeOfOverload(r.whole, nearest); n.Kind == notice.DeadlinesForbidFit {
				return refusal(n, "availability")
			}
		}
		return r.refusal
	case nearest.Measures().AboveCeiling >= 0:
		return refusal(r.diagnosis().aboveCeiling(nearest), "hard limits")
	case overloaded:
		return refusal(r.causeOfOverload(r.whole, nearest), "availability")
	}
	return refusal(notice.Notice{Text: "it may take longer"}, "hard limits")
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

func (r *run) hasDeadlines() bool {
	return slices.ContainsFunc(r.model.Nodes, func(n logic.Node) bool { return n.Deadline < ever })
}

// causeOfOverload lifts the finish-by date, and then the deadlines, to see which keeps a schedule from fitting.
func (r *run) causeOfOverload(budget *effort.Budget, s *exact.Schedule) notice.Notice {
	d := r.diagnosis()
	if limit := r.request.Limit; limit < ever {
		if fit := r.fitWithin(budget.Share(half), s, r.model.Late(ever, true)); fit != nil {
			return d.tooSoon(limit, fit)
		}
	}
	if r.hasDeadlines() {
		if fit := r.fitWithin(budget, s, r.model.Late(ever, false)); fit != nil && len(d.slips(fit).Tasks) > 0 {
			return d.slips(fit)
		}
	}
	return d.holders(s)
}

// fitWithin searches briefly for a schedule that fits within other late dates, from one that does not. It returns nil if it finds none.
func (r *run) fitWithin(budget *effort.Budget, from *exact.Schedule, late []exact.Interval) *exact.Schedule {
	// A short search will do, since the answer only names a cause.
	const schedules = 2000
	goal := builder.Goal{
		Aim: allLimits.aim(r.model), Late: late, Enough: never, Patience: 1,
		From: from.Dates(), Orders: [][]int64{r.rules().LatestStart, r.rules().LeastSlack},
	}
	fit := r.model.Measure(r.workers[0].ready().builder.Search(budget.Share(1).AtMost(schedules), goal)[0])
	if !allLimits.keptBy(fit) {
		return nil
	}
	return fit
}
