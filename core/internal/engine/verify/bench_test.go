package verify_test

import (
	"path"
	"testing"

	"plateau/core/format"
	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
)

func BenchmarkAll(b *testing.B) {
	for _, name := range []string{"cases/faults/calendars-1000.csv", "cases/faults/calendars-10000.csv", "plans/xer/hotel.xer", "psplib/j120/j12010_1.sm"} {
		doc, err := format.ReadFile(corpus.Path(b, name), format.Options{})
		if err != nil {
			b.Fatal(err)
		}
		m := modelOf(b, doc.Plan, plan.Options{})
		v := verify.New(m, plan.Options{})
		for how, verifier := range map[string]func() *verify.Verifier{
			"first": func() *verify.Verifier { return verify.New(m, plan.Options{}) },
			"again": func() *verify.Verifier { return v },
		} {
			b.Run(path.Base(name)+"/"+how, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := verifier().All(periods.Of(m).Earliest()); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
