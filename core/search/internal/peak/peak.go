// Package peak minimises the weighted sum of peaks, f1, by a search over vectors of capacities.
//
// A vector is worth something if a schedule under it reaches a target duration. The vectors that
// come nearest to theirs are tried again with more effort, and the neighbours of good vectors (one
// capacity lower, or one traded for another) join the candidates.
package peak

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/search/internal/evolve"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/sgs"
	"plateau/core/search/internal/vns"
)

// Efforts are in schedules. All of these values were found by experiment.
const (
	firstEffort  = 50   // of a vector's first try; each further try doubles it
	localEffort  = 800  // up to here, improving one schedule beats breeding many
	seededEffort = 60   // per task; a longer try starts afresh, to get away from what has failed so far
	roundEffort  = 1600 // per worker, at least
	patience     = 3000 // per task, at which a vector is given up
	// What each try, and never having been tried, add to a vector's miss.
	tryPenalty, newPenalty = 0.0025, 0.006
	mostCandidates         = 2000
	tolerance              = 1e-9
)

// Goal is what to search for.
type Goal struct {
	// From and To are the durations of interest.
	From, To int32
	// Capacity bounds every vector.
	Capacity []int32
	// Focus seeks only the lowest cost within To.
	Focus bool
	// Seeds are valid schedules within Capacity; at least one is within To.
	Seeds [][]int32
	// Found receives each schedule that no other so far matches on both duration and cost.
	Found func(starts []int32)
	// Tick is called between rounds of work.
	Tick func()
}

// candidate is a vector of capacities.
type candidate struct {
	capacity []int32
	cost     float64
	bound    int32
	// starts and length are of its best schedule or, before its first try, its parent's.
	starts []int32
	length int32
	tries  int
	// usual is a running mean of the lengths that its tries have reached.
	usual float64
	// target is the duration that it must reach, and miss its rank: the lowest is tried next.
	target int32
	miss   float64
}

func (c *candidate) effort() int { return firstEffort << c.tries }

// shortfall is how many periods it looks to be from its target. The first, short tries overstate that.
func (c *candidate) shortfall() float64 {
	if c.tries == 0 {
		return float64(c.length - c.target)
	}
	return (c.usual - float64(c.target)) * min(float64(c.tries+2)/8, 1)
}

// aim is what differs between seeking the whole trade-off and seeking one cost.
type aim interface {
	// target returns the longest duration at which a schedule under the capacities would be worth having, or -1.
	target(capacity []int32, cost float64) int32
	// handicap is added to a candidate's miss.
	handicap(c *candidate) float64
	// found learns of a schedule, under its own peaks. best says that it has joined the front.
	found(c *candidate, best bool)
	// tried learns that a candidate has had a try.
	tried(c *candidate)
}

type search struct {
	Goal
	aim        aim
	team       sgs.Team
	net        *network.Network
	shorteners []*evolve.Search
	front      []*candidate // by rising cost and falling length
	candidates []*candidate
	seen       map[uint64]bool // hashes of capacities
}

// Search runs until the budget ends or no vector is left to try.
func Search(team sgs.Team, budget *effort.Budget, goal Goal) {
	s := &search{Goal: goal, team: team, net: team.Net(), seen: map[uint64]bool{}}
	if s.aim = (tradeOff{s}); goal.Focus {
		s.aim = newFocus(s)
	}
	for i := range team {
		s.shorteners = append(s.shorteners, evolve.New(team[i:i+1]))
	}
	for i := 0; i < len(goal.Seeds) && budget.LeftNow(); i++ {
		s.record(goal.Seeds[i])
	}
	for s.rank(); len(s.candidates) > 0 && budget.LeftNow(); s.rank() {
		s.round(budget)
		s.Tick()
	}
}

// rank orders the candidates, and drops those that are of no use.
func (s *search) rank() {
	for _, c := range s.candidates {
		c.target = s.aim.target(c.capacity, c.cost)
		c.miss = c.shortfall()/float64(max(c.target, 1)) + s.aim.handicap(c)
		if c.miss += tryPenalty * float64(c.tries); c.tries == 0 {
			c.miss += newPenalty
		}
	}
	s.candidates = slices.DeleteFunc(s.candidates, func(c *candidate) bool {
		return c.target < max(c.bound, s.From) || c.effort() > patience*s.net.Tasks()
	})
	slices.SortStableFunc(s.candidates, func(a, b *candidate) int { return cmp.Compare(a.miss, b.miss) })
	s.candidates = s.candidates[:min(len(s.candidates), mostCandidates)]
}

