package periods

import (
	"math"
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// longestFiller keeps the tasks that stand for a shortage short enough for the quickest schedule generator.
const longestFiller = 32

// WithShortages returns the problem with a fixed task for each time, up to a period, in which a resource has less than
// its most. These follow the problem's own tasks. Where ExactWithShortages holds, a schedule that fits it and ends
// by that period fits on dates too.
func (g *Grid) WithShortages(until int) *schedule.Problem {
	p := *g.Problem
	p.Tasks, p.Resources = slices.Clone(p.Tasks), slices.Clone(p.Resources)
	for k := range g.Resources {
		r := &g.Resources[k]
		if !r.Levelled || len(r.Available) == 1 {
			continue
		}
		has := func(amount int64) int {
			return min(scaled(exact.Units(amount), r.Scale, math.Floor), p.Resources[k].Availability)
		}
		for i, step := range r.Available {
			lacking := p.Resources[k].Availability - has(step.Amount)
			from, to := g.periodsWithin(step.From, r.Available.End(i), until)
			for ; from < to && lacking > 0; from += longestFiller {
				p.Tasks = append(p.Tasks, schedule.Task{
					Duration: min(to-from, longestFiller), EarliestStart: from, Original: from, Fixed: true,
					Demands: []schedule.Demand{{Resource: k, Amount: lacking}},
				})
			}
		}
	}
	return &p
}

// periodsWithin returns the periods between two moments, from the first up to a last.
func (g *Grid) periodsWithin(start, end int64, last int) (from, to int) {
	first, final := g.Axis.Start(0), g.Axis.End(last)
	return g.Axis.Floor(min(max(start, first), final)), g.Axis.Floor(max(min(end, final), first))
}
