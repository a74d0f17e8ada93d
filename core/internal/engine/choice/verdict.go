package choice

import (
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Verdict holds indices of the schedules judged; each is -1 where it does not apply.
type Verdict struct {
	Recommended                                                         int
	EarliestFit, SameFinish, FewestMoves, MostEven, PriorityFirst, Knee int
	// NoHandOvers is what would be recommended without stand-ins, where that is another schedule.
	NoHandOvers int
	// Pareto marks the schedules that no other dominates on finish and the objective.
	Pareto []bool
	// Useful marks those that have a label, or are really better than every earlier one. Listed marks those of
	// them whose gain is worth a line.
	Useful, Listed []bool
}

// Labelled returns the indices of the recommended schedule and of those with a label. Some may repeat.
func (v Verdict) Labelled() []int {
	all := []int{v.Recommended, v.EarliestFit, v.SameFinish, v.FewestMoves, v.MostEven, v.PriorityFirst, v.Knee, v.NoHandOvers}
	return slices.DeleteFunc(all, func(i int) bool { return i < 0 })
}

// Judge judges legal schedules of one model, or of models that differ only in their crews.
func Judge(all []*exact.Schedule, t Terms) Verdict {
	const none = -1
	v := Verdict{
		Recommended: none, EarliestFit: none, SameFinish: none, FewestMoves: none, MostEven: none, PriorityFirst: none, Knee: none, NoHandOvers: none,
		Pareto: make([]bool, len(all)), Useful: make([]bool, len(all)), Listed: make([]bool, len(all)),
	}
	if len(all) == 0 {
		return v
	}
	r := t.Rule(all[0].Model())
	worthy := slices.DeleteFunc(slices.Clone(all), func(s *exact.Schedule) bool { return !r.worthItsMoves(s, all) })
	// index leads from an index of worthy to one of all.
	index := func(i int) int {
		if i < 0 {
			return -1
		}
		return slices.Index(all, worthy[i])
	}
	recommended := r.recommend(worthy)
	v.Recommended = index(recommended)
	r.markPareto(all, v.Pareto)
	choices := 0
	for i, w := range r.worth(worthy) {
		if w >= useful {
			v.Useful[index(i)], v.Listed[index(i)] = true, w == listed
			choices++
		}
	}
	if r.Kind != Deadline {
		l := labeller{r, worthy, worthy[recommended].Measures()}
		v.EarliestFit, v.SameFinish, v.FewestMoves = index(l.earliestFit()), index(l.sameFinish()), index(l.fewestMoves())
		v.MostEven, v.PriorityFirst, v.Knee = index(l.mostEven()), index(l.priorityFirst()), index(l.knee(recommended, choices))
		v.NoHandOvers = index(l.noHandOvers())
	}
	for _, i := range v.Labelled() {
		v.Useful[i], v.Listed[i] = true, true
	}
	return v
}

// labeller finds the index of the schedule that earns each label, or -1.
type labeller struct {
	rule        Rule
	all         []*exact.Schedule
	recommended *exact.Measures
}

func (l labeller) fitsInTime(s *exact.Schedule) bool {
	return s.Measures().Avoidable == 0 && s.Measures().Finish <= l.rule.Terms.Limit
}

// asGoodBy returns the test for having no more overload than the recommended schedule, and ending by a moment.
func (l labeller) asGoodBy(finish int64) func(*exact.Schedule) bool {
	return func(s *exact.Schedule) bool {
		x := s.Measures()
		return x.Avoidable <= l.recommended.Avoidable && x.Pressing <= l.recommended.Pressing && x.Finish <= finish
	}
}

func (l labeller) earliestFit() int {
	if !Limited(l.rule.model) {
		return -1
	}
	return Order{Finish}.Then(l.rule.TieBreak...).best(l.all, l.fitsInTime)
}

func (l labeller) sameFinish() int {
	order := Order{Avoidable, Value(l.rule.Terms.Evenness()), Finish, Priorities, Moves}
	if l.rule.Kind == Gentle {
		order = Order{Avoidable}.Then(l.rule.TieBreak...)
	}
	return order.best(l.all, endsBy(min(SameFinish(l.rule.model), l.rule.Terms.Limit)))
}

func (l labeller) fewestMoves() int {
	finish := max(l.recommended.Finish, l.rule.model.Current().Measures().Finish)
	return Order{Moves, Pressing, FinishBeyond(l.rule.Enough)}.Then(l.rule.TieBreak...).best(l.all, l.asGoodBy(finish))
}

// mostEven and priorityFirst are what the gentle rules pass over.
func (l labeller) mostEven() int {
	finish := l.recommended.Finish
	switch l.rule.Kind {
	case Gentle:
	case Smoothing: // the schedule that the smoothing is measured against
		finish = max(finish, l.rule.Due)
	default:
		return -1
	}
	return Order{Value(l.rule.Terms.Evenness()), Disturbance, Rows}.best(l.all, l.asGoodBy(finish))
}

func (l labeller) priorityFirst() int {
	if l.rule.Kind != Gentle || !l.rule.model.Ranked {
		return -1
	}
	first := Order{Finish}.Then(l.rule.TieBreak...).best(l.all, func(s *exact.Schedule) bool { return l.fitsInTime(s) && s.Measures().Jumped == 0 })
	if first < 0 || l.all[first].Measures().Finish <= l.recommended.Finish {
		return -1
	}
	return first
}

func (l labeller) noHandOvers() int {
	without := slices.DeleteFunc(slices.Clone(l.all), func(s *exact.Schedule) bool { return s.Measures().HandOvers > 0 })
	if l.recommended.HandOvers == 0 || len(without) == 0 {
		return -1
	}
	return slices.Index(l.all, without[l.rule.recommend(without)])
}

// knee takes a trade-off with a choice on either side of it, unless it is all that there is to go by.
func (l labeller) knee(recommended, choices int) int {
	o := l.rule.Terms.Objective
	switch {
	case l.rule.Kind == Knee:
		return recommended
	case choices <= 2:
		return -1
	}
	knee := kneeOf(l.all, o)
	if o == schedule.Overload && !bends(l.all, knee) {
		return -1
	}
	return knee
}
