package plan

import "time"

// Resource is a trade, person, machine, material or cost.
type Resource struct {
	Name string
	Kind ResourceKind
	// Availability is how many the team has outside the plan's AvailabilityPeriods; 1 is 100%. Where those
	// cover all time, it is the most during the plan. It has no meaning if Unlimited.
	Availability float64
	// Unlimited says that the file states no availability.
	Unlimited bool
	// NotLevelled says that the file keeps the resource out of levelling.
	NotLevelled bool
	// DailyRate is the cost of one unit for one working day; 0 if unknown.
	DailyRate float64
	// OvertimeRate is for an hour, and UnitPrice for one unit of a material. Only exports use these three.
	OvertimeRate, UnitPrice, CostPerUse float64
	// Calendar indexes Plan.Calendars. See Task.Follows.
	Calendar int
	// Team is the file's own group or role for the resource, or "". See Plan.Teams.
	Team string
}

// ResourceKind tells work resources, which are levelled, from the others.
type ResourceKind int

// The kinds of resource.
const (
	Work ResourceKind = iota
	Material
	Cost
)

// AvailabilityPeriod is how many of a resource there are from one moment up to another.
// A zero From or Until leaves that end open.
type AvailabilityPeriod struct {
	// Resource indexes Plan.Resources or, in Options, the problem's resources.
	Resource int       `json:"resource"`
	From     time.Time `json:"from,omitzero"`
	Until    time.Time `json:"until,omitzero"`
	Units    float64   `json:"units"`
}

// Assignment puts a resource on a task.
type Assignment struct {
	// Resource indexes Plan.Resources.
	Resource int
	// Units is how many people or machines; 1 is 100%. Without a Shape, it is the load throughout the task.
	Units float64
	// Duration is the resource's own working time on the task; 0 means the task's.
	// It counts only where the task's resources follow different calendars, or those of a Manual task follow their own.
	Duration time.Duration
	// Shape, if set, is the load in place of Units.
	Shape *Shape
	// Overtime is work beyond the load, and Cost the amount of a cost resource. Only exports use them.
	Overtime time.Duration
	Cost     float64
	// Open, if set, says that any one of several resources may fill this place. Resource is the current plan's.
	Open *OpenChoice
}

// OpenChoice lists those who may fill one place on a task. Nobody fills two places on the same task.
type OpenChoice struct {
	// Resources index Plan.Resources, in the order typed. They are work resources, and include the assignment's.
	Resources []int
}

// StatedUnits is the units that a file states for one of the plan's resources on one of its tasks.
type StatedUnits struct {
	Task, Resource int
	Units          float64
}

// Shape is an assignment's work where the file has it. There is no load outside its stints. When the task
// moves, each stint keeps its distance from the task's start, in the time in which the resource works on the task.
type Shape struct{ Stints []Stint }

// Stint is work spread over the working time between two moments.
type Stint struct {
	// A zero From or Until stands for the task's own start or finish.
	From, Until time.Time
	// Work is in the time of one person or machine.
	Work time.Duration
	// Curve divides the work among equal parts of the working time, in these proportions. Nil spreads it evenly.
	Curve []float64
}

// Booking is load from another project, which cannot move.
type Booking struct {
	// Resource indexes Plan.Resources, and Calendar the calendar in whose working time the load counts.
	Resource, Calendar int
	From, Until        time.Time
	Units              float64
	// Project names the other project.
	Project string
}
