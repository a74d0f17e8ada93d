package mpp_test

import (
	"path/filepath"
	"strings"
	"testing"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/study"
)

func TestTheNewXMLHasTheScheduleAndLosesNothingThatWasRead(t *testing.T) {
	f := shed(14)
	f.tasks[2] = f.tasks[2].with(fields{8: 12345.0, 16: "B-7"})
	f.assignments[1] = f.assignments[1].with(fields{8: 16 * hourWork, 12: 16 * hourWork, 49: pieces(28, 2, 8, 8, 8, 16)})
	f.resources[1] = f.resources[1].with(fields{7: 60.0, 18: 900.0, 3: "Trades"})
	source := must(format.Read("shed.mpp", f.bytes(), format.Options{}))
	model := must(source.Plan.Model(plan.Options{Period: source.Plan.Day}))
	starts := append([]int(nil), model.Current...)
	starts[1], starts[2] = 2, 5
	for _, fresh := range []bool{false, true} {
		var out strings.Builder
		if err := format.Write(&out, ".xml", format.Export{Source: source, Model: model, Starts: starts, Fresh: fresh}); err != nil {
			t.Fatal(err)
		}
		holds(t, out.String(), "<WBS>B-7<", "<FixedCost>12345<", "<Group>Trades<", "<StandardRate>40<", "<OvertimeRate>60<", "<CostPerUse>900<",
			"<Work>PT16H0M0S</Work><WorkContour>2<", "<Start>2027-03-03T08:00:00</Start><Finish>2027-03-03T17:00:00</Finish><Unit>2</Unit><Value>PT8H0M0S<",
			"<Finish>2027-03-05T17:00:00</Finish><Unit>2</Unit><Value>PT8H0M0S<")
		again := must(format.Read("shed.xml", []byte(out.String()), format.Options{})).Plan
		same(t, "what holds the moved task", again.Tasks[1].Constraints, []plan.Constraint{{Kind: plan.StartNoEarlier, Date: march(3, 8), Mandatory: true}})
		same(t, "its successor's start", again.Tasks[2].Start, march(8, 8))
	}
}

func TestAStudySavesAndReopens(t *testing.T) {
	source := must(format.Read("shed.mpp", shed(14).bytes(), format.Options{}))
	path := filepath.Join(t.TempDir(), "shed.plateau")
	if err := must(study.New(source, study.WhatIf{})).Save(path); err != nil {
		t.Fatal(err)
	}
	again := must(study.Open(path, format.Options{}, study.WhatIf{})).Document()
	same(t, "plan", again.Plan, source.Plan)
	same(t, "file", again.Data, source.Data)
}
