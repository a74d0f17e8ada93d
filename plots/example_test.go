package plots_test

import (
	"fmt"
	"log"
	"time"

	"plateau/core/plan"
	"plateau/plots"
)

func ExampleRender() {
	project := &plan.Plan{
		Start: time.Date(2026, time.March, 2, 8, 0, 0, 0, time.UTC),
		Tasks: []plan.Task{{ID: "1", Name: "Dig", Duration: 24 * time.Hour}, {ID: "2", Name: "Pour", Duration: 16 * time.Hour}},
		Links: []plan.Link{{From: 0, To: 1}},
	}
	model, err := project.Model(plan.Options{})
	if err != nil {
		log.Fatal(err)
	}
	gantt := plots.Schedule{Model: model, Starts: model.Current}.Gantt()
	picture := plots.Render(gantt, plots.Frame{Width: 800, Height: 200, Scale: 2})

	fmt.Println(picture.Image.Bounds().Size())
	fmt.Println(picture.At(20, picture.Area.Top+30).Tip)
	// Output:
	// (1600,400)
	// [Pour 5 Mar 2026 to 6 Mar 2026 · 2 days]
}
