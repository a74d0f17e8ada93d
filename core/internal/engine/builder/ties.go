package builder

import (
	"math"
	"slices"

	"plateau/core/internal/base/effort"
)

// tiesShare is the part of the effort that is kept for sortTies, which takes about one schedule for each task that waits.
const tiesShare = 0.05

// sortTies lets the earlier row go first among rivals with one home, wherever that costs nothing.
// Annealing leaves them in any order, since each disturbs the plan equally.
func (s *listSearch) sortTies(budget *effort.Budget) {
	s.energy.aimAt(s.goal.Enough)
	s.adopt(budget, s.starts(s.best.dates))
	for v := range s.model.Leaves {
		for at := 0; s.builder.movable[v] && s.list[at] != v && budget.Left(); at++ {
			if s.overtakes(s.list[at], v) && s.putBefore(budget, v, at) {
				break
			}
		}
	}
}

// overtakes reports whether a task that goes before another is its rival, with the same home and a later row.
func (s *listSearch) overtakes(first, second int) bool {
	b, home := s.builder, s.model.Home
	return first > second && b.movable[first] && b.rivalry[first]&b.rivalry[second] != 0 &&
		home[first].Start == home[second].Start && s.current.dates[first].Start < s.current.dates[second].Start
}

// putBefore tries the list with a task at an earlier place. It keeps it, and reports so, if that gives the best schedule.
func (s *listSearch) putBefore(budget *effort.Budget, v, at int) bool {
	copy(s.trial, s.list)
	end := slices.Index(s.trial, v) + 1
	s.advanceLast(s.trial[at:end])
	s.builder.begin(s.builder.fixed)
	if !s.build(budget, 0, end, math.Inf(1)) {
		return false
	}
	found := s.rate()
	if !slices.Equal(s.builder.board.Dates, s.best.dates) {
		return false
	}
	s.accept(0, found)
	return true
}
