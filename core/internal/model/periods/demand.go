package periods

import (
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

func (g *Grid) addResources() {
	for k := range g.Resources {
		r := &g.Resources[k]
		made := schedule.Resource{Weight: r.Weight, Availability: schedule.Unlimited}
		if r.Scale > 1 {
			made.Scale = r.Scale
		}
		ceiling := r.Ceiling
		if r.Levelled {
			made.Availability = g.scaled(g.Most(k), r.Scale, math.Floor)
			g.expect(!g.Ranged())
			if g.Within && !g.Ranged() {
				ceiling = min(ceiling, g.Most(k))
			}
		}
		if limit := g.scaled(ceiling, r.Scale, math.Floor); limit < schedule.Unlimited {
			made.Ceiling = limit
		}
		g.Problem.Resources = append(g.Problem.Resources, made)
	}
	g.expect(len(g.Bookings) == 0)
}

// addDemands spreads each task's work evenly over it. Work that is over, and resources on summaries, are left out.
func (g *Grid) addDemands() {
	for i := range g.Demands {
		d := &g.Demands[i]
		v := g.Node(d)
		if v < 0 || g.Finished[v] || g.Nodes[v].Started && g.Early[v].Finish <= g.Status {
			g.expect(false)
			continue
		}
		work, length := 0.0, d.Clock.Between(g.Early[v].Start, g.Early[v].Finish)
		for _, p := range d.Pieces {
			work += float64(p.Amount) * float64(p.To-p.From)
		}
		task := &g.Problem.Tasks[v]
		g.expect(d.Clock == g.Axis.Clock && len(d.Pieces) == 1 && d.Pieces[0].From == 0 && d.Pieces[0].To == length && g.Early[v].Start >= g.Status)
		mean := min(int64(math.Round(work/float64(max(length, 1)))), d.Peak())
		task.Demands = append(task.Demands, schedule.Demand{Resource: d.Resource, Amount: max(g.scaled(mean, g.Resources[d.Resource].Scale, math.Ceil), 1)})
	}
}

// Most returns the most that a resource has during the plan.
func (g *Grid) Most(resource int) int64 {
	finish := max(g.Current().Measures().Finish, g.Earliest().Measures().Finish)
	return g.Resources[resource].Available.Most(worktime.Between(g.Start, finish))
}

func (g *Grid) scaled(amount int64, scale int, round func(float64) float64) int {
	units := exact.Units(amount)
	g.expect(scaled(units, scale, math.Floor) == scaled(units, scale, math.Ceil))
	return scaled(units, scale, round)
}

// slack absorbs the error of fractions that files write with six to eight digits.
const slack = 1e-4

func scaled(units float64, scale int, round func(float64) float64) int {
	amount := min(units*float64(scale), schedule.Unlimited)
	if nearest := math.Round(amount); math.Abs(amount-nearest) < slack {
		return int(nearest)
	}
	return int(round(amount))
}

// Scale returns the smallest scale that makes a resource's uses and limits whole, or else the finest that is allowed.
func Scale(uses []float64, limits ...float64) int {
	const finest, largestTotal = 1000, 1_000_000
	total := 1.0
	for _, units := range uses {
		total += units
	}
	fractions := slices.DeleteFunc(slices.Concat(uses, limits), func(x float64) bool { return x == math.Floor(x) })
	slices.Sort(fractions)
	fractions = slices.Compact(fractions)
	most := int(max(1, min(finest, largestTotal/total)))
	for scale := 1; scale <= most; scale++ {
		if !slices.ContainsFunc(fractions, func(x float64) bool { return scaled(x, scale, math.Floor) != scaled(x, scale, math.Ceil) }) {
			return scale
		}
	}
	for _, scale := range []int{100, 10} {
		if scale <= most {
			return scale
		}
	}
	return 1
}
