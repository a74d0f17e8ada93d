package peak

import (
	"slices"

	"plateau/core/internal/base/random"
)

// Of a candidate's neighbours, so many are drawn after each try.
const (
	lowerNeighbours = 8
	tradeNeighbours = 8
)

// expand proposes neighbours of a candidate.
func (s *search) expand(parent *candidate) {
	rng := s.team[0].Rand
	var lowerable, raisable []int
	for k, r := range s.net.Problem.Resources {
		if r.Weight > 0 && parent.capacity[k] > s.net.Least[k] {
			lowerable = append(lowerable, k)
		}
		if r.Weight > 0 && parent.capacity[k] < s.Capacity[k] && s.net.Work[k] > 0 {
			raisable = append(raisable, k)
		}
	}
	random.Shuffle(rng, lowerable)
	for _, k := range lowerable[:min(len(lowerable), lowerNeighbours)] {
		capacity := slices.Clone(parent.capacity)
		capacity[k]--
		s.propose(parent, capacity)
	}
	for n := 0; n < tradeNeighbours && len(raisable) > 0; n++ {
		capacity := slices.Clone(parent.capacity)
		for range 1 + n%2 {
			k := raisable[rng.Below(len(raisable))]
			capacity[k] = min(capacity[k]+s.step(rng, k), s.Capacity[k])
		}
		// Pay for what was raised, until the vector has a chance again.
		for cuts := 0; len(lowerable) > 0 && cuts < 8 && (cuts < n%3 || s.aim.target(capacity, s.cost(capacity)) < s.From); cuts++ {
			k := lowerable[rng.Below(len(lowerable))]
			capacity[k] = max(capacity[k]-s.step(rng, k), s.net.Least[k])
		}
		s.propose(parent, capacity)
	}
}

// step is usually one unit. Where amounts are finely scaled that changes nothing, so it is sometimes a large part of a task's demand.
func (s *search) step(rng *random.Source, k int) int32 {
	const coarse = 16
	if s.net.Least[k] <= coarse && rng.Below(8) > 0 {
		return 1
	}
	return 1 + int32(rng.Below(int(s.net.Least[k])))
}

func (s *search) propose(parent *candidate, capacity []int32) {
	key, cost := hash(capacity), s.cost(capacity)
	if s.seen[key] {
		return
	}
	target := s.aim.target(capacity, cost)
	if target < s.From {
		return
	}
	s.seen[key] = true
	bound := s.net.Bound(capacity)
	// Until it is tried, it is taken to be as good as its parent, but no better than its target.
	length := max(parent.length, bound, target)
	s.candidates = append(s.candidates, &candidate{capacity: capacity, cost: cost, bound: bound, starts: parent.starts, length: length})
}

func hash(capacity []int32) uint64 {
	sum := uint64(0)
	for _, c := range capacity {
		sum = (sum + uint64(c) + 1) * 0x9e3779b97f4a7c15
		sum ^= sum >> 29
	}
	return sum
}
