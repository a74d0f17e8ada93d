package level

import (
	"math"
	"slices"
)

// In a large schedule, work is slow to spread from a long stretch of high use to a distant low one: the slope between
// them is too slight for any one task to feel, and the schedule freezes first. So, while it is hot, the cells overstate
// whatever excess or lack of use lasts, and the work spreads many times sooner. All of these values were found by experiment.
const (
	// mostBias is how many times a lasting difference from the mean is added at first. It has faded when fadedAt of the run is gone.
	mostBias, fadedAt = 10, 0.9
	// biasSweeps is how many times each task is visited between changes of the bias, at least.
	biasSweeps = 5
	// biasPace is about the share of a difference that each change adds. With more, the work would slosh to and fro.
	biasPace = 0.7
	// biasGrain is a power of two, of which every bias is a multiple, so that taking it off a cell leaves no rounding.
	biasGrain = 1.0 / 64
)

// bias is what has been added to the cells of use.
type bias struct {
	added []float32
	// sums is room for one row's running sums.
	sums []float32
}

// biasGain returns how many times a lasting difference is added, once a share of the run is gone.
func biasGain(used float64) float64 {
	left := max(1-used/fadedAt, 0)
	return mostBias * left * left * left
}

func (b *bias) forget() { b.added = b.added[:0] }

// takeOff leaves the true use in the cells, and remembers the bias.
func (b *bias) takeOff(e *energy) {
	for i, added := range b.added {
		e.cells[i] -= added
	}
}

// putOn moves the bias toward gain × the difference from the mean use within reach of each period, and adds it to the cells.
func (b *bias) putOn(e *energy, gain float64, reach int) {
	if gain == 0 {
		b.forget()
		return
	}
	if len(b.added) == 0 {
		b.added = append(b.added, make([]float32, len(e.cells))...)
	}
	b.sums = slices.Grow(b.sums[:0], int(e.length)+1)[:e.length+1]
	pace := float32(biasPace / (1 + gain))
	for _, r := range e.rows {
		if r.form != e.form() {
			continue
		}
		cells, added := e.cells[r.first:][:e.length], b.added[r.first:][:e.length]
		mean := float32(e.net.Work[r.resource]) / float32(e.length)
		for t, use := range cells {
			b.sums[t+1] = b.sums[t] + (use - mean)
		}
		for t := range cells {
			from, to := max(t-reach, 0), min(t+reach+1, len(cells))
			aim := float32(gain) * (b.sums[to] - b.sums[from]) / float32(to-from)
			added[t] += float32(math.RoundToEven(float64(pace*(aim-added[t])/biasGrain)) * biasGrain)
			cells[t] += added[t]
		}
	}
}
