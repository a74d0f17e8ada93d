// Package invent makes seeded random problems for property tests.
package invent

import (
	"math/rand/v2"

	"plateau/core/schedule"
)

// Shape says what kind of problem to make.
type Shape struct {
	Tasks, Resources       int
	MaxDuration, MaxDemand int
	// Lags gives links any distance, negative ones too.
	Lags bool
	// Dates adds earliest starts, latest finishes and fixed tasks.
	Dates bool
	// Bars adds barred starts.
	Bars bool
	// Weights gives resources unequal weights and scales.
	Weights bool
}

// AnyShape returns a random shape with up to so many tasks. Some lie outside the vector paths' range.
func AnyShape(seed, tasks int) Shape {
	rng := rand.New(rand.NewPCG(uint64(seed), 1))
	oneOf := func(values ...int) int { return values[rng.IntN(len(values))] }
	return Shape{
		Tasks: 1 + rng.IntN(tasks), Resources: oneOf(0, 1, 2, 3, 4, 4, 4, 7, 20),
		MaxDuration: oneOf(1, 5, 10, 10, 32, 70), MaxDemand: oneOf(1, 5, 10, 10, 120, 5000),
		Lags: rng.IntN(2) == 0, Dates: rng.IntN(2) == 0, Bars: rng.IntN(4) == 0, Weights: rng.IntN(2) == 0,
	}
}

// Problem returns a valid problem of the shape. Its original starts are the earliest ones.
func Problem(seed int, shape Shape) *schedule.Problem {
	rng := rand.New(rand.NewPCG(uint64(seed), 2))
	p := &schedule.Problem{}
	for range shape.Resources {
		r := schedule.Resource{Availability: shape.MaxDemand + rng.IntN(shape.MaxDemand+1), Weight: 1}
		if shape.Weights {
			r.Weight, r.Scale = float64(rng.IntN(6))/2, 1+rng.IntN(4)
		}
		p.Resources = append(p.Resources, r)
	}
	for range shape.Tasks {
		p.Tasks = append(p.Tasks, task(rng, shape))
	}
	order := rng.Perm(shape.Tasks) // files need not list predecessors first
	for i := 1; i < len(order); i++ {
		for range rng.IntN(3) {
			l := schedule.Link{From: order[rng.IntN(i)], To: order[i]}
			if l.Distance = p.Tasks[l.From].Duration; shape.Lags && rng.IntN(2) == 0 {
				l.Distance = rng.IntN(3*shape.MaxDuration) - shape.MaxDuration
			}
			p.Links = append(p.Links, l)
		}
	}
	early, _ := p.EarliestStarts()
	for j := range p.Tasks {
		t := &p.Tasks[j]
		t.Original = early[j]
		switch kind := rng.IntN(12); {
		case shape.Dates && kind == 0:
			t.Fixed, t.EarliestStart, t.Barred = true, early[j], nil
		case shape.Dates && kind == 1:
			t.LatestFinish = early[j] + t.Duration + rng.IntN(4*shape.MaxDuration)
		}
	}
	return p
}

func task(rng *rand.Rand, shape Shape) schedule.Task {
	var t schedule.Task
	if rng.IntN(10) > 0 {
		t.Duration = 1 + rng.IntN(shape.MaxDuration)
	}
	for k := range shape.Resources {
		if rng.IntN(max(shape.Resources/2, 2)+1) < 2 {
			t.Demands = append(t.Demands, schedule.Demand{Resource: k, Amount: rng.IntN(shape.MaxDemand + 1)})
		}
	}
	if shape.Dates && rng.IntN(6) == 0 {
		t.EarliestStart = rng.IntN(3 * shape.MaxDuration)
	}
	for end := 0; shape.Bars && rng.IntN(2) == 0; {
		from := end + rng.IntN(2*shape.MaxDuration)
		end = from + 1 + rng.IntN(shape.MaxDuration)
		t.Barred = append(t.Barred, schedule.Span{From: from, To: end})
	}
	return t
}
