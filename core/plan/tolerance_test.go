package plan_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
)

func TestOverloadIsOnlyWhatPassesTheTolerance(t *testing.T) {
	// Cut and Paint run at once for 16 hours.
	p := fitting(func(p *plan.Plan) { p.Tasks[2].Assignments[0].Units = 0.25 })
	for tolerance, want := range map[float64]float64{0: 4, 0.1: 2.4, 0.25: 0, 3: 0} {
		m, err := p.Model(plan.Options{Tolerance: tolerance})
		if err != nil {
			t.Fatal(err)
		}
		current := m.CurrentPlan()
		if current.Overload() != want || m.Limit(0).Most != 1 || current.Profile(0)[0].Available != 1 || !periods.Of(m).Exact {
			t.Errorf("with %v: an overload of %v, want %v, and the limit %+v", tolerance, current.Overload(), want, m.Limit(0))
		}
	}
}

// A tolerance rates schedules as so much more of every resource does, but the availability shown stays the file's.
func TestAToleranceCountsAsMoreOfEverything(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		o := plantest.Tolerate(t, plan.Options{})
		larger := *p
		larger.Resources, larger.AvailabilityPeriods = slices.Clone(p.Resources), slices.Clone(p.AvailabilityPeriods)
		for k := range larger.Resources {
			larger.Resources[k].Availability *= 1 + o.Tolerance
		}
		for i := range larger.AvailabilityPeriods {
			larger.AvailabilityPeriods[i].Units *= 1 + o.Tolerance
		}
		plain, err := p.Model(plan.Options{})
		if err != nil {
			t.Skip(err)
		}
		m, err := p.Model(o)
		same, sameErr := larger.Model(plan.Options{})
		if err != nil || sameErr != nil {
			t.Fatal(err, sameErr)
		}
		starts := plantest.Starts(plantest.Random(rapid.IntRange(0, 9).Draw(t, "seed")), m.Problem)
		got, want := m.Place(starts), same.Place(starts)
		if math.Abs(got.Overload()-want.Overload())+math.Abs(got.AvoidableOverload()-want.AvoidableOverload()) > 0.01 {
			t.Fatalf("an overload of %v, want %v", got.Overload(), want.Overload())
		}
		g := periods.Of(m)
		if err := verify.All(m, o, g.Measure(g.Legal(starts))); err != nil {
			t.Fatal(err)
		}
		for k := range m.Resources {
			if m.Limit(k).Most != plain.Limit(k).Most || !slices.Equal(m.Availability(k), plain.Availability(k)) {
				t.Fatalf("resource %d has %v, want %v", k, m.Limit(k), plain.Limit(k))
			}
		}
	})
}

func TestStaffingLeavesTheCurrentPlanAlone(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		before, err := p.Model(plan.Options{})
		if err != nil {
			t.Skip(err)
		}
		want := before.CurrentPlan().Dates()
		m, err := p.Model(plantest.Staff(t, p, plan.Options{}))
		if err != nil {
			t.Fatal(err)
		}
		if got := m.CurrentPlan().Dates(); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
