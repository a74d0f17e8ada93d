package annealer

import (
	"math"
	"testing"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/schedule"
)

// An operation is one move, proposed and then accepted or refused, halfway through the cooling.
func BenchmarkMove(b *testing.B) {
	office, err := plantest.Office(1, 120).Model(plan.Options{})
	if err != nil {
		b.Fatal(err)
	}
	m := periods.Of(office).Model
	fit := builder.ByPriorityRule(m)
	for _, c := range []struct {
		name     string
		lower    Target
		evenness schedule.Objective
		from     *exact.Schedule
	}{
		{"overload", Overload, schedule.Variance, m.Earliest()},
		{"unevenness", Unevenness, schedule.Variance, fit},
		{"disturbance", Disturbance, "", fit},
		{"moves", Moves, "", fit},
	} {
		b.Run(c.name, func(b *testing.B) {
			board, finish := m.NewBoard(), c.from.Measures().Finish
			board.Fill(c.from.Dates())
			board.Aim(exact.Aim{Objective: c.evenness, Finish: finish})
			a, budget := New(board, random.New(1)), effort.New(b.Context(), len(m.Nodes), 0, 0)
			a.begin(Goal{Lower: c.lower, Late: m.Late(finish, true)})
			a.calibrate(budget)
			temperature := math.Sqrt(coolings[c.lower].hottest * coolings[c.lower].coldest)
			b.ReportAllocs()
			for b.Loop() {
				a.step(budget, temperature)
			}
		})
	}
}
