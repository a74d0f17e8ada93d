package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/core/plan"
)

// WithTolerance returns the settings with a tolerance as a user types it, in percent: "10%" or "10".
// An empty text means none.
func (w WhatIf) WithTolerance(text string) (WhatIf, error) {
	number := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(text), "%"))
	if strings.TrimSpace(text) == "" {
		number = "0"
	}
	percent, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	if err != nil || !(percent >= 0 && percent <= 100*plan.MaxTolerance) {
		return w, fmt.Errorf("%q is not a tolerance; give a percentage from 0 to %d, such as 10%%", text, 100*plan.MaxTolerance)
	}
	if percent > 0 && percent < 1 && !strings.Contains(text, "%") {
		return w, fmt.Errorf("%q could be a share or a percentage; write %s%% or %s%%", text, Number(100*percent), number)
	}
	w.Options.Tolerance = math.Abs(percent) / 100
	return w, nil
}

// WithTeam returns the settings with a team of some of the problem's resources.
func (w WhatIf) WithTeam(members ...int) WhatIf {
	w.Options.Teams = append(slices.Clone(w.Options.Teams), members)
	return w.normal()
}

// WithStandIn returns the settings with one more stand-in.
func (w WhatIf) WithStandIn(s plan.StandIn) WhatIf {
	w.Options.StandIns = append(slices.Clone(w.Options.StandIns), s)
	return w.normal()
}

// Staffing words each of the scenario's teams, stand-ins and kept tasks in full, where its label abridges them.
func (c *Scenario) Staffing() []string { return c.Words().exact().Staffing(c.whatIf.Options) }

// normalStaffing is the part of WhatIf.normal for teams and stand-ins. It drops those that allow nothing.
func normalStaffing(o *plan.Options) {
	var teams [][]int
	for _, team := range o.Teams {
		if members := slices.Compact(slices.Sorted(slices.Values(team))); len(members) > 1 {
			teams = append(teams, members)
		}
	}
	slices.SortFunc(teams, slices.Compare)
	o.Teams = slices.CompactFunc(teams, slices.Equal)

	var standIns []plan.StandIn
	for _, s := range o.StandIns {
		if s.From != s.To {
			standIns = append(standIns, s)
		}
	}
	slices.SortFunc(standIns, func(a, b plan.StandIn) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	o.StandIns = slices.Compact(standIns)
}
