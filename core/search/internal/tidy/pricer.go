package tidy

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
	// tops holds a number that no use of each resource is above. It serves only for Peak.
	tops []int32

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
	p.tops = slices.Repeat([]int32{network.Never}, len(p.use))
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
			p.tops[d.Resource] = max(p.tops[d.Resource], periods[t])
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
	gain := 0.0
	if p.objective == schedule.Peak {
		for _, d := range p.net.Demands[task] {
			p.peaks = append(p.peaks, p.peak(d.Resource))
		}
		gain = p.cost(start)
	}
	for i, d := range p.net.Demands[task] {
		row, room := p.use[d.Resource], capacity[d.Resource]
		weight, mean := p.net.Weight(p.objective, int(d.Resource)), float64(p.net.Work[d.Resource])/float64(len(row))
		if p.objective == schedule.Peak && gain == 0 && weight > 0 { // no other peak falls to pay for this one
			room = min(room, p.peaks[i])
		}
		row = row[first:][:periods]
		if full := p.full[1:][:periods]; room < network.Never {
			for t, use := range row {
				full[t] |= int32(uint32(room-d.Amount-use) >> 31)
			}
		}
		switch costs := p.costs[1:][:periods]; p.objective {
		case schedule.Deviation:
			for t, use := range row {
				costs[t] += weight * (math.Abs(float64(use+d.Amount)-mean) - math.Abs(float64(use)-mean))
			}
		case schedule.Variance, schedule.Improvement:
			for t, use := range row {
				costs[t] += weight * float64(use) * float64(d.Amount)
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

func (p *pricer) peak(resource int32) int32 {
	if row := p.use[resource]; !slices.Contains(row, p.tops[resource]) {
		p.tops[resource] = slices.Max(row)
	}
	return p.tops[resource]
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
			cost += r.Weight * r.Units(int(max(slices.Max(row[start:finish])+d.Amount-p.peaks[i], 0)))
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
