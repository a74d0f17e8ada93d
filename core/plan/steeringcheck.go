package plan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/notice"
)

// ErrSteering is the cause of the refusal of one of Options.Starts or Options.Follows. The refusal is a
// *notice.Error, whose Tasks are the task concerned and then, for a link, the one that it was to follow.
var ErrSteering = errors.New("a start or a link cannot be met")

// longestShift is in working days, and beyond the length of any plan.
const longestShift = 100_000

func (c *compiler) label(v int) string { return c.plan.label(c.Nodes[v].Row) }

func (c *compiler) refuseStart(s TaskStart, why string) *notice.Error {
	when := words.DateAndTime(s.At)
	if s.At.Unix()%worktime.Day == 0 {
		when = words.Date(s.At)
	}
	return &notice.Error{Cause: ErrSteering, Notice: notice.Notice{
		Kind: notice.BadInput, Tasks: []int{c.Nodes[s.Task].Row},
		Text: fmt.Sprintf("task %s cannot start on %s: %s", c.label(s.Task), when, why),
	}}
}

func (c *compiler) refuseFollow(f Follow, why string) *notice.Error {
	return &notice.Error{Cause: ErrSteering, Notice: notice.Notice{
		Kind: notice.BadInput, Tasks: []int{c.Nodes[f.Task].Row, c.Nodes[f.After].Row},
		Text: fmt.Sprintf("task %s cannot follow task %s: %s", c.label(f.Task), c.label(f.After), why),
	}}
}

// checkSteering returns the first mistake in the steering that shows before any date is computed.
func (c *compiler) checkSteering() error {
	o := c.options
	switch {
	case o.MaxShift != nil && !(*o.MaxShift >= 0 && *o.MaxShift <= longestShift):
		return badInput(nil, nil, "a largest shift of %v days is not possible; use a number from 0 to %d", *o.MaxShift, longestShift)
	case !c.plan.Dated() && (len(o.Starts) > 0 || !o.LevelFrom.IsZero() || !o.LevelUntil.IsZero()):
		return badInput(nil, nil, "this plan has no calendar, so it takes neither a start for a task nor a range of dates; remove the setting")
	case !o.LevelUntil.IsZero() && !o.LevelUntil.After(o.LevelFrom):
		return badInput(nil, nil, "the range of dates to level ends before it begins; give the earlier date first")
	}
	if err := validateDates(o.LevelFrom, o.LevelUntil); err != nil {
		return badInput(nil, nil, "the range to level %v", err)
	}
	for _, s := range o.Starts {
		if err := c.checkStart(s); err != nil {
			return err
		}
	}
	for _, f := range o.Follows {
		if err := c.checkFollow(f); err != nil {
			return err
		}
	}
	return nil
}

func (c *compiler) checkTask(v int) error {
	if v < 0 || v >= c.Leaves {
		return badInput(nil, nil, "task %d is given a start or a link, but the plan has only %d; remove the setting", v+1, c.Leaves)
	}
	return nil
}

func (c *compiler) checkStart(s TaskStart) error {
	if err := c.checkTask(s.Task); err != nil {
		return err
	}
	if year := s.At.Year(); year < MinYear || year > MaxYear {
		return c.refuseStart(s, fmt.Sprintf("use a date from %d to %d", MinYear, MaxYear))
	}
	if why := c.immovable(s.Task); why != "" {
		return c.refuseStart(s, "it "+why)
	}
	return nil
}

func (c *compiler) checkFollow(f Follow) error {
	switch err := cmp.Or(c.checkTask(f.Task), c.checkTask(f.After)); {
	case err != nil:
		return err
	case f.Task == f.After:
		return c.refuseFollow(f, "it is the same task; name another")
	case c.immovable(f.Task) != "":
		return c.refuseFollow(f, "it "+c.immovable(f.Task))
	case c.Passive(f.After):
		return c.refuseFollow(f, "that one "+c.immovable(f.After))
	}
	return nil
}

// immovable says why levelling does not choose a task's dates, or returns "".
func (c *compiler) immovable(v int) string {
	switch {
	case c.task(v).Kind == Inactive:
		return "is inactive, and takes no part in the project"
	case c.Passive(v):
		return "takes its dates from other tasks; steer one of those"
	case c.Nodes[v].Started:
		return "has started already, and stays where it is"
	}
	return ""
}

