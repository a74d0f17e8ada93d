package explain

import (
	"time"

	"plateau/core/internal/base/words"
)

// Shift is a task's start in two schedules.
type Shift struct {
	Task int
	Name string
	// From and To are zero without a calendar. FromText and ToText word them.
	From, To         time.Time
	FromText, ToText string
	// Days is the project's working time from one to the other, and By words it; "" if the task stays.
	Days float64
	By   string
}

// Shifts returns the tasks that start at another time than in another schedule of the plan, in file order.
func (s Schedule) Shifts(from Schedule) (shifts []Shift) {
	before, after := from.rows(), s.rows()
	for _, task := range s.moved(before, after) {
		shifts = append(shifts, s.shift(task, before, after))
	}
	return shifts
}

// shiftWords counts in the days that shifts are measured in, so that a task's move agrees with the largest shift.
func (s Schedule) shiftWords() words.Timeline {
	t, intent := s.words().Timeline, s.Model().Intent
	t.Clock, t.Day = intent.Clock, intent.Day
	return t
}

func (s Schedule) moved(before, after []interval) (tasks []int) {
	for task, row := range s.Plan.Tasks {
		if before[row].Start != after[row].Start {
			tasks = append(tasks, task)
		}
	}
	return tasks
}

func (s Schedule) shift(task int, before, after []interval) Shift {
	w, days, row := s.words(), s.shiftWords(), s.Plan.Tasks[task]
	from, to := before[row].Start, after[row].Start
	shift := Shift{task, w.Row(row), s.Model().TimeOf(from), s.Model().TimeOf(to), w.StartOf(before[row]), w.StartOf(after[row]), days.Days(days.Clock.Between(from, to)), ""}
	if from == to {
		return shift
	}
	if shift.By = days.Move(from, to); shift.FromText == shift.ToText {
		shift.FromText, shift.ToText = w.Exact(from), w.Exact(to)
	}
	return shift
}
