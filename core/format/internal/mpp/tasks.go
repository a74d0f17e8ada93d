package mpp

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/internal/base/notes"
	"plateau/core/notice"
)

// task is a line of the plan. UID 0 is the project's summary.
type task struct {
	UID, ID                     int
	Name                        string `xml:",omitempty"`
	Active, Manual              bit
	Type                        int
	IsNull                      bit
	WBS, OutlineNumber          string
	OutlineLevel, Priority      int
	Start, Finish               date
	Duration                    seconds
	ManualStart, ManualFinish   date
	ManualDuration              seconds `xml:",omitempty"`
	DurationFormat              unit
	Work                        seconds
	Stop, Resume                date
	EffortDriven, Estimated     bit
	Milestone, Summary          bit
	IsSubproject, ExternalTask  bit `xml:",omitempty"`
	EarlyStart, EarlyFinish     date
	LateStart, LateFinish       date
	FixedCost                   number `xml:",omitempty"`
	FixedCostAccrual            int    `xml:",omitempty"`
	PercentComplete             int
	PercentWorkComplete         int    `xml:",omitempty"`
	Cost                        number `xml:",omitempty"`
	ActualStart, ActualFinish   date
	ActualDuration              seconds
	ActualCost                  number  `xml:",omitempty"`
	ActualWork                  seconds `xml:",omitempty"`
	RemainingDuration           seconds
	RemainingCost               number `xml:",omitempty"`
	RemainingWork               seconds
	ConstraintType, CalendarUID int
	ConstraintDate, Deadline    date
	LevelAssignments            bit
	LevelingCanSplit            bit
	LevelingDelay               int
	LevelingDelayFormat         unit
	IgnoreResourceCalendar      bit
	PredecessorLink             []link
}

func (t *task) String() string { return fmt.Sprintf("task %d %q", t.ID, t.Name) }

// MarshalXML gives a blank line no more than its place.
func (t *task) MarshalXML(e *xml.Encoder, start xml.StartElement) error {
	type blank struct {
		UID, ID int
		IsNull  bit
	}
	type full task
	if t.IsNull {
		return e.EncodeElement(blank{t.UID, t.ID, true}, start)
	}
	return e.EncodeElement((*full)(t), start)
}

type link struct {
	PredecessorUID, Type int
	CrossProject         bit
	LinkLag              int
	LagFormat            unit
}

var otherFile = notes.Topic{Kind: notice.LeftOut, Text: "The paths of other projects are not read, so a new MS Project file loses its ties to them. " +
	"To keep those, merge the workbook of moved tasks into your own file"}

func (p *project) readTasks(d *document) {
	const idField, orderField = 23, 1145
	t := p.table(taskTable)
	order := func(r row) float64 { return r.get(orderField).f64(0) }
	if p.release == mpp9 || slices.ContainsFunc(t.rows, func(r row) bool { return r.get(orderField) == nil }) {
		order = func(r row) float64 { return float64(r.get(idField).i32(0)) }
	}
	slices.SortStableFunc(t.rows, func(a, b row) int { return cmp.Compare(order(a), order(b)) })
	tasks := make([]task, len(t.rows))
	for i, r := range t.rows {
		tasks[i] = readTask(r, d.DurationFormat)
	}
	p.fail(outline(tasks))
	for i := range tasks {
		if tasks[i].IsSubproject || tasks[i].ExternalTask {
			p.notes.Name(otherFile, tasks[i].Name)
		}
	}
	d.tasks = numberLines(tasks, blankLines(t))
}

