package main

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"time"

	"plateau/core/format"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/search"
	"plateau/core/study"
)

func large(data string) error {
	header("Work", "First new schedules", "Whole run", "Memory")
	began := time.Now()
	s, err := open(filepath.Join(data, "plans", "xer", "hotel.xer"), study.WhatIf{})
	if err != nil {
		return err
	}
	if s, err = timed("`hotel.xer`, from reading it", s, began); err != nil {
		return err
	}
	a, _ := s.Preferred()
	verdict := fmt.Sprintf("`hotel.xer` must finish by %s. The recommended schedule ends on %s with %s hours of overload, and the current plan has %s.",
		study.Date(s.Document().Plan.MustFinish), a.Finish(), study.Cost(a.Timetable.Overload()), study.Cost(s.Active().Current().Timetable.Overload()))

	if s, err = study.New(&format.Document{Name: "generated", Plan: generated(1000)}, study.WhatIf{}); err != nil {
		return err
	}
	if s, err = s.Search(context.Background(), search.Settings{}); err != nil {
		return err
	}
	began = time.Now()
	away := plan.AvailabilityPeriod{From: plantest.Monday.AddDate(0, 1, 0), Until: plantest.Monday.AddDate(0, 2, 0), Units: 4}
	if s, err = s.WithWhatIf(s.Active().WhatIf().WithAvailability(away)); err != nil {
		return err
	}
	_, err = timed("A what-if on 1,000 tasks and five calendars", s, began)
	fmt.Println("\n" + verdict)
	return err
}

// timed searches with the default settings, and prints when there was more than one schedule to show.
func timed(name string, s *study.Study, began time.Time) (*study.Study, error) {
	var first time.Duration
	job := s.Job(search.Settings{})
	job.Report = func(run study.Run, _ search.Progress) {
		if first == 0 && len(run.Result.Alternatives) > 1 {
			first = time.Since(began)
		}
	}
	run, err := job.Run(context.Background())
	if err != nil {
		return nil, err
	}
	whole := time.Since(began)
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	row(name, fmt.Sprintf("%.2f s", first.Seconds()), fmt.Sprintf("%.1f s", whole.Seconds()), fmt.Sprint(memory.Sys>>20, " MB"))
	return s.WithRun(run)
}

// generated returns an overloaded plan in which every fourth task has another calendar than the office's.
func generated(tasks int) *plan.Plan {
	const trades, width = 10, 40
	r := plantest.Random(1)
	p := &plan.Plan{Start: plantest.Monday, Calendars: plantest.Calendars()}
	for k := range trades {
		p.Resources = append(p.Resources, plan.Resource{Name: fmt.Sprint("Trade ", k), Availability: 6})
	}
	for i := range tasks {
		t := plan.Task{ID: fmt.Sprint(i), Duration: time.Duration(1+r.IntN(10)) * 8 * time.Hour}
		if t.Assignments = []plan.Assignment{{Resource: r.IntN(trades), Units: float64(1 + r.IntN(3))}}; i%4 == 0 {
			t.Calendar = r.IntN(len(p.Calendars))
		}
		for p.Tasks = append(p.Tasks, t); i >= width && r.IntN(3) > 0; {
			p.Links = append(p.Links, plan.Link{From: i - 1 - r.IntN(width), To: i})
		}
	}
	return p
}
