package sgs

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/search/internal/network"
)

// Worker is the tools of one goroutine that searches over activity lists.
type Worker struct {
	*Generator
	*Mover
	*Sampler
	Index int
	Rand  *random.Source
	// Current, Trial and Spare are working space for whichever search holds the worker.
	Current, Trial, Spare *Solution
	_                     effort.Gap
}

// Team is the workers of one search.
type Team []*Worker

// NewTeam returns so many workers, each with its own random numbers.
func NewTeam(net *network.Network, path Path, workers int, seed int64) Team {
	rng := random.New(seed)
	team := make(Team, workers)
	for i := range team {
		team[i] = &Worker{
			Generator: New(net, path), Mover: NewMover(net), Sampler: NewSampler(net), Index: i, Rand: rng.Fork(),
			Current: NewSolution(net), Trial: NewSolution(net), Spare: NewSolution(net),
		}
	}
	return team
}

// Net returns the network that the team works on.
func (t Team) Net() *network.Network { return t[0].Net }

// Each runs work on every worker at once, with Budget set to its part of the budget.
func (t Team) Each(budget *effort.Budget, work func(w *Worker)) {
	budget.Split(len(t), func(i int, part *effort.Budget) {
		t[i].Budget = part
		work(t[i])
	})
}
