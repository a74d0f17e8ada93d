package verify_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/notice"
	"plateau/core/plan"
)

func modelOf(t rapid.TB, p *plan.Plan, options plan.Options) *plan.Model {
	t.Helper()
	m, err := p.Model(options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func expectBroken(t rapid.TB, err error, want string) {
	t.Helper()
	if e, ok := errors.AsType[*notice.Error](err); !ok || e.Kind != notice.BrokenRule || !strings.Contains(e.Text, want) {
		t.Fatalf("got %v, want a broken rule with %q", err, want)
	}
}

// day returns an hour of the nth day from Monday.
func day(n, hour int) time.Time {
	return plantest.Monday.AddDate(0, 0, n).Add(time.Duration(hour-8) * time.Hour)
}

// Each rule is added to a plan of two tasks of two days. Its early dates must pass, and B on other days must not.
func TestEachBrokenRuleIsNamed(t *testing.T) {
	type change = func(*plan.Plan, *plan.Options)
	link := func(l plan.Link) change {
		l.To = 1
		return func(p *plan.Plan, _ *plan.Options) { p.Links = []plan.Link{l} }
	}
	limit := func(kind plan.ConstraintKind, date time.Time) change {
		return func(p *plan.Plan, _ *plan.Options) {
			p.Tasks[1].Constraints = []plan.Constraint{{Kind: kind, Date: date}}
		}
	}
	for name, c := range map[string]struct {
		change        change
		start, finish time.Time
		want          string
	}{
		"finish to start":   {link(plan.Link{}), day(1, 16), day(3, 16), "its link from"},
		"lag":               {link(plan.Link{Lag: time.Hour}), day(2, 8), day(3, 17), "its link from"},
		"lead":              {link(plan.Link{Lag: -8 * time.Hour}), day(0, 16), day(2, 16), "its link from"},
		"elapsed lag":       {link(plan.Link{Lag: 24 * time.Hour, Elapsed: true}), day(2, 8), day(3, 17), "its link from"},
		"lag in percent":    {link(plan.Link{Percent: 50}), day(2, 8), day(3, 17), "its link from"},
		"start to start":    {link(plan.Link{Type: plan.StartToStart, Lag: 8 * time.Hour}), day(0, 8), day(1, 17), "its link from"},
		"finish to finish":  {link(plan.Link{Type: plan.FinishToFinish, Lag: time.Hour}), day(0, 8), day(1, 17), "its link from"},
		"start to finish":   {link(plan.Link{Type: plan.StartToFinish, Lag: 17 * time.Hour}), day(0, 8), day(1, 17), "its link from"},
		"project's start":   {nil, day(-3, 8), day(0, 17), "before its earliest start"},
		"start no earlier":  {limit(plan.StartNoEarlier, day(2, 8)), day(1, 8), day(2, 17), "before its earliest start"},
		"finish no earlier": {limit(plan.FinishNoEarlier, day(3, 17)), day(1, 8), day(2, 17), "before its earliest finish"},
		"start no later":    {limit(plan.StartNoLater, day(1, 8)), day(2, 8), day(3, 17), "after its latest start"},
		"finish no later":   {limit(plan.FinishNoLater, day(2, 17)), day(2, 8), day(3, 17), "after its latest finish"},
		"must start":        {limit(plan.MustStart, day(1, 8)), day(2, 8), day(3, 17), "after its latest start"},
		"must finish":       {limit(plan.MustFinish, day(3, 17)), day(1, 8), day(2, 17), "before its earliest finish"},
		"deadline":          {func(p *plan.Plan, _ *plan.Options) { p.Tasks[1].Deadline = day(2, 17) }, day(2, 8), day(3, 17), "after its latest finish"},
		"status date":       {func(p *plan.Plan, _ *plan.Options) { p.StatusDate = day(1, 8) }, day(0, 8), day(1, 17), "before the status date"},
		"started":           {func(p *plan.Plan, _ *plan.Options) { p.Tasks[1].ActualStart = day(0, 8) }, day(1, 8), day(2, 17), "has started"},
		"pin":               {func(_ *plan.Plan, o *plan.Options) { o.Pins = []plan.Pin{{Task: 1}} }, day(1, 8), day(2, 17), "is fixed"},
		"top priority":      {func(p *plan.Plan, _ *plan.Options) { p.Tasks[1].Priority = plan.DoNotLevel }, day(1, 8), day(2, 17), "is fixed"},
		"weekend":           {nil, day(5, 8), day(8, 17), "outside its working time"},
		"lunch":             {nil, day(0, 12), day(2, 12), "outside its working time"},
		"too short":         {nil, day(0, 8), day(1, 16), "its work is done"},
		"too long":          {nil, day(0, 8), day(2, 9), "its work is done"},
		"holiday": {func(p *plan.Plan, _ *plan.Options) {
			p.Calendars[0].Exceptions = []plan.Exception{{From: day(3, 0), To: day(3, 0)}}
		}, day(2, 8), day(3, 17), "its work is done"},
		"ceiling": {func(p *plan.Plan, o *plan.Options) {
			p.Tasks[0].Constraints, o.Resources = []plan.Constraint{{Kind: plan.StartNoEarlier, Date: day(2, 8)}}, []plan.ResourceEdit{{Ceiling: new(1.0)}}
		}, day(1, 8), day(2, 17), "above its ceiling"},
		"availability": {func(p *plan.Plan, o *plan.Options) {
			p.AvailabilityPeriods, o.WithinAvailability = []plan.AvailabilityPeriod{{From: day(3, 0), Until: day(4, 0)}}, true
		}, day(2, 8), day(3, 17), "than is available"},
		"booking": {func(p *plan.Plan, o *plan.Options) {
			p.Bookings, o.WithinAvailability = []plan.Booking{{From: day(3, 0), Until: day(4, 0), Units: 2}}, true
		}, day(2, 8), day(3, 17), "than is available"},
	} {
		t.Run(name, func(t *testing.T) {
			task := plan.Task{Duration: 16 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}
			p, options := &plan.Plan{Start: day(0, 8), Calendars: plantest.Calendars(), Tasks: []plan.Task{task, task}, Resources: []plan.Resource{{Availability: 2}}}, plan.Options{}
			if c.change != nil {
				c.change(p, &options)
			}
			m := modelOf(t, p, options)
			g := periods.Of(m)
			if err := verify.All(m, options, g.Earliest()); err != nil {
				t.Fatal(err)
			}
			dates := slices.Clone(g.Early)
			dates[1] = worktime.Between(c.start.Unix(), c.finish.Unix())
			expectBroken(t, verify.All(m, options, g.Measure(dates)), c.want)
		})
	}
}

// spoilable returns the tasks that no rule of the file's own tool excuses.
func spoilable(m *plan.Model) (nodes []int) {
	g := periods.Of(m)
	for v, row := range m.Tasks {
		t := &m.Plan.Tasks[row]
		if !g.Passive(v) && !t.Started() && !t.Manual && !slices.ContainsFunc(t.Constraints, func(c plan.Constraint) bool { return c.Mandatory }) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// In the earliest schedule, something holds every task, so none can be earlier; nor can any do other work than its own.
func TestSpoiledDatesOfUntidyPlansAreRefused(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		t.Log(plantest.Describe(p))
		m := modelOf(t, p, plan.Options{})
		g := periods.Of(m)
		for _, v := range spoilable(m) {
			node, d := &g.Nodes[v], g.Early[v]
			if len(node.Crews) != 1 || node.Crews[0].Opens != node.Crews[0].Clock {
				continue
			}
			c, work := node.Crews[0].Clock, node.Crews[0].Work
			spoiled := map[string]exact.Interval{"short": worktime.Between(d.Start, c.Add(d.Finish, -60)), "long": worktime.Between(d.Start, c.Add(d.Finish, 60))}
			if off := c.Previous(d.Start); off < d.Start {
				spoiled["in time off"] = worktime.Between(d.Start-1, d.Finish)
			}
			// To keep a link at a summary, levelling may hold one task where any under it would do.
			if len(node.In) == 0 || !slices.ContainsFunc(p.Links, func(l plan.Link) bool { return p.Tasks[l.From].Summary || p.Tasks[l.To].Summary }) {
				sooner := c.Add(d.Start, -60)
				spoiled["early"] = worktime.Between(sooner, c.Add(sooner, work))
			}
			for how, wrong := range spoiled {
				dates := slices.Clone(g.Early)
				if dates[v] = wrong; verify.Dates(m, plan.Options{}, g.Measure(dates)) == nil {
					t.Fatalf("task %d passes when it is %s: from %v, not %v", node.Row, how, worktime.Time(wrong.Start), worktime.Time(d.Start))
				}
			}
		}
	})
}

func TestACeilingOnRunningTasksIsChecked(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p, options := plantest.Untidy(t), plan.Options{CountTasks: true}
		m := modelOf(t, p, options)
		g, count := periods.Of(m), len(m.Resources)-1
		s := g.Measure(g.Legal(rapid.SliceOfN(rapid.IntRange(0, 20), len(m.Current), len(m.Current)).Draw(t, "starts")))
		options.Resources = []plan.ResourceEdit{{Resource: count, Ceiling: new(s.Measures().Uses[count].Peak)}}
		if err := verify.All(m, options, s); err != nil {
			t.Fatal(err)
		}
	})
	p := &plan.Plan{Tasks: []plan.Task{{Name: "A", Level: 1, Duration: time.Hour}, {Name: "B", Level: 1, Duration: time.Hour}}}
	m := modelOf(t, p, plan.Options{CountTasks: true})
	expectBroken(t, verify.All(m, plan.Options{Resources: []plan.ResourceEdit{{Ceiling: new(1.0)}}}, periods.Of(m).Earliest()), "runs 2 tasks at once")
}
