package level

import (
	"math"
	"slices"
	"testing"

	"plateau/core/internal/invent"
	"plateau/core/internal/random"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// valueOver measures an objective over a fixed number of periods, as the annealer does.
func valueOver(net *network.Network, o schedule.Objective, starts []int32, length int32) float64 {
	value := 0.0
	for k, row := range net.Profiles(starts, length) {
		r := net.Problem.Resources[k]
		value += r.Weight * r.Measure(network.Widen(row[:length])).Of(o)
	}
	return value
}

func TestChangesInEnergyAreChangesInTheObjectiveOnBothTables(t *testing.T) {
	for seed := range 200 {
		net, _ := network.New(invent.Problem(seed, invent.AnyShape(seed, 14)))
		length := net.CriticalPath + 1 + int32(seed%20)
		for _, o := range schedule.Objectives()[1:] {
			p, tuned, scalar := newProposer(net, random.New(int64(seed))), newEnergy(net, o), newEnergy(net, o)
			scalar.vector = nil
			p.load(net.Early, length)
			tuned.load(p.starts, length)
			scalar.load(p.starts, length)
			factor := map[schedule.Objective]float64{"f2": 1, "f3": 1 / float64(length), "f4": 1, "f5": float64(length)}[o]
			for i := 0; i < 60 && len(p.movable) > 0; i++ {
				before := valueOver(net, o, p.starts, length)
				if !p.propose(p.rng.Bits()) {
					p.undo()
					continue
				}
				if err := net.Problem.Verify(network.Widen(p.starts)); err != nil || net.Length(p.starts) > length {
					t.Fatalf("seed %d: a proposal broke the rules: %v", seed, err)
				}
				got, plain := tuned.try(p.moves, tuned.weights), scalar.try(p.moves, scalar.weights)
				want, slack := valueOver(net, o, p.starts, length)-before, 1e-9*(1+before)
				if o == schedule.Deviation { // its mean may be rounded
					slack += 0.002 * before
				}
				if got != plain || math.Abs(got*factor-want) > slack {
					t.Fatalf("seed %d, %s: tuned %v, scalar %v, true change %v", seed, o, got*factor, plain*factor, want)
				}
				if i%2 == 0 {
					tuned.keep()
					scalar.keep()
				} else {
					tuned.drop(p.moves)
					scalar.drop(p.moves)
					p.undo()
				}
			}
		}
	}
}

func TestTightenClosesOnlyTheGapsThatNothingForces(t *testing.T) {
	p := &schedule.Problem{
		Tasks: []schedule.Task{{Duration: 2}, {Duration: 1}, {}, {Duration: 3}},
		Links: []schedule.Link{{From: 0, To: 1, Distance: 4}, {From: 1, To: 2, Distance: 1}, {From: 2, To: 3}},
	}
	net, _ := network.New(p)
	starts := []int32{1, 8, 12, 12}
	if Tighten(net, starts); !slices.Equal(starts, []int32{0, 4, 5, 5}) {
		t.Errorf("starts are %v; only the lag of two periods should remain", starts)
	}
}
