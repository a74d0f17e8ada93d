package cli

import (
	"strings"
	"time"

	"github.com/spf13/pflag"

	"plateau/core/plan"
	"plateau/core/study"
)

// steeringFlags say how far tasks may move, where some must lie, and when overload counts.
type steeringFlags struct {
	flags             *pflag.FlagSet
	maxShift, between string
	starts, follows   []string
}

func defineSteering(flags *pflag.FlagSet) *steeringFlags {
	f := &steeringFlags{flags: flags}
	flags.StringVar(&f.maxShift, "max-shift", "", "shift no task by more than so many working `DAYS`, as in 10d, even if overload remains")
	flags.StringArrayVar(&f.starts, "start", nil, "start a task, by its ID or name, on a date, as `TASK=2027-03-03`; repeatable")
	flags.StringArrayVar(&f.follows, "after", nil, "make a task follow another, as `TASK=OTHER`; repeatable")
	flags.StringVar(&f.between, "level-between", "", "count overload only on the days `FROM..UNTIL`; either may be left out")
	return f
}

// applyLimits returns the settings with the largest shift and the range of dates that the flags give.
func (f *steeringFlags) applyLimits(w study.WhatIf) (_ study.WhatIf, err error) {
	if f.flags.Changed("max-shift") {
		if w, err = w.WithMaxShift(f.maxShift); err != nil {
			return w, usagef("--max-shift: %w", err)
		}
	}
	switch {
	case !f.flags.Changed("level-between"):
	case f.between == "..":
		w.Options.LevelFrom, w.Options.LevelUntil = time.Time{}, time.Time{}
	default:
		if w.Options.LevelFrom, w.Options.LevelUntil, err = parseDates(f.between); err != nil {
			return w, usagef("--level-between %q: %w", f.between, err)
		}
	}
	return w, nil
}

func (e *editor) start(text string) error {
	name, value := cutValue(text)
	if strings.TrimSpace(value) == "" {
		return usagef("use a task and a date, as in 12=2027-03-03 or 12=2027-03-03T13:00")
	}
	at, err := study.ParseDate(value)
	if err != nil {
		return err
	}
	task, err := e.task(name)
	if err == nil {
		e.WhatIf = e.WithStart(task, at)
	}
	return err
}

func (e *editor) follow(text string) error {
	name, other := cutValue(text)
	if strings.TrimSpace(other) == "" {
		return usagef("use two tasks, as in 12=7 to make task 12 follow task 7")
	}
	task, err := e.task(name)
	if err != nil {
		return err
	}
	after, err := e.task(other)
	if err == nil {
		e.WhatIf = e.WithFollow(plan.Follow{Task: task, After: after})
	}
	return err
}
