package schedule

import (
	"cmp"
	"math"
	"slices"
)

// mostLevels is at how many levels evenest looks for forced work.
const mostLevels = 16

// heap says that in every schedule some so many periods, or fewer, hold at least so much of a resource's work.
type heap struct{ periods, work int }

func (h heap) above(level int) int { return h.work - level*h.periods }

func (h heap) plus(other heap) heap { return heap{h.periods + other.periods, h.work + other.work} }

// forced is the work that the windows force on one resource.
type forced struct {
	users      []user
	grain      int
	whole      heap
	compulsory []int
	// marks cut time into stretches, and within[i][j-i] is the least work from mark i to mark j.
	marks  []int
	within [][]int
}

func (w windows) forced(resource int) forced {
	f := forced{users: w.users[resource], grain: w.grain[resource], whole: heap{w.duration, w.work[resource]}}
	if f.compulsory = w.compulsory(resource); !w.open() {
		return f
	}
	count := min(w.marks(w.duration), w.duration)
	for i := range count + 1 {
		f.marks = append(f.marks, i*w.duration/count)
	}
	steps := make([]int, w.duration+1)
	for i, from := range f.marks[:count] {
		// The least that a task works from then on is what its first start leaves, and it begins by its last start.
		clear(steps[from:])
		for _, u := range f.users {
			if periods := min(u.duration, w.first[u.task]+u.duration-from); periods > 0 {
				addSteps(steps, max(from, w.last[u.task]), periods, u.amount)
			}
		}
		within, use, work := make([]int, count+1-i), 0, 0
		for n := 1; n < len(within); n++ {
			for _, step := range steps[f.marks[i+n-1]:f.marks[i+n]] {
				use += step
				work += use
			}
			within[n] = work
		}
		f.within = append(f.within, within)
	}
	return f
}

// above returns the least use above a level, summed over the periods.
func (f forced) above(level int) int {
	// Use comes in grains, so between two whole grains the sum is a straight line.
	low, part := level/f.grain*f.grain, level%f.grain
	return (f.tallest(low).above(low)/f.grain)*(f.grain-part) + (f.tallest(low+f.grain).above(low+f.grain)/f.grain)*part
}

// tallest returns the heap that has the most work above a level. It is made of stretches and of periods of
// compulsory use, or else of the tasks that are each above the level.
func (f forced) tallest(level int) heap {
	better := func(a, b heap) heap {
		if b.above(level) > a.above(level) {
			return b
		}
		return a
	}
	var large heap
	for _, u := range f.users {
		if u.amount > level {
			large = large.plus(heap{u.duration, u.amount * u.duration})
		}
	}
	var upTo [mostMarks + 1]heap
	for j := 1; j < len(f.marks); j++ {
		best := upTo[j-1]
		for _, use := range f.compulsory[f.marks[j-1]:f.marks[j]] {
			if use > level {
				best = best.plus(heap{1, use})
			}
		}
		for i := range j {
			best = better(best, upTo[i].plus(heap{f.marks[j] - f.marks[i], f.within[i][j-i]}))
		}
		upTo[j] = best
	}
	return better(better(upTo[max(len(f.marks)-1, 0)], f.whole), large)
}

// tier is some periods at one level of use.
type tier struct{ periods, level int }

// tiers is a profile in order of falling use.
type tiers []tier

// evenest returns a profile whose highest periods, however many, hold no more work than those of any schedule.
// So no schedule is below it on any measure that is convex and ignores the order of the periods.
func (f forced) evenest() tiers {
	// Each level that has work above it leads to a higher one, until the highest heap is found.
	heaps, top := []heap{{}, f.whole}, f.whole
	for h := top; h.periods > 0; {
		top, heaps = h, append(heaps, h)
		level := (h.work/f.grain + h.periods - 1) / h.periods * f.grain
		if h = f.tallest(level); h.above(level) <= 0 {
			break
		}
	}
	grains := top.work / f.grain / top.periods
	levels := min(mostLevels, len(f.marks), grains)
	for i := range levels {
		heaps = append(heaps, f.tallest((i+1)*grains/levels*f.grain))
	}
	hull := upperHull(slices.DeleteFunc(heaps, func(h heap) bool { return h.periods > f.whole.periods }))
	var profile tiers
	for i := 1; i < len(hull); i++ {
		periods, work := hull[i].periods-hull[i-1].periods, (hull[i].work-hull[i-1].work)/f.grain
		low, high := work/periods*f.grain, work%periods
		profile = append(profile, tier{high, low + f.grain}, tier{periods - high, low})
	}
	slices.SortFunc(profile, func(a, b tier) int { return b.level - a.level })
	return slices.DeleteFunc(profile, func(t tier) bool { return t.periods == 0 })
}

// upperHull returns the corners of the least concave curve above the heaps, by rising periods.
func upperHull(heaps []heap) []heap {
	slices.SortFunc(heaps, func(a, b heap) int { return cmp.Or(a.periods-b.periods, b.work-a.work) })
	slope := func(a, b heap) float64 { return float64(b.work-a.work) / float64(b.periods-a.periods) }
	var hull []heap
	for _, h := range slices.CompactFunc(heaps, func(a, b heap) bool { return a.periods == b.periods }) {
		for n := len(hull); n >= 2 && slope(hull[n-2], hull[n-1]) <= slope(hull[n-1], h); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, h)
	}
	return hull
}

// measure is Resource.Measure for the objectives that ignore the order of the periods.
func (profile tiers) measure(r Resource) Values {
	var periods, work, deviation, squares float64
	for _, t := range profile {
		periods, work = periods+float64(t.periods), work+float64(t.periods*t.level)
	}
	mean, unit := work/periods, r.Units(1)
	for _, t := range profile {
		off := float64(t.level) - mean
		deviation, squares = deviation+float64(t.periods)*math.Abs(off), squares+float64(t.periods)*off*off
	}
	variance := squares / periods
	return Values{F1: r.Units(profile[0].level), F2: deviation * unit, F3: variance * unit * unit, F5: 1 + variance/(mean*mean)}
}
