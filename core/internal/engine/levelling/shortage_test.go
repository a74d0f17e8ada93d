package levelling_test

import (
	"context"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/search"
)

func TestAFitAroundShortagesInPeriodsFitsOnDates(t *testing.T) {
	tried := 0
	property.Check(t, func(t *rapid.T) {
		m, err := drawPuzzle(t).plan().Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		g := periods.Of(m)
		if !g.ExactWithShortages {
			return
		}
		found, err := search.Shortest(context.Background(), g.WithShortages(horizon), search.Settings{Schedules: 20, Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		tried++
		if over := g.Measure(g.Legal(found.Alternatives[0].Starts)).Measures().Overload; over > 0 {
			t.Fatalf("the starts %v have an overload of %v", found.Alternatives[0].Starts, over)
		}
	})
	if tried == 0 {
		t.Error("no plan had a shortage")
	}
}
