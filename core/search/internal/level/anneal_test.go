package level

import (
	"math"
	"slices"
	"testing"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/testkit/invent"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// cost is what the terms should add up to, from the rows alone.
func cost(e *energy) float64 {
	sum := 0.0
	for i := range e.rows {
		r := &e.rows[i]
		switch r.form {
		case crest, excess:
			for _, c := range e.cells[r.first:][:e.length] {
				over := max(float64(c)-r.level, 0)
				if e.crests {
					over *= over
				}
				sum += r.weight * over
			}
		default:
			sum += r.weight * e.measure(r)
		}
	}
	return sum
}

func anyTask(net *network.Network, seed int) Task {
	task := Task{From: net.Early, Length: net.CriticalPath + 1 + int32(seed%20), Capacity: net.Ceilings(), Heat: 1}
	if seed%3 == 0 {
		task.Capacity = net.Available()
	}
	return task
}

func TestAShiftCostsWhatTheRowsSayAndTheColdestChoiceIsTheCheapest(t *testing.T) {
	for seed := range 80 {
		net, _ := network.New(invent.Problem(seed, invent.AnyShape(seed, 14)))
		for _, o := range schedule.Objectives() {
			a := NewAnnealer(net, o, random.New(int64(seed)))
			a.begin(anyTask(net, seed))
			a.flood(0.5)
			for _, j := range a.movable {
				start, before := a.starts[j], cost(&a.energy)
				first, last := a.room(j)
				last = min(last, first+widest-1)
				chosen := a.choose(&choice{task: j, start: start, first: first, last: last, noise: new([widest + lanes]float32)})
				slack, changes := 1e-4*(1+before), []float64{}
				for to := first; to <= last; to++ {
					got := float64(a.shift(j, start, to))
					if want := cost(&a.energy) - before; math.Abs(got-want) > slack+1e-4*math.Abs(want) {
						t.Fatalf("seed %d, %s: a shift costs %v, and the rows say %v", seed, o, got, want)
					}
					a.shift(j, to, start)
					changes = append(changes, got)
				}
				if changes[chosen-first] > slices.Min(changes)+slack+1e-4*slices.Max(changes) {
					t.Fatalf("seed %d, %s: chose %d of %v", seed, o, chosen-first, changes)
				}
				a.shift(j, start, chosen)
				a.starts[j] = chosen
			}
		}
	}
}

func TestBothPathsAnnealToTheSameValidSchedule(t *testing.T) {
	for seed := range 50 {
		net, _ := network.New(invent.Problem(seed, invent.AnyShape(seed, 30)))
		for _, o := range schedule.Objectives() {
			var found [2][]int32
			for i, vector := range []bool{false, hasVector} {
				a := NewAnnealer(net, o, random.New(int64(seed)))
				a.vector = vector
				a.Anneal(effort.New(t.Context(), net.Tasks(), 0, 100), anyTask(net, seed))
				if err := net.Problem.Verify(network.Widen(a.starts)); err != nil || net.Length(a.starts) > a.length {
					t.Fatalf("seed %d, %s: a move broke the rules: %v", seed, o, err)
				}
				found[i] = a.starts
			}
			if !slices.Equal(found[0], found[1]) {
				t.Fatalf("seed %d, %s: portable %v, vector %v", seed, o, found[0], found[1])
			}
		}
	}
}

func TestTakingOffTheBiasLeavesTheTrueUse(t *testing.T) {
	for seed := range 30 {
		net, _ := network.New(invent.Problem(seed, invent.AnyShape(seed, 30)))
		a := NewAnnealer(net, schedule.Variance, random.New(int64(seed)))
		task := anyTask(net, seed)
		a.begin(task)
		for round := 0; round < 10 && len(a.movable) > 0; round++ {
			a.bias.putOn(&a.energy, mostBias, 3)
			a.visit(a.movable, 1, true)
			a.bias.takeOff(&a.energy)
		}
		got := slices.Clone(a.cells)
		a.load(a.starts, task)
		if !slices.Equal(got, a.cells) {
			t.Fatalf("seed %d: the cells hold %v, and the use is %v", seed, got, a.cells)
		}
	}
}
