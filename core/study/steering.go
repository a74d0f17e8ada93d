package study

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/search"
)

// WithStart returns the settings with a start for one of the problem's tasks, in place of any other start or pin.
func (w WhatIf) WithStart(task int, at time.Time) WhatIf {
	w.Options.Starts = append(slices.Clone(w.Options.Starts), plan.TaskStart{Task: task, At: at})
	return w.WithoutPin(task)
}

// WithoutStart returns the settings without a start for the task.
func (w WhatIf) WithoutStart(task int) WhatIf {
	w.Options.Starts = slices.DeleteFunc(slices.Clone(w.Options.Starts), func(s plan.TaskStart) bool { return s.Task == task })
	return w.normal()
}

// WithFollow returns the settings with a link between two of the problem's tasks.
func (w WhatIf) WithFollow(f plan.Follow) WhatIf {
	w.Options.Follows = append(slices.Clone(w.Options.Follows), f)
	return w.normal()
}

// WithoutFollow returns the settings without that link.
func (w WhatIf) WithoutFollow(f plan.Follow) WhatIf {
	w.Options.Follows = slices.DeleteFunc(slices.Clone(w.Options.Follows), func(other plan.Follow) bool { return other == f })
	return w.normal()
}

// WithMaxShift returns the settings with a largest shift as a user types it, in working days: "10", "10d" or
// "2.5 days". An empty text or "none" lifts the limit.
func (w WhatIf) WithMaxShift(text string) (WhatIf, error) {
	number := strings.ToLower(strings.TrimSpace(text))
	if number == "" || number == "none" {
		w.Options.MaxShift = nil
		return w, nil
	}
	for _, unit := range []string{"days", "day", "d"} {
		number = strings.TrimSuffix(number, unit)
	}
	days, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(days >= 0) {
		return w, fmt.Errorf("%q is not a largest shift; give working days from 0 up, such as 10d", text)
	}
	w.Options.MaxShift = &days
	return w, nil
}

// Steering words each of the scenario's settings that steer it: the largest shift, the range of dates, and then
// its starts and its links in their order.
func (c *Scenario) Steering() []string { return c.Words().exact().Steering(c.whatIf.Options) }

// nameShift adds the largest shift to what a search says about why nothing fits. The search sees only the
// latest starts that follow from it.
func (c *Scenario) nameShift(run Run, err error) (Run, error) {
	if c.whatIf.Options.MaxShift == nil {
		return run, err
	}
	cause := "the largest shift holds every task near its place, and a larger one may help"
	run.Notes, run.Result.Notices = slices.Clone(run.Notes), slices.Clone(run.Result.Notices)
	for i, n := range run.Notes {
		if n.Kind != notice.NoFit {
			continue
		}
		run.Notes[i].Text = strings.TrimSuffix(n.Text, ".") + "; " + cause + "."
		if told := slices.Index(run.Result.Notices, n.Text); told >= 0 {
			run.Result.Notices[told] = run.Notes[i].Text
		}
	}
	if errors.Is(err, search.ErrNoSchedule) {
		err = fmt.Errorf("%w; %s", err, cause)
	}
	return run, err
}

// normalSteering is the part of WhatIf.normal for the options that steer.
func normalSteering(o *plan.Options) {
	o.MaxShift = copyOf(o.MaxShift)
	o.LevelFrom, o.LevelUntil = o.LevelFrom.UTC(), o.LevelUntil.UTC()
	o.Starts = lastOfEach(o.Starts, func(s plan.TaskStart) int { return s.Task })
	for i := range o.Starts {
		o.Starts[i].At = o.Starts[i].At.UTC()
	}
	o.Follows = slices.Compact(slices.SortedFunc(slices.Values(o.Follows), func(a, b plan.Follow) int {
		return cmp.Or(a.Task-b.Task, a.After-b.After)
	}))
}

// newSteerable is newScenario for settings that were made for an earlier reading of the plan. It leaves out each
// start and link that can no longer be met, and returns a notice for it. tasks is the model's Tasks.
func newSteerable(p *plan.Plan, w WhatIf, tasks []int) (*Scenario, []notice.Notice, error) {
	var dropped []notice.Notice
	for {
		c, err := newScenario(p, w)
		refusal, ok := errors.AsType[*notice.Error](err)
		if !ok || !errors.Is(err, plan.ErrSteering) {
			return c, dropped, err
		}
		task := slices.Index(tasks, refusal.Tasks[0])
		if len(refusal.Tasks) == 1 {
			w = w.WithoutStart(task)
		} else {
			w = w.WithoutFollow(plan.Follow{Task: task, After: slices.Index(tasks, refusal.Tasks[1])})
		}
		dropped = append(dropped, notice.Notice{
			Kind: notice.UnmetDate, Tasks: refusal.Tasks, Text: "A setting is left out, because " + refusal.Text + ".",
		})
	}
}
