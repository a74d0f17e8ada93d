package levelling

import (
	"cmp"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

const (
	// tinyPlan is the most tasks that can move for which it is worth trying every schedule.
	tinyPlan = 8
	// exhaustEffort, in tasks placed, ends the attempt where those tasks have too many starts.
	exhaustEffort = 10_000_000
	// leafEffort is about how many schedules of effort it takes to measure one.
	leafEffort = 8
)

// enumeration is a branch and bound over the schedules of a tiny plan in which tasks wait for whole periods.
type enumeration struct {
	pursuit *pursuit
	model   *exact.Model
	board   *exact.Board
	budget  *effort.Budget
	late    []exact.Interval
	// bound is the cost that a better schedule cannot pass.
	bound exact.Cost
}

// exhaust proves the best schedule of a tiny plan to be so, or finds a better one.
func (p *pursuit) exhaust(budget *effort.Budget) {
	m := p.run.model
	if p.movable() > tinyPlan || p.unbeatable() || !budget.LeftNow() {
		return
	}
	e := &enumeration{pursuit: p, model: m, board: m.NewBoard(), budget: budget.Share(1).AtMost(exhaustEffort/len(m.Nodes) + 1)}
	// Without overload nobody works while away, and the variance then rises with the sum of squares.
	byVariance := p.goal.evenness == schedule.Variance && p.best.Measures().Overload == 0
	switch {
	case byVariance && p.goal.smooths:
		// The variance is measured up to the finish, so each finish has a bound of its own.
		for finish := p.goal.finish; finish >= m.Earliest().Measures().Finish; finish = m.Axis.End(m.Axis.Ceil(finish) - 1) {
			e.prepare(m.Earliest(), finish, schedule.Variance)
			e.bound = exact.Cost{Level: e.board.Flat + p.goal.enough}
			e.from(0, 0)
		}
		return
	case byVariance && p.goal.lower == annealer.Unevenness:
		e.prepare(p.best, p.goal.finish, schedule.Variance)
	default:
		e.prepare(cmp.Or(p.goal.standard, p.best), p.goal.finish, "")
	}
	e.from(0, 0)
}

// prepare clears the board for the schedules that end by a moment, and aims it at a measure of evenness, if any.
// The bound is the cost of a schedule that ends by then.
func (e *enumeration) prepare(s *exact.Schedule, finish int64, evenness schedule.Objective) {
	aim := e.pursuit.goal.limits.aim(e.model)
	aim.Objective, aim.Finish = evenness, finish
	e.late = e.model.Late(finish, true)
	e.board.Fill(s.Dates())
	e.board.Aim(aim)
	e.bound = e.board.Cost
	e.board.Clear()
}

// from tries every place for the nodes from one in the model's order on. Those before it add up to a departure.
func (e *enumeration) from(place int, departure float64) {
	m := e.model
	if place == len(m.Order) {
		e.visit()
		return
	}
	v := m.Order[place]
	if m.Nodes[v].Started || m.Passive(v) {
		e.from(place+1, departure)
		return
	}
	ready, clock := m.Ready(v, e.board.Dates), m.Nodes[v].Clock
	first, home := m.Place(v, ready), m.Place(v, ready.From(m.Home[v].Start))
	if v < m.Leaves && home != first {
		e.try(place, home, departure)
	}
	for d := first; d.Start <= e.late[v].Start && e.budget.Left(); {
		if d == first || d != home {
			e.try(place, d, departure)
		}
		if !m.Movable(v, e.late) {
			return
		}
		d = m.Place(v, ready.From(m.Stop(clock.StartAt(clock.Work(d.Start)+m.Axis.Period))))
	}
}

// try goes on with a node at some dates, unless that is hopeless.
func (e *enumeration) try(place int, d exact.Interval, departure float64) {
	v, before := e.model.Order[place], e.board.Cost
	departure += e.pursuit.goal.lower.Departure(e.model, v, d.Start)
	e.budget.Spend(1)
	if d.Start > e.late[v].Start || e.hopeless(e.board.Price(v, d), departure) {
		return
	}
	e.board.Put(v, d)
	e.from(place+1, departure)
	e.board.Lift(v)
	e.board.Cost = before
}

// hopeless reports whether a part of a schedule already does worse than the best. More tasks can only add to it.
func (e *enumeration) hopeless(cost exact.Cost, departure float64) bool {
	g, best := e.pursuit.goal, e.pursuit.best.Measures()
	switch {
	case g.lower == annealer.Overload:
		return !exact.Worse(e.bound.Over, cost.Over)
	case exact.Worse(cost.Over, e.bound.Over):
		return true
	case g.smooths && exact.Worse(cost.Level, e.bound.Level):
		return true
	case g.priorities && best.Jumped > g.mayJump:
		return false
	case g.lower == annealer.Unevenness:
		return exact.Worse(cost.Level, e.bound.Level)
	case g.lower == annealer.Moves:
		return departure >= float64(best.Moved)
	}
	return exact.Worse(departure, best.Disturbance)
}

// visit takes in the whole schedule that is on the board.
func (e *enumeration) visit() {
	p := e.pursuit
	e.budget.Spend(len(e.model.Nodes))
	if p.goal.priorities && e.board.Jumped() > max(p.best.Measures().Jumped, p.goal.mayJump) {
		return
	}
	e.budget.Spend(leafEffort * len(e.model.Nodes))
	p.board.Copy(e.board)
	if p.considerBoard() && p.goal.standard == nil && !p.goal.smooths {
		e.bound = e.board.Cost
	}
}
