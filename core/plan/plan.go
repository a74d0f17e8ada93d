// Package plan holds a project as a manager knows it: an outline of tasks with links, resources,
// calendars and dates. A Model turns it into a problem in whole periods, and schedules back into dates.
//
// Every time.Time is a wall-clock time in UTC: plans have no time zones. The zero time means "not set".
package plan

import "time"

// Plan is a project as read from a file.
type Plan struct {
	Name string
	// Format names the file's format: psplib, patterson, mspdi, xer, gan, xlsx or csv.
	Format string
	// Start is when the project begins. It is zero in a plan without a calendar, which counts in periods.
	Start time.Time
	// StatusDate is the date before which nothing moves.
	StatusDate time.Time
	// Day is the working time that the file calls one day; 0 means 8 hours.
	// In a plan without a calendar, one Day is one period unless some task is shorter.
	Day time.Duration
	// Calendars[0] is the project's calendar. A dated plan without any works Monday to Friday, 8 to 12 and 13 to 17.
	Calendars []Calendar
	// Tasks are in file order, summaries included, each summary before the tasks under it.
	Tasks     []Task
	Links     []Link
	Resources []Resource
	// Notices lists what the reader rounded, assumed or did not model, a sentence each.
	Notices []string
}

// Dated reports whether the plan has a calendar, and so real dates.
func (p *Plan) Dated() bool { return !p.Start.IsZero() }

// Task is a row of the outline.
type Task struct {
	// ID is the file's own: MS Project UID, P6 activity code, GanttProject id, a sheet's ID.
	ID   string
	Name string
	// Level is the depth in the outline, from 0. A task lies under the nearest earlier task of a lower level.
	Level   int
	Summary bool
	// Duration is working time, or clock time if Elapsed. It is 0 for a milestone.
	Duration time.Duration
	Elapsed  bool
	// Calendar indexes Plan.Calendars.
	Calendar int
	// Start and Finish are the dates stored in the file.
	Start, Finish time.Time
	// Typed says that Start was typed, not computed: without a predecessor, it is the task's earliest start.
	Typed       bool
	Constraints []Constraint
	Deadline    time.Time
	// ActualStart and ActualFinish are set for started and for finished work, which stays where it is.
	ActualStart, ActualFinish time.Time
	Assignments               []Assignment
}

// Assignment puts a resource on a task.
type Assignment struct {
	// Resource indexes Plan.Resources.
	Resource int
	// Units is how many people or machines; 1 is 100%.
	Units float64
}

// Constraint ties a task to a date.
type Constraint struct {
	Kind ConstraintKind
	Date time.Time
}

// ConstraintKind says how a constraint ties its task to its date.
type ConstraintKind int

// The kinds of constraint.
const (
	StartNoEarlier ConstraintKind = iota + 1
	StartNoLater
	FinishNoEarlier
	FinishNoLater
	MustStart
	MustFinish
	AsLateAsPossible // has no date
)

// Link makes one task wait for another. Either may be a summary.
type Link struct {
	// From and To index Plan.Tasks.
	From, To int
	Type     LinkType
	// Lag is working time, or clock time if Elapsed. It may be negative.
	Lag     time.Duration
	Elapsed bool
	// Percent is a lag given as a percentage of the predecessor's duration, in place of Lag.
	Percent float64
}

// LinkType says which ends of two tasks a link joins.
type LinkType int

// The four link types.
const (
	FinishToStart LinkType = iota
	StartToStart
	FinishToFinish
	StartToFinish
)

// Resource is a trade, person, machine, material or cost.
type Resource struct {
	Name string
	Kind ResourceKind
	// Availability is how many the team has; 1 is 100%. It has no meaning if Unlimited.
	Availability float64
	// Unlimited says that the file states no availability.
	Unlimited bool
	// DailyRate is the cost of one unit for one working day; 0 if unknown.
	DailyRate float64
}

// ResourceKind tells work resources, which are levelled, from the others.
type ResourceKind int

// The kinds of resource.
const (
	Work ResourceKind = iota
	Material
	Cost
)
