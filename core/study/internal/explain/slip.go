package explain

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/model/logic"
)

// Slip is a deadline that a schedule passes.
type Slip struct {
	// Task indexes the plan's tasks, since a summary can have a deadline too.
	Task             int
	Name             string
	Deadline, Finish time.Time
	// Days is the task's working time between the two.
	Days float64
	// Unavoidable says that the task is this late even with unlimited resources.
	Unavoidable bool
	Text        string
}

// Slips returns the deadlines of unfinished tasks that the schedule passes, the furthest first.
func (s Schedule) Slips() (slips []Slip) {
	m, rows := s.Model(), s.rows()
	early := m.RollUp(m.Early)
	for row := range rows {
		task, w := &s.Plan.Edited.Tasks[row], s.words()
		if !m.Dated || task.Deadline.IsZero() || !task.ActualFinish.IsZero() || m.Rows[row].Kind == logic.Inactive {
			continue
		}
		deadline, finish, own := task.Deadline.Unix(), rows[row].Finish, w.Timeline
		if !task.Summary {
			own.Clock = m.Nodes[m.Rows[row].Entry].Clock
			own.Day = own.Clock.UsualDay
		}
		late := own.Clock.Between(deadline, finish)
		if late <= 0 {
			continue
		}
		slip := Slip{row, w.Row(row), task.Deadline, m.TimeOf(finish), own.Days(late), finish <= early[row].Finish, ""}
		slip.Text = fmt.Sprintf("%s finishes on %s, %s after its deadline of %s.", slip.Name, w.End(finish), own.Working(late), w.End(deadline))
		if slip.Unavoidable {
			slip.Text += " It cannot finish sooner."
		}
		slips = append(slips, slip)
	}
	slices.SortStableFunc(slips, func(a, b Slip) int { return cmp.Compare(b.Days, a.Days) })
	return slips
}
