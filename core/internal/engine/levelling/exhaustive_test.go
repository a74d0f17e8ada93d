package levelling_test

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// checkExhaustively holds a search against all schedules of small plans. faults lists where it falls short with some effort.
func checkExhaustively(t *testing.T, faults func(z *puzzle, t rapid.TB, effort int) []string) {
	property.Check(t, func(t *rapid.T) {
		z := drawPuzzle(t)
		t.Logf("%+v, most %v, short from %d for %d, due %d", z.chores, z.most, z.shortFrom, z.shortDays, z.mustFinish)
		// Little effort will do for most plans, and keeps the test quick. The largest is less than the default time buys.
		if len(faults(z, t, 5000)) > 0 && len(faults(z, t, 50_000)) > 0 {
			for _, fault := range faults(z, t, 3_000_000) {
				t.Error(fault)
			}
		}
	})
}

func TestTheRuleOfFitEqualsAnExhaustiveSearch(t *testing.T) {
	checkExhaustively(t, (*puzzle).fitFaults)
}
func TestTheGentleRuleEqualsAnExhaustiveSearch(t *testing.T) {
	checkExhaustively(t, (*puzzle).gentleFaults)
}
func TestSmoothingEqualsAnExhaustiveSearch(t *testing.T) {
	checkExhaustively(t, (*puzzle).smoothingFaults)
}

// trial is a search of a puzzle, and how it differs from what is expected.
type trial struct {
	found   []*exact.Schedule
	verdict choice.Verdict
	faults  []string
}

func (z *puzzle) search(t rapid.TB, effort int, terms choice.Terms) *trial {
	m, err := z.plan().Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	terms.Limit = worktime.Ever
	found, err := levelling.Run(context.Background(), levelling.Request{
		Model: m, Limit: terms.Limit, Gentle: terms.Gentle, Settings: search.Settings{Objective: terms.Objective, Schedules: effort, Workers: 2},
	})
	if err != nil {
		t.Fatal(err)
	}
	return &trial{found: found.Schedules, verdict: choice.Judge(found.Schedules, terms)}
}

func (x *trial) expect(what string, got, want float64) {
	if math.Abs(got-want) > 1e-6 {
		x.faults = append(x.faults, fmt.Sprintf("%s is %v, and at best %v", what, got, want))
	}
}

// leastInTime returns the least overload that the file's date allows, and the fewest days with it. It checks the whole trade-off on its way.
func (z *puzzle) leastInTime(x *trial) (days, least int) {
	least = math.MaxInt
	for d, overload := z.criticalPath(), 1; overload > 0; d++ {
		if overload = z.leastOverload(d); overload < least && (z.mustFinish == 0 || d <= z.mustFinish) {
			days, least = d, overload
		}
		x.expect(fmt.Sprint("the overload in ", d, " days"), leastBy(x.found, evening(d).Unix())/8, float64(overload))
	}
	return days, least
}

func (z *puzzle) fitFaults(t rapid.TB, effort int) []string {
	x := z.search(t, effort, choice.Terms{Objective: schedule.Overload})
	days, least := z.leastInTime(x)
	recommended := x.found[x.verdict.Recommended]
	jumped, variance := z.fairest(days, least)
	x.expect("the recommended duration", float64(recommended.Point().Duration), float64(days))
	x.expect("the count of jumped priorities", float64(recommended.Measures().Jumped), float64(jumped))
	x.expect("the variance", recommended.Value(schedule.Variance), variance)
	x.expect("the count of moves", float64(x.found[x.verdict.FewestMoves].Measures().Moved), float64(z.fewestMoves(max(days, z.currentDays()), least)))
	return x.faults
}

func (z *puzzle) gentleFaults(t rapid.TB, effort int) []string {
	x := z.search(t, effort, choice.Terms{Objective: schedule.Overload, Gentle: true})
	days, least := z.leastInTime(x)
	due := cmp.Or(z.mustFinish, horizon)
	want := z.calmest(min(max(days, z.currentDays()), due), least, nil)
	// The grace is a day, since 2% of so short a plan is less.
	if days > z.currentDays() && days < due {
		if calmer := z.calmest(days+1, least, &want); calmer.starts != nil {
			want = calmer
		}
	}
	if got := x.found[x.verdict.Recommended].InPeriods().Starts; !slices.Equal(got, want.starts) {
		x.faults = append(x.faults, fmt.Sprintf("the starts are %v, and at best %+v", got, want))
	}
	return x.faults
}

func (z *puzzle) smoothingFaults(t rapid.TB, effort int) []string {
	// With room for all, the plan fits as it is.
	z.most, z.shortDays, z.mustFinish = [trades]int{30, 30}, 0, 0
	x := z.search(t, effort, choice.Terms{Objective: schedule.Variance, Gentle: true})
	all, atHome, evenest := &tally{0, len(z.chores)}, 0.0, math.Inf(1)
	z.each(z.currentDays(), all, func(found tally) {
		if evenest = min(evenest, z.variance(z.days())); found.moved == 0 {
			atHome = z.variance(z.days())
		}
	})
	enough, least := atHome-0.75*(atHome-evenest), math.MaxInt
	if atHome-evenest < 0.05*atHome {
		enough = atHome
	}
	z.each(z.currentDays(), all, func(tally) {
		if z.variance(z.days()) <= enough+1e-9 {
			least = min(least, z.disturbance())
		}
	})
	x.expect("the most even variance", x.found[x.verdict.MostEven].Value(schedule.Variance), evenest)
	x.expect("the disturbance", x.found[x.verdict.Recommended].Measures().Disturbance, float64(least))
	return x.faults
}

func leastBy(all []*exact.Schedule, finish int64) float64 {
	least := math.Inf(1)
	for _, s := range all {
		if s.Measures().Finish <= finish {
			least = min(least, s.Measures().Avoidable)
		}
	}
	return least
}
