package choice

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Kind is a way to pick the recommended schedule.
type Kind int

const (
	// Fit takes the least overload, then the earliest finish, and then the most level use.
	Fit Kind = iota
	// Gentle takes the least overload, then the earliest finish, and then the least disturbance.
	Gentle
	// Smoothing is for a plan that fits as it is. It takes most of the evenness to be had, for the least disturbance.
	Smoothing
	// Knee takes the knee of the trade-off.
	Knee
	// Deadline takes the best by the objective.
	Deadline
)

// Rule is the rule of the recommendation for one model.
type Rule struct {
	Terms Terms
	Kind  Kind
	// Due is the moment by which the recommended schedule must end, and all finishes up to Enough are equally good.
	Due, Enough int64
	// Steps picks the recommended schedule among those that end in time.
	Steps Order
	// TieBreak is the steps after overload and finish.
	TieBreak Order

	model *exact.Model
}

// Rule returns the rule that the terms give for a model.
func (t Terms) Rule(m *exact.Model) Rule {
	m = m.AsFiled()
	r := Rule{Terms: t, Kind: t.kind(m), Due: t.Due(m), Enough: worktime.Never, model: m}
	evenness := Value(t.Evenness())
	r.TieBreak = Order{HandOvers, Priorities, evenness, Moves, Disturbance}
	switch r.Kind {
	case Gentle:
		r.Enough = min(SameFinish(m), r.Due)
		r.TieBreak = Order{HandOvers, Priorities, Disturbance, Rows, Moves}
		r.Steps = Order{Pressing, FinishBeyond(r.Enough)}.Then(r.TieBreak...)
	case Smoothing:
		r.Due, r.Enough = m.AtHome().Measures().Finish, m.AtHome().Measures().Finish
		r.Steps = Order{Avoidable, Disturbance, evenness, Rows, Moves}
	case Deadline:
		r.Due = t.Limit
		r.Steps = Order{Value(t.Objective), Finish, HandOvers, evenness, Moves}
	default:
		r.Steps = Order{Pressing, Finish}.Then(r.TieBreak...)
	}
	return r
}

func (t Terms) kind(m *exact.Model) Kind {
	home := m.AtHome().Measures()
	switch {
	case t.Deadline:
		return Deadline
	case t.Knee || !Limited(m):
		return Knee
	case !t.Gentle || m.Research:
		return Fit
	case home.Avoidable == 0 && home.AboveCeiling < 0 && home.Finish <= t.Due(m):
		return Smoothing
	}
	return Gentle
}

// recommend returns the index of the recommended schedule. If none ends in time, it is the knee.
func (r Rule) recommend(all []*exact.Schedule) int {
	best := r.Steps.best(all, endsBy(r.Due))
	switch {
	case best < 0 || r.Terms.Knee && r.Kind == Knee:
		return kneeOf(all, r.Terms.Objective)
	case r.Kind == Knee:
		return kneeWithin(all, r.Due, r.Terms.Evenness())
	case r.Kind == Gentle:
		return r.calmer(all, best)
	case r.Kind == Smoothing:
		return r.smoothed(all, best)
	}
	return best
}

// Once the current finish is lost anyway, a day is not worth a wrecked plan. A schedule may then end a day or
// graceShare of the time left later, if it has under calmShare of the disturbance.
const (
	graceShare = 0.02
	calmShare  = 0.5
)

// Grace returns by when a far less disturbing schedule must end, to be recommended over one with this finish.
func (r Rule) Grace(finish int64) int64 {
	if finish <= r.model.Current().Measures().Finish {
		return finish
	}
	clock := r.model.Intent.Clock
	left := clock.Between(max(r.model.Start, r.model.Status), finish)
	return min(clock.Add(finish, max(r.model.Intent.Day, int64(graceShare*float64(left)))), r.Due)
}

