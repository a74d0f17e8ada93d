package search_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"plateau/core/notice"
	"plateau/core/schedule"
	"plateau/core/search"
)

// march words periods as the days from 1 March on.
type march struct{}

func (march) Length(periods int) string { return fmt.Sprint(periods, " days") }
func (march) Start(period int) string   { return fmt.Sprint(period+1, " March") }
func (march) Finish(periods int) string { return fmt.Sprint(periods, " March") }
func (march) Dated() bool               { return true }

func TestMessagesKeepTheirValuesAndTakeAnyWording(t *testing.T) {
	roof := schedule.Task{Name: "Roof 100%", Duration: 4, LatestFinish: 5, Demands: []schedule.Demand{{Amount: 1}}}
	p := &schedule.Problem{Tasks: []schedule.Task{roof, roof}, Resources: []schedule.Resource{{Name: "Crane", Ceiling: 1, Availability: 1}}}
	_, tooShort := search.Run(t.Context(), p, search.Settings{MaxDuration: 3})
	short := &schedule.Problem{Tasks: []schedule.Task{roof}, Resources: []schedule.Resource{{Name: "Crane"}}}
	noFit := run(t, short, search.Settings{})
	_, cycle := (&schedule.Problem{Tasks: make([]schedule.Task, 3), Links: []schedule.Link{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 0}}}).Order()
	for _, c := range []struct {
		err                       error
		kind                      notice.Kind
		tasks, resources, periods []int
		plain, dated              string
	}{
		{tooShort, notice.NoSchedule, nil, nil, []int{3, 4},
			"no schedule can take at most 3 periods: the critical path takes 4, even with unlimited resources; allow at least that",
			"no schedule can take at most 3 days (until 3 March): the critical path takes 4 days (until 4 March), even with unlimited resources; allow at least that"},
		{p.Verify([]int{0, 4}), notice.BrokenRule, []int{1}, nil, []int{8, 5},
			`task "Roof 100%" finishes at 8, after its latest finish 5`, `task "Roof 100%" finishes on 8 March, after its latest finish on 5 March`},
		{p.Verify([]int{0, 1}), notice.BrokenRule, nil, []int{0}, []int{1},
			`period 1 uses 2 of resource "Crane", above its ceiling of 1`, `2 March uses 2 of resource "Crane", above its ceiling of 1`},
		{noFit.Messages[0], notice.NoFit, []int{0}, []int{0}, nil, noFit.Notices[0],
			`No schedule fits the availability: task "Roof 100%" needs 1 of resource "Crane", and the limit is 0.`},
		{cycle, notice.BadInput, []int{0, 1, 2}, nil, nil,
			"the links form a cycle: task 1 → task 2 → task 3 → task 1; remove one of these links", cycle.Error()},
	} {
		m, ok := errors.AsType[*schedule.Message](c.err)
		if !ok || m.Kind != c.kind || !slices.Equal(m.Tasks, c.tasks) || !slices.Equal(m.Resources, c.resources) || !slices.Equal(m.Periods, c.periods) {
			t.Fatalf("%v is %#v", c.err, m)
		}
		if m.Error() != c.plain || m.Text(march{}) != c.dated {
			t.Errorf("got %q and %q", m.Error(), m.Text(march{}))
		}
	}
}
