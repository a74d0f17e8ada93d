package schedule_test

import (
	"fmt"

	"plateau/core/schedule"
)

func ExampleProblem_Evaluate() {
	problem := &schedule.Problem{
		Tasks: []schedule.Task{
			{Name: "Dig", Duration: 2, Demands: []schedule.Demand{{Resource: 0, Amount: 4}}},
			{Name: "Pour", Duration: 2, Demands: []schedule.Demand{{Resource: 0, Amount: 2}}},
		},
		Links:     []schedule.Link{{From: 0, To: 1, Distance: 2}},
		Resources: []schedule.Resource{{Name: "Labourers", Availability: 4, Weight: 1}},
	}
	fmt.Println(problem.Verify([]int{0, 1}))
	s := problem.Evaluate([]int{0, 2})
	fmt.Println(s.Duration, s.Peaks, s.Values.Of(schedule.Variance), s.Fits)
	// Output:
	// task "Pour" starts at 1, but its link from task "Dig" requires 2 or later
	// 4 [4] 1 true
}
