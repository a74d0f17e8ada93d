package level

import (
	"math"
	"slices"

	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// pricer lifts one task out of a schedule, and tells exactly what each other start for it would cost.
type pricer struct {
	net       *network.Network
	objective schedule.Objective
	use       [][]int32

	task, first int32
	// costs and full are running sums, over the periods from first on, of what the task would cost
	// in each and of whether it would pass a capacity there.
	costs []float64
	full  []int32
	peaks []int32 // without the task, for each of its demands
	// limit is the cost of the start that the task had, with room for rounding.
	limit float64
}

func (p *pricer) load(starts []int32, length int32) {
	p.use = p.net.Profiles(starts, length)
	for k, row := range p.use {
		p.use[k] = row[:length]
	}
}

// add books a task, or with a sign of -1 takes it out.
func (p *pricer) add(task, start, sign int32) {
	for _, d := range p.net.Demands[task] {
		periods := p.use[d.Resource][start : start+p.net.Duration[task]]
		for t := range periods {
			periods[t] += sign * d.Amount
		}
	}
}

// lift takes a task out from its start, and prepares to price the starts from first to last.
func (p *pricer) lift(task, start, first, last int32, capacity []int32) {
	p.add(task, start, -1)
	periods := int(last + p.net.Duration[task] - first)
	p.task, p.first, p.peaks = task, first, p.peaks[:0]
	p.costs, p.full = slices.Grow(p.costs[:0], periods+1)[:periods+1], slices.Grow(p.full[:0], periods+1)[:periods+1]
	clear(p.costs)
	clear(p.full)
	for _, d := range p.net.Demands[task] {
		row := p.use[d.Resource]
		if p.objective == schedule.Peak {
			p.peaks = append(p.peaks, slices.Max(row))
		}
		weight, mean := weightOf(p.net, p.objective, int(d.Resource)), float64(p.net.Work[d.Resource])/float64(len(row))
		for t, use := range row[first:][:periods] {
			if use+d.Amount > capacity[d.Resource] {
				p.full[t+1] = 1
			}
			if p.objective == schedule.Deviation {
				p.costs[t+1] += weight * (math.Abs(float64(use+d.Amount)-mean) - math.Abs(float64(use)-mean))
			} else {
				p.costs[t+1] += weight * float64(use) * float64(d.Amount)
			}
		}
	}
	size := 0.0
	for t := range periods {
		size += math.Abs(p.costs[t+1])
		p.costs[t+1], p.full[t+1] = p.costs[t+1]+p.costs[t], p.full[t+1]+p.full[t]
	}
	p.limit = p.cost(start) + 1e-14*(size+math.Abs(p.cost(start)))
}

func (p *pricer) fits(start int32) bool {
	return p.full[start-p.first] == p.full[start-p.first+p.net.Duration[p.task]]
}

func (p *pricer) noWorse(start int32) bool { return p.cost(start) <= p.limit }

// cost is the objective with the lifted task at the given start, up to a constant and a factor.
func (p *pricer) cost(start int32) float64 {
	finish := start + p.net.Duration[p.task]
	if p.objective != schedule.Peak && p.objective != schedule.UpsAndDowns {
		return p.costs[finish-p.first] - p.costs[start-p.first]
	}
	cost := 0.0
	for i, d := range p.net.Demands[p.task] {
		row, r := p.use[d.Resource], p.net.Problem.Resources[d.Resource]
		if p.objective == schedule.Peak {
			cost += r.Weight * r.Units(int(max(p.peaks[i], slices.Max(row[start:finish])+d.Amount)))
		} else {
			cost += r.Weight * r.Units(int(stepCost(row, start, d.Amount)+stepCost(row, finish, -d.Amount)))
		}
	}
	return cost
}

// stepCost returns how much larger the step into period t gets if the amount is added to it.
func stepCost(use []int32, t, amount int32) int32 {
	if t == 0 || int(t) == len(use) {
		return 0
	}
	return abs(use[t]-use[t-1]+amount) - abs(use[t]-use[t-1])
}
