package study

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/model/exact"
	"plateau/core/plan"
	"plateau/core/search"
	"plateau/core/study/internal/help"
	"plateau/core/study/internal/staffing"
)

// Help is a change to a scenario, and what it buys. Study.WithHelp applies it.
type Help struct {
	// Text says it all: "One more Electrician from 3 to 21 May 2026: fits 12 working days sooner, finishing on 4 Jun 2026".
	Text string
	// WhatIf is the scenario's settings with the change made.
	WhatIf WhatIf
	// Extras is what the change adds, and Slipped lists the problem's tasks whose deadlines it lets pass.
	Extras  []Extra
	Slipped []int
	// Enough says that the Extras are the least found with which a finish fits: that of the selected
	// schedule or, if that fits already, of the current plan.
	Enough bool
	// Timetable is the schedule that proves the gain. Fits says that it has no avoidable overload, doubtful limits aside.
	Timetable *plan.Timetable
	Fits      bool
	// DaysSooner is the working days, or periods, by which it ends before the earliest fit without the change.
	// Where that is 0, OverloadRemoved is how much less overload it has than the least without the change.
	DaysSooner, OverloadRemoved float64

	selected Alternative
}

// Extra is more of one of the problem's resources.
type Extra struct {
	Resource int
	Units    float64
	// From and Until are the midnights between which it is needed; zero where it has no dates.
	From, Until time.Time
}

// Helps returns the few changes that buy the most for a schedule's date, best first: stand-ins and other
// means that need nobody new, more people, and deadlines that slip. Each is found by a search,
// and its gain is against the unchanged scenario searched with the same care. Of the settings, only the budget,
// the seed and the workers count; without a budget, it takes two seconds at most. If the context ends, so does
// Helps, with the context's error.
func (s *Study) Helps(ctx context.Context, a Alternative, settings search.Settings) ([]Help, error) {
	c := a.Scenario
	if c == nil || c.model.Plan != s.document.Plan {
		return nil, errors.New("the schedule is not one of this study's; select another")
	}
	r := help.Request{Model: c.model, Options: c.whatIf.Options, Settings: settings, Limit: c.limit(0), Selected: a.exact()}
	for _, f := range c.found {
		if f.fault == nil {
			r.Known = append(r.Known, f.schedule)
		}
	}
	offers, err := help.Find(ctx, r)
	var helps []Help
	for _, o := range offers {
		helps = append(helps, helpOf(a, o))
	}
	return helps, err
}

// WithHelp activates the scenario of a help's settings, and adds the schedule that proves it.
func (s *Study) WithHelp(h Help) (*Study, error) {
	from := h.selected.Scenario
	if from == nil || from.model.Plan != s.document.Plan {
		return nil, errors.New("the advice is for another version of the plan; ask for it again")
	}
	// The settings count in the periods of the scenario that they were found for.
	next, err := s.Activate(slices.IndexFunc(s.scenarios, func(c *Scenario) bool { return c.whatIf.sameProblem(from.whatIf) })).WithWhatIf(h.WhatIf)
	if err != nil {
		return nil, err
	}
	c := next.Active()
	proof, err := staffing.Carry((*exact.Schedule)(h.Timetable), c.model)
	if err == nil {
		err = c.verify(proof)
	}
	if err != nil {
		return nil, fmt.Errorf("the advice does not hold under these settings: %w", err)
	}
	result := search.Result{Objective: h.selected.Objective, Stop: search.Finished, DurationBound: c.CriticalPath()}
	result.Alternatives = []search.Alternative{{Schedule: proof.InPeriods(), Method: search.Refine, Pareto: true, Recommended: true}}
	return next.WithRun(Run{Settings: search.Settings{Objective: result.Objective}, Result: result, Shortest: true, schedules: []*exact.Schedule{proof}})
}

func helpOf(a Alternative, o help.Offer) Help {
	c := a.Scenario
	h := Help{WhatIf: c.whatIf, Enough: o.Enough, Timetable: (*plan.Timetable)(o.Proof), Fits: o.Fits, OverloadRemoved: o.Relief, Slipped: o.Slipped, selected: a}
	h.WhatIf.Options = o.Options
	h.WhatIf, h.DaysSooner = h.WhatIf.normal(), c.Words().exact().Days(o.Sooner)
	for _, e := range o.Extras {
		h.Extras = append(h.Extras, Extra{e.Resource, e.Units, c.grid().TimeOf(e.During.Start), c.grid().TimeOf(e.During.Finish)})
	}
	text := h.change(o) + ": " + h.gain(o.Sooner)
	h.Text = strings.ToUpper(text[:1]) + text[1:]
	return h
}

func (h Help) change(o help.Offer) string {
	const shown = 3
	if !o.None() {
		return h.means(o.Means)
	}
	c := h.selected.Scenario
	w, parts := c.Words().exact(), []string(nil)
	for _, e := range h.Extras {
		amount := Number(e.Units) + " more of "
		if e.Units == 1 {
			amount = "one more "
		}
		if slices.Contains(o.Individuals, e.Resource) {
			amount = strings.TrimSuffix(amount, "of ") + "like "
		}
		parts = append(parts, strings.TrimSpace(amount+w.Resource(e.Resource)+" "+words.Days(e.From, e.Until)))
	}
	if len(parts) > 0 {
		return words.List(parts, shown)
	}
	for _, v := range h.Slipped {
		late := w.Gap(c.grid().Nodes[v].Deadline, (*exact.Schedule)(h.Timetable).Dates()[v].Finish)
		parts = append(parts, words.Quote(w.Task(v))+" by "+late)
	}
	return fmt.Sprintf("letting %s slip (%s)", Count(len(parts), "deadline"), words.List(parts, shown))
}

func (h Help) gain(sooner int64) string {
	w, proof := h.selected.Scenario.Words().exact(), (*exact.Schedule)(h.Timetable).Measures()
	finishing, before := "finishing "+w.On(w.End(proof.Finish)), h.selected.Timetable.AvoidableOverload()
	if h.Fits && proof.Avoidable > 0 {
		finishing += " (doubtful limits aside)"
	}
	switch {
	case sooner > 0:
		return fmt.Sprintf("fits %s sooner, %s", w.Working(sooner), finishing)
	case proof.Overload == 0 && before == 0:
		return fmt.Sprintf("removes the last %s of overload, %s", w.Overload(h.OverloadRemoved), finishing)
	case proof.Overload == 0 || h.Enough && before > 0:
		return "fits, " + finishing
	}
	return fmt.Sprintf("%s less overload, %s", w.Overload(h.OverloadRemoved), finishing)
}
