// Package evolve finds the shortest schedule under fixed capacities with a genetic algorithm.
//
// As in Debels and Vanhoucke (2007), left- and right-justified schedules form two populations, and
// the children of each are built in the opposite direction, so that every pass justifies too.
// Three things are our own. Schedules are ranked by how early their work lies, as well as by length. A child
// must keep a distance from all better members. And both that distance and the populations shrink
// as the budget is spent, so that the search converges just as it ends, whatever the budget.
package evolve

import (
	"math"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/sgs"
)

const (
	sizeFactor   = 0.6 // members per population, over the root of the budget in schedules
	smallestSize = 4
	largestSize  = 900
	rounds       = 40   // times that the populations shrink, at least
	longestRound = 4000 // schedules per worker
)

// Goal is what to search for.
type Goal struct {
	Capacity []int32
	// Enough is a duration at which to stop. The search also stops at a lower bound.
	Enough int32
	// Seeds are schedules, under any capacities, whose order of tasks is worth starting from.
	Seeds [][]int32
	// Improved, if set, is told of a better schedule. It must copy what it keeps.
	Improved func(*sgs.Solution)
}

// Search holds the populations' memory, which one search after another can use.
type Search struct {
	team    sgs.Team
	islands []*island
}

// New returns a search that runs on the team.
func New(team sgs.Team) *Search {
	s := &Search{team: team}
	for _, w := range team {
		s.islands = append(s.islands, newIsland(w))
	}
	return s
}

// Shortest returns the best forward schedule found within the budget, which must be limited.
// It builds at least one schedule. Each worker breeds a part of the populations, and the parts are
// dealt anew after every round.
func (s *Search) Shortest(budget *effort.Budget, goal Goal) *sgs.Solution {
	net := s.team.Net()
	enough := int64(max(goal.Enough, net.Bound(goal.Capacity)))
	best := sgs.NewSolution(net)
	s.round(budget.Share(1), best, goal, func(i *island) { i.begin(goal, enough, slices.Index(s.islands, i), len(s.islands)) })
	for best.Cost > enough && budget.LeftNow() {
		left, expected := 1-budget.Used(), float64(budget.Schedules())+budget.Remaining()
		size := min(sizeFactor*math.Sqrt(expected), largestSize) * left
		each := max(int(size)/len(s.team), smallestSize)
		length := min(max(int(expected/rounds), 8*len(s.team)), longestRound*len(s.team))
		s.round(budget.Share(1).AtMost(length), best, goal, func(i *island) { i.evolve(each, left, enough) })
		s.deal()
	}
	return best
}

func (s *Search) round(budget *effort.Budget, best *sgs.Solution, goal Goal, work func(*island)) {
	budget.Split(len(s.team), func(i int, part *effort.Budget) {
		s.islands[i].Budget = part
		work(s.islands[i])
	})
	before := best.Cost
	for _, i := range s.islands {
		if i.best.Cost < best.Cost {
			best.Copy(i.best)
		}
	}
	if best.Cost < before && goal.Improved != nil {
		goal.Improved(best)
	}
}

// deal shuffles the members among the islands, which so behave as one population.
func (s *Search) deal() {
	if len(s.islands) == 1 {
		return
	}
	for _, direction := range []network.Direction{network.Forward, network.Backward} {
		var all []*member
		for _, i := range s.islands {
			all = append(all, i.members[direction]...)
		}
		random.Shuffle(s.team[0].Rand, all)
		for _, i := range s.islands {
			all = all[copy(i.members[direction], all):]
		}
	}
}
