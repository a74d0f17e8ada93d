package workspace

import (
	"slices"
	"testing"

	"plateau/core/study"
)

// overdue has a task before its status date, and a crew that cannot be done by the date that the plan must meet.
const overdue = `Project start,2027-03-01
Status date,2027-03-02
Must finish by,2027-03-03

ID,Name,Duration,Start,Resources,Priority
1,Dig,3,2027-03-01,Crew,500
2,Fence,2,2027-03-02,Crew,900

Resource,Availability
Crew,1
`

func TestCardsCountForcedMovesApartAndWarnOfAMissedDate(t *testing.T) {
	u := newUser(t).open("overdue.csv", overdue)
	u.do(u.Search)
	list := u.Shortlist()
	contains(t, list[0].Outcome, "1 task moved, only by the status date")
	contains(t, list[0].Warning, "Misses the must-finish date, 3 Mar 2027, by 1 working day.")
	contains(t, u.Headline(), "Recommended · Misses the must-finish date")
	fit := slices.IndexFunc(list, func(o Option) bool { return o.ID == u.labelled(study.EarliestFit) })
	contains(t, list[fit].Outcome, "no overload\n1 task moved by 2 working days")
	contains(t, list[len(list)-1].Warning, `Breaks a rule: task "Dig" starts on 1 Mar 2027 08:00, before the status date.`)
}

func (u *user) labelled(l study.Label) study.ID {
	all := u.Alternatives()
	return all[slices.IndexFunc(all, func(a study.Alternative) bool { return slices.Contains(a.Labels, l) })].ID
}

func TestACurrentPlanThatBreaksARuleCanBeChosen(t *testing.T) {
	u := newUser(t).open("overdue.csv", overdue)
	u.do(u.Search)
	u.Select(study.CurrentID)
	u.do(u.ToggleChoice)
	contains(t, u.Headline(), "Current plan · Chosen")
	u.do(u.Undo)
	equal(t, "chosen after undo", u.IsChosen(), false)
	u.do(u.Redo)

	if err := u.Study().Save(u.path("kept.plateau")); err != nil {
		t.Fatal(err)
	}
	again := newUser(t)
	again.do(func() { again.Open(u.path("kept.plateau")) })
	contains(t, again.Headline(), "Current plan · Chosen")
	preferred, _ := again.Study().Preferred()
	equal(t, "the schedule to hand out", preferred.Name(), "Current plan")
	again.do(again.ToggleChoice)
	equal(t, "chosen after a second press", again.IsChosen(), false)
}

func TestCardsSayWhatTheRecommendedScheduleWinsBy(t *testing.T) {
	// Moving the long job alone takes one move, but disturbs more than moving both short ones.
	u := newUser(t).open("queue.csv", `Project start,2027-03-01

ID,Name,Duration,Start,Resources
1,Wire,6,2027-03-01,Fitter
2,Test,1,2027-03-04,Fitter
3,Label,1,2027-03-05,Fitter
4,Deliver,15,2027-03-01,

Resource,Availability
Fitter,1
`)
	u.do(u.Search)
	list := u.Shortlist()
	contains(t, list[0].Outcome, "2 tasks moved by up to 3 working days")
	fewest := slices.IndexFunc(list, func(o Option) bool { return o.ID == u.labelled(study.FewestMoves) })
	contains(t, list[fewest].Outcome, "1 task moved by 5 working days · disturbs far more")
}
