package workspace

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"

	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
	"plateau/plots"
	"plateau/resources"
)

// Schedules of yard: two of 5 days, the second the more even, and one of 6.
var (
	rough  = []int{0, 2, 0, 4, 2}
	smooth = []int{0, 2, 2, 4, 2}
	longer = []int{0, 2, 4, 2, 3}
)

func TestSearchSelectsTheRecommendedSchedule(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	equal(t, "the selection on opening", u.Selected().ID, study.CurrentID)
	equal(t, "unsaved on opening", u.Unsaved(), false)
	equal(t, "the measure of an overloaded plan", u.Objective(), schedule.Overload)
	u.do(u.Search)
	if a := u.Selected(); !a.Recommended || a.Method != search.Refine || !a.Fits || a.Duration != 5 {
		t.Errorf("selected %+v", a.Alternative)
	}
	equal(t, "unsaved after a search", u.Unsaved(), true)
	contains(t, u.Headline(), "Recommended")
}

func TestOneButtonRunsEachTickedMethod(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	if err := u.SetSettings(SettingsForm{Methods: []search.Method{search.SPEA2, search.HRCR}, StepSchedules: "200"}); err != nil {
		t.Fatal(err)
	}
	u.do(u.Search)
	runs := u.Scenario().Runs()
	if len(runs) != 2 || runs[0].Settings.Method != search.HRCR || runs[1].Settings.Method != search.SPEA2 {
		t.Fatalf("the runs are %+v", runs)
	}
	equal(t, "the title", u.MethodsTitle(), "HRCR and SPEA2")
	u.SelectStep(1 << 20)
	steps := u.Steps()
	equal(t, "the last step", u.StepIndex(), len(steps)-1)
	equal(t, "the peaks at the start", steps[0].Peaks, "5 · 1")
	equal(t, "the first cut", steps[1].Resource, "Crew")
	if chart := u.StepChart(); chart.Capacities[0] != 2 || chart.Before == nil {
		t.Errorf("the last step's chart is %+v", chart)
	}
}

func TestResultsStreamAndStopKeepsThem(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	report := u.script(nil)
	u.SearchWith(search.HRCR, search.SPEA2)
	report(rough, longer)
	equal(t, "the schedules while searching", len(u.Alternatives()), 2)
	equal(t, "the progress", u.Progress(), 0.25)

	u.Select(u.Alternatives()[0].ID)
	report(smooth, longer)
	if got := u.Selected().Starts; !slices.Equal(got, smooth) {
		t.Errorf("the selection passed to %v, not to what bettered it", got)
	}
	u.do(u.Stop)
	equal(t, "the status", u.Status(), "Stopped, with 2 schedules kept.")
	equal(t, "the runs", len(u.Scenario().Runs()), 1)
}

func TestChangeOfSettingsEndsTheSearchInItsOwnScenario(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	report := u.script(nil)
	u.Search()
	report(rough)
	u.SetCostPerDay("100")
	equal(t, "searching after a change of price", u.Searching(), true)
	u.EditResource(0, Ceiling, "3")
	equal(t, "searching under the new settings", u.Searching(), true)
	u.do(u.Stop)
	u.workers.Wait()
	u.until(func() bool { return len(u.inbox) == 0 })
	equal(t, "the schedules under the new settings", len(u.Alternatives()), 0)
	u.do(u.Undo)
	equal(t, "the schedules under the old ones", len(u.Alternatives()), 1)
	equal(t, "the end of their run", u.Scenario().Runs()[0].Result.Stop, search.Cancelled)
}

