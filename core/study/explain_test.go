package study

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

const unforced = "It could move back without adding overload."

const waitsForFrame = "Carpenter is busy from 2 to 3 Mar 2026 with “Frame”, which leaves less than the 2 that it needs."

func TestSummary(t *testing.T) {
	a := find(t, studyOf(shed(), levelled), 1)
	equal(t, "summary", a.Summary(), "Finishes on 6 Mar 2026, 1 working day later than the current plan; overload falls from 16 hours to none; peak resources fall from 4.5 to 2.5; 2 tasks moved by up to 2 working days.")
	equal(t, "brief", a.Brief(), "5 days (+1) · no overload · peak 2.5 (−2) · 2 tasks moved by up to 2 working days")
	equal(t, "availability", a.Scenario.Current().Availability(), "It needs more than is available of Carpenter (4 needed, 3 available).")
	equal(t, "most uneven", a.Scenario.Current().Loads()[0], Load{
		Name: "Carpenter", Peak: 4, Mean: 2, Availability: 3, Overloaded: 2, OverloadedDays: 2, Overload: 16, AvoidableOverload: 16, unevenness: 4,
		Values: schedule.Values{F1: 4, F2: 8, F3: 4, F4: 4, F5: 2},
	})
}

func TestOverloadsSayWhoWhenAndHowMuch(t *testing.T) {
	p := shed()
	equal(t, "fits", find(t, studyOf(p, levelled), 1).OverloadSummary(), "No resource is overloaded.")
	equal(t, "one", studyOf(p).Active().Current().OverloadSummary(), "Carpenter is overloaded by 16 hours from 2 to 3 Mar 2026 (at worst 4 needed, 3 available).")
	p.Resources[1] = plan.Resource{Name: "Painter", Availability: 0.25}
	current := studyOf(p).Active().Current()
	equal(t, "two", current.OverloadSummary(), "2 resources are overloaded, by 18 hours in all, from 2 to 4 Mar 2026; "+
		"most of all Carpenter, by 16 hours (at worst 4 needed, 3 available). Of that, no schedule can remove 2 hours.")
	o := current.Overloads()[1]
	equal(t, "text", o.Text, "Painter is overloaded by 2 hours on 4 Mar 2026 (at worst 0.5 needed, 0.25 available). No schedule can remove that.")
	equal(t, "figures", fmt.Sprint(o.Resource, o.Days, o.Most, o.Amount, o.Unavoidable, o.From.Hour(), o.Until.Hour()), "1 1 0.25 2 2 8 17")
}

func TestSlipsMeasureEachDeadlinePassed(t *testing.T) {
	p := shed()
	p.Tasks[paint].Deadline, p.Tasks[deliver].Deadline = time.Date(2026, 3, 4, 17, 0, 0, 0, time.UTC), time.Date(2026, 3, 4, 17, 0, 0, 0, time.UTC)
	p.Tasks[frame].Deadline = time.Date(2026, 3, 3, 17, 0, 0, 0, time.UTC)
	s := must(studyOf(p).WithWhatIf(WhatIf{Options: plan.Options{IgnoreDeadlines: true}}))
	slips := find(t, must(s.WithRun(runOf(s, search.Finished, levelled))), 1).Slips()
	equal(t, "deadlines passed", len(slips), 2)
	equal(t, "the furthest", slips[0].Text, "Paint finishes on 6 Mar 2026, 2 working days after its deadline of 4 Mar 2026.")
	equal(t, "late anyway", slips[1].Text, "Deliver finishes on 5 Mar 2026, 1 working day after its deadline of 4 Mar 2026. It cannot finish sooner.")
}

func TestLabelNamesEveryChange(t *testing.T) {
	w := WhatIf{Options: plan.Options{IgnoreDeadlines: true, OtherProjects: new(false)}}.
		WithEdit(plan.ResourceEdit{Confirmed: true}).
		WithAvailability(plan.AvailabilityPeriod{From: time.Date(2026, 3, 3, 0, 0, 0, 0, time.UTC), Until: time.Date(2026, 3, 7, 0, 0, 0, 0, time.UTC), Units: 4}).
		WithTaskEdit(plan.TaskEdit{Task: floor, Priority: new(plan.PriorityOf(900)), Deadline: new(time.Time)})
	equal(t, "label", must(studyOf(shed()).WithWhatIf(w)).Active().Label(), "Carpenter: limit confirmed; Carpenter: 4 available from 3 to 6 Mar 2026; "+
		"Floor: priority 900, no deadline; Deadlines may slip; Other projects left out")
}

