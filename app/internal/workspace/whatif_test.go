package workspace

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"plateau/core/study"
)

func TestEarlierResultsAreKeptApart(t *testing.T) {
	u := searched(t)
	first := ids(u.Alternatives())
	u.do(func() { u.EditResource(0, Ceiling, "2") })
	contains(t, u.TradeOffTitle(), "Crew: at most 2")
	u.do(u.Invitation().Offer.Do)
	for _, a := range u.Alternatives() {
		if a.Peaks[0] > 2 || slices.Contains(first, a.ID) {
			t.Errorf("%s, with a peak of %d, is among the new results", a.Name(), a.Peaks[0])
		}
	}
	second, tried := ids(u.Alternatives()), u.Tried()
	if len(second) == 0 || len(tried) != 2 {
		t.Fatalf("%d schedules, and %d settings tried", len(second), len(tried))
	}
	equal(t, "the soonest that fits, with 2", tried[1].SoonestFit, "7 days")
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
			func() { u.SetLevelled(random.IntN(2), random.IntN(2) == 0) },
			func() { u.SetFinishBy([]string{"", "9", "2027-03-12"}[random.IntN(3)]) },
			func() { u.SetPeriod([]time.Duration{0, time.Hour, 4 * time.Hour}[random.IntN(3)]) },
			func() { u.Pin(2, random.IntN(3)) },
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
	u.SetWithinAvailability(true)
	u.SelectChosen()
	equal(t, "the selection", u.Selected().ID, id)
	for u.CanUndo() {
		u.Undo()
	}
	equal(t, "the choice", u.Study().ChosenID(), study.CurrentID)
}

func TestPinHoldsTheTask(t *testing.T) {
	u := searched(t)
	u.do(func() { u.Pin(2, 1) })
	u.do(u.Search)
	for _, a := range u.Alternatives() {
		equal(t, "the start of the pinned task", a.Starts[2], 1)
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
		"before 5 Mar 2027":     func() { u.SetFinishBy("3") },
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
