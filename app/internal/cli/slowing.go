package cli

import (
	"plateau/core/plan"
	"plateau/core/study"
)

// slowingJSON is a schedule's pauses and stretched tasks. Each list is there, if only empty, where its means is allowed.
type slowingJSON struct {
	Pauses    []pauseJSON     `json:"pauses,omitzero"`
	Stretched []stretchedJSON `json:"stretched,omitzero"`
}

type pauseJSON struct {
	Task  string `json:"task"`
	From  string `json:"from"`
	Until string `json:"until"`
}

type stretchedJSON struct {
	Task        string  `json:"task"`
	HoursBefore float64 `json:"hours_before"`
	Hours       float64 `json:"hours"`
}

func newSlowingJSON(a study.Alternative) (out slowingJSON) {
	model, options := a.Scenario.Model(), a.Scenario.WhatIf().Options
	if options.Pause {
		out.Pauses = neverNull(each(a.Timetable.Pauses(), func(p plan.Pause) pauseJSON {
			return pauseJSON{model.Plan.Tasks[p.Task].ID, isoDate(p.Start), isoDate(p.Finish)}
		}))
	}
	if options.Stretch {
		out.Stretched = neverNull(each(model.Stretched(a.Timetable), func(s plan.StretchedTask) stretchedJSON {
			return stretchedJSON{model.Plan.Tasks[s.Task].ID, s.Before.Hours(), s.After.Hours()}
		}))
	}
	return out
}
