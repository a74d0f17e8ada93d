package plan_test

import (
	"fmt"
	"log"
	"time"

	"plateau/core/plan"
)

func Example() {
	const day = 8 * time.Hour
	p := &plan.Plan{
		Start:     time.Date(2030, time.January, 10, 8, 0, 0, 0, time.UTC),
		Resources: []plan.Resource{{Name: "Mason", Availability: 2}},
		Tasks: []plan.Task{
			{Name: "Footings", Duration: 2 * day, Assignments: []plan.Assignment{{Resource: 0, Units: 1.5}}},
			{Name: "Walls", Duration: 3 * day, Assignments: []plan.Assignment{{Resource: 0, Units: 2}}},
		},
		Links: []plan.Link{{From: 0, To: 1, Lag: day}},
	}
	model, err := p.Model(plan.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("period:", model.PeriodName(), "starts:", model.Current)
	for i, d := range model.Dates([]int{0, 4}) {
		fmt.Println(p.Tasks[i].Name, d.Start.Format("Mon 2 15:04"), "to", d.Finish.Format("Mon 2 15:04"))
	}
	// Output:
	// period: day starts: [0 3]
	// Footings Thu 10 08:00 to Fri 11 17:00
	// Walls Wed 16 08:00 to Fri 18 17:00
}
