package workspace

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/plan"
	"plateau/core/study"
)

func TestEarlierResultsAreKeptApart(t *testing.T) {
	u := searched(t)
	first := ids(u.Alternatives())
	u.do(func() { u.EditResource(0, Ceiling, "2") })
	contains(t, u.TradeOffTitle(), "Crew: at most 2")
	for _, a := range u.Alternatives() {
		if a.Peaks[0] > 2 || slices.Contains(first, a.ID) {
			t.Errorf("%s, with a peak of %d, is among the new results", a.Name(), a.Peaks[0])
		}
	}
	second, tried := ids(u.Alternatives()), u.Tried()
	if len(second) == 0 || len(tried) != 2 {
		t.Fatalf("%d schedules, and %d settings tried", len(second), len(tried))
	}
	contains(t, tried[1].Outcome, "Ends 9 Mar 2027 (+2 workdays) · no overload")
	points := u.TradeOff(u.Objective()).Points
	equal(t, "the label of the earlier points", points[len(points)-1].Earlier, "As in the file")

	u.do(u.Undo)
	equal(t, "the first results are back", slices.Equal(ids(u.Alternatives()), first), true)
	u.SetBaseline(second[0])
	contains(t, u.Label(u.Baseline()), "at most 2")
	u.do(u.Redo)
	equal(t, "the second results are back", slices.Equal(ids(u.Alternatives()), second), true)
}

func TestUndoRetracesAnyEdits(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		u := newUser(t).open("yard.csv", yard)
		edits := []func(){
			func() {
				u.EditResource(random.IntN(2), ResourceField(random.IntN(4)), typed(float64(2+random.IntN(3))))
			},
			func() { u.SetLevelled(random.IntN(2) == 0, random.IntN(2)) },
			func() { u.SetFinishBy([]string{"", "9", "2027-03-12"}[random.IntN(3)]) },
			func() { u.SetPeriod([]time.Duration{0, time.Hour, 4 * time.Hour}[random.IntN(3)]) },
			func() { u.Pin(2, u.Current()) },
			func() { u.SetPriority(1, typed(float64(100*random.IntN(9)))) },
			func() { u.SetDeadline(3, []string{"", "2027-03-04"}[random.IntN(2)]) },
			func() { u.AddAvailability(0, typed(float64(2+random.IntN(3))), "2027-03-02", "2027-03-03", func() {}) },
			func() { u.Unpin(2) },
			func() { u.SetCountTasks(random.IntN(2) == 0) },
			func() { u.SetTypedStarts(random.IntN(2) == 0) },
			func() { u.SetCostPerDay("1,200") },
			u.ResetWhatIf,
		}
		past := []decision{decisionOf(u.study)}
		for range 12 {
			u.do(edits[random.IntN(len(edits))])
			if now := decisionOf(u.study); !reflect.DeepEqual(now, past[len(past)-1]) {
				past = append(past, now)
			}
		}
		check := func(want decision) {
			if got := decisionOf(u.study); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: came to %+v, want %+v", seed, got, want)
			}
		}
		for _, want := range slices.Backward(past[:len(past)-1]) {
			u.do(u.Undo)
			check(want)
		}
		equal(t, "more to undo", u.CanUndo(), false)
		for _, want := range past[1:] {
			u.do(u.Redo)
			check(want)
		}
	}
}

func TestChoiceCanBeUndoneAndFoundAgain(t *testing.T) {
	u := searched(t)
	id := u.Selected().ID
	u.ToggleChoice()
	contains(t, u.Headline(), "Chosen")
	u.do(func() { u.SetWithinAvailability(true) })
	u.SelectChosen()
	equal(t, "the selection", u.Selected().ID, id)
	for u.CanUndo() {
		u.Undo()
	}
	equal(t, "the choice", u.Study().ChosenID(), study.CurrentID)
}

func TestPinHoldsTheTask(t *testing.T) {
	u := searched(t)
	u.do(func() { u.Pin(2, u.Current()) })
	equal(t, "searched again", len(u.Alternatives()) > 0, true)
	for _, a := range u.Alternatives() {
		equal(t, "the start of the pinned task", a.Starts[2], 0)
	}
}

func TestPricesMarkTheCheapestAndKeepTheResults(t *testing.T) {
	u := searched(t)
	u.do(func() { u.EditResource(0, DailyRate, "100") })
	i := slices.IndexFunc(u.Alternatives(), func(a study.Alternative) bool { return a.Cheapest })
	if i < 0 {
		t.Fatal("none is the cheapest")
	}
	a := u.Alternatives()[i]
	equal(t, "its cost", a.Cost, float64(100*a.Peaks[0]*a.Duration))
	u.do(func() { u.EditResource(0, DailyRate, "") })
	equal(t, "money after clearing the rate", u.Scenario().HasMoney(), false)
}

