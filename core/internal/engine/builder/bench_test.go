package builder_test

import (
	"fmt"
	"testing"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

// forOffices runs a benchmark on a plan of the usual size, and on a large one.
func forOffices(b *testing.B, run func(b *testing.B, m *exact.Model)) {
	for _, tasks := range []int{120, 1000} {
		m, err := plantest.Office(1, tasks).Model(plan.Options{})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint(tasks, " tasks"), func(b *testing.B) {
			b.ReportAllocs()
			run(b, periods.Of(m).Model)
		})
	}
}

// An operation is one schedule.
func BenchmarkBuild(b *testing.B) {
	forOffices(b, func(b *testing.B, m *exact.Model) {
		serial, keys := builder.New(m.NewBoard(), random.New(1)), builder.NewPriorityRules(m).LatestStart
		serial.Prepare(exact.Aim{}, m.Late(worktime.Ever, true))
		budget := effort.New(b.Context(), len(m.Nodes), 0, 0)
		for b.Loop() {
			serial.Build(budget, keys, false)
		}
	})
}

// An operation is one search for the earliest finish, with the effort of a thousand schedules.
func BenchmarkSearch(b *testing.B) {
	const schedules = 1000
	forOffices(b, func(b *testing.B, m *exact.Model) {
		serial := builder.New(m.NewBoard(), random.New(1))
		goal := builder.Goal{
			Late: m.Late(worktime.Ever, true), Enough: worktime.Never, Patience: schedules,
			Orders: [][]int64{builder.NewPriorityRules(m).LatestStart},
		}
		for b.Loop() {
			serial.Search(effort.New(b.Context(), len(m.Nodes), 0, schedules), goal)
		}
	})
}
