package plan_test

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

// march returns an hour of a day, counted from the Monday on which the plans start.
func march(days, hour int) time.Time {
	return plantest.Monday.Truncate(24*time.Hour).AddDate(0, 0, days).Add(time.Duration(hour) * time.Hour)
}

// fitting has three jobs of two days for one fitter. Weld waits for Cut.
func fitting(change func(*plan.Plan)) *plan.Plan {
	p := &plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Name: "Fitter", Availability: 1}}, Links: []plan.Link{{From: 0, To: 1}}}
	for _, name := range []string{"Cut", "Weld", "Paint"} {
		p.Tasks = append(p.Tasks, plan.Task{Name: name, Duration: 2 * day, Assignments: []plan.Assignment{{Units: 1}}})
	}
	if change != nil {
		change(p)
	}
	return p
}

func startOf(task int, at time.Time) plan.Options {
	return plan.Options{Starts: []plan.TaskStart{{Task: task, At: at}}}
}

func following(task, after int) plan.Options {
	return plan.Options{Follows: []plan.Follow{{Task: task, After: after}}}
}

func TestSteeringMovesHomesButNotTheCurrentPlan(t *testing.T) {
	typed := func(p *plan.Plan) { p.Tasks[2].Typed, p.Tasks[2].Start = true, march(7, 8) }
	manual := func(p *plan.Plan) {
		p.Tasks[2].Manual, p.Tasks[2].Start, p.Tasks[2].Finish = true, march(0, 8), march(1, 17)
	}
	for name, c := range map[string]struct {
		change  func(*plan.Plan)
		options plan.Options
		task    int
		home    time.Time
	}{
		"a Saturday gives Monday morning":  {nil, startOf(2, march(5, 0)), 2, march(7, 8)},
		"a time is kept":                   {nil, startOf(2, march(1, 14)), 2, march(1, 14)},
		"a successor gives way":            {nil, startOf(0, march(1, 0)), 1, march(3, 8)},
		"a start wins over a typed one":    {typed, startOf(2, march(1, 0)), 2, march(1, 8)},
		"a start wins over priority 1000":  {func(p *plan.Plan) { p.Tasks[2].Priority = plan.DoNotLevel }, startOf(2, march(1, 0)), 2, march(1, 8)},
		"a link moves its task":            {nil, following(2, 1), 2, march(4, 8)},
		"a link moves a manual task":       {manual, following(2, 1), 2, march(4, 8)},
		"a link leaves a typed start firm": {typed, following(2, 0), 2, march(7, 8)},
		"a predecessor gives way": {func(p *plan.Plan) {
			p.Tasks[0].Start, p.Tasks[1].Start = march(7, 8), march(9, 8)
		}, startOf(1, march(3, 0)), 0, march(1, 8)},
	} {
		p := fitting(c.change)
		m := model(t, p, c.options)
		if got := periods.Of(m).TimeOf(periods.Of(m).Home[c.task].Start); !got.Equal(c.home) {
			t.Errorf("%s: the home is %v, want %v", name, got, c.home)
		}
		if unsteered := model(t, p, plan.Options{}).CurrentPlan(); !m.CurrentPlan().Same(unsteered) || !m.Place(m.Current).Same(unsteered) {
			t.Errorf("%s: the current plan has changed", name)
		}
		if got, want := periods.Of(m).StartsByHand, len(c.options.Starts) > 0; got != want {
			t.Errorf("%s: StartsByHand is %v", name, got)
		}
	}
}

func TestSteeringThatCannotBeMetIsRefused(t *testing.T) {
	constrained := func(kind plan.ConstraintKind) func(*plan.Plan) {
		return func(p *plan.Plan) { p.Tasks[1].Constraints = []plan.Constraint{{Kind: kind, Date: march(3, 8)}} }
	}
	due := func(p *plan.Plan) { p.Tasks[1].Deadline = march(3, 17) }
	for _, c := range []struct {
		change  func(*plan.Plan)
		options plan.Options
		want    string
	}{
		{nil, startOf(1, march(1, 0)), `its link from task "Cut" allows is ` + march(2, 8).Format("2 Jan 2006 15:04")},
		{nil, startOf(0, march(-7, 0)), "the project's start allows"},
		{func(p *plan.Plan) { p.StatusDate = march(2, 8) }, startOf(2, march(1, 0)), "the status date allows"},
		{constrained(plan.StartNoEarlier), startOf(1, march(2, 0)), "its constraint allows"},
		{constrained(plan.StartNoLater), startOf(0, march(2, 0)), `task "Weld" would start on`},
		{due, startOf(0, march(1, 0)), "its deadline allows only"},
		{due, following(0, 2), `task "Cut" cannot follow task "Paint": task "Weld" would finish`},
		{func(p *plan.Plan) { p.Tasks[2].Priority = plan.DoNotLevel }, following(2, 0), "priority 1000"},
		{func(p *plan.Plan) { p.Tasks[2].ActualStart = march(0, 8) }, startOf(2, march(1, 0)), "has started"},
		{func(p *plan.Plan) { p.Tasks[2].Kind = plan.Inactive }, following(0, 2), "is inactive"},
		{nil, following(0, 0), "the same task"},
		{nil, plan.Options{Follows: []plan.Follow{{Task: 2, After: 1}, {Task: 0, After: 2}}}, `"Cut" → task "Weld" → task "Paint" → task "Cut"`},
	} {
		if _, err := fitting(c.change).Model(c.options); !errors.Is(err, plan.ErrSteering) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	slipping := startOf(0, march(1, 0))
	if _, err := fitting(due).Model(slipping); !errors.Is(err, plan.ErrDeadlines) {
		t.Errorf("the refusal does not point to the deadlines: %v", err)
	}
	slipping.IgnoreDeadlines = true
	model(t, fitting(due), slipping)
}

func TestSteeringThatMakesNoSenseIsRefused(t *testing.T) {
	for _, o := range []plan.Options{
		{MaxShift: new(-1.0)}, {MaxShift: new(math.NaN())}, {MaxShift: new(math.Inf(1))}, {LevelFrom: march(2, 0), LevelUntil: march(2, 0)},
		{LevelUntil: march(0, 0).AddDate(9000, 0, 0)}, startOf(3, march(0, 0)), startOf(0, time.Time{}), following(0, -1),
	} {
		if _, err := fitting(nil).Model(o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
	if _, err := fitting(func(p *plan.Plan) { p.Start = time.Time{} }).Model(startOf(0, march(0, 0))); err == nil {
		t.Error("a plan without a calendar takes a date")
	}
}

func TestOverloadCountsOnlyWithinTheRange(t *testing.T) {
	for _, c := range []struct {
		from, until time.Time
		want        float64
	}{{want: 16}, {from: march(1, 0), want: 8}, {until: march(0, 12), want: 4}, {from: march(2, 0), until: march(9, 0), want: 0}} {
		m := model(t, fitting(nil), plan.Options{LevelFrom: c.from, LevelUntil: c.until})
		if got := m.CurrentPlan(); got.Overload() != c.want || got.AvoidableOverload() != c.want || len(m.Unavoidable()) > 0 {
			t.Errorf("%+v: the overload is %v, with %v avoidable", c, got.Overload(), got.AvoidableOverload())
		}
		if whole := c.from.IsZero() && c.until.IsZero(); periods.Of(m).Exact != whole {
			t.Errorf("%+v: periods are exact: %v", c, !whole)
		}
	}
}
