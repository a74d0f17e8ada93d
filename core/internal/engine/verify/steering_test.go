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

// The model is made without the steering, so only the verifier's own arithmetic can find the fault.
func TestSteeringIsCheckedApartFromTheModel(t *testing.T) {
	job := plan.Task{Duration: 8 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}
	p := &plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Availability: 1}}, Tasks: []plan.Task{job, job, job}}
	m, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g, after := periods.Of(m), func(days int) time.Time { return plantest.Monday.AddDate(0, 0, days) }
	s := g.Measure(g.Legal([]int{0, 0, 2}))
	for _, c := range []struct {
		options plan.Options
		want    string
	}{
		{plan.Options{MaxShift: new(2.0), Starts: []plan.TaskStart{{Task: 2, At: after(2).Add(-12 * time.Hour)}}, Follows: []plan.Follow{{Task: 2}}}, ""},
		{plan.Options{MaxShift: new(1.9)}, "largest shift"},
		{plan.Options{Starts: []plan.TaskStart{{Task: 2, At: after(1)}}}, "is set to start"},
		{plan.Options{Starts: []plan.TaskStart{{Task: 2, At: after(3)}}}, "is set to start"},
		{plan.Options{Follows: []plan.Follow{{Task: 1}}}, "is set to follow"},
		{plan.Options{LevelFrom: after(1)}, "before the dates to level"},
		{plan.Options{LevelUntil: after(0).Add(time.Hour)}, "an overload of 1,"},
	} {
		if err := verify.All(m, c.options, s); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
