package exact_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
)

func TestAnExcessIsThatOfTheProfile(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		m, err := plantest.Untidy(t).Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		g := periods.Of(m)
		s, b := g.Current(), g.NewBoard()
		b.Fill(s.Dates())
		// Other projects' loads may outlast the schedule.
		within := worktime.Between(g.Start, s.Measures().Finish+52*worktime.Week)
		for k, got := range s.Excesses() {
			if plain := b.Profile(k, worktime.Between(g.Start, s.Measures().Finish)); !slices.Equal(s.Profile(k), plain) {
				t.Fatalf("resource %d has the profile %v, and not %v", k, s.Profile(k), plain)
			}
			want := exact.Excess{During: worktime.Nothing}
			for _, stretch := range b.Profile(k, within) {
				if stretch.Over > 0 {
					want.During = want.During.Cover(stretch.Interval)
				}
				if stretch.Over > want.Worst.Over {
					want.Worst, want.WorstAt = stretch.Amounts, stretch.Start
				}
			}
			if got != want {
				t.Fatalf("resource %d has %+v, and its profile %+v", k, got, want)
			}
		}
	})
}
