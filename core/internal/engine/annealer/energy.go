package annealer

import (
	"math"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/model/exact"
)

// calibrate tries some moves to learn how large a change usually is. It takes geometric means, since a few are huge.
func (a *Annealer) calibrate(budget *effort.Budget) {
	const samples = 64
	var over, level, departure geometricMean
	for range samples {
		if a.propose() {
			next := a.quote()
			over.add(next.cost.Over, a.now.cost.Over)
			level.add(next.cost.Level, a.now.cost.Level)
			departure.add(next.departure, a.now.departure)
		}
		a.shift.drop(budget)
	}
	a.usual.cost = exact.Cost{Over: over.or(exact.Unit * float64(a.model.Axis.Period)), Level: level.or(1)}
	a.usual.departure = departure.or(1)
	if a.goal.Lower == Moves {
		a.usual.departure = 1
	}
}

// geometricMean is that of the sizes of some changes.
type geometricMean struct{ logs, count float64 }

func (g *geometricMean) add(a, b float64) {
	if exact.Compare(a, b) != 0 {
		g.logs += math.Log(math.Abs(a - b))
		g.count++
	}
}

func (g *geometricMean) or(fallback float64) float64 {
	if g.count == 0 {
		return fallback
	}
	return math.Exp(g.logs / g.count)
}

// quote returns the state after the move that has been proposed, but for its priorities.
func (a *Annealer) quote() state {
	next := a.now
	next.cost = a.board.Quote(a.shift.touched, a.shift.next)
	if !a.goal.Lower.aboutLoad() {
		for _, v := range a.shift.touched {
			next.departure += a.goal.Lower.Departure(a.model, v, a.shift.next[v].Start)
			next.departure -= a.goal.Lower.Departure(a.model, v, a.board.Dates[v].Start)
		}
	}
	return next
}

func (a *Annealer) energy(s state) float64 {
	excess, usual := a.excess(s), a.usual.cost
	switch a.goal.Lower {
	case Overload: // a little evenness leads across the plateaus
		return excess.Over/usual.Over + tiltWeight*s.cost.Level/usual.Level
	case Unevenness:
		return s.cost.Level/usual.Level + a.strictness*excess.Over/usual.Over
	}
	// Going home gains a whole step at once, so the least excess must cost a part of one.
	const leastPrice, steeper = 0.5, 3
	beyond := excess.Over/usual.Over + excess.Level/usual.Level
	return s.departure/a.usual.departure + steeper*a.strictness*beyond + min(forbidding*beyond, leastPrice*min(1, a.strictness))
}

// straying returns a small price for taking tasks further from the current plan. Counting moves alone would give no hint of the way back.
func (a *Annealer) straying() (rise float64) {
	if a.goal.Lower != Moves {
		return 0
	}
	const hint = 0.1
	m := a.model
	distance := func(v int, start int64) float64 {
		return math.Log1p(math.Abs(float64(start-m.Planned(v))) / float64(m.Intent.Day))
	}
	for _, v := range a.shift.touched {
		if v < m.Leaves {
			rise += distance(v, a.shift.next[v].Start) - distance(v, a.board.Dates[v].Start)
		}
	}
	return hint * rise
}