func TestWhyNamesThePredecessorOrTheResource(t *testing.T) {
	a := find(t, studyOf(shed(), levelled), 1)
	equal(t, "floor", a.Why(floor).Text, "Floor starts 2 working days later, on 4 Mar 2026 instead of 2 Mar 2026. "+waitsForFrame)
	equal(t, "paint", a.Why(paint).Reason, "Its predecessor “Floor” pushes it there. The delay comes from that task: "+waitsForFrame)
	equal(t, "frame", a.Why(frame).Text, "Frame stays on 2 Mar 2026.")
	equal(t, "a move that nothing forces", find(t, studyOf(shed(), []int{0, 0, 3, 0}), 1).Why(paint).Reason, unforced)
}

// Paint fills the gap between two tasks. Back on the first day, it would leave the peak and the variance as they are.
func TestWhyNamesTheResourceWhereOnlyUpsAndDownsWouldRise(t *testing.T) {
	p := shed()
	p.Links = nil
	p.Tasks[frame].Duration, p.Tasks[floor].Duration, p.Tasks[deliver].Duration = day, day, 5*day
	p.Tasks[paint].Assignments = p.Tasks[frame].Assignments
	s := studyOf(p, []int{2, 4, 3, 0})
	m := s.Active().Alternatives(schedule.UpsAndDowns)[0].Why(paint)
	equal(t, "ups and downs", m.Reason, "It keeps the use of Carpenter even, and no nearer day does as well: moving back would need 2 instead of 0 on 2 Mar 2026.")
	equal(t, "variance", s.Active().Alternatives(schedule.Variance)[0].Why(paint).Reason, unforced)
}

func TestWhyLooksThroughSummaries(t *testing.T) {
	p := shed()
	p.Tasks[frame].Level, p.Tasks[floor].Level = 1, 1
	p.Tasks = append([]plan.Task{{ID: "0", Name: "Structure", Summary: true}}, p.Tasks...)
	p.Links = []plan.Link{{From: 0, To: paint + 1}}
	problem := *studyOf(p).Active().Model().Problem
	problem.Tasks = append([]schedule.Task{}, problem.Tasks...)
	problem.Tasks[floor].EarliestStart = 2
	a := find(t, studyOf(p, must(problem.EarliestStarts())), 1)
	equal(t, "pushed by", a.Why(paint).Reason, "Its predecessor “Floor” pushes it there. The delay comes from that task: "+waitsForFrame)
	equal(t, "chain", len(a.Chain()), 3)
}

func TestWhyATaskStartsEarlier(t *testing.T) {
	p := shed()
	for j, start := range []int{2, 4, 6, 2} {
		p.Tasks[j].Start = time.Date(2026, 3, start, 8, 0, 0, 0, time.UTC)
	}
	a := find(t, studyOf(p, earliest), 1)
	equal(t, "floor", a.Why(floor).Reason, "Its successor “Paint” needs it to start by then. The move comes from that task: "+
		"it would delay the project's finish if it started after 5 Mar 2026. It could start on 5 Mar 2026 without adding overload.")
	if text := a.Why(paint).Text; !strings.Contains(text, "2 working days earlier") || !strings.Contains(text, "delay the project's finish") {
		t.Error(text)
	}
}

func TestAMilestoneThatMovesWithinItsDayShowsTheTimes(t *testing.T) {
	p := shed()
	p.Tasks[floor].Duration, p.Tasks[paint].Duration = day, 0
	p.Tasks[paint].Start = time.Date(2026, 3, 3, 8, 0, 0, 0, time.UTC)
	p.Tasks[paint].Finish = p.Tasks[paint].Start
	m := find(t, studyOf(p, []int{0, 1, 2, 0}), 1).Why(paint)
	equal(t, "starts", m.FromText+" to "+m.ToText, "3 Mar 2026 08:00 to 3 Mar 2026 17:00")
}

func TestChainRunsThroughResources(t *testing.T) {
	a := find(t, studyOf(shed(), levelled), 1)
	var text []string
	for _, step := range a.Chain() {
		text = append(text, step.Text)
	}
	equal(t, "chain", strings.Join(text, " "), "Frame starts on 2 Mar 2026. Floor starts on 4 Mar 2026, after “Frame” frees Carpenter. "+
		"Paint starts on 6 Mar 2026, after its predecessor “Floor”.")
	equal(t, "critical path", a.Scenario.CriticalChain()[0].Name, "Deliver")
}

func TestCompareAcrossPeriods(t *testing.T) {
	s := must(studyOf(shed(), levelled).WithWhatIf(WhatIf{Options: plan.Options{Period: 4 * time.Hour}}))
	s = must(s.WithRun(runOf(s, search.Finished, []int{0, 4, 9, 0})))
	d := Compare(find(t, s, 1), find(t, s, 2))
	equal(t, "tasks", len(d.Tasks), 1)
	equal(t, "shift", d.Tasks[0], Shift{
		Task: paint, Name: "Paint", From: 8, To: 9, FromText: "6 Mar 2026", ToText: "6 Mar 2026 13:00", Days: 0.5, By: "4 working hours later",
		FromTime: time.Date(2026, 3, 6, 8, 0, 0, 0, time.UTC), ToTime: time.Date(2026, 3, 6, 13, 0, 0, 0, time.UTC),
	})
	equal(t, "text", d.Text, "Schedule 2 finishes on 9 Mar 2026 12:00, 4 working hours later than schedule 1; peak resources stay at 2.5; 1 task moved.")
}

