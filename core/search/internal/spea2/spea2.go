// Package spea2 is the strength Pareto evolutionary algorithm of Zitzler, Laumanns and Thiele (2001),
// set up for duration and one levelling objective as by Ballestín and Blanco (2011).
package spea2

import (
	"slices"

	"plateau/core/schedule"
	"plateau/core/search/internal/sgs"
)

const (
	crossoverRate = 0.75
	mutationRate  = 0.05
)

// Settings steer one run.
type Settings struct {
	Objective           schedule.Objective
	MaxDuration         int32
	Population, Archive int
	// Generations of 0 goes on until the worker's budget ends.
	Generations int
}

type individual struct {
	*sgs.Solution
	point
	fitness float64
}

type run struct {
	*sgs.Worker
	Settings
	meter  *meter
	unused []*individual
	// mother and father are the parents' lists reversed, for the backward crossover.
	mother, father []int32
}

// Run evolves schedules under one vector of capacities on one worker. It returns the starts of those
// in the final archive that meet the date limits and the maximum duration.
func Run(w *sgs.Worker, capacity []int32, s Settings) [][]int32 {
	w.SetCapacity(capacity)
	r := &run{Worker: w, Settings: s, meter: newMeter(w.Net, s.Objective)}
	var selection selector
	var archive []*individual
	for generation := 0; w.Budget.Left() && (s.Generations == 0 || generation < s.Generations); generation++ {
		pool := slices.Clone(archive)
		for len(pool) < len(archive)+s.Population && w.Budget.Left() {
			pool = append(pool, r.newcomer(archive))
		}
		var dropped []*individual
		archive, dropped = selection.keep(pool, s.Archive)
		r.unused = append(r.unused, dropped...)
	}
	var found [][]int32
	for _, x := range archive {
		if x.violation == 0 {
			found = append(found, x.Starts)
		}
	}
	return found
}

// newcomer samples an individual of the first population, or breeds one from the archive.
func (r *run) newcomer(archive []*individual) *individual {
	if len(r.unused) == 0 {
		r.unused = append(r.unused, &individual{Solution: sgs.NewSolution(r.Net)})
	}
	x := r.unused[len(r.unused)-1]
	r.unused = r.unused[:len(r.unused)-1]
	if len(archive) == 0 {
		r.Draw(r.Rand, x.Solution)
	} else {
		r.cross(x, r.roulette(archive), r.roulette(archive))
		r.mutate(x)
	}
	r.Build(x.Solution, 0)
	r.Justify(x.Solution, r.Spare)
	x.point = point{
		duration:  float64(x.Length),
		value:     r.meter.measure(x.Starts, x.Length),
		violation: x.Cost - int64(min(x.Length, r.MaxDuration)),
	}
	return x
}

// roulette picks with a chance in proportion to 1/(1+fitness), since less fitness is better in SPEA2.
func (r *run) roulette(archive []*individual) *individual {
	total := 0.0
	for _, x := range archive {
		total += 1 / (1 + x.fitness)
	}
	left := r.Rand.Float() * total
	for _, x := range archive {
		if left -= 1 / (1 + x.fitness); left < 0 {
			return x
		}
	}
	return archive[len(archive)-1]
}

// cross is the two-point crossover, as often from the lists' ends as from their beginnings.
func (r *run) cross(child, mother, father *individual) {
	if r.Rand.Float() >= crossoverRate {
		copy(child.List, mother.List)
		return
	}
	a, b := r.Rand.Below(len(child.List)+1), r.Rand.Below(len(child.List)+1)
	if r.Rand.Below(2) == 0 {
		r.Cross(child.List, mother.List, father.List, min(a, b), max(a, b))
		return
	}
	r.mother, r.father = append(r.mother[:0], mother.List...), append(r.father[:0], father.List...)
	slices.Reverse(r.mother)
	slices.Reverse(r.father)
	r.Cross(child.List, r.mother, r.father, min(a, b), max(a, b))
	slices.Reverse(child.List)
}

func (r *run) mutate(x *individual) {
	for i := range len(x.List) - 1 {
		if r.Rand.Float() < mutationRate {
			r.SwapNext(x.Solution, i)
		}
	}
}
