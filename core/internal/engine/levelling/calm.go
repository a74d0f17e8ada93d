package levelling

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/model/exact"
)

// Reordering finds every best schedule if no overload remains and no task could start before its home, and then gets
// wholeReordering of the effort. Otherwise shifting must do more, and it gets partReordering.
const (
	wholeReordering = 0.85
	partReordering  = 0.4
)

// calmPatience is how many rounds of reordering may gain nothing.
const calmPatience = 5

// reorder searches over lists for the least disturbance.
func (p *pursuit) reorder(budget *effort.Budget) {
	if p.unbeatable() {
		return
	}
	m, rules := p.run.model, p.run.rules()
	goal := builder.Goal{
		Aim: p.goal.limits.aim(m), Late: p.late, Enough: p.goal.finish, Calm: true, Patience: calmPatience,
		From: p.best.Dates(), Orders: [][]int64{rules.AsPlanned, rules.LatestStart},
	}
	if p.goal.priorities && m.Ranked {
		goal.Priorities, goal.Orders = builder.AfterFinish, append(goal.Orders, rules.Priority)
	}
	share := partReordering
	if p.goal.limits.keptBy(p.best) {
		// A list that ends too late says more than one that is squeezed into overload.
		goal.Late = m.Late(ever, true)
		if slices.Equal(m.Home[:m.Leaves], m.Early[:m.Leaves]) {
			share = wholeReordering
		}
	}
	for _, dates := range p.worker.builder.Search(budget.Share(share), goal) {
		p.board.Fill(dates)
		if p.board.Finish() <= p.goal.finish {
			p.byProducts = append(p.byProducts, p.worker.finished())
			p.considerBoard()
		}
	}
}

// beginning is a way to begin a round of annealing. Rounds take them in turn.
type beginning int

const (
	fromBest beginning = iota
	// fromRebuilt builds a schedule in which only the tasks that have no room at home leave it.
	fromRebuilt
	// throughOverload begins from the best, and may pass through more than is allowed.
	throughOverload
	fromHome
	beginnings
)

// goHome anneals the disturbance or the moves, without adding to the best schedule's overload.
func (p *pursuit) goHome(budget *effort.Budget, round int) {
	m := p.run.model
	aim := p.load(cmp.Or(p.goal.standard, p.best), "")
	goal := annealer.Goal{Lower: p.goal.lower, Late: p.late, Allowed: p.board.Cost, Priorities: p.goal.priorities, Heat: heat(budget)}
	p.board.Fill(p.best.Dates())
	switch beginning(round) % beginnings {
	case fromRebuilt:
		p.buildAtHome(budget, aim, round > 1)
	case throughOverload:
		goal.Soft = true
	case fromHome:
		p.cutOff(m.AtHome())
	}
	goal.Soft = goal.Soft || exact.Worse(p.board.Cost.Over, goal.Allowed.Over)
	p.worker.annealer.Anneal(budget, goal)
	p.considerBoard()
}

// buildAtHome builds a schedule in which a task leaves its home only if it has no room there. Those with the
// least slack choose first or, if shuffled, roughly those that start first.
func (p *pursuit) buildAtHome(budget *effort.Budget, aim exact.Aim, shuffled bool) {
	m, w := p.run.model, p.worker
	keys := make([]int64, len(m.Nodes))
	for v := range keys {
		keys[v] = p.late[v].Start
		if shuffled {
			keys[v] -= int64(w.rand.Float() * float64(p.late[v].Start-m.Home[v].Start))
		}
	}
	w.builder.Prepare(aim, p.late)
	w.builder.NotBeforeHome(m.Home)
	w.builder.Build(budget, keys, w.rand.Below(2) == 0)
}