func TestPanicKeepsTheResultsAndLeavesALog(t *testing.T) {
	for name, end := range map[string]func() error{
		"in a worker":   func() error { return &search.PanicError{Message: "boom", Stack: "goroutine 7"} },
		"in the search": func() error { panic("boom") },
	} {
		t.Run(name, func(t *testing.T) {
			u := newUser(t).open("yard.csv", yard)
			report := u.script(end)
			u.SearchWith(search.HRCR, search.SPEA2)
			report(rough, longer)
			report()
			u.answer(u.LogPath(), "OK")
			equal(t, "the schedules kept", len(u.Alternatives()), 2)
			log, _ := os.ReadFile(u.LogPath())
			contains(t, string(log), "boom")
			contains(t, string(log), "goroutine")

			u.runSearch = study.Job.Run
			u.do(u.Search)
			equal(t, "the runs after another search", len(u.Scenario().Runs()), 2)
		})
	}
}

func TestIllegalScheduleIsNeverShown(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	report := u.script(nil)
	u.Search()
	report(rough)
	report([]int{0, 0, 0, 0, 0})
	u.answer("breaks the plan's rules", "OK")
	if got := u.Alternatives(); len(got) != 1 || !slices.Equal(got[0].Starts, rough) {
		t.Errorf("the schedules are %v", got)
	}
}

func TestSearchLongerContinuesWithMoreEffort(t *testing.T) {
	u := searched(t)
	var got search.Settings
	u.runSearch = func(job study.Job, ctx context.Context) (study.Run, error) {
		got = job.Settings
		return job.Run(ctx)
	}
	u.do(u.SearchLonger)
	if got.Schedules != 4000 || got.Seed == 1 || len(u.Scenario().Runs()) != 2 {
		t.Errorf("searched with %d schedules and seed %d", got.Schedules, got.Seed)
	}
}

func TestAnotherObjectiveOffersASearch(t *testing.T) {
	u := searched(t)
	u.SetObjective(schedule.Peak)
	equal(t, "the objective of the selection", u.Selected().Objective, schedule.Peak)
	contains(t, u.Notice().Text, "Peak resources")
	u.take(u.Notice(), "Search for it")
	equal(t, "searched for peaks", u.Scenario().Searched(schedule.Peak), true)
}

func TestImpossibleSettingsOfferUndo(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	u.SetFinishBy("5")
	u.EditResource(0, Ceiling, "2") // 12 days of work do not fit into 5 days of 2
	u.Search()
	u.answer("No schedule", "Undo my last change")
	equal(t, "the hard limit", u.Resources()[0].Typed[Ceiling], "")
}

func TestShortlistPutsTheRecommendedScheduleFirst(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	title, text := u.Standing()
	equal(t, "the verdict", title, "This plan is overloaded")
	contains(t, text, "Crew is overloaded by 24 hours")
	u.SetObjective(schedule.Variance)
	report := u.script(func() error { return nil })
	u.Search()
	report(rough, smooth, longer)
	report()
	list := u.Shortlist()
	first, last := list[0], list[len(list)-1]
	contains(t, first.Title, "Recommended · Earliest that fits")
	equal(t, "its outcome", first.Outcome, "Ends 5 Mar 2027 · no overload\n2 tasks moved by up to 4 working days\nvariance 0.48 (85% more even)")
	equal(t, "it is on view", first.OnView, true)
	equal(t, "the last", last.Title+": "+last.Outcome, "Current plan: Ends 5 Mar 2027 · 24 hours over · variance 3.28")
	equal(t, "the length of the whole list", len(u.All()), 4)
	u.Select(3)
	if list = u.Shortlist(); !slices.ContainsFunc(list, func(o Option) bool { return o.OnView && strings.Contains(o.Outcome, "8 Mar 2027 (+1 workday)") }) {
		t.Errorf("the schedule on view is not in %v", list)
	}
	u.Step(-1)
	equal(t, "the next shorter", u.Selected().ID, 2)
}

func TestAPlanThatFitsIsLevelledByVariance(t *testing.T) {
	u := newUser(t).open("roomy.csv", strings.Replace(yard, "Crew,3", "Crew,5", 1))
	title, _ := u.Standing()
	equal(t, "the verdict", title, "This plan is not overloaded")
	equal(t, "the measure", u.Objective(), schedule.Variance)
	u.do(func() { u.EditResource(0, Availability, "3") })
	equal(t, "the measure with a smaller crew", u.Objective(), schedule.Overload)
	equal(t, "the searches before the user's first", len(u.Scenario().Runs()), 0)
	u.do(u.Undo)
	u.do(u.Search)
	contains(t, u.Shortlist()[0].Outcome, "% more even")
}

