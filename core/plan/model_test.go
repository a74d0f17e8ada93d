package plan_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/schedule"
)

const day = 8 * time.Hour

// on returns a moment in January 2030, whose 7th is a Monday.
func on(date, hour int) time.Time {
	return time.Date(2030, time.January, date, hour, 0, 0, 0, time.UTC)
}

// chain returns tasks A, B, C… of two days each, one after another, each with one of two fitters.
func chain(tasks int) *plan.Plan {
	p := &plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Name: "Fitter", Availability: 2}}}
	for i := range tasks {
		p.Tasks = append(p.Tasks, plan.Task{Name: string(rune('A' + i%26)), Duration: 2 * day, Assignments: []plan.Assignment{{Units: 1}}})
		if i > 0 {
			p.Links = append(p.Links, plan.Link{From: i - 1, To: i})
		}
	}
	return p
}

func model(t testing.TB, p *plan.Plan, options plan.Options) *plan.Model {
	t.Helper()
	m, err := p.Model(options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wantStarts(t *testing.T, m *plan.Model, want ...int) {
	t.Helper()
	if starts, _ := m.Problem.EarliestStarts(); !slices.Equal(starts[:len(m.Tasks)], want) {
		t.Errorf("earliest starts %v, want %v", starts, want)
	}
}

// loads words a resource's profile.
func loads(timetable *plan.Timetable, resource int) string {
	var parts []string
	for _, s := range timetable.Profile(resource) {
		parts = append(parts, fmt.Sprintf("%g for %gh", s.Load, s.Work.Hours()))
	}
	return strings.Join(parts, ", ")
}

func wantNotice(t *testing.T, m *plan.Model, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(m.Notices, "\n"), part) {
		t.Errorf("no notice with %s in %q", part, m.Notices)
	}
}

func TestAnInstanceIsItsOwnProblem(t *testing.T) {
	p := chain(2)
	p.Start = time.Time{}
	m := model(t, p, plan.Options{})
	demands := []schedule.Demand{{Amount: 1}}
	want := &schedule.Problem{
		Tasks:     []schedule.Task{{Name: "A", Duration: 2, Demands: demands}, {Name: "B", Duration: 2, Demands: demands, Original: 2}},
		Links:     []schedule.Link{{From: 0, To: 1, Distance: 2}},
		Resources: []schedule.Resource{{Name: "Fitter", Availability: 2, Weight: 1}},
	}
	if !reflect.DeepEqual(m.Problem, want) || m.PeriodName() != "period" || len(m.Notices) > 0 {
		t.Errorf("got %+v in %ss with notices %q", m.Problem, m.PeriodName(), m.Notices)
	}
}

func TestThePeriodFollowsTheData(t *testing.T) {
	for duration, want := range map[time.Duration]string{day: "day", 4 * time.Hour: "4 hours", 3 * time.Hour: "hour", 45 * time.Minute: "15 minutes"} {
		p := chain(2)
		p.Tasks[0].Duration = duration
		if m := model(t, p, plan.Options{}); m.PeriodName() != want || len(m.Notices) > 0 {
			t.Errorf("%v: got %s with %q, want %s", duration, m.PeriodName(), m.Notices, want)
		}
	}
	p := chain(2)
	p.Tasks[0].Duration = 3 * time.Hour
	m := model(t, p, plan.Options{Period: day})
	if d := m.Dates([]int{1, 2}); d[0].Finish != on(8, 11) || d[1].Start != on(9, 8) {
		t.Errorf("dates %v", d)
	}
}

func TestPeriodsAndDates(t *testing.T) {
	m := model(t, chain(4), plan.Options{})
	if m.Time(5) != on(14, 8) || m.End(4) != on(11, 17) || m.PeriodAt(on(12, 9)) != 5 || m.Working(on(12, 0), on(15, 0)) != day {
		t.Error("the weekend is not skipped")
	}
	for limit, want := range map[time.Time]int{on(11, 0): 5, on(11, 16): 4, on(11, 17): 5, on(13, 0): 5, on(1, 0): 0} {
		if got := m.DurationUntil(limit); got != want {
			t.Errorf("until %v: %d periods, want %d", limit, got, want)
		}
	}
}

func TestLinksAndResourcesOnSummaries(t *testing.T) {
	p := chain(6)
	for i := range p.Tasks {
		p.Tasks[i].Level, p.Tasks[i].Summary = min(i%3, 1), i%3 == 0
	}
	p.Links = []plan.Link{{From: 1, To: 2}, {From: 0, To: 3, Lag: day}}
	m := model(t, p, plan.Options{})
	wantStarts(t, m, 0, 2, 5, 5)
	if got := loads(m.CurrentPlan(), 0); got != "1 for 32h, 0 for 8h, 2 for 16h" {
		t.Errorf("profile %v; a fitter on a summary and on a task under it should count once", got)
	}
	wantNotice(t, m, "counts once")
	if spans := m.Spans(m.Current); spans[0] != (schedule.Span{From: 0, To: 4}) || len(m.Problem.Tasks) != 6 {
		t.Errorf("spans %v of %d tasks", spans, len(m.Problem.Tasks))
	}
	p.Links = append(p.Links, plan.Link{From: 4, To: 1})
	if err := p.Validate(); err == nil || !strings.Contains(err.Error(), `"End of A"`) {
		t.Errorf("got %v, want the cycle through the summary", err)
	}
}

func TestAnUnmeetableDeadlineIsNamedAndTheRestKept(t *testing.T) {
	p := chain(3)
	p.Tasks[1].Deadline, p.Tasks[2].Deadline = on(9, 17), on(15, 17)
	m := model(t, p, plan.Options{})
	wantNotice(t, m, `"B" should finish by 9 Jan 2030 17:00 but cannot before 10 Jan 2030 17:00`)
	if tasks := m.Problem.Tasks; tasks[1].LatestFinish != 4 || tasks[2].LatestFinish != 7 {
		t.Errorf("tasks %+v", tasks)
	}
}

func TestThePastStaysAndDoesNotDecideWhatFits(t *testing.T) {
	p := chain(4)
	p.StatusDate, p.Resources[0].Availability = on(10, 17), 1
	for i := range 2 {
		p.Tasks[i].ActualStart, p.Tasks[i].ActualFinish = on(7, 8), on(8, 17)
	}
	m := model(t, p, plan.Options{WithinAvailability: true})
	wantStarts(t, m, 0, 0, 4, 6)
	wantNotice(t, m, `links are left out: "B"`)
	if overload := m.CurrentPlan().Overload(); overload != 0 {
		t.Errorf("work that is done gives an overload of %v", overload)
	}
	if err := m.Problem.Verify(m.Current); err != nil || m.Problem.Verify([]int{1, 0, 4, 6}) == nil {
		t.Errorf("the current plan gives %v, or finished work can move", err)
	}
}

func TestTypedStartsAndPins(t *testing.T) {
	p := chain(2)
	p.Tasks[0].Start, p.Tasks[0].Typed = on(9, 0), true
	p.Tasks[1].Start, p.Tasks[1].Typed = on(16, 0), true
	wantStarts(t, model(t, p, plan.Options{}), 2, 4)
	wantStarts(t, model(t, p, plan.Options{IgnoreTypedStarts: true}), 0, 2)
	wantStarts(t, model(t, p, plan.Options{Pins: []plan.Pin{{Task: 0, Start: 3}}}), 3, 5)
	m := model(t, p, plan.Options{Pins: []plan.Pin{{Task: 1, Start: 1}}})
	wantStarts(t, m, 2, 4)
	wantNotice(t, m, "pinned")
	if !slices.Equal(m.Current, []int{2, 7}) {
		t.Errorf("current %v", m.Current)
	}
}

func TestResourcesAreScaledAndEdited(t *testing.T) {
	p := chain(2)
	p.Resources = append(p.Resources, plan.Resource{Name: "Sand", Kind: plan.Material}, plan.Resource{Name: "Crane", Availability: 1})
	p.Tasks[0].Assignments = []plan.Assignment{{Units: 0.333333}, {Resource: 1, Units: 9}, {Resource: 2, Units: 2}}
	half, three := 1.5, 3.0
	m := model(t, p, plan.Options{CountTasks: true, Resources: []plan.ResourceEdit{{Ceiling: &half, Weight: &three}}})
	want := []schedule.Resource{{Name: "Fitter", Availability: 12, Ceiling: 9, Weight: 3, Scale: 6},
		{Name: "Crane", Availability: 1, Weight: 1}, {Name: "Tasks running", Availability: schedule.Unlimited, Weight: 1}}
	if !slices.Equal(m.Problem.Resources, want) || !slices.Equal(m.Resources, []int{0, 2, -1}) || m.Problem.Tasks[0].Demands[0].Amount != 2 {
		t.Errorf("got %+v", m.Problem)
	}
	wantNotice(t, m, `"Crane" has 1, and "A" alone needs 2`)
	m = model(t, p, plan.Options{WithinAvailability: true, Resources: []plan.ResourceEdit{{Resource: 1, Ignored: true}}})
	if err := m.Problem.Verify(m.Current); err != nil || m.Problem.Resources[1].Weight != 0 {
		t.Errorf("an ignored resource still counts: %v", err)
	}
}

func TestCuringRunsThroughTheWeekend(t *testing.T) {
	p := chain(3)
	p.Tasks[0].Duration = 5 * day
	p.Tasks[1] = plan.Task{Name: "Cure", Duration: 48 * time.Hour, Elapsed: true}
	m := model(t, p, plan.Options{})
	wantStarts(t, m, 0, 5, 5)
	if d := m.Dates(m.Current); d[1] != (plan.Dates{Start: on(11, 17), Finish: on(13, 17)}) || d[2].Start != on(14, 8) {
		t.Errorf("dates %v", d)
	}
}

func TestAVacationStaysOnTheAxis(t *testing.T) {
	p := chain(3)
	p.Links, p.Calendars = nil, []plan.Calendar{plan.StandardCalendar(), plan.StandardCalendar()}
	p.Calendars[1].Exceptions = []plan.Exception{{From: on(10, 0), To: on(18, 0)}}
	p.Resources[0].Calendar, p.Tasks[0].Follows, p.Tasks[1].Follows = 1, plan.ResourceCalendars, plan.ResourceCalendars
	m := model(t, p, plan.Options{})
	if d := m.Dates([]int{2, 0, 0})[0]; m.Time(3) != on(10, 8) || d != (plan.Dates{Start: on(9, 8), Finish: on(21, 17)}) {
		t.Errorf("period 3 is %v, and work around the vacation lies at %v", m.Time(3), d)
	}
}

func TestLateTasksUseTheirToolsFloat(t *testing.T) {
	for scheduler, want := range map[plan.Scheduler]time.Time{plan.MSProject: on(11, 8), plan.Primavera: on(7, 8)} {
		p := chain(3)
		p.Scheduler, p.Links, p.Tasks[2].Duration = scheduler, p.Links[:1], 8*day
		p.Tasks[0].Constraints = []plan.Constraint{{Kind: plan.AsLateAsPossible}}
		if got := model(t, p, plan.Options{}).Early()[0].Start; got != want {
			t.Errorf("scheduler %d: start %v, want %v", scheduler, got, want)
		}
	}
}

func TestUnusablePlansAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*plan.Plan){
		"no tasks":            func(p *plan.Plan) { p.Tasks, p.Links = nil, nil },
		"does not exist":      func(p *plan.Plan) { p.Links[0].To = 9 },
		"not a summary":       func(p *plan.Plan) { p.Tasks[1].Level = 1 },
		"cycle":               func(p *plan.Plan) { p.Links[0].To = 0 },
		"use dates from 1900": func(p *plan.Plan) { p.Tasks[0].Deadline = on(1, 0).AddDate(900, 0, 0) },
		"after the year 2200": func(p *plan.Plan) { p.Tasks[0].Duration = plan.MaxDuration },
	} {
		p := chain(2)
		spoil(p)
		if _, err := p.Model(plan.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// large returns 50,000 tasks in 100 summaries that follow one another; mixed puts some on other calendars.
func large(mixed bool) *plan.Plan {
	r := plantest.Random(1)
	p := plantest.Plan(r, mixed)
	p.Tasks, p.Links = nil, nil
	for i := range 50_000 {
		t := plan.Task{Name: fmt.Sprint(i), Level: 1, Duration: time.Duration(1+r.IntN(10)) * day, Assignments: []plan.Assignment{{Resource: i % 3, Units: 1}}}
		switch {
		case i%500 == 0:
			t = plan.Task{Summary: true}
			if i > 0 {
				p.Links = append(p.Links, plan.Link{From: i - 500, To: i})
			}
		case i%500 > 100:
			p.Links = append(p.Links, plan.Link{From: i - 100, To: i, Lag: time.Duration(r.IntN(3)) * day})
			t.Calendar = r.IntN(len(p.Calendars))
		}
		p.Tasks = append(p.Tasks, t)
	}
	return p
}

func BenchmarkModel(b *testing.B) {
	undated := large(false)
	undated.Start = time.Time{}
	for name, p := range map[string]*plan.Plan{"undated": undated, "one calendar": large(false), "three calendars": large(true)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				m := model(b, p, plan.Options{})
				b.ReportMetric(float64(m.Problem.Duration(m.Current)), "periods")
			}
		})
	}
}

