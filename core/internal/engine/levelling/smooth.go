package levelling

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// smooth searches for the least disturbing schedule that is smooth enough, in a plan that fits as it is.
// A second pass follows, since the first may meet a more even schedule, and so raise the bar.
func (r *run) smooth(budget *effort.Budget) {
	for _, share := range []float64{firstPassShare, 1} {
		v := r.pool.judge()
		mostEven := r.pool.kept[v.MostEven]
		enough, worthwhile := r.rule.SmoothEnough(mostEven)
		if !worthwhile {
			return
		}
		// Evenness is measured up to the finish, so a schedule that ends sooner than the plan is a search of its own.
		jobs := []job{r.smoothing(r.rule.Due, r.pool.kept[v.Recommended], enough)}
		if finish := mostEven.Measures().Finish; finish < r.rule.Due {
			jobs = append(jobs, r.smoothing(finish, mostEven, enough))
		}
		r.runJobs(budget.Share(share), jobs...)
	}
}

// smoothing returns the job of lowering the disturbance of a schedule, within a finish and a value of the objective.
func (r *run) smoothing(finish int64, from *exact.Schedule, enough float64) job {
	g := goal{finish: finish, lower: annealer.Disturbance, evenness: r.rule.Terms.Evenness(), smooths: true, enough: enough}
	order := choice.Order{choice.FinishBeyond(finish), choice.Ceilings, choice.Avoidable, choice.ValueAbove(g.evenness, enough)}.Then(r.rule.Steps...)
	return func(w *worker, budget *effort.Budget) []*exact.Schedule {
		p := r.newPursuit(w, g)
		p.order, p.best = order, from
		p.inRounds(budget, p.smoothTo)
		return []*exact.Schedule{p.best}
	}
}

// smoothTo anneals the disturbance, within a value of the measure of evenness.
func (p *pursuit) smoothTo(budget *effort.Budget, round int) {
	aim, enough := p.load(p.best, p.goal.evenness), p.goal.enough
	aim.Tilt = false
	var allowed exact.Cost
	if p.goal.evenness == schedule.Peak {
		aim.Peaks = p.drawPeaks(enough)
		p.board.Aim(aim)
	} else {
		p.board.Aim(aim)
		allowed.Level = p.board.Cost.Level + enough - p.best.Value(p.goal.evenness)
	}
	beginning := [...]beginning{fromBest, fromHome, throughOverload}[round%3]
	if beginning == fromHome {
		p.cutOff(p.run.model.AtHome())
	}
	p.worker.annealer.Anneal(budget, annealer.Goal{Lower: annealer.Disturbance, Late: p.late, Allowed: allowed, Soft: beginning != fromBest, Heat: heat(budget)})
	p.considerBoard()
}

// drawPeaks returns a peak for each resource, which together stay within a value. They are the best schedule's,
// with some raised at random toward those of the plan.
func (p *pursuit) drawPeaks(enough float64) []int64 {
	m := p.run.model
	peaks, planned := peaksOf(p.best), peaksOf(m.AtHome())
	spare := enough - p.best.Value(schedule.Peak)
	const drawsPerResource = 4 // so that nearly all are drawn
	for range drawsPerResource * len(peaks) {
		k := p.worker.rand.Below(len(peaks))
		rise := min(smallestDemand(m, k), planned[k]-peaks[k])
		if price := m.Resources[k].Weight * exact.Units(rise); rise > 0 && price <= spare {
			peaks[k] += rise
			spare -= price
		}
	}
	return peaks
}
