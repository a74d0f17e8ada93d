package builder

import (
	"math"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/model/exact"
)

// cooling is how a round of annealing goes.
type cooling struct {
	// hot and cold are the first and the last temperature, in usual rises of energy.
	hot, cold float64
	// credit is the share of its energy that the rest of a list is trusted to lose. A trial that needs more is given up.
	credit float64
}

// The disturbance has a few huge terms and many small ones, so it must end far colder, and it seldom recovers from a bad beginning.
var (
	finishCooling = cooling{hot: 0.25, cold: 0.03, credit: 0.5}
	calmCooling   = cooling{hot: 0.3, cold: 0.003, credit: 0.15}
	// Here the usual rise is one hand-over.
	handOverCooling = cooling{hot: 0.3, cold: 0.1, credit: 0.15}
)

// passLength is how many places of a list one pass changes. In a large plan, more would leave too few steps of temperature.
const passLength = 64

func (s *listSearch) cooling() cooling {
	switch {
	case s.goal.FewHandOvers:
		return handOverCooling
	case s.goal.Calm:
		return calmCooling
	}
	return finishCooling
}

// anneal cools once over a budget, from the best schedule or afresh from a random order.
func (s *listSearch) anneal(budget *effort.Budget, afresh bool) {
	if s.perfect() || !budget.LeftNow() {
		return
	}
	s.energy.aimAt(s.target())
	s.resume(&s.best)
	if afresh {
		s.shake(wholeLength)
	}
	s.adopt(budget, s.keys)
	usual, c := s.usualRise(budget), s.cooling()
	for budget.LeftNow() && !s.perfect() {
		s.pass(budget, usual*c.hot*math.Pow(c.cold/c.hot, budget.Used()))
		s.energy.adapt(s.current.score, s.best.score)
		if !s.goal.Calm && s.best.finish <= s.energy.target {
			s.energy.aimAt(s.target())
		}
		// In the order of their starts, rivals are neighbours again.
		s.adopt(budget, s.resume(&s.current))
	}
	s.builder.chooser = -1
	s.admit(s.best)
}

// adopt makes the order of some keys the state of the annealing.
func (s *listSearch) adopt(budget *effort.Budget, keys []int64) {
	copy(s.trial, s.builder.lists.forward(keys, false))
	s.builder.begin(s.builder.fixed)
	s.builder.chooser = -1
	s.try(budget, 0, 0, math.Inf(1))
	s.builder.findRivals()
}

// usualRise tries some changes, to learn by how much one that does harm usually raises the energy.
func (s *listSearch) usualRise(budget *effort.Budget) float64 {
	const samples, mostOfBudget = 24, 0.1
	if s.goal.FewHandOvers {
		return 1
	}
	var rises []float64
	for tries := 0; len(rises) < samples && tries < 4*samples && budget.Used() < mostOfBudget; tries++ {
		copy(s.trial, s.list)
		if s.change(s.rand.Below(len(s.list))) == 0 {
			continue
		}
		s.builder.begin(s.builder.fixed)
		s.build(budget, 0, 0, math.Inf(1))
		if rise := s.trialSums[len(s.list)] - s.sums[len(s.list)]; exact.Worse(rise, 0) {
			rises = append(rises, rise)
		}
	}
	if len(rises) == 0 {
		return 1
	}
	slices.Sort(rises)
	usual := rises[len(rises)/2]
	s.energy.scale(usual)
	return usual
}

// pass tries a change at each place of a stretch of the list in turn. The tasks before that place stay on the prefix board.
func (s *listSearch) pass(budget *effort.Budget, temperature float64) {
	b := s.builder
	b.prefix.Copy(b.fixed)
	first := 0
	if len(s.list) > passLength {
		first = max(s.rand.Below(len(s.list)+passLength)-passLength, 0)
	}
	for at := 0; at < min(first+passLength, len(s.list)) && budget.Left(); at++ {
		if at >= first && b.movable[s.list[at]] {
			if end := s.change(at); end > 0 {
				b.begin(b.prefix)
				s.try(budget, at, end, s.allowance(temperature))
			}
		}
		if b.staffs(s.list[at]) {
			b.roster.Staff(s.list[at], s.current.crews)
		}
		b.prefix.Put(s.list[at], s.current.dates[s.list[at]])
	}
}

// allowance draws the rise of energy that the next trial may have.
func (s *listSearch) allowance(temperature float64) float64 {
	return -temperature * math.Log(1-s.rand.Float())
}

// try builds the trial list from a place on, and makes it the current one unless it raises the energy by more than
// an allowance. The board must hold the tasks before that place, and the lists must agree from end on.
func (s *listSearch) try(budget *effort.Budget, from, end int, allowance float64) {
	if !s.build(budget, from, end, allowance) {
		return
	}
	found, last := s.rate(), len(s.list)
	rise := s.trialSums[last] + s.energy.ofWhole(found) - s.sums[last] - s.energy.ofWhole(s.current.score)
	if rise <= allowance {
		s.accept(from, found)
	}
}

// accept makes the trial list, which is built on the board, the current one.
func (s *listSearch) accept(from int, found score) {
	copy(s.list[from:], s.trial[from:])
	copy(s.sums[from:], s.trialSums[from:])
	s.current.set(s.builder.built(found))
}

// build is the first half of try. It gives up, and reports false, once the trial has changed nothing or is hopeless.
func (s *listSearch) build(budget *effort.Budget, from, end int, allowance float64) bool {
	b, last := s.builder, len(s.list)
	s.trialSums[from] = s.sums[from]
	allowance += s.energy.ofWhole(s.current.score)
	credit := s.cooling().credit
	changed, i := end == 0, from
	for i < last {
		next := b.place(budget, s.trial, from, i)
		if next <= i {
			i = next
			continue
		}
		v := s.trial[i]
		start := b.board.Dates[v].Start
		changed = changed || start != s.current.dates[v].Start || !sameCrew(s.model, v, b.crews, s.current.crews)
		s.trialSums[next] = s.trialSums[i] + s.energy.ofTask(v, start) + s.energy.handOver*float64(b.handOvers(v))
		i = next
		if i < end {
			continue
		}
		rise := s.trialSums[i] - s.sums[i] + s.energy.ofOverload(b.board.Cost.Over)
		if !changed || rise > allowance+credit*(s.sums[last]-s.sums[i]) {
			budget.Spend(i - from)
			return false
		}
	}
	budget.Spend(max(last-from, 1))
	return true
}
