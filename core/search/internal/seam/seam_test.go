package seam

import (
	"math"
	"slices"
	"testing"

	"plateau/core/internal/base/random"
	"plateau/core/internal/testkit/invent"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// worth is the excess in a set of nodes, given as bits, less the capacity of the arcs that leave it.
func worth(g *graph, set int) (sum float64) {
	for node, excess := range g.excess {
		if set>>node&1 == 0 {
			continue
		}
		sum += excess
		for i := g.first[node]; i != none; i = g.arcs[i].next {
			if set>>g.arcs[i].to&1 == 0 {
				sum -= g.arcs[i].spare
			}
		}
	}
	return sum
}

func anyGraph(seed int64) *graph {
	rng := random.New(seed)
	nodes := 1 + rng.Below(9)
	g := newGraph(nodes)
	capacities := []float64{0, 1, 2, 5, math.Inf(1)}
	for node := range g.excess {
		g.excess[node] = 5 - 2*capacities[rng.Below(len(capacities))]
		for range min(node, 2) {
			g.join(int32(node), int32(rng.Below(node)), capacities[rng.Below(len(capacities))], capacities[rng.Below(3)])
		}
	}
	return g
}

func TestNoSetIsWorthMoreThanTheCut(t *testing.T) {
	for seed := range int64(300) {
		g, cut := anyGraph(seed), 0
		for _, node := range anyGraph(seed).cut() {
			cut |= 1 << node
		}
		for set := range 1 << len(g.excess) {
			if worth(g, set) > worth(g, cut) {
				t.Fatalf("seed %d: the set %b is worth %v, and the cut %b only %v", seed, set, worth(g, set), cut, worth(g, cut))
			}
		}
	}
}

func squares(net *network.Network, starts []int32) (sum float64) {
	for k, profile := range net.Profiles(starts, net.Length(starts)) {
		for _, use := range profile {
			sum += net.Weight(schedule.Variance, k) * float64(use) * float64(use)
		}
	}
	return sum
}

func TestStretchingKeepsTheRulesAndNeverAddsToTheSquaredUse(t *testing.T) {
	gains := 0
	for seed := range 100 {
		net, _ := network.New(invent.Problem(seed, invent.AnyShape(seed, 40)))
		starts := slices.Clone(net.Early)
		for length := net.CriticalPath + 1; length < net.CriticalPath+8; length++ {
			before := squares(net, starts)
			Stretch(net, schedule.Variance, starts, length)
			if err := net.Problem.Verify(network.Widen(starts)); err != nil || net.Length(starts) > length {
				t.Fatalf("seed %d: %d periods for a length of %d: %v", seed, net.Length(starts), length, err)
			}
			after := squares(net, starts)
			if after > before*(1+1e-12) {
				t.Fatalf("seed %d: the squared use rose from %v to %v", seed, before, after)
			}
			if after < before {
				gains++
			}
		}
	}
	if gains < 200 {
		t.Errorf("only %d of 700 stretches lowered the squared use", gains)
	}
}
