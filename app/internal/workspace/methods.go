package workspace

import (
	"fmt"
	"slices"
	"time"

	"plateau/core/plan"
	"plateau/core/search"
	"plateau/core/study"
	"plateau/plots"
)

// comparison is how the methods did on one model.
type comparison struct {
	study.MethodComparison
	model *plan.Model
}

// CompareMethods runs every method afresh with the same budget: that of the search settings, or else equal time.
// Their schedules join the others.
func (w *Workspace) CompareMethods() {
	w.inTurn(func() {
		if w.study == nil || w.run != nil {
			return
		}
		settings := w.forPlan(w.settings.shared)
		settings.StepSchedules, settings.Paper = 0, false // they would set one method's effort
		s, r := w.study, w.newRun()
		settings.Progress = coalesced(w, func(p search.Progress) {
			if w.run == r {
				r.latest.progress = p
				w.say(p.Stage + "…")
			}
		})
		var result study.MethodComparison
		w.background(func() (err error) {
			result, err = s.CompareMethods(r.ctx, settings, 1)
			return err
		}, func(err error) { w.compared(r, result, err) })
		w.say("Comparing the methods…")
	})
}

func (w *Workspace) compared(r *run, result study.MethodComparison, err error) {
	if w.run != r {
		return
	}
	stopped, next := r.ctx.Err() != nil, w.study
	for _, found := range result.Runs {
		if err == nil {
			next, err = next.WithRun(found)
		}
	}
	r.cancel()
	w.run, w.comparison = nil, comparison{result, w.Scenario().Model()}
	w.setStudy(next)
	if err != nil || stopped {
		w.conclude(r, stopped, err)
		return
	}
	w.say(fmt.Sprintf("The methods were compared in %.1f s.", time.Since(r.began).Seconds()))
}

// Comparison returns how the methods did under the active settings and measure; it is empty if they were not compared.
func (w *Workspace) Comparison() study.MethodComparison {
	if c := w.comparison; c.model == w.Scenario().Model() && c.Objective == w.objective {
		return c.MethodComparison
	}
	return study.MethodComparison{}
}

// MethodsChart describes the schedules of the Comparison alone, without the marks that serve a decision.
func (w *Workspace) MethodsChart() plots.Scatter {
	scatter := plots.ScatterOf(w.study, w.Scenario(), w.objective, w.selection.id)
	all := scatter.Points
	scatter.Points = nil
	var shown []study.Alternative
	for _, run := range w.Comparison().Runs {
		for _, a := range w.Scenario().Found(run) {
			p := all[slices.IndexFunc(all, func(p plots.Point) bool { return p.ID == int(a.ID) })]
			p.Method, p.Labels, p.Recommended, p.Chosen, p.Cheapest = run.Settings.Method, nil, false, false, false
			scatter.Points, shown = append(scatter.Points, p), append(shown, a)
		}
	}
	for i, a := range shown {
		scatter.Points[i].Pareto = !slices.ContainsFunc(shown, func(b study.Alternative) bool {
			sooner, better := a.Timetable.Periods()-b.Timetable.Periods(), a.Value()-b.Value()
			return min(sooner, better) >= 0 && max(sooner, better) > 0
		})
	}
	return scatter
}
