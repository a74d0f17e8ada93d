package workspace

import (
	"reflect"

	"plateau/core/study"
)

// decision is what undo brings back. Results are no part of it, so undo never loses a search.
type decision struct {
	whatIf study.WhatIf
	chosen choice
}

// choice is a schedule that was found, the current plan or, as the zero value, none.
type choice struct {
	id      study.ID
	current bool
}

// in returns a study with this choice.
func (c choice) in(s *study.Study) *study.Study {
	if c.current {
		return s.ChooseCurrent()
	}
	return s.Choose(c.id)
}

type history struct{ undo, redo []decision }

func decisionOf(s *study.Study) decision {
	return decision{s.Active().WhatIf(), choice{s.ChosenID(), s.IsChosen(study.CurrentID)}}
}

// CanUndo reports whether there is a change of settings or choice to take back.
func (w *Workspace) CanUndo() bool { return len(w.history.undo) > 0 }

// CanRedo reports whether there is one to make again.
func (w *Workspace) CanRedo() bool { return len(w.history.redo) > 0 }

// Undo takes back the last change of settings or choice.
func (w *Workspace) Undo() {
	w.travel(&w.history.undo, &w.history.redo, "Undone.", "Nothing was undone")
}

// Redo makes again what was last undone.
func (w *Workspace) Redo() {
	w.travel(&w.history.redo, &w.history.undo, "Redone.", "Nothing was redone")
}

func (w *Workspace) travel(from, to *[]decision, status, skipped string) {
	refusals := w.refusals
	w.inTurn(func() {
		if len(*from) == 0 {
			return
		}
		// The user counted on a change that has since been refused, so this would meet another one.
		if w.refusals != refusals {
			w.ask(skipped, "A change just before it could not be made.", Choice{Label: "OK"})
			return
		}
		before, target := decisionOf(w.study), (*from)[len(*from)-1]
		w.apply(target.whatIf, target.restore, func() {
			*from, *to, w.status = (*from)[:len(*from)-1], append(*to, before), status
		})
	})
}

func (d decision) restore(s *study.Study) (_ *study.Study, err error) {
	if !reflect.DeepEqual(reading(s.Active().WhatIf().Options), reading(d.whatIf.Options)) {
		// Pins and limits count in the active scenario's periods, so those must come back first.
		bare := d.whatIf
		bare.FinishBy, bare.Options.Pins = 0, nil
		if s, err = s.WithWhatIf(bare); err != nil {
			return nil, err
		}
	}
	if s, err = s.WithWhatIf(d.whatIf); err != nil {
		return nil, err
	}
	return d.chosen.in(s), nil
}

// decide is apply for a change that can be undone. Each of then runs if the study accepts it.
func (w *Workspace) decide(settings study.WhatIf, c change, then ...func()) {
	if w.study == nil {
		return // the plan was closed while this waited its turn
	}
	before := decisionOf(w.study)
	w.apply(settings, c, func() {
		if !reflect.DeepEqual(before, decisionOf(w.study)) {
			w.history = history{undo: append(w.history.undo, before)}
		}
		for _, next := range then {
			next()
		}
	})
}
