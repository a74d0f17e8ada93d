// Package level makes a schedule of a given length as even as it can, by simulated annealing of the start times.
//
// The schedule obeys all links and dates throughout. Each task in turn draws a new start from all that its
// neighbours leave it (a heat bath), and tries to swap with another task; now and then it pushes its neighbours.
package level

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// All of these values were found by experiment. Temperatures count in the mean cost of a task that is one period out of place.
const (
	batch     = 256 // the most tasks that are visited between changes of temperature
	pushEvery = 16  // visits
	// With many tasks, swaps pay only where single moves have all but frozen, in a run that has the schedules to get that far.
	manyTasks, swapHeat, swapEffort = 500, 0.25, 3000
	// A run freezes at higher temperatures if it has fewer schedules than so many per task, or than so many in all.
	unhurriedEach, unhurried = 20, 8000
	// polishCold is the share of the usual last temperature at which polishing ends.
	polishCold = 0.5
)

// thresholds are quantiles of the exponential distribution: a move is accepted if it costs less
// than the temperature times a random one of them.
var thresholds = func() (table [1024]float32) {
	for i := range table {
		table[i] = float32(-math.Log((float64(i) + 0.5) / float64(len(table))))
	}
	return table
}()

// gumbel holds quantiles of Gumbel's distribution, in a random order. With temperature × these taken off
// some costs, each is the least with a chance in proportion to exp(−cost / temperature).
var gumbel = func() (table [4096 + widest + lanes]float32) {
	for i := range table {
		table[i] = float32(-math.Log(-math.Log((float64(i) + 0.5) / float64(len(table)))))
	}
	random.Shuffle(random.New(1), table[:])
	return table
}()

// Task is one run of annealing.
type Task struct {
	// From is where to start. It is fitted to the length, and may break any rule.
	From []int32
	// Length is at least the critical path.
	Length   int32
	Capacity []int32
	// Idle is how many periods without work are allowed.
	Idle int32
	// Heat is how much of From to forget, from 0 (only polish it) to 1 (all of it).
	Heat float64
	// Polish says that From is level already, so that even a short run may end cold.
	Polish bool
}

// Annealer belongs to one goroutine.
type Annealer struct {
	energy
	rng          *random.Source
	starts, late []int32
	movable      []int32
	// starters holds, by resource and period, a task that was lately seen to start there.
	starters []int32
	// near is a few periods, in proportion to the tasks' durations.
	near int32
	// held is for how many periods the tasks hold the average resource, summed.
	held   float64
	choice choice
	bias   bias
	// moves is the change that has been made to starts, with each task at most once, and place each task's index in it.
	moves          []move
	place, pending []int32

	best     []int32
	bestCost float64
	_        effort.Gap
}

// NewAnnealer returns an annealer for an objective.
func NewAnnealer(net *network.Network, o schedule.Objective, rng *random.Source) *Annealer {
	sum, count, held := 0.0, 0.0, 0.0
	for j, d := range net.Duration {
		if len(net.Demands[j]) > 0 {
			sum, count, held = sum+float64(d), count+1, held+float64(d)*float64(len(net.Demands[j]))
		}
	}
	return &Annealer{
		energy: *newEnergy(net, o), rng: rng, near: max(3, int32(sum/max(count, 1)/2)),
		held: max(held, 1) / float64(max(net.Resources(), 1)), starts: make([]int32, net.Tasks()), place: make([]int32, net.Tasks()),
	}
}

// Anneal cools over the whole of the budget, which must be limited. It returns the most even
// schedule that it met within the rules, or nil if it met none.
func (a *Annealer) Anneal(budget *effort.Budget, task Task) []int32 {
	a.begin(task)
	budget.Spend(len(a.starts))
	hottest, coldest := a.temperatures(budget.Remaining())
	if task.Polish {
		coldest *= polishCold
	}
	span := math.Log(hottest / coldest)
	swapping := hottest * swapHeat * min(budget.Remaining()/swapEffort, 1)
	// Measuring takes a pass over all cells, so it waits until the moves have cost several times as much.
	interval, visited := min(len(a.cells)/2, 32*len(a.movable)), 0
	biased := len(a.movable) >= manyTasks && !task.Polish && a.form() != steps
	if biased {
		interval = max(interval, biasSweeps*len(a.movable))
	}
	a.flood(coldest * math.Exp(span*task.Heat))
	for next := 0; len(a.movable) > 0 && budget.Left(); {
		used := budget.Used()
		temperature := coldest * math.Exp(span*task.Heat*(1-used))
		if used > 0.98 {
			temperature /= 8
		}
		tasks := a.movable[next:min(next+batch, len(a.movable))]
		budget.Spend(a.visit(tasks, temperature, len(a.movable) < manyTasks || temperature < swapping))
		next = (next + len(tasks)) % len(a.movable)
		if visited += len(tasks); visited >= interval {
			a.bias.takeOff(&a.energy)
			a.review()
			if biased {
				a.bias.putOn(&a.energy, biasGain(used), int(a.near)+1)
			}
			a.flood(temperature)
			visited = 0
		}
	}
	a.bias.takeOff(&a.energy)
	a.review()
	if a.best == nil || !network.Within(a.net.Peaks(a.best), task.Capacity) { // cells round amounts above 2²⁴
		return nil
	}
	return a.best
}