func readTask(r row, usual unit) task {
	t := task{
		UID:                    r.uid,
		Name:                   r.get(14).text(),
		Active:                 r.flag(1279, true),
		Manual:                 r.flag(1280, false),
		Type:                   r.get(128).u16(0),
		WBS:                    r.get(16).text(),
		OutlineLevel:           r.get(249).u16(0),
		Priority:               r.get(25).u16(0),
		Start:                  r.get(35).stamp(),
		Finish:                 r.get(36).stamp(),
		Duration:               r.get(29).span(),
		Work:                   r.get(0).work(),
		Stop:                   r.get(100).stamp(),
		Resume:                 r.get(99).stamp(),
		EffortDriven:           r.flag(132, false),
		Milestone:              r.flag(24, false),
		Summary:                r.flag(92, false),
		ExternalTask:           r.flag(232, false),
		EarlyStart:             r.get(37).stamp(),
		EarlyFinish:            r.get(38).stamp(),
		LateStart:              r.get(39).stamp(),
		LateFinish:             r.get(40).stamp(),
		FixedCost:              r.get(8).amount(0),
		FixedCostAccrual:       r.get(200).u16(0),
		PercentComplete:        r.get(32).u16(0),
		PercentWorkComplete:    r.get(33).u16(0),
		Cost:                   r.get(5).amount(0),
		ActualStart:            r.get(41).stamp(),
		ActualFinish:           r.get(42).stamp(),
		ActualDuration:         r.get(28).span(),
		ActualCost:             r.get(7).amount(0),
		ActualWork:             r.get(2).work(),
		RemainingDuration:      r.get(31).span(),
		RemainingCost:          r.get(10).amount(0),
		RemainingWork:          r.get(4).work(),
		ConstraintType:         r.get(17).u16(0),
		CalendarUID:            r.get(401).i32(0),
		ConstraintDate:         r.get(18).stamp(),
		Deadline:               r.get(437).stamp(),
		LevelAssignments:       r.flag(253, true),
		LevelingCanSplit:       r.flag(252, true),
		LevelingDelay:          r.get(20).ticks(),
		LevelingDelayFormat:    r.get(178).unit(usual),
		IgnoreResourceCalendar: r.flag(399, false),
	}
	if t.CalendarUID <= 0 {
		t.CalendarUID = noCalendar
	}
	shown := r.get(181)
	if t.Manual { // what was typed, where it is a date or a duration and not a text
		t.Start, t.Finish = cmp.Or(r.get(1283).stamp(), t.Start), cmp.Or(r.get(1284).stamp(), t.Finish)
		if typed := r.get(1288); typed != nil && typed.i32(0) >= 0 {
			t.Duration, shown = typed.span(), r.get(1289)
		}
		t.ManualStart, t.ManualFinish, t.ManualDuration = t.Start, t.Finish, t.Duration
	}
	t.DurationFormat = shown.unit(usual) + unit(shown.u16(0))&estimated
	t.Estimated = t.DurationFormat >= estimated
	return t
}

// outline gives the tasks their outline numbers, and marks the inserted projects: summaries without tasks under them.
func outline(tasks []task) error {
	var counts []int
	for i := range tasks {
		t := &tasks[i]
		if t.UID == 0 {
			t.OutlineLevel, t.OutlineNumber, t.WBS = 0, "0", cmp.Or(t.WBS, "0")
			continue
		}
		t.OutlineLevel = max(t.OutlineLevel, 1)
		if err := limit.Nesting.Check(t.OutlineLevel); err != nil {
			return err
		}
		counts = append(counts, make([]int, max(t.OutlineLevel-len(counts), 0))...)[:t.OutlineLevel]
		counts[t.OutlineLevel-1]++
		t.OutlineNumber = strings.ReplaceAll(strings.Trim(fmt.Sprint(counts), "[]"), " ", ".")
		t.WBS = cmp.Or(t.WBS, t.OutlineNumber)
		t.IsSubproject = t.Summary && !t.ExternalTask && (i+1 == len(tasks) || tasks[i+1].OutlineLevel <= t.OutlineLevel)
	}
	return nil
}

// blankLines returns the plan's, in order. The first three stubs mean nothing.
func blankLines(t *table) []task {
	taken := map[int]bool{0: true}
	for _, r := range t.rows {
		taken[r.uid] = true
	}
	var blanks []task
	for _, r := range t.stubs {
		if r.index < 3 {
			continue
		}
		if data := r.fixed(place{size: 8}); !taken[data.i32(0)] {
			taken[data.i32(0)], blanks = true, append(blanks, task{UID: data.i32(0), ID: data.i32(4), IsNull: true})
		}
	}
	slices.SortStableFunc(blanks, func(a, b task) int { return cmp.Compare(a.ID, b.ID) })
	return blanks
}

// numberLines merges tasks and blank lines, and gives them IDs. Only a blank line's stored ID is sure to be up to date.
func numberLines(tasks, blanks []task) []task {
	lines, id := make([]task, 0, len(tasks)+len(blanks)), 1
	add := func(t task) {
		if t.UID != 0 {
			t.ID, id = id, id+1
		}
		lines = append(lines, t)
	}
	for _, t := range tasks {
		for ; t.UID != 0 && len(blanks) > 0 && blanks[0].ID <= id; blanks = blanks[1:] {
			add(blanks[0])
		}
		add(t)
	}
	return lines
}

// tasksByUID leaves the blank lines out.
func (d *document) tasksByUID() map[int]*task {
	tasks := make(map[int]*task, len(d.tasks))
	for i := range d.tasks {
		if t := &d.tasks[i]; !t.IsNull {
			tasks[t.UID] = t
		}
	}
	return tasks
}

// readLinks passes over those that deleted tasks left behind.
func (p *project) readLinks(d *document) {
	const fromField, toField, typeField, lagField, unitField = 2, 5, 7, 9, 10
	tasks := d.tasksByUID()
	delete(tasks, 0)
	for _, r := range p.table(linkTable).rows {
		from, to := tasks[r.get(fromField).i32(0)], tasks[r.get(toField).i32(0)]
		if from != nil && to != nil && from != to {
			to.PredecessorLink = append(to.PredecessorLink, link{PredecessorUID: from.UID, Type: r.get(typeField).u16(0),
				LinkLag: r.get(lagField).i32(0), LagFormat: r.get(unitField).unit(d.DurationFormat)})
		}
	}
}