// round deals candidates from the top to the workers, in about equal loads, and tries them.
func (s *search) round(budget *effort.Budget) {
	loads, shares := make([]int, len(s.team)), make([][]*candidate, len(s.team))
	limit := roundEffort
	for _, c := range s.candidates[:min(len(s.candidates), len(s.team))] {
		limit = max(limit, c.effort())
	}
	for _, c := range s.candidates[:min(len(s.candidates), roundEffort/firstEffort*len(s.team))] {
		if w := slices.Index(loads, slices.Min(loads)); loads[w]+c.effort() <= limit {
			loads[w], shares[w] = loads[w]+c.effort(), append(shares[w], c)
		}
	}
	found := make([][]*sgs.Solution, len(s.team))
	budget.Split(len(s.team), func(w int, part *effort.Budget) {
		for i := 0; i < len(shares[w]) && part.LeftNow(); i++ {
			found[w] = append(found[w], s.try(w, part, shares[w][i]))
		}
	})
	for w := range found {
		for i := 0; i < len(found[w]) && !budget.Cancelled(); i++ {
			s.learn(shares[w][i], found[w][i])
		}
	}
}

// try searches for a schedule under the candidate that reaches its target.
func (s *search) try(worker int, budget *effort.Budget, c *candidate) *sgs.Solution {
	budget = budget.Share(1).AtMost(c.effort())
	if c.effort() <= localEffort {
		return vns.Shortest(s.team[worker:worker+1], budget, c.capacity, c.starts, c.target)
	}
	goal := evolve.Goal{Capacity: c.capacity, Enough: c.target}
	if c.effort() <= seededEffort*s.net.Tasks() && !s.Focus {
		goal.Seeds = s.seeds(c)
	}
	return s.shorteners[worker].Shortest(budget, goal)
}

// seeds returns the candidate's own schedule, and those of the front that are nearest in cost.
func (s *search) seeds(c *candidate) [][]int32 {
	seeds := [][]int32{c.starts}
	at, _ := slices.BinarySearchFunc(s.front, c.cost, func(f *candidate, cost float64) int { return cmp.Compare(f.cost, cost) })
	for _, f := range s.front[max(at-2, 0):min(at+2, len(s.front))] {
		seeds = append(seeds, f.starts)
	}
	return seeds
}

func (s *search) learn(c *candidate, found *sgs.Solution) {
	length := found.Length
	if !found.Feasible() { // a missed date limit counts like a missed target
		length = max(length, c.target) + int32(min(s.net.Lateness(found.Starts), int64(length)))
	}
	if c.effort() <= localEffort {
		c.usual = float64(length)
	} else {
		c.usual = (c.usual + float64(length)) / 2
	}
	if c.tries == 0 || length <= c.length {
		c.starts, c.length = found.Starts, length
	}
	if length > c.target || !found.Feasible() || c.tries == 0 {
		c.tries++
	}
	if found.Feasible() {
		s.record(found.Starts)
	}
	s.aim.tried(c)
}

// record puts a valid schedule on the front, under its own peaks, if it belongs there.
func (s *search) record(starts []int32) {
	c := &candidate{capacity: s.net.Peaks(starts), starts: starts, length: s.net.Length(starts)}
	for k, r := range s.net.Problem.Resources {
		if r.Weight == 0 {
			c.capacity[k] = s.Capacity[k]
		}
	}
	c.cost = s.cost(c.capacity)
	covers := func(a, b *candidate) bool { return a.cost <= b.cost+tolerance && a.length <= b.length }
	best := !slices.ContainsFunc(s.front, func(f *candidate) bool { return covers(f, c) })
	if best {
		s.front = append(slices.DeleteFunc(s.front, func(f *candidate) bool { return covers(c, f) }), c)
		slices.SortFunc(s.front, func(a, b *candidate) int { return cmp.Compare(a.cost, b.cost) })
		if c.length <= s.To {
			s.Found(starts)
		}
	}
	s.aim.found(c, best)
}

func (s *search) cost(capacity []int32) float64 {
	cost := 0.0
	for k, r := range s.net.Problem.Resources {
		cost += r.Weight * r.Units(int(capacity[k]))
	}
	return cost
}
