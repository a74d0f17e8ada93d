package levelling_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// sometimes is true about once in four times. rapid favours the ends of a range, so its middle decides.
func sometimes(t *rapid.T, what string) bool { return rapid.IntRange(0, 255).Draw(t, what)%4 == 3 }

func drawOptions(t *rapid.T, p *plan.Plan) plan.Options {
	o := plan.Options{
		IgnoreTypedStarts: sometimes(t, "ignore typed"), IgnoreStatusDate: sometimes(t, "ignore status"), IgnoreDeadlines: sometimes(t, "ignore deadlines"),
		WithinAvailability: sometimes(t, "within"), AllowUnavoidable: !sometimes(t, "strict"), CountTasks: sometimes(t, "count"),
	}
	if sometimes(t, "stepped") {
		o.Period = rapid.SampledFrom([]time.Duration{8, 4, 1, 40}).Draw(t, "period") * time.Hour
	}
	if sometimes(t, "other projects") {
		o.OtherProjects = new(false)
	}
	for k := range p.Resources {
		if sometimes(t, "edited") {
			o.Resources = append(o.Resources, rapid.SampledFrom([]plan.ResourceEdit{
				{Resource: k, Ceiling: new(3.0)}, {Resource: k, Ceiling: new(2.0)}, {Resource: k, Ignored: true}, {Resource: k, Weight: new(0.0)}, {Resource: k, Availability: new(1.5)},
			}).Draw(t, "edit"))
		}
	}
	if leaves := len(slices.DeleteFunc(slices.Clone(p.Tasks), func(t plan.Task) bool { return t.Summary })); sometimes(t, "pinned") {
		o.Pins = []plan.Pin{{Task: rapid.IntRange(0, leaves-1).Draw(t, "task"), Start: rapid.IntRange(0, 20).Draw(t, "pin")}}
	}
	return plantest.Steer(t, p, o)
}

func drawRequest(t *rapid.T) levelling.Request {
	p := plantest.Untidy(t)
	if rapid.Bool().Draw(t, "plain") {
		p = plantest.Plan(plantest.Random(rapid.IntRange(0, 1<<20).Draw(t, "plan")), false)
	}
	r := levelling.Request{Options: drawOptions(t, p), Limit: worktime.Ever, Shortest: sometimes(t, "shortest"), Knee: sometimes(t, "knee"), Gentle: !sometimes(t, "fit")}
	if rapid.Bool().Draw(t, "staffed") {
		r.Options = plantest.Staff(t, p, r.Options)
	}
	var err error
	if r.Model, err = p.Model(r.Options); err != nil {
		t.Fatal(err, plantest.Describe(p))
	}
	r.Settings = search.Settings{
		Method:    rapid.SampledFrom([]search.Method{search.Refine, search.HRCR, search.SPEA2, search.Refine}).Draw(t, "method"),
		Objective: rapid.SampledFrom(append(schedule.Objectives(), schedule.Overload)).Draw(t, "objective"),
		Schedules: rapid.SampledFrom([]int{300, 1, 30, 1000}).Draw(t, "schedules"), Workers: rapid.IntRange(1, 3).Draw(t, "workers"), Seed: rapid.Int64Range(1, 9).Draw(t, "seed"),
	}
	g := periods.Of(r.Model)
	if rapid.Bool().Draw(t, "limited") {
		r.Limit, r.Settings.Deadline = g.Earliest().Measures().Finish+5*worktime.Hour*rapid.Int64Range(0, 60).Draw(t, "limit"), sometimes(t, "deadline")
	}
	if sometimes(t, "seeded") {
		r.Seeds = []exact.Seed{exact.SeedOf(rapid.SliceOfN(rapid.Int64Range(g.Start-worktime.Week, g.Start+4*worktime.Week), g.Leaves, g.Leaves).Draw(t, "seed starts"))}
	}
	t.Logf("%s\n%+v", plantest.Describe(p), r)
	return r
}

func TestEverySearchGivesVerifiedSchedulesAndRepeats(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		r := drawRequest(t)
		found, err := levelling.Run(context.Background(), r)
		if err != nil && (!errors.Is(err, search.ErrNoSchedule) || found.Result.Stop == search.Failed) || (err == nil) != (len(found.Schedules) > 0) {
			t.Fatalf("%d schedules, and %v", len(found.Schedules), err)
		}
		checkSchedules(t, r, found)
		early := periods.Of(r.Model).Earliest().Measures()
		if free := early.AboveCeiling < 0 && (early.Overload == 0 && len(r.Model.Unavoidable()) == 0 || !r.Shortest && !r.Options.WithinAvailability); free && err != nil && r.Settings.Method != search.SPEA2 {
			t.Fatalf("the earliest schedule would do, but: %v", err)
		}
		again, _ := levelling.Run(context.Background(), r)
		if !slices.EqualFunc(found.Schedules, again.Schedules, (*exact.Schedule).Same) || found.Result.Evaluations != again.Result.Evaluations {
			t.Fatalf("%d schedules of %d tried, and then %d of %d", len(found.Schedules), found.Result.Evaluations, len(again.Schedules), again.Result.Evaluations)
		}
	})
}

func checkSchedules(t *rapid.T, r levelling.Request, found levelling.Outcome) {
	recommended := 0
	for i, s := range found.Schedules {
		if err := verify.All(r.Model.Of((*plan.Timetable)(s)), r.Options, s); err != nil {
			t.Fatal(err)
		}
		if x := s.Measures(); x.Finish > r.Limit || r.Shortest && x.Avoidable > 0 {
			t.Fatalf("schedule %d ends on %v with an overload of %v", i, worktime.Time(x.Finish), x.Avoidable)
		}
		a := found.Result.Alternatives[i]
		if value := s.Value(r.Settings.Objective); a.Bound > value+1e-6*(1+value) {
			t.Fatalf("schedule %d has the value %v, below its bound of %v", i, value, a.Bound)
		}
		if a.Recommended {
			recommended++
		}
	}
	if recommended != min(len(found.Schedules), 1) {
		t.Fatalf("%d schedules are recommended", recommended)
	}
}

// The task's three hours would fit on its typed Monday, but any move takes it to its typed finish on Saturday.
func TestAManualTaskWithALateFinishKeepsItsLatestStart(t *testing.T) {
	monday := plantest.Monday
	task := plan.Task{
		Duration: 3 * time.Hour, Calendar: 2, Manual: true, Start: monday, Finish: monday.AddDate(0, 0, 5).Add(3 * time.Hour),
		Constraints: []plan.Constraint{{Kind: plan.StartNoLater, Date: monday.Add(9 * time.Hour)}},
	}
	m, err := (&plan.Plan{Start: monday, Calendars: plantest.Calendars(), Tasks: []plan.Task{task}}).Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g := periods.Of(m)
	if err := verify.All(m, plan.Options{}, g.Measure(g.Nearest(g.Late(worktime.Ever, true), func(int) int64 { return worktime.Ever }))); err != nil {
		t.Error(err)
	}
}