func TestADateLimitCountsWorkOnADayThatTheAxisLacks(t *testing.T) {
	// Four days of work, then two of curing round the clock: from Thursday evening to Saturday evening.
	p := chain(3)
	p.Tasks[2] = plan.Task{Name: "Cure", Duration: 48 * time.Hour, Elapsed: true}
	m := model(t, p, plan.Options{})
	early, _ := m.Problem.EarliestStarts()
	finish := m.Dates(early)[2].Finish
	for date := 10; date <= 16; date++ {
		allowed := m.Problem.Duration(early) <= m.DurationUntil(on(date, 0))
		if met := !finish.After(on(date+1, 0)); allowed && !met || date >= 14 && !allowed {
			t.Errorf("the plan finishes on %v, and a limit of the %dth allows it: %v", finish, date, allowed)
		}
	}
}

func TestADateLimitLosesNoDayToAMilestoneOrATaskThatCannotBeLast(t *testing.T) {
	p := chain(5)
	p.Tasks[1] = plan.Task{Name: "Cure", Duration: 48 * time.Hour, Elapsed: true}
	p.Tasks[2], p.Tasks[4] = plan.Task{Name: "Cured"}, plan.Task{Name: "Handed over"}
	m := model(t, p, plan.Options{})
	if got := m.End(m.DurationUntil(on(25, 0)) - 1); got.Day() != 25 {
		t.Errorf("a limit of Friday the 25th ends on %v", got)
	}
}
