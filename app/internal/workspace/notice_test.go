package workspace

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/study"
)

// openChanged opens a sheet's plan with what only other formats can say.
func (u *user) openChanged(sheet string, change func(*plan.Plan)) *user {
	u.t.Helper()
	document, err := format.Read("plan.csv", []byte(sheet), format.Options{})
	if err != nil {
		u.t.Fatal(err)
	}
	change(document.Plan)
	s, err := study.New(document, study.WhatIf{})
	if err != nil {
		u.t.Fatal(err)
	}
	u.replace(project{study: s, saved: s})
	return u
}

func march(day int) time.Time { return time.Date(2027, 3, day, 0, 0, 0, 0, time.UTC) }

func TestDoubtfulLimitsComeFirstAndAreSettledOneByOneOrTogether(t *testing.T) {
	var sheet strings.Builder
	sheet.WriteString("Project start,2027-03-01\n\nID,Name,Duration,Resources\n")
	for j := range 12 {
		fmt.Fprintf(&sheet, "%d,Wall,1,\"Mason[200%%],Porter[200%%]\"\n", j+1)
	}
	sheet.WriteString("25,Lift,1,Crane[300%]\n\nResource,Availability\nMason,1\nPorter,1\nCrane,2\n")
	u := newUser(t).openChanged(sheet.String(), func(p *plan.Plan) { p.Format = "xer" })
	n := u.Notice()
	if n.Kind != notice.DoubtfulLimit || len(n.Parts) != 2 {
		t.Fatalf("the first notice is %+v", n)
	}
	u.take(n.Parts[0], "Use 24")
	equal(t, "the masons", u.Resources()[0].Typed[Availability], "24")
	u.take(u.Notice(), "Confirm 1")
	equal(t, "the next notice", u.Notice().Kind, notice.Unavoidable)
	for label, porters := range map[string]string{"Use the limits that would do": "24", "Confirm them all": ""} {
		u.do(u.ResetWhatIf)
		u.take(u.Notice(), label)
		equal(t, "the doubts left", len(u.Scenario().Doubts()), 0)
		equal(t, "the porters", u.Resources()[1].Typed[Availability], porters)
	}
}

func TestALimitThatDoublesThePlanIsLevelledAndAskedAbout(t *testing.T) {
	const sheet = "Project start,2027-03-01\n\nID,Name,Duration,Resources\n1,A,1,Mason\n2,B,1,Mason\n3,C,1,Mason\n\nResource,Availability\nMason,1\n"
	u := newUser(t).open("walls.csv", sheet)
	for label, masons := range map[string]string{"Use 3": "3", "Confirm 1": ""} {
		u.do(u.ResetWhatIf)
		contains(t, u.Notice().Text, "Is Mason one person, or a trade with more people? Waiting for its limit of 1 more than doubles the plan; with 3,")
		u.take(u.Notice(), label)
		equal(t, "the masons", u.Resources()[0].Typed[Availability], masons)
		equal(t, "the questions left", len(u.Scenario().TightLimits()), 0)
	}
}

func TestTheLimitOnTheButtonIsTheOneInTheText(t *testing.T) {
	u := newUser(t).openChanged(yard, func(p *plan.Plan) { p.Tasks[4].Assignments[0].Units = 4.0 / 3 })
	n := u.Unavoidable()[0]
	contains(t, n.Text, "Raise the limit to 1.34")
	u.take(n, "Raise the limit to 1.34")
	equal(t, "the overload that is left", len(u.Scenario().Model().Unavoidable()), 0)
}

func TestWhatCannotBeCuredIsSetApartAndTheRestResolved(t *testing.T) {
	u := newUser(t).open("yard.csv", strings.Replace(yard, "5,Roof,2,1,Lift", "5,Roof,2,1,Lift[200%]", 1))
	n := u.Unavoidable()[0]
	contains(t, n.Text, "Roof")
	u.ShowTask(n)
	equal(t, "the selected task", u.Task(), 4)
	u.do(func() { u.SetWithinAvailability(true) })
	u.do(u.Search)
	equal(t, "the avoidable overload", u.Selected().Timetable.AvoidableOverload(), 0)
	contains(t, u.Shortlist()[0].Outcome, "16 hours over, unavoidably")
	u.take(u.Notice(), "Raise the limit to 2")
	equal(t, "fits", u.Selected().Fits && len(u.Unavoidable()) == 0, true)
}

