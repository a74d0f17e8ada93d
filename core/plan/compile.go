package plan

import (
	"slices"

	"plateau/core/internal/base/notes"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
	"plateau/core/schedule"
)

const (
	never = worktime.Never
	ever  = worktime.Ever
)

// compiler translates a valid plan.
type compiler struct {
	*logic.Network
	plan    *Plan
	options Options
	clocks  *worktime.Set
	// calendars holds the clock of each calendar that has been used.
	calendars []*worktime.Clock
	notes     notes.List
	// unconfined is the rules before a largest shift or a range narrows them. It is set only if tasks may slow down.
	unconfined *logic.Rules
}

// newCompiler builds the plan's network. The error names a cycle.
func newCompiler(p *Plan, options Options) (*compiler, error) {
	c := &compiler{plan: p, options: options, clocks: worktime.NewSet(), calendars: make([]*worktime.Clock, max(len(p.Calendars), 1))}
	c.Network = &logic.Network{Origin: worktime.MomentOr(p.Start, 0), Status: never, Primavera: p.Scheduler == Primavera, Always: c.clocks.Always}
	if p.Dated() {
		c.Status = worktime.MomentOr(p.StatusDate, never)
	}
	c.addRows()
	c.addLinks()
	c.addOutline()
	c.addLimits()
	return c, c.sort()
}

func (c *compiler) task(v int) *Task { return &c.plan.Tasks[c.Nodes[v].Row] }

func (c *compiler) clock(calendar int) *worktime.Clock {
	if !c.plan.Dated() {
		return c.Always
	}
	if c.calendars[calendar] == nil {
		source := StandardCalendar()
		if len(c.plan.Calendars) > 0 {
			source = c.plan.Calendars[calendar]
		}
		if c.calendars[calendar] = c.clocks.Of(source.inSeconds()); source.idle() {
			c.notes.Name(idleCalendar, source.Name)
		}
	}
	return c.calendars[calendar]
}

func (c *compiler) addRows() {
	kinds := map[TaskKind]logic.RowKind{LevelOfEffort: logic.Effort, GroupSpan: logic.Group, Inactive: logic.Inactive}
	c.Rows, c.Nodes = make([]logic.Row, len(c.plan.Tasks)), make([]logic.Node, 0, len(c.plan.Tasks))
	for i, parent := range c.plan.Parents() {
		t, row := &c.plan.Tasks[i], &c.Rows[i]
		*row = logic.Row{Kind: logic.Summary, Parent: parent, Entry: -1, Exit: -1, From: len(c.Nodes), To: len(c.Nodes)}
		if t.Summary {
			continue
		}
		row.Kind, row.Duration = kinds[t.Kind], worktime.Seconds(t.Duration)
		row.Actual = worktime.Between(worktime.MomentOr(t.ActualStart, never), worktime.MomentOr(t.ActualFinish, never))
		row.Entry = c.addNode(i, logic.Leaf)
		row.Exit, row.To = row.Entry, len(c.Nodes)
	}
	for _, row := range slices.Backward(c.Rows) {
		if row.Parent >= 0 {
			c.Rows[row.Parent].To = max(c.Rows[row.Parent].To, row.To)
		}
	}
	c.Leaves = len(c.Nodes)
}

func (c *compiler) addNode(row int, role logic.Role) int {
	t := &c.plan.Tasks[row]
	v := logic.Node{Row: row, Role: role, Clock: c.clock(t.Calendar), Stored: worktime.Between(never, never), Limits: logic.NoLimits()}
	if role == logic.Leaf {
		v.Morning, v.Evening, v.Elapsed = t.Kind == StartMilestone, t.Kind == FinishMilestone, t.Elapsed
		if v.Crews = c.crews(row); len(v.Crews) > 0 {
			v.Clock = v.Crews[0].Clock
		}
		if stored := t.stored(); c.plan.Dated() {
			v.Stored = worktime.Between(worktime.MomentOr(stored.Start, never), worktime.MomentOr(stored.Finish, never))
		}
	}
	c.Nodes = append(c.Nodes, v)
	return len(c.Nodes) - 1
}

func (c *compiler) sort() (err error) {
	graph := schedule.Problem{Tasks: make([]schedule.Task, len(c.Nodes))}
	for v := range c.Nodes {
		graph.Tasks[v].Name = c.name(v)
		for _, e := range c.Nodes[v].In {
			graph.Links = append(graph.Links, schedule.Link{From: e.From, To: e.To})
		}
	}
	for _, e := range c.Added {
		graph.Links = append(graph.Links, schedule.Link{From: e.From, To: e.To})
	}
	c.Order, err = graph.Order()
	return err
}

func (c *compiler) name(v int) string {
	return [...]string{logic.Leaf: "", logic.Opening: "Start of ", logic.Closing: "End of "}[c.Nodes[v].Role] + c.task(v).Name
}
