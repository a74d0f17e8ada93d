// Package annealer improves the schedule on a board by shifting a few tasks at a time, each with those that its
// links take along. Unlike serial generation, it can let a task wait although it has room, and accept overload.
package annealer

import (
	"cmp"
	"math"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

const (
	never = worktime.Never
	ever  = worktime.Ever
)

// Target is what an annealing lowers.
type Target int

// The targets.
const (
	Overload Target = iota
	Unevenness
	Disturbance
	Moves
)

func (t Target) aboutLoad() bool { return t == Overload || t == Unevenness }

// Departure returns what the start of a node adds to a target that is not about load.
func (t Target) Departure(m *exact.Model, v int, start int64) float64 {
	switch {
	case t == Disturbance:
		return m.Disturbance(v, start)
	case t == Moves && v < m.Leaves && start != m.Planned(v) && !m.Passive(v):
		return 1
	}
	return 0
}

// Goal says how to anneal.
type Goal struct {
	Lower Target
	// Late holds the late dates that no task may pass.
	Late []exact.Interval
	// Allowed is the overload that the result may have and, for Disturbance, the unevenness.
	Allowed exact.Cost
	// Soft lets the annealing pass through more than is allowed.
	Soft bool
	// Priorities puts those before the target.
	Priorities bool
	// Heat, from 0 to 1, is how much of the schedule on the board may be undone.
	Heat float64
}

// cooling is the temperatures between which a target is annealed, in usual changes of it, and the moves that suit it.
type cooling struct {
	hottest, coldest float64
	moves            []move
}

// The disturbance has a few huge terms and many small ones, and ends coldest. A count of moves freezes while still warm.
var coolings = [...]cooling{
	Overload:    {0.5, 0.01, byWeight(loadMoves)},
	Unevenness:  {0.5, 0.01, byWeight(loadMoves)},
	Disturbance: {0.3, 0.002, byWeight(homeMoves)},
	Moves:       {0.6, 0.12, byWeight(homeMoves)},
}

const (
	// movesPerLook is how many moves are made at one temperature, between two looks at the budget.
	movesPerLook = 64
	// forbidding is a price, in usual changes, that no temperature overcomes.
	forbidding = 1e6
	// tightening is how much the price of what is not allowed rises in a soft annealing, which so ends within bounds.
	tightening = 100
	// hopeless is the rise, in temperatures, above which a move is refused without drawing a number.
	hopeless = 20
	// tiltWeight is how much a usual change of evenness counts beside one of overload: enough to break its ties.
	tiltWeight = 0.02
)

// state is how good a schedule is.
type state struct {
	cost exact.Cost
	// departure is the disturbance, or the count of tasks moved.
	departure float64
	jumped    int
}

// Annealer works on a board, by the board's aim. It belongs to one goroutine.
type Annealer struct {
	model *exact.Model
	board *exact.Board
	rand  *random.Source
	shift shifter

	goal Goal
	// tasks holds those that moves are drawn for.
	tasks []int
	// usual holds the size of a usual change, and strictness the price of one beyond what is allowed.
	usual      state
	strictness float64
	now, best  state
	bestDates  []exact.Interval
}

// New returns an annealer for a board.
func New(board *exact.Board, rand *random.Source) *Annealer {
	return &Annealer{model: board.Model, board: board, rand: rand, shift: shifter{model: board.Model, board: board}}
}

// Anneal cools over the budget, which must be limited, and leaves on the board the best schedule that it meets.
func (a *Annealer) Anneal(budget *effort.Budget, goal Goal) {
	a.begin(goal)
	if len(a.tasks) == 0 {
		return
	}
	a.calibrate(budget)
	c := coolings[goal.Lower]
	from := c.coldest * math.Pow(c.hottest/c.coldest, goal.Heat)
	unsaved := 0
	for !a.perfect() && budget.LeftNow() {
		done := budget.Used()
		temperature := from * math.Pow(c.coldest/from, done)
		if goal.Soft {
			a.strictness = from * math.Pow(tightening, done)
		}
		for range movesPerLook {
			if !a.step(budget, temperature) || !a.better() {
				continue
			}
			// Copying the dates of a large plan costs more than many moves.
			const nodesPerMove = 256
			unsaved += nodesPerMove
			if unsaved >= len(a.bestDates) {
				a.remember()
				unsaved = 0
			}
		}
	}
	if !a.better() {
		a.board.Fill(a.bestDates)
	}
}

func (a *Annealer) begin(goal Goal) {
	m := a.model
	goal.Priorities = goal.Priorities && m.Ranked
	a.goal, a.strictness, a.tasks = goal, forbidding, a.tasks[:0]
	a.now = state{cost: a.board.Cost}
	for v := range m.Leaves {
		// A task without load matters only for how far it strays.
		strays := !goal.Lower.aboutLoad() && m.Intent.Days[v] > 0 && goal.Late[v].Start != m.Early[v].Start
		if strays || m.Movable(v, goal.Late) {
			a.tasks = append(a.tasks, v)
		}
		a.now.departure += goal.Lower.Departure(m, v, a.board.Dates[v].Start)
	}
	if goal.Priorities {
		a.now.jumped = a.board.Jumped()
	}
	a.shift.begin()
	a.remember()
}

func (a *Annealer) remember() {
	a.best, a.bestDates = a.now, append(a.bestDates[:0], a.board.Dates...)
}

// excess returns what a state has beyond that which is allowed.
func (a *Annealer) excess(s state) (excess exact.Cost) {
	if allowed := a.goal.Allowed.Over; exact.Worse(s.cost.Over, allowed) {
		excess.Over = s.cost.Over - allowed
	}
	if allowed := a.goal.Allowed.Level; a.goal.Lower == Disturbance && exact.Worse(s.cost.Level, allowed) {
		excess.Level = s.cost.Level - allowed
	}
	return excess
}

func (a *Annealer) perfect() bool {
	within := a.excess(a.best) == exact.Cost{} && a.best.jumped == 0
	return within && a.goal.Lower != Unevenness && !exact.Worse(a.best.departure, 0)
}

// better reports whether the board is better than the best yet.
func (a *Annealer) better() bool {
	now, best := a.excess(a.now), a.excess(a.best)
	if order := cmp.Or(exact.Compare(now.Over, best.Over), exact.Compare(now.Level, best.Level), a.now.jumped-a.best.jumped); order != 0 {
		return order < 0
	}
	if a.goal.Lower.aboutLoad() {
		return exact.Worse(a.best.cost.Level, a.now.cost.Level)
	}
	if order := exact.Compare(a.now.departure, a.best.departure); order != 0 || a.goal.Lower == Moves {
		return order < 0
	}
	return a.model.CompareRows(a.board.Dates, a.bestDates) < 0
}

// step proposes a move, and reports whether it was accepted.
func (a *Annealer) step(budget *effort.Budget, temperature float64) (accepted bool) {
	if a.propose() {
		next := a.quote()
		rise := a.energy(next) - a.energy(a.now) + a.straying()
		if a.goal.Priorities {
			accepted = a.acceptRanked(budget, next, rise, temperature)
		} else if accepted = a.accepts(rise, temperature); accepted {
			a.shift.apply(next.cost)
			a.now = next
		}
	}
	a.shift.drop(budget)
	return accepted
}

// accepts is the rule of Metropolis.
func (a *Annealer) accepts(rise, temperature float64) bool {
	return rise <= 0 || rise < hopeless*temperature && a.rand.Float() < math.Exp(-rise/temperature)
}

// acceptRanked makes a move that keeps priorities. They take long to count, so it counts them only for a move that could pass.
func (a *Annealer) acceptRanked(budget *effort.Budget, next state, rise, temperature float64) bool {
	const jumpPrice = 3 // in usual changes: a jump seldom stays, but can be passed through
	price := jumpPrice * min(max(a.strictness, temperature), 1)
	allowance := -temperature * math.Log(1-a.rand.Float())
	if rise > allowance+price*float64(min(a.now.jumped, 1)) {
		return false
	}
	a.shift.apply(next.cost)
	next.jumped = a.board.Jumped()
	const tasksPerPlacement = 4 // counting takes about as long as placing a task, for so many
	budget.Spend(len(a.tasks) / tasksPerPlacement)
	if rise+price*float64(next.jumped-a.now.jumped) > allowance {
		a.shift.undo(a.now.cost)
		return false
	}
	a.now = next
	return true
}
