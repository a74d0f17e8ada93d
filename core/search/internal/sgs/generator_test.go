package sgs

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/testkit/instance"
	"plateau/core/internal/testkit/invent"
	"plateau/core/search/internal/network"
)

func compile(t testing.TB, seed int, shape invent.Shape) *network.Network {
	t.Helper()
	net, err := network.New(invent.Problem(seed, shape))
	if err != nil {
		t.Fatal(err)
	}
	return net
}

func worker(net *network.Network, path Path) *Worker {
	w := NewTeam(net, path, 1, 1)[0]
	w.Budget = effort.New(context.Background(), net.Tasks(), 0, 0)
	return w
}

func someCapacity(net *network.Network, rng *random.Source) []int32 {
	capacity := slices.Clone(net.Least)
	for k := range capacity {
		if capacity[k] += int32(rng.Below(2*int(capacity[k]) + 1)); rng.Below(8) == 0 {
			capacity[k] = network.Never
		}
	}
	return capacity
}

// walk builds schedules in both directions, with kept prefixes and changing capacities.
func walk(w *Worker, visit func(s *Solution, capacity []int32)) {
	for range 4 {
		capacity := someCapacity(w.Net, w.Rand)
		w.SetCapacity(capacity)
		w.Draw(w.Rand, w.Current)
		w.Build(w.Current, 0)
		for range 3 {
			visit(w.Current, capacity)
			at := w.Rand.Below(w.Net.Tasks())
			w.Build(w.Current, min(w.Relocate(w.Rand, w.Current, at), w.Exchange(w.Rand, w.Current, at)))
			visit(w.Current, capacity)
			w.Turn(w.Current, w.Spare)
			visit(w.Spare, capacity)
			w.Turn(w.Spare, w.Current)
		}
	}
}

func TestFastPathsGiveThePlainSchedules(t *testing.T) {
	for seed := range 400 {
		net := compile(t, seed, invent.AnyShape(seed, 60))
		var want []string
		walk(worker(net, Plain), func(s *Solution, _ []int32) { want = append(want, fmt.Sprint(*s)) })
		for _, path := range []Path{Tuned, Packed} {
			step := 0
			walk(worker(net, path), func(s *Solution, _ []int32) {
				if got := fmt.Sprint(*s); got != want[step] {
					t.Fatalf("seed %d, path %d, schedule %d:\n got %s\nwant %s", seed, path, step, got, want[step])
				}
				step++
			})
		}
	}
}

func TestForwardSchedulesPassTheVerifierUnlessMarkedLate(t *testing.T) {
	for seed := range 400 {
		net := compile(t, seed, invent.AnyShape(seed, 40))
		walk(worker(net, Tuned), func(s *Solution, capacity []int32) {
			if s.Direction == network.Backward {
				return
			}
			if err := net.Problem.Verify(network.Widen(s.Starts)); (err == nil) != s.Feasible() {
				t.Fatalf("seed %d: feasible is %v, but the verifier says %v", seed, s.Feasible(), err)
			}
			if !network.Within(net.Peaks(s.Starts), capacity) {
				t.Fatalf("seed %d: peaks %v pass capacities %v", seed, net.Peaks(s.Starts), capacity)
			}
			if bound := net.Bound(capacity); s.Feasible() && s.Length < bound {
				t.Fatalf("seed %d: length %d is below the bound %d", seed, s.Length, bound)
			}
		})
	}
}

func TestKeepingAPrefixChangesNothingButTheEffort(t *testing.T) {
	for seed := range 100 {
		w := worker(compile(t, seed, invent.AnyShape(seed, 40)), Tuned)
		w.SetCapacity(w.Net.Least)
		w.Draw(w.Rand, w.Current)
		w.Build(w.Current, 0)
		keep := w.Relocate(w.Rand, w.Current, w.Rand.Below(w.Net.Tasks()))
		w.Trial.Copy(w.Current)
		w.Build(w.Trial, 0)
		w.Budget = effort.New(context.Background(), 1, 0, 0)
		w.Build(w.Current, keep)
		if !slices.Equal(w.Current.Starts, w.Trial.Starts) || w.Budget.Schedules() != w.Net.Tasks()-keep {
			t.Fatalf("seed %d: kept %d, placed %d; starts %v, want %v", seed, keep, w.Budget.Schedules(), w.Current.Starts, w.Trial.Starts)
		}
	}
}

func TestJustifyingNeverLengthens(t *testing.T) {
	for seed := range 200 {
		w := worker(compile(t, seed, invent.AnyShape(seed, 40)), Tuned)
		w.SetCapacity(someCapacity(w.Net, w.Rand))
		w.Draw(w.Rand, w.Current)
		w.Build(w.Current, 0)
		before := w.Current.Cost
		if w.Justify(w.Current, w.Spare); w.Current.Cost > before {
			t.Fatalf("seed %d: cost rose from %d to %d", seed, before, w.Current.Cost)
		}
	}
}

func TestNoPathAllocatesPerSchedule(t *testing.T) {
	net := compile(t, 1, invent.Shape{Tasks: 120, Resources: 4, MaxDuration: 10, MaxDemand: 10, Lags: true, Dates: true})
	for _, path := range []Path{Tuned, Packed, Plain} {
		w := worker(net, path)
		w.SetCapacity(net.Least)
		build := func() {
			w.Draw(w.Rand, w.Current)
			w.Build(w.Current, 0)
			w.Justify(w.Current, w.Spare)
		}
		for range 20 {
			build()
		}
		if n := testing.AllocsPerRun(100, build); n > 0 {
			t.Errorf("path %d allocates %v times per schedule", path, n)
		}
	}
}

// BenchmarkBuild builds justified lists of one J120 instance from each of the sixty parameter sets.
// There are too many lists for the processor to learn their branches.
func BenchmarkBuild(b *testing.B) {
	const lists = 200
	for path, name := range []string{Tuned: "tuned", Packed: "packed", Plain: "plain"} {
		b.Run(name, func(b *testing.B) {
			var workers []*Worker
			var solutions []*Solution
			for set := 1; set <= 60; set++ {
				net, _ := network.New(instance.Problem(b, fmt.Sprintf("psplib/j120/j120%d_1.sm", set)))
				w := worker(net, Path(path))
				w.SetCapacity(net.Available())
				for range lists {
					s := NewSolution(net)
					w.Draw(w.Rand, s)
					w.Build(s, 0)
					w.Justify(s, w.Spare)
					workers, solutions = append(workers, w), append(solutions, s)
				}
			}
			b.ReportAllocs()
			for i := 0; b.Loop(); i = (i + 1) % len(solutions) {
				workers[i].Build(solutions[i], 0)
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "schedules/s")
		})
	}
}
