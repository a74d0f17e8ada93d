package plots

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
	"plateau/plots/internal/paint"
)

// levelled returns a study in which two lifts can take turns at the crane, and a third needs two cranes on Monday 9 March.
func levelled(t *testing.T) (*study.Study, study.Alternative) {
	t.Helper()
	p := cranePlan(
		plan.Task{Name: "Beams", Duration: 16 * time.Hour},
		plan.Task{Name: "Slabs", Duration: 32 * time.Hour},
		plan.Task{Name: "Vessel", Duration: 8 * time.Hour, Constraints: []plan.Constraint{{Kind: plan.MustStart, Date: march(9, 8)}}},
	)
	p.Tasks[2].Assignments[0].Units = 2
	p.Notes = []notice.Notice{{Text: "Notes are not read."}, {Kind: notice.NotModelled, Text: "The tide is not modelled."}}
	p.Notices = notice.Texts(p.Notes)
	s, err := study.New(&format.Document{Name: "lifts.csv", Plan: p}, study.WhatIf{})
	if err != nil {
		t.Fatal(err)
	}
	if s, err = s.Search(t.Context(), search.Settings{Objective: schedule.Overload, Schedules: 300, Workers: 1}); err != nil {
		t.Fatal(err)
	}
	a, _ := s.Active().Recommended(schedule.Overload)
	return s, a
}

func TestScatterOfOverloadNamesTheLabelledSchedules(t *testing.T) {
	s, a := levelled(t)
	scatter := ScatterOf(s, s.Active(), schedule.Overload, a.ID)
	if current := scatter.Points[0]; current.Value != 16 || current.Unavoidable {
		t.Errorf("the current plan has 16 hours of avoidable overload, and the point %+v", current)
	}
	p := scatter.Points[slices.IndexFunc(scatter.Points, func(p Point) bool { return p.Recommended })]
	if tip := scatter.tip(p); !slices.Contains(tip, "Avoidable overload: none") || !slices.Contains(tip, "Overload: 8 hours, all unavoidable") {
		t.Errorf("the recommended schedule's tip is %q", tip)
	}
	svg := paint.NewSVG(900, 500, "", light.background)
	scatter.draw(svg.Canvas, paint.Rect{Right: 900, Bottom: 500}, View{}, &light)
	for _, want := range []string{"in hours", study.EarliestFit.Name(), study.SameFinish.Name(), fitsButForUnavoidable} {
		if !strings.Contains(string(svg.Bytes()), want) {
			t.Errorf("the chart lacks %q", want)
		}
	}
}

func TestScatterPlacesPointsByTheirExactFinish(t *testing.T) {
	s := Scatter{Model: twoTasks(t).Model}
	for _, finish := range []time.Time{march(6, 12), march(6, 17), march(8, 17), march(9, 17)} {
		s.Points = append(s.Points, Point{Duration: 6, Finish: finish})
	}
	p := s.placed().Points
	if inOrder := 4 < p[0].x && p[0].x < 5 && 5 < p[2].x && p[2].x < 6; !inOrder || p[1].x != 5 || p[3].x != 6 {
		t.Errorf("Friday noon, Friday, Sunday and Monday lie at %g, %g, %g and %g", p[0].x, p[1].x, p[2].x, p[3].x)
	}
}

func TestReportLeadsWithTheAnswer(t *testing.T) {
	s, a := levelled(t)
	path := filepath.Join(t.TempDir(), "report.pdf")
	if _, err := Export(path, Report, s, a); err != nil {
		t.Fatal(err)
	}
	rest := textOf(t, path)
	for _, want := range []string{
		"Schedules to choose from", study.EarliestFit.Name(), "Current plan 9 Mar 2026 24 hours 16 hours 0",
		"Check these first • The tide is not modelled.",
		"Who is overloaded", "Crane 1 day on 9 Mar 2026 2 needed, 1 available, on 9 Mar 2026 8 hours, all unavoidable 24 hours",
		"no schedule can remove", "Vessel",
		"Trade-off between finish and overload", "Assumptions", "Notes are not read.",
	} {
		_, after, found := strings.Cut(rest, want)
		if !found {
			t.Fatalf("the report lacks %q in: %s", want, rest)
		}
		rest = after
	}
}