// checkSteered refuses a start that comes too soon, and a start or a link that pushes some task past its limits.
func (c *compiler) checkSteered(in *exact.Input, choices logic.Choices, grain int64) error {
	if len(choices.Starts)+len(c.Added) == 0 {
		return nil
	}
	for _, s := range c.options.Starts {
		if start := choices.Starts[s.Task]; start == c.workingStart(s) && in.Early[s.Task].Start != start {
			return c.tooSoon(in, s)
		}
	}
	unlinked, unsteered := *c.Network, choices
	unlinked.Added, unsteered.Starts = nil, nil
	unsteered.Pins = map[int]int64{}
	for v, pin := range choices.Pins {
		if _, replaced := choices.Starts[v]; !replaced {
			unsteered.Pins[v] = pin
		}
	}
	before := unlinked.Rules(unsteered, in.Stored, grain)
	for _, v := range c.Order {
		if v >= c.Leaves || c.immovable(v) != "" {
			continue
		}
		_, pinned := unsteered.Pins[v]
		if err := c.checkPushed(in, v, &before.Nodes[v], pinned); err != nil {
			return err
		}
	}
	return nil
}

func (c *compiler) tooSoon(in *exact.Input, s TaskStart) error {
	earliest := in.Early[s.Task].Start
	why := "its constraint allows"
	switch driver := in.Driver(s.Task); {
	case driver != nil && c.Nodes[driver.From].Role == logic.Opening:
		why = "the links to its summary " + c.label(driver.From) + " allow"
	case driver != nil:
		why = "its link from task " + c.label(driver.From) + " allows"
	case c.workingStart(s) < c.Status && !c.options.IgnoreStatusDate:
		why = "the status date allows"
	case c.workingStart(s) < c.Origin:
		why = "the project's start allows"
	}
	refusal := c.refuseStart(s, fmt.Sprintf("the earliest that %s is %s; choose that or a later start", why, c.when(earliest)))
	refusal.Dates = []time.Time{worktime.Time(earliest)}
	return refusal
}

// checkPushed refuses the setting that pushes a task past the limits that it has without any starts and links.
func (c *compiler) checkPushed(in *exact.Input, v int, limits *logic.Node, pinned bool) error {
	early := in.Early[v]
	past := func(moment, limit int64) bool { return moment > limit && limits.Clock.Between(limit, moment) > 0 }
	task := "task " + c.label(v)
	switch {
	case pinned && past(early.Start, limits.Latest.Start):
		return c.blame(in, v, fmt.Sprintf("%s would start on %s, but is pinned or has priority 1000; let it move first", task, c.when(early.Start)))
	case past(early.Start, limits.Latest.Start):
		return c.blame(in, v, fmt.Sprintf("%s would start on %s, but must start by %s", task, c.when(early.Start), c.when(limits.Latest.Start)))
	case past(early.Finish, limits.Latest.Finish):
		return c.blame(in, v, fmt.Sprintf("%s would finish on %s, but must finish by %s", task, c.when(early.Finish), c.when(limits.Latest.Finish)))
	case past(early.Finish, limits.Deadline):
		refusal := c.blame(in, v, fmt.Sprintf("%s would finish on %s, but its deadline allows only %s", task, c.when(early.Finish), c.when(limits.Deadline)))
		refusal.Cause = errors.Join(refusal.Cause, ErrDeadlines)
		return refusal
	}
	return nil
}

// blame follows the links that decide a task's early dates back to a setting, and refuses that.
func (c *compiler) blame(in *exact.Input, v int, why string) *notice.Error {
	for {
		for _, s := range slices.Backward(c.options.Starts) {
			if s.Task == v {
				return c.refuseStart(s, why)
			}
		}
		driver := in.Driver(v)
		if driver == nil {
			return &notice.Error{Notice: notice.Notice{Kind: notice.BadInput, Text: "the starts and links that were set cannot be met: " + why}}
		}
		if f := (Follow{Task: v, After: driver.From}); slices.Contains(c.options.Follows, f) {
			return c.refuseFollow(f, why)
		}
		v = driver.From
	}
}

func (c *compiler) when(moment int64) string {
	return words.Timeline{Day: worktime.Seconds(c.plan.day()), Dated: c.plan.Dated(), Research: c.plan.Research()}.Exact(moment)
}
