package workspace

import (
	"context"

	"plateau/core/study"
)

// advice is a search for what would help one schedule most.
type advice struct {
	scenario *study.Scenario
	id       study.ID
	cancel   context.CancelFunc
	// found is nil until the search has ended.
	found []Notice
}

// Helps returns the changes that would help the schedule on view most, each with an offer to apply it. The first
// call for a schedule begins to search for them, and until they are there, one notice says what is awaited.
func (w *Workspace) Helps() []Notice {
	switch a := w.advice; {
	case w.run != nil || w.building:
		return []Notice{{Text: "This is worked out when the search has ended."}}
	case a == nil || a.scenario != w.Scenario() || a.id != w.selection.id:
		w.advise()
	case a.found != nil:
		return a.found
	}
	return []Notice{{Text: "Trying changes…"}}
}

func (w *Workspace) advise() {
	w.dropAdvice()
	ctx, cancel := context.WithCancel(context.Background())
	a, s, selected, settings := &advice{scenario: w.Scenario(), id: w.selection.id, cancel: cancel}, w.study, w.Selected(), w.settings.shared
	w.advice, settings.Workers = a, w.searchers
	var helps []study.Help
	w.background(func() (err error) {
		defer cancel()
		helps, err = s.Helps(ctx, selected, settings)
		return err
	}, func(err error) {
		if w.advice != a {
			return
		}
		for _, h := range helps {
			a.found = append(a.found, Notice{Text: sentence(h.Text), Offers: []Choice{{"Try it", func() { w.applyHelp(h) }}}})
		}
		switch {
		case err != nil:
			a.found = []Notice{{Text: sentence(err.Error())}}
			w.log(err.Error() + "\n" + stackOf(err))
		case len(helps) == 0:
			a.found = []Notice{{Text: "No change was found that would make this schedule shorter or less overloaded."}}
		}
		w.changed()
	})
}

func (w *Workspace) applyHelp(h study.Help) {
	w.inTurn(func() {
		w.decide(h.WhatIf, func(s *study.Study) (*study.Study, error) { return s.WithHelp(h) })
	})
}

func (w *Workspace) dropAdvice() {
	if w.advice != nil {
		w.advice.cancel()
		w.advice = nil
	}
}
