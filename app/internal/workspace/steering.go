package workspace

import (
	"strconv"

	"plateau/core/plan"
	"plateau/core/study"
)

// MaxShift returns the largest shift in working days, as it can be typed; "" if there is none.
func (w *Workspace) MaxShift() string {
	days := w.Options().MaxShift
	if days == nil {
		return ""
	}
	return strconv.FormatFloat(*days, 'f', -1, 64)
}

// SetMaxShift sets the largest shift as it was typed. An empty text lifts the limit.
func (w *Workspace) SetMaxShift(text string) {
	w.edit(func(s *study.WhatIf) (err error) {
		*s, err = s.WithMaxShift(text)
		return err
	})
}

// LevelRange returns the first and the last day on which overload counts, as they can be typed; "" for an open end.
func (w *Workspace) LevelRange() (first, last string) {
	o := w.Options()
	return firstDay(o.LevelFrom), lastDay(o.LevelUntil)
}

// SetLevelFrom sets the first day on which overload counts, as it was typed. An empty text leaves that end open.
func (w *Workspace) SetLevelFrom(text string) {
	w.edit(func(s *study.WhatIf) (err error) {
		s.Options.LevelFrom, err = parseDate(text)
		return err
	})
}

// SetLevelUntil is SetLevelFrom for the last day.
func (w *Workspace) SetLevelUntil(text string) {
	w.edit(func(s *study.WhatIf) (err error) {
		s.Options.LevelUntil, err = parseEnd(text)
		return err
	})
}

// SteerRow is a start or a link that the user has set.
type SteerRow struct {
	// Task indexes the problem's tasks. After is the one that it follows, or -1 for a start.
	Task, After int
	Text        string
}

// Steers lists the starts, and then the links.
func (w *Workspace) Steers() (rows []SteerRow) {
	o, texts := w.Options(), w.Scenario().Steering()
	for _, s := range o.Starts {
		rows = append(rows, SteerRow{Task: s.Task, After: -1})
	}
	for _, f := range o.Follows {
		rows = append(rows, SteerRow{Task: f.Task, After: f.After})
	}
	for i, text := range texts[len(texts)-len(rows):] {
		rows[i].Text = text
	}
	return rows
}

// RemoveSteer takes a start or a link back.
func (w *Workspace) RemoveSteer(row SteerRow) {
	w.set(func(s *study.WhatIf) {
		if row.After < 0 {
			*s = s.WithoutStart(row.Task)
		} else {
			*s = s.WithoutFollow(plan.Follow{Task: row.Task, After: row.After})
		}
	})
}

// Rule is a way to choose the recommended schedule.
type Rule struct {
	Name         string
	gentle, knee bool
}

// Rules lists the rules to offer, and which of them is in use.
func (w *Workspace) Rules() (rules []Rule, active int) {
	rules = []Rule{{Name: "Closest to the current plan", gentle: true}, {Name: "Earliest, then most level"}, {Name: "Best trade-off", knee: true}}
	switch s := w.whatIf(); {
	case s.Knee:
		return rules, 2
	case s.Gentle:
		return rules, 0
	}
	return rules, 1
}

// SetRule changes which schedule is recommended. The schedules that were found stay.
func (w *Workspace) SetRule(rule Rule) {
	w.set(func(s *study.WhatIf) { s.Gentle, s.Knee = rule.gentle, rule.knee })
}
