package study

import (
	"reflect"
	"slices"

	"plateau/core/format"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/plan"
	"plateau/core/search"
	"plateau/core/study/internal/studyfile"
)

// axisOptions returns the options that decide a model's periods and the numbers of its resources.
func axisOptions(o plan.Options) plan.Options {
	return plan.Options{Period: o.Period, IgnoreTypedStarts: o.IgnoreTypedStarts, CountTasks: o.CountTasks}
}

// carry converts settings that count in this scenario's periods to the periods that they ask for.
func (c *Scenario) carry(w WhatIf) (_ WhatIf, err error) {
	limit, model := studyfile.LimitDate(c.model, w.FinishBy, w.FinishAt), c.model
	if axis := axisOptions(w.Options); !reflect.DeepEqual(axis, axisOptions(c.whatIf.Options)) {
		if model, err = c.model.Plan.Model(axis); err != nil {
			return w, err
		}
		for i, pin := range w.Options.Pins {
			if pin.Task >= 0 && pin.Task < len(model.Tasks) && pin.Start >= 0 && pin.Start < model.Problem.Horizon() { // a model refuses any other
				w.Options.Pins[i] = studyfile.PinDate(c.model, pin).Pin(model, pin.Task)
			}
		}
		if count := len(model.Resources); count < len(c.model.Resources) { // running tasks are no longer counted
			w.Options.Resources = slices.DeleteFunc(w.Options.Resources, func(e plan.ResourceEdit) bool { return e.Resource == count })
			w.Money.Rates = slices.DeleteFunc(w.Money.Rates, func(r Rate) bool { return r.Resource == count })
		}
	}
	if limit == nil || reflect.DeepEqual(w.Options, c.whatIf.Options) || model == c.model && !limit.Typed {
		return w.normal(), nil
	}
	// The periods up to a date depend on the earliest finish, and so on all options.
	if model, err = c.model.Plan.Model(w.Options); err != nil {
		return w, err
	}
	w.FinishBy, w.FinishAt = limit.Limit(model)
	return w.normal(), nil
}

// Reload starts a new study of a later version of the source file. It keeps the active scenario's
// settings, for the tasks and resources that remain, and its best schedules as points to search from.
// A start or a link that can no longer be met is left out, with a notice. Those points have only starts, and the
// next search chooses the crews again.
func (s *Study) Reload(document *format.Document) (*Study, error) {
	old := s.Active()
	saved := old.storeSettings()
	for _, seed := range s.Job(search.Settings{Objective: old.Objective()}).seeds {
		saved.Starts = append(saved.Starts, seed.Starts())
	}
	next := &Study{document: document, sourcePath: s.sourcePath, lastID: s.lastID}
	c, d, err := next.decodeSettings(studyfile.OutlineOf(s.document.Plan), &saved.Scenario, false)
	if err != nil {
		return nil, err
	}
	for list := range saved.Starts {
		c.addSeed(d.Wanted(list))
	}
	next.scenarios = []*Scenario{c}
	return next, nil
}

// addSeed adds the starts nearest to those wanted that links and dates allow.
func (c *Scenario) addSeed(wanted []int64) {
	g := c.grid()
	dates := g.Nearest(g.Late(worktime.Ever, true), func(v int) int64 { return wanted[v] })
	c.seeds = append(c.seeds, exact.SeedOf(worktime.Starts(dates[:g.Leaves])))
}
