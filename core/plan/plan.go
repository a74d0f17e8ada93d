package plan

import (
	"time"

	"plateau/core/notice"
)

// Plan is a project as read from a file.
type Plan struct {
	Name string
	// Format names the file's format: psplib, patterson, mspdi, mpp, xer, p6xml, gan, xlsx or csv.
	Format string
	// Start is when the project begins. It is zero in a plan without a calendar, which counts in periods.
	Start time.Time
	// StatusDate is the date before which nothing moves.
	StatusDate time.Time
	// MustFinish is the date by which the file says that the project must end.
	MustFinish time.Time
	// Day is the working time that the file calls one day; 0 means 8 hours.
	// In a plan without a calendar, one Day is one period unless some task is shorter.
	Day time.Duration
	// Calendars[0] is the project's calendar. A dated plan without any works Monday to Friday, 8 to 12 and 13 to 17.
	Calendars []Calendar
	// Scheduler says whose rules the stored dates follow, where the tools differ.
	Scheduler Scheduler
	// LagCalendar says in whose working time the links' lags count.
	LagCalendar LagCalendar
	// Tasks are in file order, summaries included, each summary before the tasks under it.
	Tasks     []Task
	Links     []Link
	Resources []Resource
	// AvailabilityPeriods replace the Availability of their resources while they last; a later one wins.
	AvailabilityPeriods []AvailabilityPeriod
	// Bookings are the loads of the file's other projects. BookingsOff says that the file does not count them.
	Bookings    []Booking
	BookingsOff bool
	// StatedUnits holds the file's own units wherever an assignment's may follow from its work instead.
	// No schedule uses them: studies of format 1 count in them.
	StatedUnits []StatedUnits
	// Notes lists what the reader rounded, assumed or did not model, and Notices holds their sentences.
	Notes   []notice.Notice
	Notices []string
}

// Dated reports whether the plan has a calendar, and so real dates.
func (p *Plan) Dated() bool { return !p.Start.IsZero() }

// Research reports whether the plan is a research instance, which counts in periods and not in days.
func (p *Plan) Research() bool { return p.Format == "psplib" || p.Format == "patterson" }

// Scheduler is a tool's way of computing dates.
type Scheduler int

const (
	// MSProject leaves unstarted work before the status date, and lets late tasks use their total float.
	MSProject Scheduler = iota
	// Primavera moves unstarted work to the status date, lets late tasks use their free float, and
	// starts a task in its own calendar's working time even if its resources set its pace.
	Primavera
)

// LagCalendar picks the calendar of a link's lag.
type LagCalendar int

// The calendars that a lag can count in.
const (
	SuccessorCalendar LagCalendar = iota
	PredecessorCalendar
	ProjectCalendar
)

// Task is a row of the outline.
type Task struct {
	// ID is the file's own: MS Project UID, P6 activity code, GanttProject id, a sheet's ID.
	ID   string
	Name string
	// Level is the depth in the outline, from 0. A task lies under the nearest earlier task of a lower level.
	Level   int
	Summary bool
	Kind    TaskKind
	// Duration is working time, or clock time if Elapsed. It is 0 for a milestone.
	Duration time.Duration
	Elapsed  bool
	// Calendar indexes Plan.Calendars.
	Calendar int
	// Follows says how the calendars of the task's resources bear on it.
	Follows Follows
	// Split says that the work pauses between Start and Finish. The task moves as a whole, pauses included;
	// only the Shape of an assignment frees its resource in them.
	Split bool
	// NoSplit says that the file forbids levelling to put a pause into the task.
	NoSplit bool
	// Start and Finish are the dates stored in the file.
	Start, Finish time.Time
	// Levelled is where the tool's own levelling put the task, if the file keeps that beside the early
	// dates in Start and Finish. It is then the current plan.
	Levelled Dates
	// Typed says that Start was typed, not computed: without a predecessor, it is the task's earliest start.
	Typed bool
	// Manual says that the file's tool keeps the task at Start whatever its links say.
	// Start is then its earliest start even if it has a predecessor.
	Manual bool
	// Delay is the clock time by which an earlier levelling holds the task back. A new levelling replaces it.
	Delay       time.Duration
	Constraints []Constraint
	Deadline    time.Time
	Priority    Priority
	// NotBefore is the earliest start in a plan without a calendar, as working time from the project's start.
	NotBefore time.Duration
	// ActualStart and ActualFinish are set for started and for finished work, which stays where it is.
	ActualStart, ActualFinish time.Time
	// Resume is when the rest of started work goes on; predecessors that are still open must be done by then.
	Resume      time.Time
	Assignments []Assignment
	// FixedCost is what the task costs beside its resources. Only exports use it.
	FixedCost float64
}

// Priority says which of two tasks gets a resource first: the higher. The zero value is the usual one.
type Priority int

// DoNotLevel is the highest priority. A task that has it stays where it is.
const DoNotLevel Priority = 500

// PriorityOf converts from MS Project's scale of 0 to 1000, on which 500 is usual.
func PriorityOf(scale int) Priority { return Priority(min(max(scale, 0), 1000) - 500) }

// Scale converts to MS Project's scale.
func (p Priority) Scale() int { return int(p) + 500 }

// Stretches reports whether the task takes its dates, and so its duration, from other tasks.
func (t *Task) Stretches() bool { return t.Kind == LevelOfEffort || t.Kind == GroupSpan }

// Started reports whether work on the task has begun, so that it stays where it is.
func (t *Task) Started() bool { return !t.ActualStart.IsZero() || !t.ActualFinish.IsZero() }

// stored returns the task's dates in the current plan.
func (t *Task) stored() Dates {
	if t.Levelled.Start.IsZero() {
		return Dates{t.Start, t.Finish}
	}
	return t.Levelled
}

// TaskKind marks the tasks whose dates follow a rule of their own.
type TaskKind int

const (
	// Ordinary is work or, without a duration, a milestone at the very moment that its links allow.
	Ordinary TaskKind = iota
	// StartMilestone waits for the next working moment.
	StartMilestone
	// FinishMilestone lies at the end of working time.
	FinishMilestone
	// LevelOfEffort stretches between the tasks that it is linked to, and holds none of them back.
	LevelOfEffort
	// GroupSpan stretches over the other tasks of its summary, and holds none of them back.
	GroupSpan
	// Inactive keeps its stored dates, and takes no part in the project.
	Inactive
)

// Follows says which calendars a task works by.
type Follows int

const (
	// TaskCalendar leaves the resources' calendars aside.
	TaskCalendar Follows = iota
	// ResourceCalendars lets each resource work by its own calendar; the task ends when the last is done.
	ResourceCalendars
	// BothCalendars lets each resource work when both its own calendar and the task's allow.
	BothCalendars
)

// Constraint ties a task to a date.
type Constraint struct {
	Kind ConstraintKind
	Date time.Time
	// Mandatory says that the file's tool keeps to the date even if that breaks a link.
	Mandatory bool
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
	TypedStart       // is StartNoEarlier unless Options.IgnoreTypedStarts drops it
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
