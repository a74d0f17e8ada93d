// Package level makes a schedule of a given length as even as it can, by simulated annealing of
// the start times, and tidies the result so that a manager can trust it.
package level

import (
	"math"
	"slices"

	"plateau/core/internal/effort"
	"plateau/core/internal/random"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// batch is the most proposals between changes of temperature.
const batch = 512

// thresholds are quantiles of the exponential distribution: a move is accepted if it costs less
// than the temperature times a random one of them.
var thresholds = func() (table [1024]float64) {
	for i := range table {
		table[i] = -math.Log((float64(i) + 0.5) / float64(len(table)))
	}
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
}

// Annealer belongs to one goroutine.
type Annealer struct {
	*proposer
	energy *energy
	limits *limits

	cost, bestCost float64
	best           []int32
	// penalty is the cost of one unit of breach. It adapts, so that the search stays near the rules' edge.
	penalty float64
	_       effort.Gap
}

// NewAnnealer returns an annealer for an objective. Peak cannot be annealed, and is taken as Variance.
func NewAnnealer(net *network.Network, o schedule.Objective, rng *random.Source) *Annealer {
	return &Annealer{proposer: newProposer(net, rng), energy: newEnergy(net, o), limits: newLimits(net)}
}

// Anneal cools over the whole of the budget, which must be limited. It returns the most even
// schedule that it met within the rules, or nil if it met none.
func (a *Annealer) Anneal(budget *effort.Budget, task Task) []int32 {
	a.load(task.From, task.Length)
	a.energy.load(a.starts, task.Length)
	a.limits.load(a.starts, task.Length, task.Capacity, task.Idle)
	a.cost, a.bestCost, a.best, a.penalty = 0, math.Inf(1), nil, a.energy.unit
	a.note()
	budget.Spend(len(a.starts))
	hottest, coldest := a.temperatures()
	span := task.Heat * math.Log(hottest/coldest)
	for len(a.movable) > 0 && budget.Left() {
		used := budget.Used()
		temperature := coldest * math.Exp(span*(1-used))
		if used > 0.98 {
			temperature /= 8
		}
		budget.Spend(a.run(temperature))
		a.note()
		if a.limits.breach() > 0 {
			a.penalty = min(a.penalty*1.25, a.energy.unit*1e9)
		} else {
			a.penalty = max(a.penalty/1.1, a.energy.unit/8)
		}
	}
	return a.best
}

// temperatures returns the range over which a schedule freezes, as found by experiment.
func (a *Annealer) temperatures() (hottest, coldest float64) {
	hottest = 1.4 * a.energy.unit
	if a.energy.form != steps { // a long task out of place costs more, but makes no more steps
		hottest *= float64(a.near) / 3
	}
	return hottest, min(0.05*a.energy.unit, 0.25*a.energy.slight)
}

// run makes a batch of proposals, and returns the number of tasks that they placed.
func (a *Annealer) run(temperature float64) int {
	placed, breach := 0, a.limits.breach()
	// In a small project every best schedule is worth a copy; in a large one, only a batch's last.
	small := len(a.starts) <= batch
	for range min(batch, 8*len(a.starts)) {
		bits := a.rng.Bits()
		if !a.propose(bits) {
			placed += max(len(a.moves), 1)
			a.undo()
			continue
		}
		placed += len(a.moves)
		allowance := temperature*thresholds[bits>>54] + a.penalty*float64(breach)
		change := a.energy.try(a.moves, a.energy.weights)
		if change > allowance || !a.obey(allowance-change) {
			a.energy.drop(a.moves)
			a.undo()
			continue
		}
		a.energy.keep()
		a.cost, breach = a.cost+change, a.limits.breach()
		if small {
			a.note()
		}
	}
	return placed
}

// obey applies the moves to the limits, unless the penalty would then pass the allowance.
func (a *Annealer) obey(allowance float64) bool {
	for _, m := range a.moves {
		a.limits.shift(m.task, m.from, m.to)
	}
	if a.penalty*float64(a.limits.breach()) <= allowance {
		return true
	}
	for _, m := range slices.Backward(a.moves) {
		a.limits.shift(m.task, m.to, m.from)
	}
	return false
}

func (a *Annealer) note() {
	if a.cost < a.bestCost-1e-9*a.energy.unit && a.limits.breach() == 0 {
		a.bestCost, a.best = a.cost, append(a.best[:0], a.starts...)
	}
}
