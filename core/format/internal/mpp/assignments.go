package mpp

import (
	"math"

	"plateau/core/internal/base/notes"
	"plateau/core/notice"
)

// unassigned is the resource of the assignment that a task without resources has. That still holds the task's splits.
const unassigned = -65535

type assignment struct {
	UID, TaskUID, ResourceUID int
	PercentWorkComplete       int    `xml:",omitempty"`
	ActualCost                number `xml:",omitempty"`
	ActualFinish              date
	ActualOvertimeWork        seconds `xml:",omitempty"`
	ActualStart               date
	ActualWork                seconds
	Cost                      number `xml:",omitempty"`
	CostRateTable, Delay      int    `xml:",omitempty"`
	Finish                    date
	LevelingDelay             int
	LevelingDelayFormat       unit
	OvertimeWork              seconds `xml:",omitempty"`
	RegularWork               seconds
	RemainingCost             number  `xml:",omitempty"`
	RemainingOvertimeWork     seconds `xml:",omitempty"`
	RemainingWork             seconds
	Start, Stop, Resume       date
	Units                     number
	Work                      seconds
	WorkContour               int
	BudgetCost                number  `xml:",omitempty"`
	BudgetWork                seconds `xml:",omitempty"`
	TimephasedData            []slice

	task *task
	// actual and remaining become TimephasedData.
	actual, remaining []piece
}

func (a *assignment) String() string { return "an assignment of " + a.task.String() }

func (p *project) readAssignments(d *document) {
	const taskField, resourceField = 1, 2
	tasks, resources := d.tasksByUID(), map[int]*resource{}
	for i := range d.resources {
		resources[d.resources[i].UID] = &d.resources[i]
	}
	for _, r := range p.table(assignmentTable).rows {
		t, uid := tasks[r.get(taskField).i32(0)], r.get(resourceField).i32(0)
		if t == nil {
			continue
		}
		a := readAssignment(r, t, d.DurationFormat)
		switch res := resources[uid]; {
		case uid <= 0:
		case res == nil:
			p.notes.Name(notes.Topic{Kind: notice.LeftOut, Text: "Assignments of resources that are not in the file are left out"}, t.Name)
			continue
		case bool(res.IsCostResource): // its work is a token amount
			a.ResourceUID, a.Work, a.RegularWork, a.ActualWork, a.RemainingWork = uid, 0, 0, 0, 0
			a.actual, a.remaining = nil, nil
		default:
			a.ResourceUID = uid
		}
		d.assignments = append(d.assignments, a)
	}
}

func readAssignment(r row, t *task, usual unit) assignment {
	a := assignment{
		UID:                   r.uid,
		TaskUID:               t.UID,
		ResourceUID:           unassigned,
		ActualCost:            r.get(28).amount(0),
		ActualOvertimeWork:    r.get(13).work(),
		ActualWork:            r.get(10).work(),
		Cost:                  r.get(26).amount(0),
		CostRateTable:         r.get(80).u16(0),
		Delay:                 r.get(25).ticks(),
		Finish:                r.get(21).stamp(),
		LevelingDelay:         r.get(145).ticks(),
		LevelingDelayFormat:   r.get(55).unit(usual),
		OvertimeWork:          r.get(9).work(),
		RemainingCost:         r.get(29).amount(0),
		RemainingOvertimeWork: r.get(14).work(),
		RemainingWork:         r.get(12).work(),
		Start:                 r.get(20).stamp(),
		Stop:                  r.get(264).stamp(),
		Resume:                r.get(24).stamp(),
		Units:                 r.get(7).units(0),
		Work:                  r.get(8).work(),
		BudgetCost:            r.get(670).amount(0),
		BudgetWork:            r.get(669).work(),
		task:                  t,
	}
	a.RegularWork = a.Work - a.OvertimeWork
	// The file does not store an assignment's actual dates, or its share of work done.
	if a.ActualWork > 0 || !t.ActualFinish.IsZero() {
		a.ActualStart = a.Start
		if a.RemainingWork <= 0 {
			a.ActualFinish, a.PercentWorkComplete = a.Finish, 100
		} else {
			a.PercentWorkComplete = int(min(math.Round(float64(100*a.ActualWork/(a.ActualWork+a.RemainingWork))), 99))
		}
	}
	a.readShape(r)
	return a
}
