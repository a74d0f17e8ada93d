package workspace

import (
	"reflect"
	"slices"

	"plateau/core/study"
)

// slowModel is the number of tasks from which a model takes long enough to build that the window would stutter.
const slowModel = 300

// change returns a study with other settings or another choice. It may run on any goroutine.
type change func(*study.Study) (*study.Study, error)

// inTurn runs a command now or, while a model is being built, after that: commands count in the order given.
func (w *Workspace) inTurn(command func()) {
	if w.building {
		w.waiting = append(w.waiting, command)
	} else {
		command()
	}
}

// apply makes a change that leads to these settings, and calls accepted unless the study refuses it. If they
// are another problem, a search of the old one ends first, so that its results stay with their settings.
func (w *Workspace) apply(settings study.WhatIf, c change, accepted func()) {
	old := w.whatIf()
	old.Money = settings.Money
	rebuilds, searching := !reflect.DeepEqual(old, settings), w.run != nil
	if rebuilds {
		w.abandonSearch()
	}
	from, next := w.study, w.study
	build := func() (err error) {
		next, err = c(from)
		return err
	}
	done := func(err error) {
		if w.study != from {
			return // the plan was closed meanwhile
		}
		w.building = false
		if err != nil {
			w.refuse(err)
		} else {
			w.adopt(next, searching, accepted)
		}
		w.resume()
	}
	w.building = rebuilds && len(w.Scenario().Model().Tasks) >= slowModel
	if w.building {
		w.busyWith("Applying the change…", build, done)
		return
	}
	done(guarded(build))
	w.changed()
}

// adopt takes the changed study. Once the user has searched, settings that are new are searched by themselves.
func (w *Workspace) adopt(next *study.Study, wasSearching bool, accepted func()) {
	other := next.Active().Model() != w.Scenario().Model()
	if other {
		w.selection.picked, w.selection.step, w.longer, w.warnings, w.status = false, 0, 0, nil, ""
	}
	w.setStudy(next)
	if len(w.alternatives) == 0 && !wasSearched(next.Scenarios()...) && !w.objectivePicked {
		w.objective = usualObjective(next.Active())
	}
	accepted()
	if other && !wasSearched(next.Active()) && (wasSearching || len(w.alternatives) > 0 || wasSearched(next.Scenarios()...)) {
		w.Search()
	}
}

// refuse tells the user why a change cannot be made.
func (w *Workspace) refuse(err error) {
	w.refusals++
	w.fail("That cannot be changed", err)
}

// resume runs the commands that waited for a change, whether it was made or refused.
func (w *Workspace) resume() {
	waiting := w.waiting
	w.waiting = nil
	for _, command := range waiting {
		w.inTurn(command)
	}
}

// wasSearched reports whether any of the scenarios has had a search for a trade-off.
func wasSearched(scenarios ...*study.Scenario) bool {
	return slices.ContainsFunc(scenarios, func(c *study.Scenario) bool {
		return slices.ContainsFunc(c.Runs(), func(r study.Run) bool { return !r.Shortest })
	})
}
