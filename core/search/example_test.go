package search_test

import (
	"context"
	"fmt"

	"plateau/core/schedule"
	"plateau/core/search"
)

// Three rooms take two days each, and each needs two painters.
func ExampleRun() {
	room := schedule.Task{Duration: 2, Demands: []schedule.Demand{{Resource: 0, Amount: 2}}}
	problem := &schedule.Problem{
		Tasks:     []schedule.Task{room, room, room},
		Resources: []schedule.Resource{{Name: "Painters", Availability: 4, Weight: 1}},
	}
	result, err := search.Run(context.Background(), problem, search.Settings{Objective: schedule.Peak})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, a := range result.Alternatives {
		fmt.Printf("%d days, %d painters, fits: %v\n", a.Duration, a.Peaks[0], a.Fits)
	}
	// Output:
	// 2 days, 6 painters, fits: false
	// 4 days, 4 painters, fits: true
	// 6 days, 2 painters, fits: true
}
