// Package vns finds short schedules under fixed capacities by variable neighbourhood search.
//
// Jeong, Park and Yim (2020) name the method but give no details, so the design is our own:
// activity lists, shaken by exchanges and relocations, and improved by double justification.
package vns

import (
	"plateau/core/internal/base/effort"
	"plateau/core/search/internal/sgs"
)

// largestShake is the most moves in one shake.
const largestShake = 8

// Shortest returns the best forward schedule found from the order of the given starts.
// Every worker follows its own chain, until its schedule is short enough or meets a lower bound.
// It builds at least one schedule, whatever the budget.
func Shortest(team sgs.Team, budget *effort.Budget, capacity, starts []int32, enough int32) *sgs.Solution {
	goal := int64(max(enough, team.Net().Bound(capacity)))
	team.Each(budget, func(w *sgs.Worker) {
		w.SetCapacity(capacity)
		w.Follow(starts, w.Current)
		improve(w, goal)
	})
	best := sgs.NewSolution(team.Net())
	for _, w := range team {
		if w.Current.Cost < best.Cost {
			best.Copy(w.Current)
		}
	}
	return best
}

// improve shortens the worker's Current schedule until its cost reaches the goal or the budget ends.
func improve(w *sgs.Worker, goal int64) {
	if w.Current.Cost > goal && w.Budget.Left() {
		w.Justify(w.Current, w.Spare)
	}
	for size := 1; w.Current.Cost > goal && w.Budget.Left(); size = size%largestShake + 1 {
		w.Trial.Copy(w.Current)
		w.Build(w.Trial, shake(w, size))
		w.Justify(w.Trial, w.Spare)
		if w.Trial.Cost < w.Current.Cost {
			size = 0
		}
		if w.Trial.Cost <= w.Current.Cost { // equal ones too: most schedules lie on wide plateaus
			w.Current, w.Trial = w.Trial, w.Current
		}
	}
}

// shake makes so many random moves in the Trial list, and returns how many of its first tasks are unchanged.
func shake(w *sgs.Worker, moves int) int {
	tasks := len(w.Trial.List)
	unchanged := tasks
	for range moves {
		if at := w.Rand.Below(tasks); w.Rand.Below(2) == 0 {
			unchanged = min(unchanged, w.Relocate(w.Rand, w.Trial, at))
		} else {
			unchanged = min(unchanged, w.Exchange(w.Rand, w.Trial, at))
		}
	}
	return unchanged
}
