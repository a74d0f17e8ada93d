package plan

import "time"

// Options are the user's choices about how a plan is levelled. The zero value takes the plan as it is.
type Options struct {
	// Period is the working time in one period; 0 chooses it from the plan's durations.
	Period time.Duration `json:"period,omitempty"`
	// IgnoreTypedStarts frees the tasks whose only anchor is a typed start.
	IgnoreTypedStarts bool `json:"ignore_typed_starts,omitempty"`
	// WithinAvailability makes every resource's availability a hard ceiling.
	WithinAvailability bool `json:"within_availability,omitempty"`
	// CountTasks adds a resource that every task uses once, to level the number of tasks running at once.
	CountTasks bool           `json:"count_tasks,omitempty"`
	Resources  []ResourceEdit `json:"resources,omitempty"`
	Pins       []Pin          `json:"pins,omitempty"`
	// Availability changes resources between two dates, after all other changes; a later entry wins.
	Availability []AvailabilityPeriod `json:"availability,omitempty"`
	Tasks        []TaskEdit           `json:"tasks,omitempty"`
	// IgnoreStatusDate lets unstarted work stay before the status date.
	IgnoreStatusDate bool `json:"ignore_status_date,omitempty"`
	// IgnoreDeadlines lets deadlines slip; constraints still hold.
	IgnoreDeadlines bool `json:"ignore_deadlines,omitempty"`
	// OtherProjects says whether the plan's Bookings count; nil follows the file.
	OtherProjects *bool `json:"other_projects,omitempty"`
	// AllowUnavoidable lets WithinAvailability, and a search for the shortest schedule, accept the overload that no schedule can remove.
	AllowUnavoidable bool `json:"allow_unavoidable,omitempty"`
	// TrustLimits says that no availability is doubtful.
	TrustLimits bool `json:"trust_limits,omitempty"`
	// MaxShift is the most working days that a task may start from its home, either way; nil sets no limit.
	// It is hard, so overload may remain. Timetable.ForcedMoves says what a home is.
	MaxShift *float64 `json:"max_shift,omitempty"`
	// Starts and Follows that cannot be met are refused with ErrSteering. Of two starts for a task, the later entry wins.
	Starts  []TaskStart `json:"starts,omitempty"`
	Follows []Follow    `json:"follows,omitempty"`
	// LevelFrom and LevelUntil bound the time in which overload counts; a zero time is an open end.
	// Tasks that at home end by LevelFrom stay there.
	LevelFrom  time.Time `json:"level_from,omitzero"`
	LevelUntil time.Time `json:"level_until,omitzero"`
	// StandIns and Teams let unstarted tasks go to other resources. A stand-in's own stand-ins do not count.
	StandIns []StandIn `json:"stand_ins,omitempty"`
	// Teams lists groups of the problem's resources, in which each may stand in for each other.
	Teams [][]int `json:"teams,omitempty"`
	// FileTeams adds those of Plan.Teams.
	FileTeams bool `json:"file_teams,omitempty"`
	// Tolerance is the share by which a load may pass the availability without being overload: 0.1 is 10%.
	// It is at most MaxTolerance, and raises no ceiling.
	Tolerance float64 `json:"tolerance,omitempty"`
	// Stretch lets an unstarted task that needs more of a resource than it ever has go at the pace of what there is.
	Stretch bool `json:"stretch,omitempty"`
	// Pause lets a task stop while leave, bookings or tasks that cannot move leave no room for it, and lets the
	// rest of started work be resumed later. Neither this nor Stretch changes the current plan, or a task for
	// which a constraint or a deadline would have to give way.
	Pause bool `json:"pause,omitempty"`
}

// MaxTolerance is the largest Options.Tolerance.
const MaxTolerance = 10

// StandIn lets one resource take another's tasks.
type StandIn struct {
	// To may take the tasks of From. Both index Model.Problem.Resources.
	From int `json:"from"`
	To   int `json:"to"`
}

// TaskStart starts a task at a moment, or at its next working time. It wins over a pin, over the highest
// priority and over a start typed in the file, but not over links, constraints, deadlines or the status date.
type TaskStart struct {
	// Task indexes Model.Problem.Tasks.
	Task int       `json:"task"`
	At   time.Time `json:"at"`
}

// Follow adds a finish-to-start link. The current plan keeps its dates, even if they break it.
type Follow struct {
	// Task follows After. Both index Model.Problem.Tasks.
	Task  int `json:"task"`
	After int `json:"after"`
}

// ResourceEdit changes one resource. Nil fields keep the plan's value.
type ResourceEdit struct {
	// Resource indexes Model.Problem.Resources.
	Resource     int      `json:"resource"`
	Availability *float64 `json:"availability,omitempty"`
	Weight       *float64 `json:"weight,omitempty"`
	// Ceiling is a hard limit, in people or machines.
	Ceiling *float64 `json:"ceiling,omitempty"`
	// Ignored takes the resource out of levelling: it keeps its place, with weight 0 and no limits.
	Ignored bool `json:"ignored,omitempty"`
	// Levelled levels a resource that the file does not.
	Levelled bool `json:"levelled,omitempty"`
	// Confirmed says that the file's availability is meant, however low.
	Confirmed bool `json:"confirmed,omitempty"`
}

// TaskEdit changes one task. Nil fields keep the plan's value.
type TaskEdit struct {
	// Task indexes Model.Problem.Tasks.
	Task     int       `json:"task"`
	Priority *Priority `json:"priority,omitempty"`
	// Deadline replaces the task's own; the zero time removes it.
	Deadline *time.Time `json:"deadline,omitempty"`
	// KeepCrew keeps the task with the resources that it has in the current plan.
	KeepCrew bool `json:"keep_crew,omitempty"`
}

// Pin holds a task at a period.
type Pin struct {
	// Task indexes Model.Problem.Tasks.
	Task  int `json:"task"`
	Start int `json:"start"`
	// At, if it is set and lies in that period, is the very moment.
	At time.Time `json:"at,omitzero"`
}