func TestTheFinishQuestionCountsToTheMinute(t *testing.T) {
	u := newUser(t).open("wall.csv", "Project start,2027-03-01\n\nID,Name,Duration,Resources\n1,Wall,1.5,Crew\n")
	u.do(func() { u.SetPeriod(8 * time.Hour) })
	for by, want := range map[string]bool{"2 Mar 2027 12:00": true, "2 Mar 2027 11:00": false} {
		answer, _ := u.CanFinishBy(by)
		equal(t, by+": "+answer.Text, answer.Yes, want)
	}
}

func TestFinishBy(t *testing.T) {
	u := searched(t)
	answer, searchable := u.CanFinishBy("12 Mar 2027")
	equal(t, "a late date is possible", answer.Yes && !searchable, true)
	answer, searchable = u.CanFinishBy("2")
	equal(t, "an early one is, or is worth a search", answer.Yes || searchable, false)

	u.do(func() { u.SetPeriod(time.Hour) })
	u.do(func() { u.SearchFor("6") })
	equal(t, "6 days in hours", u.Scenario().WhatIf().FinishBy, 48)
	shown := u.FinishBy()
	u.do(func() { u.SetFinishBy(shown) })
	equal(t, "the limit after typing what is shown", u.Scenario().WhatIf().FinishBy, 48)
}

func TestBadEditsChangeNothing(t *testing.T) {
	u := searched(t)
	before := u.Study()
	for words, edit := range map[string]func(){
		"not a number":          func() { u.EditResource(0, Weight, "NaN") },
		"0 or more":             func() { u.EditResource(0, Availability, "-1") },
		"too large":             func() { u.SetCostPerDay("99999999999999999999") },
		"no work could be done": func() { u.EditResource(0, Ceiling, "0") },
		"until 5 Mar 2027":      func() { u.SetFinishBy("3") },
		"no priority":           func() { u.SetPriority(0, "1001") },
		"someday":               func() { u.SetDeadline(0, "someday") },
		"0 means away":          func() { u.AddAvailability(0, "", "2027-03-02", "", nil) },
		"or both":               func() { u.AddAvailability(0, "1", "", " ", nil) },
		"before the first":      func() { u.AddAvailability(0, "1", "2027-03-02", "2027-03-01", nil) },
		"neither a duration":    func() { u.SetFinishBy("soon") },
	} {
		edit()
		u.answer(words, "OK")
	}
	equal(t, "the study is the same", u.Study() == before && !u.CanUndo(), true)
}

