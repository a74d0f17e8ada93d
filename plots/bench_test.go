package plots

import (
	"fmt"
	"testing"

	"plateau/core/schedule"
)

// BenchmarkRedraw draws all that changes in a 1280×720 window. The targets are 30 ms at 120 tasks, and 60 ms at 5,000.
func BenchmarkRedraw(b *testing.B) {
	for _, size := range []struct{ tasks, resources int }{{120, 4}, {5000, 50}} {
		s, a := studyOf(b, randomPlan(1, size.tasks, size.resources, true))
		shown := ScheduleOf(a)
		gantt, profiles := shown.Gantt(), shown.Profiles()
		for _, scale := range []float64{1, 2} {
			name := fmt.Sprintf("%d tasks/%g×/", size.tasks, scale)
			upper, lower := Frame{Width: 870, Height: 380, Scale: scale}, Frame{Width: 870, Height: 240, Scale: scale}
			b.Run(name+"select a schedule", func(b *testing.B) {
				for b.Loop() {
					shown := ScheduleOf(a)
					Render(ScatterOf(s, s.Active(), schedule.Variance, a.ID), Frame{Width: 400, Height: 320, Scale: scale})
					Render(shown.Gantt(), upper)
					Render(shown.Profiles(), lower)
				}
			})
			b.Run(name+"select a task", func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					gantt.Selected = i % 15
					Render(gantt, upper)
				}
			})
			b.Run(name+"scroll", func(b *testing.B) {
				all := shown.Extent()
				for i := 0; b.Loop(); i++ {
					from := all.From + float64(i%50)/100*all.Length()
					lower.View.X = Range{from, from + all.Length()/2}
					upper.View = View{X: lower.View.X, Y: Range{From: float64(i * 17 % size.tasks * rowHeight)}}
					Render(gantt, upper)
					Render(profiles, lower)
				}
			})
		}
	}
}
