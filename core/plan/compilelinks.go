package plan

import (
	"math"
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

func (c *compiler) addLinks() {
	tasks, last := c.plan.Tasks, c.lastTasks()
	for _, l := range c.plan.Links {
		e := c.edgeOf(l)
		if tasks[l.From].passive() || tasks[l.To].passive() {
			e.From, e.To = l.From, l.To
			c.Loosen(e)
			continue
		}
		if e.ToFinish && tasks[l.To].Summary && last[l.To] >= 0 {
			c.noteTask(linkToSummaryFinish, l.To)
			l.To = last[l.To]
		}
		if c.Rows[l.From].Exit < 0 {
			c.Rows[l.From].Exit = c.addNode(l.From, logic.Closing)
		}
		if c.Rows[l.To].Entry < 0 {
			c.Rows[l.To].Entry = c.addNode(l.To, logic.Opening)
		}
		e.From, e.To = c.Rows[l.From].Exit, c.Rows[l.To].Entry
		c.Connect(e)
	}
}

// lastTasks returns, for each summary, the task under it with the last stored finish, or -1.
func (c *compiler) lastTasks() []int {
	tasks, last := c.plan.Tasks, slices.Repeat([]int{-1}, len(c.plan.Tasks))
	for i := len(tasks) - 1; i >= 0; i-- {
		if c.Rows[i].Kind == logic.Task {
			last[i] = i
		}
		if parent := c.Rows[i].Parent; parent >= 0 && last[i] >= 0 && (last[parent] < 0 || tasks[last[i]].Finish.After(tasks[last[parent]].Finish)) {
			last[parent] = last[i]
		}
	}
	return last
}

// edgeOf returns a link's ends and lag, without its nodes.
func (c *compiler) edgeOf(l Link) logic.Edge {
	p := c.plan
	lag, elapsed := l.Lag, l.Elapsed
	if from := &p.Tasks[l.From]; l.Percent != 0 {
		minutes := c.durationOf(from).Minutes() * l.Percent / 100
		lag = time.Duration(math.Round(max(-MaxDuration.Minutes(), min(minutes, MaxDuration.Minutes())))) * time.Minute
		elapsed = elapsed || from.Elapsed && !p.Dated()
	}
	e := logic.Edge{
		FromStart: l.Type == StartToStart || l.Type == StartToFinish, ToFinish: l.Type == FinishToFinish || l.Type == StartToFinish,
		Lag: c.length(lag, elapsed), Clock: c.Always,
	}
	if !elapsed && e.Lag != 0 {
		calendars := [...]int{SuccessorCalendar: p.Tasks[l.To].Calendar, PredecessorCalendar: p.Tasks[l.From].Calendar, ProjectCalendar: 0}
		e.Clock = c.clock(calendars[p.LagCalendar])
	}
	return e
}

// durationOf falls back on the stored dates for a summary that states no duration.
func (c *compiler) durationOf(t *Task) time.Duration {
	if t.Summary && t.Duration == 0 {
		return time.Duration(min(storedWork(t, c.clock(t.Calendar)), worktime.Seconds(MaxDuration))) * time.Second
	}
	return t.Duration
}

// addOutline ties each node to the nearest opening and closing above it, so that links on
// summaries cost one edge per task, not one per pair of tasks.
func (c *compiler) addOutline() {
	openings, closings := slices.Repeat([]int{-1}, len(c.Rows)), slices.Repeat([]int{-1}, len(c.Rows))
	tie := func(from, to int) {
		if from >= 0 && to >= 0 && from != to {
			c.Connect(logic.Edge{From: from, To: to, Clock: c.Always})
		}
	}
	for i, row := range c.Rows {
		if row.Parent >= 0 {
			if openings[i] = c.Rows[row.Parent].Entry; openings[i] < 0 {
				openings[i] = openings[row.Parent]
			}
			if closings[i] = c.Rows[row.Parent].Exit; closings[i] < 0 {
				closings[i] = closings[row.Parent]
			}
		}
		if c.plan.Tasks[i].passive() {
			continue
		}
		tie(openings[i], row.Entry)
		tie(row.Exit, closings[i])
		if empty := i+1 == len(c.Rows) || c.Rows[i+1].Parent != i; row.Kind == logic.Summary && empty {
			tie(row.Entry, row.Exit)
		}
	}
}
