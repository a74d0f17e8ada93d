package levelling

import (
	"cmp"
	"slices"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

const (
	// tinyPlan is the most tasks that can move for which it is worth trying every schedule.
	tinyPlan = 10
	// exhaustEffort, in tasks placed, ends the attempt on a plan with too many, and exhaustShare leaves time for the other stages.
	exhaustEffort = 3_000_000
	exhaustShare  = 0.6
)

// exhaust tries every schedule of a tiny plan in which tasks wait for whole periods. It finds the recommended
// one, the fewest moves, and the least overload by each finish, in that order and for as long as its effort lasts.
func (j *job) exhaust() {
	w := j.team[0].ready()
	if !choice.Limited(j.Grid.Model) || len(w.movable(w.Late(ever, true))) > tinyPlan {
		return
	}
	j.begin("Trying every schedule")
	budget := j.budget.Share(exhaustShare).AtMost(max(exhaustEffort/len(j.Nodes), 1))
	j.alone(budget, (*worker).exhaustRecommended)
	j.alone(budget, (*worker).exhaustMoves)
	finishes := []int64{min(choice.SameFinish(j.Grid.Model), j.Limit)}
	if j.terms.Objective == schedule.Overload {
		finishes = append(finishes, j.rungs(j.Earliest().Measures().Finish, j.least(j.Limit, 1).Measures().Finish, mostRungs)...)
	}
	for _, finish := range finishes {
		j.alone(budget, func(w *worker) { w.leastOverload(finish, 1, j.least(finish, 1)) })
	}
}

// walk builds every schedule within late dates, task by task, and calls visit with each on the board.
// It goes no further where the cost so far is hopeless.
type walk struct {
	*worker
	late     []interval
	hopeless func(exact.Cost) bool
	visit    func()
}

func (w *worker) walk(finish int64, hopeless func(exact.Cost) bool, visit func()) {
	if w.budget.LeftNow() {
		w.Clear()
		(&walk{w, w.Late(finish, true), hopeless, visit}).from(0)
	}
}

func (w *walk) from(place int) {
	if place == len(w.Order) {
		w.visit()
		return
	}
	v := w.Order[place]
	if w.Nodes[v].Started || w.Passive(v) {
		w.from(place + 1)
		return
	}
	ready, clock := w.Ready(v, w.Dates), w.Nodes[v].Clock
	first, home := w.Place(v, ready), w.Place(v, ready.From(w.Planned(v)))
	if v < w.Leaves && home != first {
		w.try(place, home)
	}
	after := func(d interval) interval {
		return w.Place(v, ready.From(w.Stop(clock.StartAt(clock.Work(d.Start)+w.Axis.Period))))
	}
	for d := first; w.try(place, d) && v < w.Leaves && w.Loaded(v); {
		if d = after(d); d == home {
			d = after(d)
		}
	}
}

// try goes on with a node at some dates, and reports whether later ones are worth a try.
func (w *walk) try(place int, d interval) bool {
	v, before := w.Order[place], w.Cost
	if d.Start > w.late[v].Start || d.Start >= ever || !w.budget.Left() {
		return false
	}
	if w.budget.Spend(1); !w.hopeless(w.Price(v, d)) {
		w.Put(v, d)
		w.from(place + 1)
		w.Lift(v)
		w.Cost = before
	}
	return true
}

// costOf aims the board, and returns what a schedule costs by that aim.
func (w *worker) costOf(s *exact.Schedule, aim exact.Aim) exact.Cost {
	w.Fill(s.Dates())
	w.Aim(aim)
	return w.Cost
}

// hand offers some dates, if there are any, as they are and with their needless moves undone.
func (w *worker) hand(dates []interval, aim exact.Aim) (s *exact.Schedule) {
	if dates == nil {
		return nil
	}
	w.Fill(dates)
	s = w.offer()
	w.Aim(aim)
	w.settle(w.Late(s.Measures().Finish, true), aim.Objective != "")
	w.offer()
	return s
}

// leastOverload returns the least overloaded schedule by a moment, which is the known one unless another betters it.
func (w *worker) leastOverload(finish int64, doubtful float64, known *exact.Schedule) *exact.Schedule {
	aim := exact.Aim{Doubtful: doubtful}
	least := w.costOf(known, aim).Over
	var best []interval
	w.walk(finish, func(c exact.Cost) bool { return !exact.Worse(least, c.Over) }, func() { best, least = slices.Clone(w.Dates), w.Cost.Over })
	return cmp.Or(w.hand(best, aim), known)
}

// exhaustRecommended takes the steps of the recommendation: the least overload, the earliest finish, priorities, evenness.
func (w *worker) exhaustRecommended() {
	best := w.recommended()
	best = w.leastOverload(min(w.terms.Due(w.Grid.Model), w.stretched(w.least(ever, 0).Measures().Finish, 0.25)), 0, best)
	for allowed := w.costOf(best, exact.Aim{}).Over; best.Measures().Finish > w.Earliest().Measures().Finish; {
		var sooner []interval
		w.Aim(exact.Aim{})
		w.walk(best.Measures().Finish-1, func(c exact.Cost) bool { return sooner != nil || exact.Worse(c.Over, allowed) }, func() { sooner = slices.Clone(w.Dates) })
		s := w.hand(sooner, exact.Aim{})
		if s == nil || s.Measures().Finish >= best.Measures().Finish {
			break
		}
		best = s
	}
	w.exhaustLevel(best)
}

// exhaustLevel offers the schedule that keeps priorities best and is then the most level, of those as good as one on overload and finish.
func (w *worker) exhaustLevel(best *exact.Schedule) {
	level := w.terms.Evenness()
	aim := exact.Aim{Objective: schedule.Variance, Finish: best.Measures().Finish}
	cost := w.costOf(best, aim)
	// Without overload, nobody works while away, and the variance then rises with the cost.
	bounded := level == schedule.Variance && best.Measures().Overload == 0 && w.SpanCount() == 0
	hopeless := func(c exact.Cost) bool {
		return exact.Worse(c.Over, cost.Over) || bounded && best.Measures().Jumped == 0 && !exact.Worse(cost.Level, c.Level)
	}
	w.walk(aim.Finish, hopeless, func() {
		w.budget.Spend(len(w.Nodes))
		if ahead := best.Measures().Jumped - w.Jumped(); ahead < 0 || ahead == 0 && bounded && !exact.Worse(cost.Level, w.Cost.Level) {
			return
		}
		// Measuring takes about as long as so many schedules.
		w.budget.Spend(8 * len(w.Nodes))
		if s := w.Grid.Measure(slices.Clone(w.Dates)); s.Measures().Jumped < best.Measures().Jumped || exact.Worse(best.Value(level), s.Value(level)) {
			best, cost.Level = s, w.Cost.Level
		}
	})
	w.hand(best.Dates(), aim)
}

// exhaustMoves offers the fewest moves that do as well as the recommended schedule on overload and finish.
func (w *worker) exhaustMoves() {
	recommended, known, finish := w.toMoveLess()
	aim := exact.Aim{Doubtful: movesDoubtful}
	allowed, least := w.costOf(recommended, aim).Over, known.Measures().Moved
	var best []interval
	w.walk(finish, func(c exact.Cost) bool { return c.Moved >= least || exact.Worse(c.Over, allowed) }, func() { best, least = slices.Clone(w.Dates), w.Cost.Moved })
	w.hand(best, aim)
}
