package peak

import (
	"math"
	"slices"

	"plateau/core/search/internal/network"
)

// tradeOff seeks the shortest schedule for every cost.
type tradeOff struct{ *search }

func (t tradeOff) target(_ []int32, cost float64) int32 {
	target := t.To
	for _, f := range t.front {
		if f.cost <= cost+tolerance {
			target = min(target, f.length-1)
		}
	}
	return target
}

func (t tradeOff) handicap(*candidate) float64 { return 0 }

func (t tradeOff) found(c *candidate, best bool) {
	if best {
		t.propose(c, c.capacity)
		t.expand(c)
	}
}

func (t tradeOff) tried(c *candidate) { t.expand(c) }

// What focus adds to the miss of a vector that would not lower the cost, and takes from that of
// one which is the cheapest so far but for a cut, for its first tries.
const detourPenalty, cutBonus, cutTries = 0.004, 0.01, 10

// focus seeks the lowest cost within one duration. Hundreds of vectors miss that duration by a
// period, and the miss says little about which of them can meet it. So it walks among the vectors
// that do meet it, slightly dearer ones too, and tries only their neighbours.
type focus struct {
	*search
	cheapest *candidate
	// feasible meet the duration, cost at most window more than the cheapest, and lie above no other.
	feasible []*candidate
	window   float64
}

func newFocus(s *search) *focus {
	f := &focus{search: s, cheapest: &candidate{cost: math.Inf(1)}}
	for _, r := range s.net.Problem.Resources {
		f.window = max(f.window, 2*r.Weight*r.Units(1))
	}
	return f
}

func (f *focus) target(capacity []int32, cost float64) int32 {
	if cost > f.cheapest.cost+f.window || slices.ContainsFunc(f.feasible, func(c *candidate) bool { return network.Within(c.capacity, capacity) }) {
		return -1
	}
	return f.To
}

func (f *focus) handicap(c *candidate) float64 {
	switch {
	case c.cost >= f.cheapest.cost-tolerance:
		return detourPenalty + 2*(c.cost-f.cheapest.cost)/max(f.cheapest.cost, tolerance)
	case c.tries < cutTries && isOneBelow(c.capacity, f.cheapest.capacity):
		return -cutBonus
	}
	return 0
}

func isOneBelow(capacity, other []int32) bool {
	below := int32(0)
	for k := range capacity {
		below += other[k] - capacity[k]
	}
	return below == 1 && network.Within(capacity, other)
}

func (f *focus) found(c *candidate, _ bool) {
	const mostFeasible = 100
	if c.length > f.target(c.capacity, c.cost) {
		return
	}
	if c.cost < f.cheapest.cost-tolerance {
		f.cheapest = c
		f.forgetCuts(c)
	}
	f.feasible = append(slices.DeleteFunc(f.feasible, func(other *candidate) bool {
		return other.cost > f.cheapest.cost+f.window || network.Within(c.capacity, other.capacity)
	}), c)
	if len(f.feasible) > mostFeasible { // as happens with many resources; no detour is needed then
		f.window /= 2
	}
	f.expand(c)
}

// forgetCuts lets the vectors just below the new cheapest start again, from its schedule.
func (f *focus) forgetCuts(c *candidate) {
	f.candidates = slices.DeleteFunc(f.candidates, func(other *candidate) bool { return isOneBelow(other.capacity, c.capacity) })
	cut := slices.Clone(c.capacity)
	for k := range cut {
		cut[k]--
		delete(f.seen, hash(cut))
		cut[k]++
	}
}

func (f *focus) tried(*candidate) { f.expand(f.feasible[f.team[0].Rand.Below(len(f.feasible))]) }
