package study

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/study/internal/explain"
)

// Difference is what changes from one schedule to another. Its periods are those of the second.
type Difference struct {
	// Tasks lists the tasks that start at another time, the furthest moved first.
	Tasks []Shift
	// Resources lists the resources that both schedules have, the most changed in unevenness first.
	Resources []LoadChange
	// Text sums it up in a sentence.
	Text string
}

// Shift is a task's start in two schedules.
type Shift struct {
	// Task indexes the problem's tasks.
	Task int
	Name string
	// From and To are the periods in which the two starts lie, which may be the same one.
	From, To int
	// FromText and ToText word the two starts.
	FromText, ToText string
	// FromTime and ToTime are the starts themselves; zero without a calendar.
	FromTime, ToTime time.Time
	// Days is how many of the project's working days later the task starts, and By words that: "3 working days later".
	Days float64
	By   string
}

// Periods returns how many periods later the task starts; negative if earlier. Days is exact.
func (s Shift) Periods() int { return s.To - s.From }

func newShift(s explain.Shift, from, to Alternative) Shift {
	start := from.Starts[s.Task]
	if from.Scenario.model != to.Scenario.model {
		start = max(to.Scenario.grid().Axis.Floor(from.exact().Dates()[s.Task].Start), 0)
	}
	return Shift{s.Task, s.Name, start, to.Starts[s.Task], s.FromText, s.ToText, s.From, s.To, s.Days, s.By}
}

// LoadChange is a resource's use in two schedules.
type LoadChange struct{ From, To Load }

// Compare returns the differences of two schedules of one study, which may belong to different scenarios.
func Compare(from, to Alternative) Difference {
	d := Difference{Text: to.Name() + " finishes " + to.explained().Against(from.explained())}
	for _, s := range to.explained().Shifts(from.explained()) {
		d.Tasks = append(d.Tasks, newShift(s, from, to))
	}
	slices.SortStableFunc(d.Tasks, func(x, y Shift) int { return cmp.Compare(math.Abs(y.Days), math.Abs(x.Days)) })
	before, after := from.loads(), to.loads()
	for k := range min(len(before), len(after)) {
		d.Resources = append(d.Resources, LoadChange{before[k], after[k]})
	}
	change := func(c LoadChange) float64 { return math.Abs(c.To.unevenness - c.From.unevenness) }
	slices.SortStableFunc(d.Resources, func(x, y LoadChange) int { return cmp.Compare(change(y), change(x)) })
	return d
}

// Summary sums the schedule up against the current plan: its finish, its overload, its peaks and the tasks moved.
func (a Alternative) Summary() string {
	if a.ID != CurrentID {
		return strings.TrimSpace(a.leftAsItIs() + " Finishes " + a.explained().Against(a.Scenario.Current().explained()))
	}
	text := "The current plan " + a.explained().Summary() + "."
	if fault := a.Scenario.CurrentFault(); fault != nil {
		text += " It breaks a rule: " + fault.Error() + "."
	}
	return text
}

// leftAsItIs says why a recommended schedule has every task at home; "" for any other.
func (a Alternative) leftAsItIs() string {
	c, x := a.Scenario, a.exact().Measures()
	terms := c.terms(a.Objective)
	if !a.Recommended || x.Moved > x.Forced || !a.exact().Same(c.grid().AtHome()) || terms.Knee || terms.Deadline || !choice.Limited(c.grid().Model) {
		return ""
	}
	var inTime []*exact.Schedule
	for _, f := range c.found {
		if f.fault == nil && f.schedule.Measures().Finish <= terms.Due(c.grid().Model) {
			inTime = append(inTime, f.schedule)
		}
	}
	return a.explained().LeftAsItIs(inTime)
}

// Breaks returns the first rule that the schedule breaks, be it a saved one or the current plan; nil if it keeps all.
func (a Alternative) Breaks() error {
	if a.ID == CurrentID {
		return a.Scenario.CurrentFault()
	}
	return a.Fault
}

// Departure words how far the schedule lies from the current plan, with the moves that the rules force counted
// apart: "12 tasks moved by up to 6 working days, and 65 more by the status date".
func (a Alternative) Departure() string { return a.explained().Departure() }

// MissedFinish words, for a headline, by how much the schedule passes the file's must-finish date; "" if it does not.
func (a Alternative) MissedFinish() string { return a.explained().MissedFinish() }

// Brief is the short form of Summary: "108 days (+9) · no overload · peak 43 (−106) · 71 tasks moved by up to 9 working days".
func (a Alternative) Brief() string {
	return a.explained().Brief(a.Scenario.Current().explained())
}

// Moved counts the tasks that start at another time than in the current plan.
func (a Alternative) Moved() int { return a.Timetable.Moved() }
