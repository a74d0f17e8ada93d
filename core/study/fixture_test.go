package study

import (
	"fmt"
	"testing"

	"plateau/core/format"
	"plateau/core/search"
)

// fixturePath is a study of the house sample, saved by the first release. It stands for the files that
// users have, so it must open as it is, and never be saved again.
const fixturePath = "testdata/format-1.plateau"

func TestAStudyFromTheFirstReleaseOpens(t *testing.T) {
	s := must(Open(fixturePath, format.Options{}, WhatIf{}))
	var got []string
	for _, c := range s.Scenarios() {
		got = append(got, fmt.Sprintf("%s: %d runs, %d schedules", c.Label(), len(c.Runs()), len(c.Alternatives(c.Objective()))))
	}
	chosen, _ := s.Chosen()
	got = append(got, chosen.Name(), chosen.Summary(), Cost(chosen.Cost))
	want := []string{
		"As in the file: 3 runs, 41 schedules",
		"Finish by 7 Jul 2027; Labourers: 6 available, at most 7, weight 2; Excavator: not levelled; Lay drains and soakaway pinned to 3 Mar 2027: 1 runs, 15 schedules",
		"Schedule 45",
		"Finishes on 23 Jun 2027, 3 working days later than the current plan; overload falls from 656 hours to 64 hours; peak resources fall from 36 to 23; 39 tasks move.",
		"719,200",
	}
	equal(t, "content", fmt.Sprintf("%q", got), fmt.Sprintf("%q", want))

	longer := must(s.Search(t.Context(), search.Settings{Schedules: 500, Workers: 1}))
	equal(t, "the choice after searching on", find(t, longer, longer.ChosenID()).Summary(), chosen.Summary())
}
