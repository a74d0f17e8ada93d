package study

import (
	"strings"
	"testing"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
)

func midnight(day int) time.Time { return time.Date(2026, 3, day, 0, 0, 0, 0, time.UTC) }

func morning(day int) time.Time { return midnight(day).Add(8 * time.Hour) }

// desk has one analyst. Study takes three days, and Report follows it; the five other tasks take two days each.
func desk() *plan.Plan {
	analyst := []plan.Assignment{{Units: 1}}
	p := &plan.Plan{
		Start: morning(2), Resources: []plan.Resource{{Name: "Analyst", Availability: 1}, {Name: "Designer", Availability: 1}},
		Tasks: []plan.Task{{Name: "Study", Duration: 3 * day, Assignments: analyst}, {Name: "Report", Duration: day}, {Name: "Present", Duration: day}},
		Links: []plan.Link{{From: 0, To: 1}, {From: 1, To: 2}},
	}
	for _, name := range []string{"A", "B", "C", "D", "E"} {
		p.Tasks = append(p.Tasks, plan.Task{Name: name, Duration: 2 * day, Assignments: analyst})
	}
	return p
}

func TestAReasonGivesTheWholeWait(t *testing.T) {
	const run = "Analyst is busy from 2 to 17 Mar 2026 with "
	designer := []plan.Assignment{{Resource: 1, Units: 1}}
	for name, c := range map[string]struct {
		change func(*plan.Plan)
		starts []int
		task   int
		want   string
	}{
		"gaps that are too short": {nil, []int{12, 15, 16, 0, 2, 5, 8, 10}, 0, run + "“A”, “B” and 3 more tasks, with no gap of the 3 days that it needs."},
		"the root of a chain": {
			nil, []int{10, 13, 14, 0, 2, 4, 6, 8}, 2,
			"Its predecessor “Report” pushes it there. The delay comes from “Study”: Analyst is busy from 2 to 13 Mar 2026 with “A”, “B” and 3 more tasks.",
		},
		"room on the way": {
			nil, []int{20, 23, 24, 0, 2, 14, 16, 18}, 0,
			"Analyst is busy from 2 to 5 Mar 2026 with “A” and “B”. It could start on 6 Mar 2026 without adding overload.",
		},
		"one clash late in its time": {nil, []int{4, 7, 8, 2, 7, 9, 11, 13}, 0, "Analyst is busy from 4 to 5 Mar 2026 with “A”, and there is no room before that for the 3 days that it needs."},
		"no room where it lies": {
			nil, []int{2, 5, 6, 0, 0, 2, 5, 7}, 0,
			"Analyst is busy from 2 to 5 Mar 2026 with “A”, “B” and “C”. It overloads Analyst where it lies now, too, but moving back would add more overload.",
		},
		"two resources in turn": {
			func(p *plan.Plan) {
				p.Tasks[0].Assignments = append(p.Tasks[0].Assignments, designer...)
				p.Tasks[4].Assignments = designer
			},
			[]int{6, 9, 10, 0, 4, 9, 11, 13}, 0,
			"Analyst is busy from 2 to 3 Mar 2026 with “A”; Designer is busy from 6 to 9 Mar 2026 with “B”. They never have room together for the 3 days that it needs.",
		},
	} {
		p := desk()
		if c.change != nil {
			c.change(p)
		}
		equal(t, name, find(t, studyOf(p, c.starts), 1).Why(c.task).Reason, c.want)
	}
}

func TestLeaveIsPartOfAWait(t *testing.T) {
	away := WhatIf{}.WithAvailability(plan.AvailabilityPeriod{From: midnight(4), Until: midnight(7)})
	s := must(studyOf(desk(), []int{10, 13, 14, 0, 2, 4, 6, 8}).WithWhatIf(away))
	s = must(s.WithRun(runOf(s, "finished", []int{5, 8, 9, 0, 8, 10, 12, 14})))
	equal(t, "reason", find(t, s, 2).Why(0).Reason, "Analyst is busy from 2 to 6 Mar 2026 with “A”, and not available for part of that time.")
}

func TestEvennessIsNoCauseInAnOverloadedPlansGentleSchedule(t *testing.T) {
	p := shed()
	p.Tasks[deliver].Duration = 6 * day
	p.Tasks = append(p.Tasks, plan.Task{ID: "5", Name: "Trim", Duration: day, Assignments: []plan.Assignment{{Units: 1}}})
	s := studyOf(p, []int{0, 2, 4, 0, 5})
	if reason := find(t, s, 1).Why(4).Reason; !strings.Contains(reason, "even") {
		t.Error(reason)
	}
	equal(t, "gentle", find(t, must(s.WithWhatIf(WhatIf{Gentle: true})), 1).Why(4).Reason, unforced)
}

func TestForcedMovesAreCountedApartByTheirCause(t *testing.T) {
	dated := func() *plan.Plan {
		p := shed()
		for task, start := range []int{2, 2, 4, 2} {
			p.Tasks[task].Start = morning(start)
		}
		return p
	}
	p := dated()
	p.StatusDate = morning(3)
	equal(t, "the status date", find(t, studyOf(p, []int{4, 1, 3, 1}), 1).Departure(), "1 task moved by 3 working days, and 3 more by the status date")
	p = dated()
	p.Tasks[paint].Start = morning(3)
	a := find(t, studyOf(p, earliest), 1)
	equal(t, "a link", a.Departure(), "1 task moved, only by broken links")
	if summary := a.Scenario.Current().Summary(); !strings.Contains(summary, `It breaks a rule: task "Paint"`) || !strings.Contains(summary, `link from task "Floor"`) {
		t.Error(summary)
	}
	s := must(studyOf(dated(), earliest).WithWhatIf(WhatIf{}.WithPin(floor, 2)))
	s = must(s.WithRun(runOf(s, "finished", levelled)))
	equal(t, "a pin", find(t, s, 2).Departure(), "2 tasks moved, only by your settings")
	s = must(studyOf(dated(), earliest).WithWhatIf(WhatIf{}.WithFollow(plan.Follow{Task: floor, After: frame})))
	a = find(t, must(s.WithRun(runOf(s, "finished", levelled))), 2)
	equal(t, "a link of the user's", a.Departure(), "2 tasks moved, only by your settings")
	equal(t, "its reason", a.Why(floor).Reason, "It was set to follow “Frame”, which pushes it there.")
}

func TestAMissedMustFinishDateIsWorded(t *testing.T) {
	p := shed()
	p.MustFinish = midnight(6)
	s := studyOf(p, earliest, levelled)
	equal(t, "in time", find(t, s, 1).MissedFinish(), "")
	equal(t, "late", find(t, s, 2).MissedFinish(), "Misses the must-finish date, 5 Mar 2026, by 1 working day")
}

func TestAPlanThatIsBestLeftAloneIsSaidToBe(t *testing.T) {
	p := shed()
	p.Resources[0].Availability = 4
	c := must(studyOf(p, earliest, levelled).WithWhatIf(WhatIf{Gentle: true})).Active()
	for o, why := range map[schedule.Objective]string{schedule.Variance: "would gain under 5%", schedule.Overload: "was not asked for"} {
		a, _ := c.Recommended(o)
		if summary := a.Summary(); !strings.HasPrefix(summary, "The plan is best left as it is: it fits, and smoothing "+why+". Finishes") {
			t.Error(summary)
		}
	}
}
