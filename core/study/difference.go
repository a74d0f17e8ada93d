package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/core/schedule"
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
	Task     int
	Name     string
	From, To int
	// FromText and ToText word the two starts.
	FromText, ToText string
}

// Periods returns how much later the task starts; negative if earlier.
func (s Shift) Periods() int { return s.To - s.From }

// LoadChange is a resource's use in two schedules.
type LoadChange struct{ From, To Load }

// Compare returns the differences of two schedules of one study, which may belong to different scenarios.
func Compare(from, to Alternative) Difference {
	d := Difference{Tasks: shifts(from, to, moved(from, to))}
	slices.SortStableFunc(d.Tasks, func(x, y Shift) int { return cmp.Compare(abs(y.Periods()), abs(x.Periods())) })
	before, after := from.loads(), to.loads()
	for k := range min(len(before), len(after)) {
		d.Resources = append(d.Resources, LoadChange{before[k], after[k]})
	}
	change := func(c LoadChange) float64 { return math.Abs(c.To.unevenness - c.From.unevenness) }
	slices.SortStableFunc(d.Resources, func(x, y LoadChange) int { return cmp.Compare(change(y), change(x)) })
	name := strings.ToLower(from.Name())
	if from.ID == CurrentID {
		name = "the " + name
	}
	d.Text = to.Name() + " finishes " + describe(from, to, name)
	return d
}

// Summary sums the schedule up against the current plan: its finish, its peaks and the tasks moved.
func (a Alternative) Summary() string {
	if a.ID != CurrentID {
		return "Finishes " + describe(a.Scenario.Current(), a, "the current plan")
	}
	text := "The current plan finishes " + a.when()
	if len(a.Peaks) > 0 {
		text += ", with peak resources of " + Number(a.PeakTotal())
	}
	if text += "."; a.Scenario.CurrentFault() != nil {
		text += " Its dates break some of the plan's links or limits."
	}
	return text
}

// Brief is the short form of Summary: "108 days (+9) · peak 43 (−106) · 71 tasks moved".
func (a Alternative) Brief() string {
	current, words := a.Scenario.Current(), a.Scenario.Words()
	if a.ID == CurrentID {
		return words.Length(a.Duration) + " · peak " + Number(a.PeakTotal())
	}
	return fmt.Sprintf("%s (%s) · peak %s (%s) · %s moved", words.Length(a.Duration), Signed(words.Days(a.Duration-current.Duration)),
		Number(a.PeakTotal()), Signed(a.PeakTotal()-current.PeakTotal()), Count(a.Moved(), "task"))
}

// Moved counts the tasks that start at another time than in the current plan.
func (a Alternative) Moved() int { return len(moved(a.Scenario.Current(), a)) }

// Availability says in a sentence whether the schedule fits the people there are; "" if the plan sets no limit.
func (a Alternative) Availability() string {
	switch {
	case !a.Fits:
		return "It needs more than is available of " + a.shortfall() + "."
	case slices.ContainsFunc(a.problem().Resources, func(r schedule.Resource) bool { return r.Availability != schedule.Unlimited }):
		return "It fits the availability of every resource."
	}
	return ""
}

func describe(from, to Alternative, fromName string) string {
	words := to.Scenario.Words()
	text := to.when() + ", like " + fromName
	if n := longer(from, to); n != 0 {
		text = to.when() + ", " + words.Shift(n) + " than " + fromName
	}
	if len(to.Peaks) > 0 {
		text += "; peak resources " + change(from.PeakTotal(), to.PeakTotal())
	}
	switch n := len(moved(from, to)); n {
	case 0:
		return text + "; no task moves."
	case 1:
		return text + "; 1 task moves."
	default:
		return text + "; " + Count(n, "task") + " move."
	}
}

// change words how a plural subject changes: "fall from 9 to 7".
func change(from, to float64) string {
	switch a, b := Number(from), Number(to); {
	case a == b:
		return "stay at " + a
	case to < from:
		return "fall from " + a + " to " + b
	default:
		return "rise from " + a + " to " + b
	}
}

func longer(from, to Alternative) int {
	return to.Duration - convertPeriod(from.Duration, from.Scenario.model, to.Scenario.model)
}

// moved returns the tasks that start at another time, in file order.
func moved(from, to Alternative) []int {
	var tasks []int
	for j := range to.Scenario.model.Tasks {
		if convertPeriod(from.Starts[j], from.Scenario.model, to.Scenario.model) != to.Starts[j] {
			tasks = append(tasks, j)
		}
	}
	return tasks
}

func shifts(from, to Alternative, tasks []int) []Shift {
	words := to.Scenario.Words()
	before, after := from.Scenario.Words().starts(from.Starts), words.starts(to.Starts)
	list := make([]Shift, len(tasks))
	for i, j := range tasks {
		start := convertPeriod(from.Starts[j], from.Scenario.model, to.Scenario.model)
		list[i] = Shift{j, words.Task(j), start, to.Starts[j], "", ""}
		list[i].FromText, list[i].ToText = apart(before(j), after(j))
	}
	return list
}

func abs(n int) int { return max(n, -n) }
