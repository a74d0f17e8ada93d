package plan_test

import (
	"slices"
	"testing"

	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

// trade is a resource with so many tasks of a day, all at once, each of which needs so many of it.
type trade struct {
	limit, units float64
	tasks        int
}

func doubtful(t *testing.T, options plan.Options, trades ...trade) (flags []bool) {
	t.Helper()
	p := &plan.Plan{Start: plantest.Monday}
	for k, r := range trades {
		p.Resources = append(p.Resources, plan.Resource{Availability: r.limit})
		p.Tasks = append(p.Tasks, slices.Repeat([]plan.Task{{Duration: day, Assignments: []plan.Assignment{{Resource: k, Units: r.units}}}}, r.tasks)...)
	}
	m := model(t, p, options)
	for k := range trades {
		flags = append(flags, m.Limit(k).Doubtful)
	}
	return flags
}

func TestWhichLimitsAreDoubtful(t *testing.T) {
	leftAtOne, person, crew := trade{1, 1, 21}, trade{1, 1, 3}, trade{1, 4, 2}
	for name, c := range map[string]struct {
		trades  []trade
		options plan.Options
		want    []bool
	}{
		"20 assignments are not many":           {trades: []trade{{1, 1, 20}}, want: []bool{false}},
		"twice the time would do":               {trades: []trade{{11, 1, 21}}, want: []bool{false}},
		"a person beside a trade is meant":      {trades: []trade{leftAtOne, person}, want: []bool{true, false}},
		"a few tasks that are too large":        {trades: []trade{crew}, want: []bool{false}},
		"the same beside a trade left at 1":     {trades: []trade{leftAtOne, crew}, want: []bool{true, true}},
		"several tasks that need more than one": {trades: []trade{{1, 4, 5}}, want: []bool{true}},
		"nobody has set a limit":                {trades: []trade{leftAtOne, leftAtOne, crew, person, {1, 1, 1}}, want: []bool{true, true, true, true, false}},
		"trusted":                               {[]trade{leftAtOne}, plan.Options{TrustLimits: true}, []bool{false}},
		"confirmed":                             {[]trade{leftAtOne}, plan.Options{Resources: []plan.ResourceEdit{{Confirmed: true}}}, []bool{false}},
	} {
		if got := doubtful(t, c.options, c.trades...); !slices.Equal(got, c.want) {
			t.Errorf("%s: doubtful is %v, want %v", name, got, c.want)
		}
	}
}
