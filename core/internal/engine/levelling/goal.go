package levelling

import (
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// goal is one schedule to search for: of those that end by a moment and have the least overload, the best on a target.
type goal struct {
	finish int64
	limits limits
	lower  annealer.Target
	// evenness is the measure of Unevenness.
	evenness schedule.Objective
	// smooths says that this measure must come down to enough before the target counts.
	smooths bool
	enough  float64
	// priorities puts those before the target, until no more are jumped than mayJump.
	priorities bool
	mayJump    int
	// standard, if set, is a schedule with whose overload the goal is content, in place of the least.
	standard *exact.Schedule
	// from holds schedules to begin with, the best first. They may end too late.
	from []*exact.Schedule
}

// goal returns a goal that begins from the best that is known for it, and from the next schedule that ends too late.
func (r *run) goal(finish int64, l limits, lower annealer.Target) goal {
	g := goal{finish: finish, limits: r.required(l), lower: lower, evenness: r.rule.Terms.Evenness()}
	return r.seeded(g)
}

func (r *run) seeded(g goal) goal {
	g.from = append([]*exact.Schedule{r.pool.best(g.finish, g.order())}, r.pool.next(g.finish)...)
	return g
}

// known returns the best schedule that was known for the goal when it was set.
func (g goal) known() *exact.Schedule { return g.from[0] }

// justTooLate returns the next schedule that ends after the goal's finish or, without one, that which is known.
func (g goal) justTooLate() *exact.Schedule { return g.from[len(g.from)-1] }

// order says which of two schedules serves the goal better.
func (g goal) order() choice.Order {
	order := choice.Order{choice.FinishBeyond(g.finish)}
	for _, key := range g.limits.overload() {
		if g.standard != nil {
			key = choice.Beyond(key, g.standard)
		}
		order = order.Then(key)
	}
	if g.priorities {
		order = order.Then(choice.PrioritiesBeyond(g.mayJump))
	}
	switch g.lower {
	case annealer.Unevenness:
		return order.Then(choice.Value(g.evenness))
	case annealer.Disturbance:
		return order.Then(choice.Disturbance, choice.Rows)
	case annealer.Moves:
		return order.Then(choice.Moves, choice.Finish, choice.Priorities)
	}
	return order.Then(choice.Finish)
}