func (a *Annealer) begin(task Task) {
	a.late = a.net.LateStarts(task.Length)
	copy(a.starts, task.From)
	a.net.Fit(a.starts, a.late)
	a.findMovable()
	a.load(a.starts, task)
	a.bias.forget()
	cells := a.net.Resources() * int(task.Length)
	a.starters = slices.Grow(a.starters[:0], cells)[:cells]
	a.best, a.bestCost = nil, math.Inf(1)
	a.review()
}

// findMovable lists the tasks to visit. A milestone that only ends or only begins chains is put out of their way instead.
func (a *Annealer) findMovable() {
	a.movable = a.movable[:0]
	parked := make([]bool, len(a.starts))
	for _, j := range slices.Backward(a.net.Order) {
		if a.net.Duration[j] == 0 && !slices.ContainsFunc(a.net.After[j], func(l network.Link) bool { return !parked[l.Task] }) {
			a.starts[j], parked[j] = a.late[j], true
		}
	}
	for _, j := range a.net.Order {
		if a.net.Duration[j] == 0 && !parked[j] && !slices.ContainsFunc(a.net.Before[network.Forward][j], func(l network.Link) bool { return !parked[l.Task] }) {
			a.starts[j], parked[j] = a.net.Early[j], true
		}
		if !parked[j] && a.net.Early[j] < a.late[j] {
			a.movable = append(a.movable, j)
		}
	}
	if len(a.movable) >= manyTasks {
		slices.SortStableFunc(a.movable, a.compareShapes)
	}
}

// compareShapes orders tasks by their numbers of demands and links. Visited in that order, each takes the same
// branches as the one before, which the processor can predict.
func (a *Annealer) compareShapes(x, y int32) int {
	before := a.net.Before[network.Forward]
	return cmp.Or(len(a.net.Demands[x])-len(a.net.Demands[y]), len(before[x])-len(before[y]), len(a.net.After[x])-len(a.net.After[y]))
}

// temperatures returns the range over which a schedule freezes in a run of so many schedules.
func (a *Annealer) temperatures(schedules float64) (hottest, coldest float64) {
	// A long task out of place costs more. Where many tasks share a period, finer adjustments are possible.
	length, fineness := float64(a.near)/3, min(1, 4*float64(a.length)/a.held)
	switch a.form() {
	case crest:
		hottest, coldest = 1.4*length, 0.008
	case steps:
		hottest, coldest = 1, 0.056*fineness
	default:
		hottest, coldest = 2*length, 0.08*fineness
	}
	haste := min(max(math.Pow(float64(min(unhurriedEach*len(a.starts), unhurried))/schedules, 0.25), 1), 2.5)
	return hottest * haste, coldest * haste * min(1, 5*a.slight)
}

// visit gives each of the tasks its moves, and returns the number of tasks that they placed.
func (a *Annealer) visit(tasks []int32, temperature float64, swaps bool) int {
	a.choice.temperature = float32(temperature)
	placed := len(tasks)
	for _, j := range tasks {
		first, last := a.room(j)
		if first < last {
			a.bathe(j, first, last)
			if swaps {
				placed += a.swap(j, first, last)
			}
		}
	}
	for range (len(tasks) + pushEvery - 1) / pushEvery {
		placed += a.push(a.heavy(tasks))
	}
	return placed
}

// heavy returns the largest of a few tasks drawn at random. The others in its way are likely to be cheap to push.
func (a *Annealer) heavy(tasks []int32) int32 {
	task := tasks[a.rng.Below(len(tasks))]
	for range 3 {
		if other := tasks[a.rng.Below(len(tasks))]; a.sizes[other] > a.sizes[task] {
			task = other
		}
	}
	return task
}

// review keeps the schedule if it is the best so far. It raises the penalty of each rule that is broken
// and lowers the others, so that the search stays near the rules' edge.
func (a *Annealer) review() {
	cost, kept := 0.0, true
	for i := range a.rows {
		r := &a.rows[i]
		switch value := a.measure(r); {
		case r.form == ends:
		case r.form == crest:
			cost += float64(a.net.Weight(a.objective, r.resource) * value)
		case r.form < ends:
			cost += float64(r.weight * value)
		case value > 0:
			kept = false
			a.weigh(r, min(r.weight*1.25, 1e4))
		case r.weight > 1.0/8:
			a.weigh(r, r.weight/1.05)
		}
	}
	if kept && cost < a.bestCost-1e-9 {
		a.bestCost, a.best = cost, append(a.best[:0], a.starts...)
	}
}