func TestABoundIsShownOnlyWhereItIsNear(t *testing.T) {
	u := newUser(t)
	u.do(func() { u.OpenSample(resources.Samples()[0]) })
	u.SetObjective(schedule.Variance)
	u.do(u.Search)
	for _, o := range schedule.Objectives() {
		u.SetObjective(o)
		for _, a := range u.Alternatives() {
			u.Select(a.ID)
			equal(t, "a bound in "+u.Quality(), strings.Contains(u.Quality(), "is below"), !a.Optimal && a.Bound >= 0.75*a.Value())
		}
	}
}

func TestSettingsRefuseWhatIsWrong(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	refine := []search.Method{search.Refine}
	for want, form := range map[string]SettingsForm{
		"No method":     {},
		"Time limit":    {Methods: refine, Seconds: "-1"},
		"whole number":  {Methods: refine, Seed: "1.5"},
		"between 0 and": {Methods: refine, Alpha: "1"},
		"2 resources":   {Methods: refine, Alpha: "0.5 0.5 0.5"},
	} {
		if err := u.SetSettings(form); err == nil {
			t.Errorf("%+v was accepted", form)
		} else {
			contains(t, err.Error(), want)
		}
	}
	if err := u.SetSettings(SettingsForm{Methods: refine, Seconds: "1,5", Alpha: "0,25; 0.5", Schedules: "20,000"}); err != nil {
		t.Fatal(err)
	}
	f := u.SettingsForm()
	equal(t, "the form", f.Seconds+"|"+f.Alpha+"|"+f.Schedules, "1.5|0.25 0.5|20000")
}

func TestAFinishedSearchIsNumberedFromOneAndKeepsTheSelection(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	report := u.script(nil)
	u.Search()
	report(rough)
	report(smooth, longer)
	u.Select(u.Alternatives()[1].ID)
	u.do(u.Stop)
	for i, a := range u.Alternatives() {
		equal(t, "an ID", a.ID, study.ID(i+1))
	}
	if got := u.Selected().Starts; !slices.Equal(got, longer) {
		t.Errorf("the selection passed to %v", got)
	}
}

func TestWorkDoneWhileAnotherFileIsReadIsNotLostUnasked(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	u.OpenSample(resources.Samples()[0])
	u.SetFinishBy("6")
	if u.wait(); len(u.prompts) != 1 || u.Name() != "yard.csv" {
		t.Errorf("%s is open, after the prompts %+v", u.Name(), u.prompts)
	}
}

func TestMethodsAreComparedAfreshWhateverRanBefore(t *testing.T) {
	u := searched(t)
	u.do(u.SearchLonger)
	equal(t, "the ratings before", len(u.Comparison().Ratings), 0)
	u.do(u.CompareMethods)
	c := u.Comparison()
	equal(t, "the ratings", len(c.Ratings), len(search.Methods()))
	for _, run := range c.Runs {
		equal(t, "a method's budget", run.Settings.Schedules, 2000)
		equal(t, "it is on the chart", slices.ContainsFunc(u.MethodsChart().Points, func(p plots.Point) bool { return p.Method == run.Settings.Method }), true)
	}
	equal(t, "HRCR has steps", len(u.Steps()) > 0, true)
	u.SetObjective(schedule.Peak)
	equal(t, "the ratings by another measure", len(u.Comparison().Ratings), 0)

	u.settings.shared = search.Settings{}
	u.CompareMethods()
	u.do(u.Stop)
	equal(t, "the usual budget", u.comparison.Settings.Time > 0 && u.comparison.Settings.Schedules == 0, true)
}
