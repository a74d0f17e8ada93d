package study

import (
	"cmp"
	"math"
	"slices"
	"time"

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
		return "Finishes " + a.explained().Against(a.Scenario.Current().explained())
	}
	text := "The current plan " + a.explained().Summary() + "."
	if a.Scenario.CurrentFault() != nil {
		text += " Its dates break some of the plan's links or limits."
	}
	return text
}

// Brief is the short form of Summary: "108 days (+9) · no overload · peak 43 (−106) · 71 tasks moved".
func (a Alternative) Brief() string {
	return a.explained().Brief(a.Scenario.Current().explained())
}

// Moved counts the tasks that start at another time than in the current plan.
func (a Alternative) Moved() int { return a.Timetable.Moved() }
