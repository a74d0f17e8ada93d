package format_test

import (
	"slices"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/plan"
)

func TestAManualTaskKeepsItsWorkOnItsResourcesCalendar(t *testing.T) {
	mornings := []string{
		"<FromTime>00:00:00</FromTime><ToTime>00:00:00</ToTime>", "<FromTime>08:00:00</FromTime><ToTime>12:00:00</ToTime>", "PT33H", "PT8H",
	}
	for hours, replacements := range map[float64][]string{33: nil, 8: mornings} {
		d := openCase(t, "manual-own-calendar.xml", replacements...)
		e := moving(t, d, plan.Options{}, map[string]int{"Drain 2": 2})
		if got := e.Model.CurrentPlan().Overload(); got != hours {
			t.Errorf("two tasks of %v hours at once overload the pump by %v", hours, got)
		}
		e.Timetable = e.Model.Place(e.Starts)
		moved := e.Timetable.Dates()[1]
		if got := e.Model.Clock(1, 0).Between(moved.Start, moved.Finish); got.Hours() != hours {
			t.Errorf("a task of %v hours lasts %v once it is moved", hours, got)
		}
		checkReopened(t, ".xml", e)
		checkReopened(t, ".csv", e)
		e.Fresh = true
		checkReopened(t, ".xml", e)
	}
}

func TestAMandatoryDateBeforeTheDataDateStays(t *testing.T) {
	for _, kind := range [][]string{nil, {"CS_MANDFIN", "CS_MANDSTART", "TT_FinMile", "TT_Mile"}} {
		d := openCase(t, "mandatory-before-data-date.xer", kind...)
		m := modelOf(t, d, plan.Options{})
		back, again, err := reopened(d, m, m.Earliest())
		if err != nil {
			t.Fatal(err)
		}
		permit := slices.IndexFunc(d.Plan.Tasks, func(task plan.Task) bool { return task.ID == "A2" })
		if got, want := back.Plan.Tasks[permit].Constraints, d.Plan.Tasks[permit].Constraints; !slices.Equal(got, want) {
			t.Errorf("the constraints became %v, and were %v", got, want)
		}
		if got := again.Early()[permit].Start; !got.Equal(d.Plan.StatusDate) {
			t.Errorf("the permit is at %v, and not at the data date", got)
		}
		if err := checkUpdates(d, 1); err != nil {
			t.Error(err)
		}
	}
}

// MS Project would leave such a task before the status date, and without its constraint put it after its predecessor.
func TestAConstraintThatOverrulesALinkFollowsTheStatusDate(t *testing.T) {
	d := read(t, "plan.xml", []byte(`<Project xmlns="http://schemas.microsoft.com/project">
<StartDate>2027-03-01T08:00:00</StartDate><StatusDate>2027-03-03T08:00:00</StatusDate><Tasks>
<Task><UID>1</UID><Name>Lift</Name><Start>2027-03-01T08:00:00</Start><Finish>2027-03-12T17:00:00</Finish><Duration>PT80H0M0S</Duration>
<ActualStart>2027-03-01T08:00:00</ActualStart></Task>
<Task><UID>2</UID><Name>Survey</Name><Start>2027-03-02T08:00:00</Start><Finish>2027-03-02T17:00:00</Finish><Duration>PT8H0M0S</Duration>
<ConstraintType>2</ConstraintType><ConstraintDate>2027-03-02T08:00:00</ConstraintDate>
<PredecessorLink><PredecessorUID>1</PredecessorUID></PredecessorLink></Task></Tasks></Project>`))
	m := modelOf(t, d, plan.Options{})
	back := read(t, "back.xml", written(t, ".xml", format.Export{Source: d, Model: m, Timetable: m.Earliest()}))
	want := time.Date(2027, 3, 3, 8, 0, 0, 0, time.UTC)
	if got := modelOf(t, back, plan.Options{}).Early()[1].Start; !got.Equal(want) || !m.Earliest().Dates()[1].Start.Equal(want) {
		t.Errorf("the survey reopens at %v, want %v", got, want)
	}
}
