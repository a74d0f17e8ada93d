package plan

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
)

// AddedLinks returns the links that Options.Follows adds to the plan. They are the last of Edited's.
func (m *Model) AddedLinks() []Link { return m.Edited.Links[len(m.Plan.Links):] }

// addFollows gives the network the user's links. The error names the first that closes a cycle.
func (c *compiler) addFollows() error {
	for _, f := range c.options.Follows {
		c.Added = append(c.Added, logic.Edge{From: f.After, To: f.Task, Clock: c.Always})
	}
	if len(c.Added) == 0 || c.sort() == nil {
		return nil
	}
	all := c.Added
	for i, f := range c.options.Follows {
		c.Added = all[:i+1]
		if cycle := c.sort(); cycle != nil {
			return c.refuseFollow(f, cycle.Error())
		}
	}
	return nil
}

// withFollows returns the plan's links, and then those of the user's that the plan does not have already.
func (c *compiler) withFollows() []Link {
	links := slices.Clip(c.plan.Links)
	for _, f := range c.options.Follows {
		added := Link{From: c.Nodes[f.After].Row, To: c.Nodes[f.Task].Row}
		known := slices.ContainsFunc(links, func(l Link) bool {
			return l.From == added.From && l.To == added.To && l.Type == FinishToStart && l.Lag >= 0 && l.Percent >= 0
		})
		if !known {
			links = append(links, added)
		}
	}
	return links
}

// starts returns the moment at which each task with a start from the user is to begin.
func (c *compiler) starts() map[int]int64 {
	starts := map[int]int64{}
	for _, s := range c.options.Starts {
		starts[s.Task] = c.workingStart(s)
	}
	return starts
}

// workingStart returns the first working time from a start on. A milestone may also lie at the end of a shift.
func (c *compiler) workingStart(s TaskStart) int64 {
	node, at := &c.Nodes[s.Task], s.At.Unix()
	switch {
	case len(node.Crews) > 0:
		return node.Crews.Start(at)
	case !node.Morning && at%worktime.Day != 0 && node.Clock.Previous(at) == at:
		return at
	}
	return node.Clock.Next(at)
}

func (c *compiler) levelRange() worktime.Interval {
	return worktime.Between(worktime.MomentOr(c.options.LevelFrom, never), worktime.MomentOr(c.options.LevelUntil, ever))
}

// confine holds tasks within the largest shift of their homes, and at home if that is before the range of dates.
func (c *compiler) confine(in *exact.Input) {
	if c.options.MaxShift == nil && in.Range.Start == never {
		return
	}
	in.Confine(func(v int) (first, last int64) {
		switch home := in.Home[v]; {
		case home.Start < in.Range.Start && home.Finish <= in.Range.Start:
			return home.Start, home.Start
		case c.options.MaxShift == nil || in.Intent.Days[v] == 0:
			return never, ever
		default:
			return shiftWindow(in, home.Start, *c.options.MaxShift)
		}
	})
}

// shiftWindow returns the first and the last start within so many working days of a home.
func shiftWindow(in *exact.Input, home int64, days float64) (first, last int64) {
	const rounding = 1e-6 // keeps 0.7 days from falling a second short
	clock, shift := in.Intent.Clock, int64(days*float64(in.Intent.Day)+rounding)
	first = worktime.CeilDiv(clock.FinishAt(clock.Work(home)-shift), in.Grain) * in.Grain
	return min(in.Stop(first), home), clock.StartAt(clock.Work(home) + shift)
}
