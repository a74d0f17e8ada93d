// Package instance opens public instances for the searches' tests.
package instance

import (
	"testing"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
	"plateau/core/schedule"
)

// Problem returns the problem in a file below PLATEAU_DATA, or skips the test if the file is absent.
func Problem(t testing.TB, name string) *schedule.Problem {
	t.Helper()
	document, err := format.ReadFile(corpus.Path(t, name), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	model, err := document.Plan.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return model.Problem
}
