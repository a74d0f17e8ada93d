package levelling

import (
	"math"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// pursue returns the job of searching for a goal.
func (r *run) pursue(g goal) job {
	return func(w *worker, budget *effort.Budget) []*exact.Schedule {
		p := r.newPursuit(w, g)
		p.takeFrom(budget, g.from...)
		p.improve(budget)
		return append(p.byProducts, p.best)
	}
}

// pursuit is one worker's search for a goal.
type pursuit struct {
	run    *run
	worker *worker
	board  *exact.Board
	goal   goal
	order  choice.Order
	late   []exact.Interval
	best   *exact.Schedule
	// byProducts holds schedules that were met on the way, and may serve another goal.
	byProducts []*exact.Schedule
}

func (r *run) newPursuit(w *worker, g goal) *pursuit {
	return &pursuit{run: r, worker: w, board: w.board, goal: g, order: g.order(), late: r.model.Late(g.finish, true)}
}

// takeFrom takes the best of some schedules to begin with, each made to end in time.
func (p *pursuit) takeFrom(budget *effort.Budget, schedules ...*exact.Schedule) {
	for _, from := range schedules {
		if from.Measures().Finish <= p.goal.finish {
			p.consider(from)
		} else if p.best == nil || budget.LeftNow() {
			p.cutOff(from)
			p.considerBoard()
		}
	}
}

// cutOff puts on the board a schedule whose tasks have moved up no more than they must to end in time.
func (p *pursuit) cutOff(from *exact.Schedule) {
	dates := from.Dates()
	p.board.Fill(p.board.Nearest(p.late, func(v int) int64 { return dates[v].Start }))
}

// considerBoard takes the schedule on the board if it is the best yet, and reports whether it is. It changes the board's aim.
func (p *pursuit) considerBoard() bool {
	return p.consider(p.worker.finishedWithin(p.late))
}

func (p *pursuit) consider(s *exact.Schedule) bool {
	better := p.best == nil || p.order.Compare(s, p.best) < 0
	if better {
		p.best = s
	}
	return better
}

// unbeatable reports whether the best schedule leaves nothing to wish for.
func (p *pursuit) unbeatable() bool {
	x := p.best.Measures()
	done := p.goal.lower == annealer.Overload || p.goal.lower == annealer.Disturbance && x.Disturbance == 0 || p.goal.lower == annealer.Moves && x.Moved == 0
	return done && p.goal.limits.keptBy(p.best) && (!p.goal.priorities || x.Jumped <= p.goal.mayJump)
}

// patience is how many rounds in a row may gain nothing: enough for each way to begin one to have its turn.
const patience = 6

// improve works in rounds, each from the best so far.
func (p *pursuit) improve(budget *effort.Budget) {
	if p.goal.lower == annealer.Disturbance {
		p.reorder(budget)
	}
	p.inRounds(budget, p.round)
}

func (p *pursuit) inRounds(budget *effort.Budget, round func(budget *effort.Budget, n int)) {
	for n, stale := 0, 0; stale < patience && !p.unbeatable() && budget.LeftNow(); n++ {
		before := p.best
		round(p.roundBudget(budget, 1), n)
		stale++
		if p.best != before {
			stale = 0
		}
	}
	p.exhaust(budget)
}

// movable counts the tasks that the goal leaves a choice.
func (p *pursuit) movable() (count int) {
	for v := range p.run.model.Leaves {
		if p.run.model.Movable(v, p.late) {
			count++
		}
	}
	return count
}

// roundBudget returns the budget for one annealing. Cooling more slowly gains nothing once there has been a move for
// each pair of tasks several times over. scale is the share of that to take at most.
func (p *pursuit) roundBudget(budget *effort.Budget, scale float64) *effort.Budget {
	const leastMoves, movesPerPair = 3000, 100
	tasks := float64(p.movable())
	schedules := scale * (leastMoves + movesPerPair*tasks*tasks) / float64(len(p.late))
	if budget.Remaining() < 2*schedules {
		return budget.Share(1)
	}
	return budget.Share(1).AtMost(int(schedules) + 1)
}

// heat returns how much of a schedule to undo. With too little effort to cool slowly, it is better to keep most of what is known.
func heat(budget *effort.Budget) float64 {
	// Each doubling of the effort from coldEffort schedules on affords a tenth more.
	const coldEffort, least = 5, 0.25
	return min(1, max(least, math.Log2(budget.Remaining()/coldEffort)/10))
}

// round anneals once, from the best schedule. Every other round may pass through overload.
func (p *pursuit) round(budget *effort.Budget, n int) {
	soft := n%2 == 1
	switch p.goal.lower {
	case annealer.Overload:
		p.lowerOverload(budget, heat(budget))
	case annealer.Unevenness:
		p.level(budget, heat(budget), soft)
	default:
		p.goHome(budget, n)
	}
}

// load puts a schedule on the board, and aims that at the goal's limits and at a measure of evenness, if any.
func (p *pursuit) load(s *exact.Schedule, evenness schedule.Objective) exact.Aim {
	aim := p.goal.limits.aim(p.run.model)
	aim.Objective, aim.Finish, aim.Tilt = evenness, p.goal.finish, true
	if evenness == schedule.Peak {
		aim.Peaks = peaksOf(s)
	}
	p.board.Fill(s.Dates())
	p.board.Aim(aim)
	return aim
}

func peaksOf(s *exact.Schedule) (peaks []int64) {
	for _, u := range s.Measures().Uses {
		peaks = append(peaks, exact.Amount(u.Peak))
	}
	return peaks
}

// lowerOverload anneals the overload of the best schedule. Its variance leads across the plateaus.
func (p *pursuit) lowerOverload(budget *effort.Budget, heat float64) {
	if p.unbeatable() {
		return
	}
	p.load(p.best, schedule.Variance)
	p.worker.annealer.Anneal(budget.Share(1), annealer.Goal{Lower: annealer.Overload, Late: p.late, Heat: heat})
	p.considerBoard()
}