// calmer returns a schedule that ends within the grace of the best by the steps and is far less disturbing, or else that best.
func (r Rule) calmer(all []*exact.Schedule, best int) int {
	x, grace := all[best].Measures(), r.Grace(all[best].Measures().Finish)
	calmer := Order{Disturbance, Finish, Priorities, Rows}.best(all, func(s *exact.Schedule) bool {
		y := s.Measures()
		asGood := y.Pressing <= x.Pressing && y.HandOvers <= x.HandOvers && y.Jumped <= x.Jumped
		return asGood && y.Finish <= grace && y.Disturbance < calmShare*x.Disturbance
	})
	if calmer < 0 {
		return best
	}
	return calmer
}

// A plan that fits is smoothed if that can gain LeastGain of its unevenness, and then only up to enoughGain of what it can gain.
const (
	LeastGain  = 0.05
	enoughGain = 0.75
)

// Smooths reports whether the rule may recommend moves for the sake of evenness, in a plan that fits as it is.
func (r Rule) Smooths() bool {
	return r.Kind == Smoothing && r.Terms.Objective != schedule.Overload && !r.model.StartsByHand
}

// SmoothEnough returns the value of the objective that a smoothed schedule must reach, given the most even one.
// It reports false if the plan is best left as it is.
func (r Rule) SmoothEnough(mostEven *exact.Schedule) (value float64, worthwhile bool) {
	home, o := r.model.AtHome(), r.Terms.Evenness()
	gain := home.Value(o) - mostEven.Value(o)
	gains := gain > 0 && compare(gain, LeastGain*unevenness(home, o)) >= 0
	return home.Value(o) - enoughGain*gain, r.Smooths() && gains && !r.replans(mostEven)
}

// replans reports whether a schedule ends so much sooner than a plan that fits, that it is another plan. Its evenness
// then comes from closing the gaps which the author left, and every task after them is pulled forward.
func (r Rule) replans(s *exact.Schedule) bool {
	const days, share = 20, 0.1 // of the time left
	m := r.model
	sooner := m.Intent.Clock.Between(s.Measures().Finish, r.Due)
	left := m.Intent.Clock.Between(max(m.Start, m.Status), r.Due)
	return sooner > days*m.Intent.Day && float64(sooner) > share*float64(left)
}

// smoothed returns the least disturbing schedule that is smooth enough, given the least disturbing of all.
func (r Rule) smoothed(all []*exact.Schedule, calmest int) int {
	o := r.Terms.Evenness()
	harmless := func(s *exact.Schedule) bool {
		return s.Measures().Finish <= r.Due && s.Measures().Avoidable <= all[calmest].Measures().Avoidable
	}
	enough, worthwhile := r.SmoothEnough(all[Order{Value(o)}.best(all, harmless)])
	if !worthwhile {
		return calmest
	}
	return r.Steps.best(all, func(s *exact.Schedule) bool { return harmless(s) && compare(s.Value(o), enough) <= 0 })
}

// unevenness returns the value of an objective above that of a schedule which is perfectly level.
func unevenness(s *exact.Schedule, o schedule.Objective) float64 {
	value := s.Value(o)
	for k, u := range s.Measures().Uses {
		if o == schedule.Improvement && u.Peak > 0 {
			value -= s.Model().Resources[k].Weight
		}
	}
	return value
}

// Nobody would issue new dates for severalMoves more tasks, to gain less than a trifle of evenness.
const (
	severalMoves = 5
	trifle       = 0.01
)

// worthItsMoves reports whether no other schedule does all but as well as one, with several moves fewer.
// The gentle rules weigh moves by their disturbance instead, and nobody issues a research instance.
func (r Rule) worthItsMoves(s *exact.Schedule, all []*exact.Schedule) bool {
	if r.Kind != Fit && r.Kind != Knee || r.model.Research {
		return true
	}
	x, o := s.Measures(), r.Terms.Evenness()
	return !slices.ContainsFunc(all, func(other *exact.Schedule) bool {
		y := other.Measures()
		noWorse := y.Finish <= x.Finish && y.Avoidable <= x.Avoidable && y.Pressing <= x.Pressing && y.Jumped <= x.Jumped
		return noWorse && y.HandOvers <= x.HandOvers && y.Moved+severalMoves <= x.Moved && unevenness(other, o) <= (1+trifle)*unevenness(s, o)
	})
}
