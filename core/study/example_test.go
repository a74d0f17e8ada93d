package study_test

import (
	"context"
	"fmt"
	"log"

	"plateau/core/format"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

// Open a plan, search it, and ask what moved and why.
func Example() {
	const tasks = `ID,Name,Duration,Start,Resources
1,Frame,3d,2026-03-02,Carpenter[200%]
2,Floor,2d,2026-03-02,Carpenter[200%]
3,Deliver,5d,2026-03-02,
`
	document, err := format.Read("shed.csv", []byte(tasks), format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	s, err := study.New(document, study.WhatIf{FinishBy: 5}.WithPin(0, 0))
	if err != nil {
		log.Fatal(err)
	}
	s, err = s.Search(context.Background(), search.Settings{Objective: schedule.Peak, Schedules: 1000, Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	best, _ := s.Preferred()
	fmt.Println(best.Scenario.Label())
	fmt.Println(best.Summary())
	for _, move := range best.Moves() {
		fmt.Println(move.Name, "moves to", move.ToText)
	}
	// Output:
	// Finish by 6 Mar 2026; Frame pinned to 2 Mar 2026
	// Finishes on 6 Mar 2026, like the current plan; peak resources fall from 4 to 2; 1 task moved by 3 working days.
	// Floor moves to 5 Mar 2026
}
