package workspace

import (
	"context"
	"slices"
	"time"

	"plateau/core/search"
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

func (a *advice) isFor(s study.Alternative) bool {
	return a != nil && a.scenario == s.Scenario && a.id == s.ID
}

func (a *advice) stop() {
	if a != nil {
		a.cancel()
	}
}

// Helps returns the changes that would help the schedule on view most, each with an offer to apply it. The first
// call for a schedule begins to search for them, and until they are there, one notice says what is awaited.
func (w *Workspace) Helps() []Notice {
	if w.run != nil || w.building {
		return []Notice{{Text: "This is worked out when the search has ended."}}
	}
	selected, a := w.Selected(), w.unasked
	if !a.isFor(selected) {
		if !w.advice.isFor(selected) {
			w.advice.stop()
			w.advice = w.advise(selected, w.settings.shared)
		}
		a = w.advice
	}
	if a.found == nil {
		return []Notice{{Text: "Trying changes…"}}
	}
	return a.found
}

// BestHelp returns the one change that would help most, if the recommended schedule ends late or is overloaded.
// The first call after a search begins to look for it, and there is none until it is found.
func (w *Workspace) BestHelp() (best Notice, found bool) {
	const longest = 2 * time.Second // nobody asked for this search
	i := slices.IndexFunc(w.alternatives, func(a study.Alternative) bool { return a.Recommended })
	if w.run != nil || w.building || i < 0 || !needsHelp(w.alternatives[i]) {
		return best, false
	}
	if recommended := w.alternatives[i]; !w.unasked.isFor(recommended) {
		settings := w.settings.shared
		settings.Time = min(settings.Time, longest)
		w.unasked.stop()
		if w.advice.isFor(recommended) {
			w.unasked, w.advice = w.advice, nil
		} else {
			w.unasked = w.advise(recommended, settings)
		}
	}
	if all := w.unasked.found; len(all) > 0 && len(all[0].Offers) > 0 {
		return all[0], true
	}
	return best, false
}

func needsHelp(a study.Alternative) bool {
	late := a.Timetable.Periods() > a.Model().CurrentPlan().Periods() || a.MissedFinish() != ""
	return late || a.Timetable.Overload() > 0
}

func (w *Workspace) advise(schedule study.Alternative, settings search.Settings) *advice {
	ctx, cancel := context.WithCancel(context.Background())
	a, s := &advice{scenario: schedule.Scenario, id: schedule.ID, cancel: cancel}, w.study
	settings.Workers = w.searchers
	var helps []study.Help
	w.background(func() (err error) {
		defer cancel()
		helps, err = s.Helps(ctx, schedule, settings)
		return err
	}, func(err error) {
		if w.advice != a && w.unasked != a {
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
	return a
}

func (w *Workspace) applyHelp(h study.Help) {
	w.inTurn(func() {
		w.decide(h.WhatIf, func(s *study.Study) (*study.Study, error) { return s.WithHelp(h) })
	})
}

func (w *Workspace) dropAdvice() {
	w.advice.stop()
	w.unasked.stop()
	w.advice, w.unasked = nil, nil
}
