package p6

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

// WorkingTime is what a calendar states itself, without what it inherits.
type WorkingTime struct {
	// Week is indexed by time.Weekday, and counts only if HasWeek.
	Week       [7][]plan.Shift
	HasWeek    bool
	Exceptions []plan.Exception
}

// TimeOfDay reads a time in a calendar, as the minutes from midnight.
func TimeOfDay(text string) (time.Duration, bool) {
	for _, layout := range []string{"15:04", time.TimeOnly, "3:04 PM"} {
		if t, err := time.Parse(layout, text); err == nil {
			return time.Duration(t.Hour()*60+t.Minute()) * time.Minute, true
		}
	}
	return 24 * time.Hour, text == "24:00" || text == "24:00:00"
}

var assumedWeek = notes.Topic{Kind: notice.Assumed,
	Text: "Monday to Friday from 8 to 12 and from 13 to 17 is assumed for calendars that the file does not describe"}

// calendars adds to a plan those of the file's calendars that it uses.
type calendars struct {
	tables *Tables
	plan   *plan.Plan
	notes  *notes.List
	// rows and indices are by clndr_id, and clocks by index in the plan.
	rows       map[string]*Row
	indices    map[string]int
	clocks     map[int]plan.Clock
	stated     map[*Row]WorkingTime
	exceptions int
}

func newCalendars(tables *Tables, p *plan.Plan, list *notes.List) *calendars {
	return &calendars{tables: tables, plan: p, notes: list, rows: tables.index("CALENDAR", "clndr_id"),
		indices: map[string]int{}, clocks: map[int]plan.Clock{}, stated: map[*Row]WorkingTime{}}
}

// use returns a calendar's index in the plan. A malformed calendar is the file's fault, and gives 0.
func (cs *calendars) use(id string) int {
	if index, known := cs.indices[id]; known || cs.tables.fault != nil {
		return index
	}
	const deepest, mostExceptions = 20, 2_000_000
	c, hasWeek := plan.StandardCalendar(), false
	c.Name = cs.rows[id].Text("clndr_name")
	for r, steps := cs.rows[id], 0; r != nil && steps < deepest; r, steps = cs.base(r), steps+1 {
		own, err := cs.workingTime(r)
		if err != nil {
			r.refuse(fmt.Errorf("calendar %q %w; %s", r.Text("clndr_name"), err, Remedy))
			return 0
		}
		if own.HasWeek && !hasWeek {
			c.Week, hasWeek = own.Week, true
		}
		if cs.exceptions += len(own.Exceptions); cs.exceptions > mostExceptions {
			r.refuse(fmt.Errorf("the calendars have more than %d exceptions; remove those that are not needed", mostExceptions))
			return 0
		}
		c.Exceptions = slices.Concat(own.Exceptions, c.Exceptions)
	}
	if !hasWeek {
		c.Name = cmp.Or(c.Name, id)
		cs.notes.Name(assumedWeek, c.Name)
	}
	cs.indices[id], cs.plan.Calendars = len(cs.plan.Calendars), append(cs.plan.Calendars, c)
	return cs.indices[id]
}

func (cs *calendars) base(r *Row) *Row {
	if id := r.Text("base_clndr_id"); id != "" && id != r.Text("clndr_id") {
		return cs.rows[id]
	}
	return nil
}

// workingTime reads each row once, however many calendars inherit from it.
func (cs *calendars) workingTime(r *Row) (WorkingTime, error) {
	if w, known := cs.stated[r]; known {
		return w, nil
	}
	w, err := cs.tables.WorkingTime(r)
	if err == nil {
		slices.SortStableFunc(w.Exceptions, func(a, b plan.Exception) int { return a.From.Compare(b.From) })
		cs.stated[r] = w
	}
	return w, err
}

// clock returns the working time of the plan's calendar with this index.
func (cs *calendars) clock(index int) plan.Clock {
	clock, known := cs.clocks[index]
	if !known {
		clock = cs.plan.Calendars[index].Clock()
		cs.clocks[index] = clock
	}
	return clock
}
