package format_test

import (
	"fmt"
	"log"
	"strings"

	"plateau/core/format"
	"plateau/core/plan"
)

// Read a task list, hold its second task back by two days, and write the schedule as CSV.
func Example() {
	const tasks = "ID,Name,Duration,Predecessors,Resources\n1,Dig,2,,Crew\n2,Fence,1,,Crew\n3,Pour,3,1,Mason\n"
	document, err := format.Read("shed.csv", []byte(tasks), format.Options{})
	if err != nil {
		log.Fatal(err)
	}
	model, err := document.Plan.Model(plan.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var file strings.Builder
	if err := format.Write(&file, ".csv", format.Export{Source: document, Model: model, Starts: []int{0, 2, 2}}); err != nil {
		log.Fatal(err)
	}
	fmt.Print(strings.ReplaceAll(file.String(), "\r", ""))
	// Output:
	// ID,Name,Duration,Start,Finish,Previous start,Moved (days),Predecessors,Resources,Not before
	// 1,Dig,2,0,2,0,,,Crew,
	// 2,Fence,1,2,3,0,2,,Crew,2
	// 3,Pour,3,2,5,2,,1,Mason,
}

// An error names the file, the place, the cause and the remedy.
func ExampleRead() {
	_, err := format.Read("small.rcp", []byte("2 1\n4\n3 2 1 5\n0 0 0\n"), format.Options{})
	fmt.Println(err)
	// Output: small.rcp line 3: job 1 has successor 5, but the jobs are 1 to 2; correct it
}