func TestOneMoreWeek(t *testing.T) {
	s := studyOf(shed(), earliest, levelled)
	equal(t, "from the earliest", find(t, s, 1).OneMoreWeek().Text,
		"One more week buys this: schedule 2, which finishes on 6 Mar 2026, removes 16 hours of overtime, and fits.")
	roomy := shed()
	roomy.Resources[0].Availability = 4
	equal(t, "without overload", find(t, studyOf(roomy, earliest, levelled), 1).OneMoreWeek().Text,
		"One more week buys this: with schedule 2, which finishes on 6 Mar 2026, peak resources fall from 4.5 to 2.5.")
	equal(t, "from the most level", find(t, s, 2).OneMoreWeek().Yes, false)
	far := find(t, studyOf(shed(), earliest, []int{0, 7, 9, 0}), 1).OneMoreWeek()
	if far.Yes || !strings.Contains(far.Text, "The next gain comes 6 working days later") {
		t.Error(far.Text)
	}
}

func TestCanFinishBySaysNoOnlyWhereItIsProven(t *testing.T) {
	c := studyOf(shed(), earliest, levelled).Active()
	for duration, want := range map[int]string{
		3: "No. Even with unlimited resources, the project cannot finish before 5 Mar 2026.",
		4: "No schedule found so far finishes by 5 Mar 2026 with the people there are. The earliest that fits is schedule 2, " +
			"which finishes on 6 Mar 2026. Schedule 1 finishes in time with more of Carpenter (4 needed, 3 available).",
		5: "Yes. Schedule 2 finishes on 6 Mar 2026 with the people there are.",
	} {
		equal(t, fmt.Sprint(duration), c.CanFinishBy(duration, schedule.Peak).Text, want)
	}
	p := shed()
	p.Resources[0].Availability = 1
	if text := studyOf(p).Active().CanFinishBy(99, schedule.Peak).Text; !strings.HasPrefix(text, "No. “Frame” alone needs 2 of Carpenter, with 1 available.") {
		t.Error(text)
	}
}

func TestRatingsReadPlainly(t *testing.T) {
	s := studyOf(shed(), earliest, levelled)
	run := runOf(s, search.Finished, earliest, padded)
	run.Settings.Method = search.HRCR
	ratings := must(s.WithRun(run)).Active().Ratings(schedule.Peak)
	equal(t, "HRCR's share dominated", ratings[0].Dominated, 0.5)
	equal(t, "verdict", ReadRatings(ratings)[0], "Refine offers the best trade-offs between finish and evenness.")
}

// randomStudy has links of every type with lags of either sign, and one schedule of random delays.
func randomStudy(random *rand.Rand, tasks, resources int) *Study {
	p := &plan.Plan{Start: shed().Start, Resources: make([]plan.Resource, resources)}
	for j := range tasks {
		p.Tasks = append(p.Tasks, plan.Task{
			ID: fmt.Sprint(j), Duration: time.Duration(random.IntN(6)) * day,
			Assignments: []plan.Assignment{{Resource: random.IntN(resources), Units: float64(1 + random.IntN(3))}},
		})
		if j > 0 && random.IntN(4) > 0 {
			lag := time.Duration(random.IntN(5)-2) * day
			p.Links = append(p.Links, plan.Link{From: j - 1 - random.IntN(min(j, 50)), To: j, Type: plan.LinkType(random.IntN(4)), Lag: lag})
		}
	}
	delayed := *studyOf(p).Active().Model().Problem
	delayed.Tasks = append([]schedule.Task{}, delayed.Tasks...)
	for j := range delayed.Tasks {
		delayed.Tasks[j].EarliestStart += random.IntN(tasks/10+8) * random.IntN(2)
	}
	return studyOf(p, must(delayed.EarliestStarts()))
}

func BenchmarkExplain10000Tasks(b *testing.B) {
	a, _ := randomStudy(rand.New(rand.NewPCG(1, 2)), 10_000, 100).Find(1)
	for name, ask := range map[string]func(){
		"Summary": func() { a.Summary() }, "Moves": func() { a.Moves() }, "Why": func() { a.Why(9000) },
		"Chain": func() { a.Chain() }, "Loads": func() { a.Loads() }, "Compare": func() { Compare(a.Scenario.Current(), a) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				ask()
			}
		})
	}
}