func TestParseAmount(t *testing.T) {
	for text, want := range map[string]float64{"3": 3, "1,5": 1.5, "1,200": 1200, "0,125": 0.125, "1,200.50": 1200.5, ".5": 0.5} {
		if got, err := parseAmount(text); err != nil || *got != want {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestAvailabilityBetweenDatesIsSetListedAndRemoved(t *testing.T) {
	u := searched(t)
	u.do(func() { u.AddAvailability(1, "0", "1 Mar 2027", "2027-03-05", func() {}) })
	var lines []string
	for _, r := range u.Availabilities() {
		lines = append(lines, strings.Join([]string{r.Resource, r.Units, r.From, r.To, r.Source}, "|"))
	}
	equal(t, "the change", lines[0], "Lift|0|1 Mar 2027|5 Mar 2027|Your change")
	equal(t, "the last step", lines[len(lines)-1], "Lift|1|6 Mar 2027|the end|With your changes")
	equal(t, "the field", u.Resources()[1].Default[Availability], "varies")
	equal(t, "the finish with the lift away for a week", u.Selected().Finish(), "10 Mar 2027")
	u.do(func() { u.RemoveAvailability(u.Availabilities()[0].Period) })
	equal(t, "as in the file", u.Scenario().AsInFile() && len(u.Availabilities()) == 0, true)
}

// rivals has two tasks for one welder.
const rivals = "Project start,2027-03-01\n\nID,Name,Duration,Resources\n1,Gate,2,Welder\n2,Rail,2,Welder\n\nResource,Availability\nWelder,1\n"

func TestPrioritiesAndDeadlinesDecideWhoGoesFirst(t *testing.T) {
	u := newUser(t).open("rivals.csv", rivals)
	u.do(u.Search)
	for task := range 2 {
		u.do(u.ResetWhatIf)
		u.do(func() { u.SetPriority(task, "900") })
		equal(t, "the start of the task with priority", u.Selected().Starts[task], 0)
		equal(t, "the first row", u.Tasks()[0].Task, task)
		u.do(func() { u.SetDeadline(1-task, "2 Mar 2027") })
		equal(t, "the start of the task with a deadline", u.Selected().Starts[1-task], 0)
		u.SelectTask(1 - task)
		equal(t, "the deadline shown", u.SelectedTask().DeadlineText(), "2 Mar 2027")
		u.do(func() { u.SetDeadline(1-task, "") })
		u.do(func() { u.SetPriority(task, "500") })
		equal(t, "as in the file", u.Scenario().AsInFile(), true)
	}
}

func TestDailyRatesAreRounded(t *testing.T) {
	u := newUser(t).open("rate.csv", strings.Replace(rivals, "Availability\nWelder,1", "Availability,Daily rate\nWelder,1,134.615385", 1))
	equal(t, "the rate", u.Resources()[0].Default[DailyRate], "134.62")
}

func TestChangesToALargePlanAreBuiltInTheBackgroundAndInOrder(t *testing.T) {
	u := withLargePlan(t)
	before := u.Study()
	u.EditResource(0, Availability, "4")
	u.EditResource(1, Availability, "5")
	u.Undo()
	u.EditResource(2, Availability, "6")
	u.Search()
	equal(t, "the study is the same while the first is built", u.Study() == before && u.Busy(), true)
	u.do(func() {})
	rows := u.Resources()
	equal(t, "the limits", rows[0].Typed[Availability]+"|"+rows[1].Typed[Availability]+"|"+rows[2].Typed[Availability], "4||6")
	equal(t, "the runs", len(u.Scenario().Runs()), 1)

	u.EditResource(3, Availability, "7")
	u.Close(nil)
	u.answer("Save this study first?", "Don't save")
	equal(t, "closed", u.Study() == nil, true)
}

func TestWhatWouldHelpIsFoundInTheBackgroundAndAppliedByAClick(t *testing.T) {
	u := newUser(t).open("rivals.csv", rivals)
	u.do(u.Search)
	equal(t, "the first answer", u.Helps()[0].Text, "Trying changes…")
	u.until(func() bool { return u.advice.found != nil })
	contains(t, u.Helps()[0].Text, "One more Welder")
	u.take(u.Helps()[0], "Try it")
	contains(t, u.Shortlist()[0].Outcome, "Ends 2 Mar 2027 · no overload")
	equal(t, "searched in full", u.Scenario().Searched(u.Objective()), true)
	u.do(u.Undo)
	equal(t, "the finish after undo", u.Selected().Finish(), "4 Mar 2027")
}

// BenchmarkWhatIf is the time from a change to the first schedules under it, with 1,000 tasks on three calendars.
func BenchmarkWhatIf(b *testing.B) {
	var sheet strings.Builder
	sheet.WriteString("Project start,2027-03-01\n\nID,Name,Duration,Predecessors,Resources\n")
	for j, width := 1, 50; j <= 1000; j++ {
		fmt.Fprintf(&sheet, "%d,Task,%d,%s,Trade %d[%d00%%]\n", j, 1+j*7%9, typedOrEmpty(float64(max(j-width, 0))), j%8, 1+j%3)
	}
	u := newUser(b).openChanged(sheet.String(), func(p *plan.Plan) {
		p.Calendars = append(p.Calendars[:1], p.Calendars[0], p.Calendars[0])
		p.Calendars[1].Week[time.Saturday], p.Calendars[2].Week[time.Friday] = p.Calendars[0].Week[time.Monday], nil
		for i := range p.Tasks {
			p.Tasks[i].Calendar = i % len(p.Calendars)
		}
		for k := range p.Resources {
			p.Resources[k].Availability, p.Resources[k].Unlimited = 10, false
		}
	})
	u.do(u.Search)
	u.settings.shared.Schedules = 0
	for i := 1; b.Loop(); i++ {
		u.EditResource(0, Availability, typed(10+float64(i)/100))
		u.until(func() bool { return !u.building && len(u.Alternatives()) > 0 })
	}
}

func TestALateAnswerBringsTheBestHelpUnasked(t *testing.T) {
	u := newUser(t).open("jobs.csv", "Project start,2027-03-01\n\nID,Name,Duration,Resources\n1,Pump,5d,Fitter A\n2,Valve,5d,Fitter A\n\nResource,Available\nFitter A,1\nFitter B,1\n")
	offered := func() bool {
		_, found := u.BestHelp()
		return found
	}
	equal(t, "help before a search", offered(), false)
	u.do(u.Search)
	u.until(offered)
	contains(t, u.Helps()[0].Text, "If Fitter B can take Fitter A's tasks, with 1 hand-over: fits 5 working days sooner")
	best, _ := u.BestHelp()
	u.take(best, "Try it")
	contains(t, u.Shortlist()[0].Outcome, "1 hand-over")
	contains(t, u.Shortlist()[1].Title, "No hand-overs")
	equal(t, "help once it is on time", offered(), false)
	u.do(u.Undo)
	equal(t, "hand-overs after undo", u.Selected().Timetable.HandOvers(), 0)
	u.do(u.Redo)
	equal(t, "hand-overs after redo", u.Selected().Timetable.HandOvers(), 1)
}
