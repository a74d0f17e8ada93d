package levelling

import (
	"testing"

	"plateau/core/format"
	"plateau/core/internal/base/effort"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// benchPlans run from a hundred tasks on one calendar to thousands on several.
var benchPlans = []string{"mspdi/commercial-construction.xml", "xer/roads.xer", "xer/hotel.xer"}

func eachPlan(b *testing.B, run func(b *testing.B, w *worker)) {
	for _, name := range benchPlans {
		document, err := format.ReadFile(corpus.Path(b, "plans/"+name), format.Options{})
		if err != nil {
			b.Fatal(err)
		}
		m, err := document.Plan.Model(plan.Options{})
		if err != nil {
			b.Fatal(err)
		}
		b.Run(document.Name, func(b *testing.B) {
			j, err := newJob(b.Context(), Request{Model: m, Limit: ever, Settings: search.Settings{Workers: 1}})
			if err != nil {
				b.Fatal(err)
			}
			w := j.team[0].ready()
			w.budget = effort.New(b.Context(), len(w.Nodes), 0, 0)
			w.Fill(w.Early)
			w.Aim(exact.Aim{Doubtful: 1})
			b.ReportAllocs()
			run(b, w)
		})
	}
}

func BenchmarkPlace(b *testing.B) {
	eachPlan(b, func(b *testing.B, w *worker) {
		late, keys := w.Late(ever, true), w.rules()[0]
		w.build(keys, late, true)
		for b.Loop() {
			w.build(keys, late, true)
		}
		b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(w.Nodes)), "ns/task")
	})
}

func BenchmarkShift(b *testing.B) {
	eachPlan(b, func(b *testing.B, w *worker) {
		finish := w.stretched(w.end(), 0.1)
		w.Aim(exact.Aim{Doubtful: 1, Objective: schedule.Variance, Finish: finish})
		a := &annealer{worker: w, cooling: cooling{wish: lessOverload}, late: w.Late(finish, true)}
		a.movable = w.movable(a.late)
		w.beginShifts()
		a.calibrate()
		for b.Loop() {
			a.move(0.05)
		}
	})
}

func BenchmarkMeasure(b *testing.B) {
	eachPlan(b, func(b *testing.B, w *worker) {
		for b.Loop() {
			w.Measure()
		}
	})
}

func BenchmarkVerify(b *testing.B) {
	eachPlan(b, func(b *testing.B, w *worker) {
		for b.Loop() {
			if err := Verify(w.Request.Model, plan.Options{}, w.Earliest()); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkModel(b *testing.B) {
	eachPlan(b, func(b *testing.B, w *worker) {
		for b.Loop() {
			if _, err := w.Request.Model.Plan.Model(plan.Options{}); err != nil {
				b.Fatal(err)
			}
		}
	})
}