func TestDeadlinesInTheWayCanSlip(t *testing.T) {
	u := newUser(t).openChanged(rivals, func(p *plan.Plan) { p.Tasks[0].Deadline, p.Tasks[1].Deadline = march(3), march(3) })
	u.do(u.Search)
	equal(t, "the notice", u.Notice().Kind, notice.DeadlinesForbidFit)
	u.take(u.Notice(), "Let deadlines slip")
	if slips := u.Slips(); len(slips) != 1 || !u.Selected().Fits || !strings.Contains(slips[0].Text, "2 working days after its deadline") {
		t.Errorf("the slips are %+v", slips)
	}
}

func TestEachKindOfNoticeOffersItsStep(t *testing.T) {
	booking := []plan.Booking{{From: march(1), Until: march(3), Units: 1, Project: "Barn"}}
	for _, c := range []struct {
		label          string
		change         func(*plan.Plan)
		before, finish string
	}{
		{"Ignore the status date", behindStatusDate, "11 Mar 2027", "4 Mar 2027"},
		{"Leave other projects out", func(p *plan.Plan) { p.Bookings = booking }, "8 Mar 2027", "4 Mar 2027"},
		{"Count other projects", func(p *plan.Plan) { p.Bookings, p.BookingsOff = booking, true }, "4 Mar 2027", "8 Mar 2027"},
		{"Level it", func(p *plan.Plan) {
			p.Resources[0].NotLevelled = true
			p.Resources = append(p.Resources, plan.Resource{Name: "Foreman", Availability: 2})
			p.Tasks[0].Assignments = append(p.Tasks[0].Assignments, plan.Assignment{Resource: 1, Units: 1})
		}, "2 Mar 2027", "4 Mar 2027"},
	} {
		t.Run(c.label, func(t *testing.T) {
			u := newUser(t).openChanged(rivals, c.change)
			u.do(u.Search)
			equal(t, "the finish before", u.Selected().Finish(), c.before)
			u.take(u.Notice(), c.label)
			equal(t, "the finish", u.Selected().Finish(), c.finish)
		})
	}
}

func TestSeveralUnavoidableOverloadsAreOneNotice(t *testing.T) {
	u := newUser(t).open("yard.csv", strings.NewReplacer("1,Lift", "1,Lift[200%]", "Crew,3", "Crew,1").Replace(yard))
	n := u.Notice()
	contains(t, n.Text, "Crew, Lift is unavoidable")
	equal(t, "its parts", len(n.Parts), 2)
	u.take(n, "Raise all these limits")
	equal(t, "what is left", len(u.Unavoidable()), 0)
}

func TestACurrentPlanThatCannotBeKeptSaysSo(t *testing.T) {
	u := newUser(t).openChanged(rivals, behindStatusDate)
	contains(t, u.Shortlist()[0].Outcome, "its own rules allow 9 Mar 2027 at best")
}

func behindStatusDate(p *plan.Plan) {
	p.StatusDate = march(8)
	for i := range p.Tasks {
		p.Tasks[i].Start, p.Tasks[i].Finish = march(1).Add(8*time.Hour), march(2).Add(17*time.Hour)
	}
}

func TestASavedScheduleThatBreaksARuleSaysWhich(t *testing.T) {
	u := newUser(t)
	u.do(func() { u.Open("../../../core/study/testdata/format-1-weeks.plateau") })
	u.Activate(u.Study().Scenarios()[0])
	broken := u.Alternatives()[0]
	u.Select(broken.ID)
	contains(t, u.Headline(), "Breaks a rule")
	contains(t, u.Summary(), sentence(broken.Fault.Error()))
	u.take(u.Notice(), "Search again")
	u.SelectRecommended()
	equal(t, "a legal schedule is recommended", u.Selected().Recommended && u.Selected().Fault == nil, true)
}
