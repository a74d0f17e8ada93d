package levelling

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
)

// moveLess searches for the fewest moves that do as well as the recommended schedule on overload and finish.
func (j *job) moveLess() {
	recommended, known, finish := j.toMoveLess()
	if known.Measures().Moved == 0 {
		return
	}
	j.begin("Undoing needless moves")
	j.each(j.budget.Share(movesShare), func(w *worker) { w.moveLess(recommended, known, finish) })
}

// toMoveLess returns the recommended schedule, that with the fewest moves, and the moment by which one with fewer must end.
func (j *job) toMoveLess() (recommended, known *exact.Schedule, finish int64) {
	v := choice.Judge(j.pool.kept, j.terms)
	recommended, known = j.pool.kept[v.Recommended], j.pool.kept[v.FewestMoves]
	return recommended, known, min(max(recommended.Measures().Finish, j.Current().Measures().Finish), j.Limit)
}

// movesDoubtful lets doubtful limits count a little, so that neither their overload nor that of the others can rise.
const movesDoubtful = 1.0 / 1024

func (w *worker) moveLess(recommended, known *exact.Schedule, finish int64) {
	aim, late, whole := exact.Aim{Doubtful: movesDoubtful}, w.Late(finish, true), w.budget
	w.Aim(aim)
	w.Fill(recommended.Dates())
	allowed, best, least := w.Cost.Over, known.Dates(), known.Measures().Moved
	keep := func() bool {
		w.settle(late, false)
		w.Recount()
		better := !exact.Worse(w.Cost.Over, allowed) && w.Cost.Moved < least
		if better {
			best, least = slices.Clone(w.Dates), w.Cost.Moved
		}
		return better
	}
	w.Fill(best)
	keep()
	for round, stale := 0, 0; stale < 8 && least > 0 && whole.LeftNow(); round, stale = round+1, stale+1 {
		w.budget = whole.Share(0.4)
		switch round % 4 {
		case 0:
			if w.buildAtHome(late, round > 0); round == 0 && !keep() {
				w.Fill(best)
			}
		case 3:
			w.Fill(w.Nearest(late, w.Planned))
		default:
			w.Fill(best)
		}
		loose := round%4 == 2 || exact.Worse(w.Cost.Over, allowed)
		w.anneal(cooling{fewerMoves, allowed, loose, 0.5 + 0.5*w.rand.Float()}, late)
		if keep() {
			stale = -1
		}
	}
	w.budget = whole
	w.Fill(best)
	w.offer()
}

// buildAtHome builds a schedule in which a task leaves its current start only if it has no room there. Those
// with the least slack choose first or, if shuffled, roughly those that start first.
func (w *worker) buildAtHome(late []interval, shuffled bool) {
	keys := worktime.Starts(late)
	for v := range keys {
		if shuffled {
			keys[v] = w.Planned(v) + int64(w.rand.Float()*float64(late[v].Start-w.Planned(v)))
		}
	}
	w.staying = true
	w.build(keys, late, w.rand.Below(2) == 0)
	w.staying = false
}
