package verify_test

import (
	"strings"
	"testing"
	"time"

	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

func TestAPauseOrAStretchWithoutAReasonIsFound(t *testing.T) {
	for fault, spoil := range map[string]func(m *plan.Model, o *plan.Options){
		"":                             func(*plan.Model, *plan.Options) {},
		"but may not":                  func(_ *plan.Model, o *plan.Options) { o.Pause = false },
		"all its resources have room":  func(m *plan.Model, _ *plan.Options) { m.Edited.AvailabilityPeriods = nil },
		"further than its resources":   func(_ *plan.Model, o *plan.Options) { o.Stretch = false },
		`the work of "Rigger" changes`: func(m *plan.Model, _ *plan.Options) { m.Edited.Tasks[0].Assignments[0].Units = 1 },
	} {
		away := plantest.Monday.AddDate(0, 0, 1)
		p := &plan.Plan{
			Start: plantest.Monday, Resources: []plan.Resource{{Name: "Rigger", Availability: 2}},
			AvailabilityPeriods: []plan.AvailabilityPeriod{{From: away, Until: away.AddDate(0, 0, 1)}},
			Tasks:               []plan.Task{{Name: "Lift", Duration: 16 * time.Hour, Assignments: []plan.Assignment{{Units: 3}}}},
		}
		o := plan.Options{Stretch: true, Pause: true}
		m, err := p.Model(o)
		if err != nil {
			t.Fatal(err)
		}
		spoil(m, &o)
		err = verify.All(m, o, periods.Of(m).Earliest())
		if (err == nil) != (fault == "") || err != nil && !strings.Contains(err.Error(), fault) {
			t.Errorf("got %v, want %q", err, fault)
		}
	}
}
