package resources_test

import (
	"testing"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/search"
	"plateau/resources"
)

// A sample is worth showing only if its earliest plan overloads the crews, and a somewhat longer one fits them.
func TestSamplesHaveATradeOff(t *testing.T) {
	for _, sample := range resources.Samples() {
		t.Run(sample.Title, func(t *testing.T) {
			document, err := format.Read(sample.FileName, sample.Data, format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			model, err := document.Plan.Model(plan.Options{})
			if err != nil {
				t.Fatal(err)
			}
			result, err := search.Shortest(t.Context(), model.Problem, search.Settings{Schedules: 3000, Workers: 1})
			if err != nil {
				t.Fatal(err)
			}
			earliest := model.Problem.Evaluate(model.Current).Duration
			if ratio := float64(result.Schedules()[0].Duration) / float64(earliest); ratio < 1.1 || ratio > 1.25 {
				t.Errorf("the shortest plan that fits takes %.2f times the earliest plan's %d days", ratio, earliest)
			}
		})
	}
}
