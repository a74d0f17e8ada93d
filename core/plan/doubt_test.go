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

func doubtful(t *testing.T, format string, options plan.Options, trades ...trade) (flags []bool) {
	t.Helper()
	p := &plan.Plan{Start: plantest.Monday, Format: format}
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
	leftAtOne, person, crew := trade{1, 4, 5}, trade{1, 1, 30}, trade{1, 2, 1}
	for name, c := range map[string]struct {
		trades  []trade
		options plan.Options
		want    []bool
	}{
		"one busy person":                    {trades: []trade{person}, want: []bool{false}},
		"a half-timer on whole tasks":        {trades: []trade{{0.5, 1, 30}}, want: []bool{false}},
		"four tasks that need more":          {trades: []trade{{1, 4, 4}}, want: []bool{false}},
		"five tasks that need more":          {trades: []trade{leftAtOne}, want: []bool{true}},
		"five over all resources":            {trades: []trade{{1, 4, 4}, crew}, want: []bool{true, true}},
		"a person beside a trade is meant":   {trades: []trade{leftAtOne, person}, want: []bool{true, false}},
		"a limit of another size is meant":   {trades: []trade{leftAtOne, {3, 4, 1}}, want: []bool{true, false}},
		"nobody has set a limit":             {trades: []trade{leftAtOne, leftAtOne, leftAtOne, person, {1, 1, 1}}, want: []bool{true, true, true, true, false}},
		"trusted":                            {[]trade{leftAtOne}, plan.Options{TrustLimits: true}, []bool{false}},
		"confirming one leaves the other":    {[]trade{leftAtOne, crew}, plan.Options{Resources: []plan.ResourceEdit{{Confirmed: true}}}, []bool{false, true}},
		"raising one leaves the other":       {[]trade{leftAtOne, {1, 4, 2}}, plan.Options{Resources: []plan.ResourceEdit{{Availability: new(20.0)}}}, []bool{false, true}},
		"holding the tasks changes no doubt": {[]trade{leftAtOne}, plan.Options{MaxShift: new(0.0)}, []bool{true}},
	} {
		if got := doubtful(t, "xer", c.options, c.trades...); !slices.Equal(got, c.want) {
			t.Errorf("%s: doubtful is %v, want %v", name, got, c.want)
		}
	}
}

func TestOnlyMSProjectAndP6HaveDoubtfulLimits(t *testing.T) {
	for format, want := range map[string]bool{"mspdi": true, "mpp": true, "xer": true, "p6xml": true, "gan": false, "csv": false, "xlsx": false, "": false} {
		if got := doubtful(t, format, plan.Options{}, trade{1, 4, 5})[0]; got != want {
			t.Errorf("in the format %q, doubtful is %v", format, got)
		}
	}
}
