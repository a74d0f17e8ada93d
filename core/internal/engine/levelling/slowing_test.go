package levelling_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

func TestStretchedAndPausedSchedulesAreVerifiedAndLeaveTheCurrentPlanAlone(t *testing.T) {
	stretched, paused := 0, 0
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		means := plantest.Slow(t, p, plan.Options{})
		plain := plantest.Tolerate(t, drawOptions(t, p))
		if sometimes(t, "stand-ins") {
			plain = plantest.Staff(t, p, plain)
		}
		r := levelling.Request{Options: plain, Limit: worktime.Ever, Gentle: true}
		r.Options.Stretch, r.Options.Pause = means.Stretch, means.Pause
		t.Logf("%s\n%+v", plantest.Describe(p), r.Options)
		unslowed, err := p.Model(plain)
		if err != nil {
			t.Skip(err)
		}
		if r.Model, err = p.Model(r.Options); err != nil {
			t.Fatal(err)
		}
		was, is := unslowed.CurrentPlan(), r.Model.CurrentPlan()
		if !slices.Equal(was.Dates(), is.Dates()) || was.Overload() != is.Overload() || len(is.Pauses())+len(r.Model.Stretched(is)) > 0 {
			t.Fatalf("the current plan changes from %v to %v", was.Dates(), is.Dates())
		}
		g := periods.Of(r.Model)
		if err := errors.Join(verify.Dates(r.Model, r.Options, g.Earliest()), verify.Dates(r.Model, r.Options, g.AtHome())); err != nil {
			t.Fatal(err)
		}
		checkLimitsHold(t, unslowed, r.Model, plain)
		r.Settings = search.Settings{
			Method:    rapid.SampledFrom([]search.Method{search.Refine, search.HRCR, search.SPEA2, search.Refine}).Draw(t, "method"),
			Objective: schedule.Variance, Schedules: 100, Workers: 1, Seed: 1,
		}
		found, err := levelling.Run(context.Background(), r)
		if err != nil && (!errors.Is(err, search.ErrNoSchedule) || found.Result.Stop == search.Failed) {
			t.Fatal(err)
		}
		checkSchedules(t, r, found)
		stretched += len(r.Model.Stretched(r.Model.Earliest()))
		paused += len(r.Model.Earliest().Pauses())
	})
	if stretched < 10 || paused < 10 {
		t.Errorf("the plans have only %d stretched tasks and %d pauses", stretched, paused)
	}
}

// checkLimitsHold checks that no latest date gives way to slower tasks. The verifier would excuse that.
func checkLimitsHold(t *rapid.T, unslowed, slowed *plan.Model, o plan.Options) {
	if o.MaxShift != nil || !o.LevelFrom.IsZero() { // these count from the homes, which move
		return
	}
	before, after := periods.Of(unslowed), periods.Of(slowed)
	for v, node := range before.Nodes[:before.Leaves] {
		early := after.Early[v]
		if !node.Started && !before.Passive(v) && (early.Start > node.Latest.Start || early.Finish > min(node.Latest.Finish, node.Deadline)) {
			t.Fatalf("task %d now lies from %v to %v at the earliest", v, worktime.Time(early.Start), worktime.Time(early.Finish))
		}
	}
}
