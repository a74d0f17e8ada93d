package studyfile

import (
	"encoding/json"
	"slices"
	"time"
)

// Version is that of the format which Write writes.
const Version = 3

// Study is all of a file but the source's bytes.
type Study struct {
	Version int    `json:"version"`
	Source  Source `json:"source"`
	Outline
	Active int `json:"active"`
	Chosen int `json:"chosen,omitempty"`
	// ChosenCurrent says that the choice is the current plan. It counts only without Chosen.
	ChosenCurrent bool       `json:"chosen_current,omitempty"`
	LastID        int        `json:"last_id"`
	Scenarios     []Scenario `json:"scenarios"`
}

// Source says how the source file was read.
type Source struct {
	Name        string `json:"name"`
	Project     string `json:"project,omitempty"`
	Columns     string `json:"columns,omitempty"`
	Encoding    string `json:"encoding,omitempty"`
	DateOrder   string `json:"date_order,omitempty"`
	Unread      string `json:"unread,omitempty"`
	WholeNames  bool   `json:"whole_names,omitempty"`
	ProjectRead string `json:"project_read,omitempty"`
}

// Outline is the plan as it was read on saving. Whatever names a task indexes its Tasks.
type Outline struct {
	// Start is zero in a plan without a calendar.
	Start time.Time `json:"start,omitzero"`
	Tasks []Key     `json:"tasks"`
}

// Key is what a task or a resource is found by. A resource has only a name.
type Key struct {
	ID      string `json:"id,omitempty"`
	Name    string `json:"name,omitempty"`
	Summary bool   `json:"summary,omitempty"`
}

// Scenario is settings, and all that was found under them. Whatever names a resource indexes its Resources,
// and whatever has starts indexes its Starts.
type Scenario struct {
	// Fingerprint is empty where the release that found the schedules is known to have had another model.
	Fingerprint string     `json:"fingerprint,omitempty"`
	Resources   []string   `json:"resources"`
	WhatIf      WhatIf     `json:"what_if"`
	Starts      StartLists `json:"starts,omitempty"`
	Schedules   []Schedule `json:"schedules,omitempty"`
	Runs        []Run      `json:"runs,omitempty"`
	Seeds       []int      `json:"seeds,omitempty"`
}

// StartLists holds lists with a moment for each task that is not a summary. In JSON each list is given as
// its difference from the one before, which is mostly zeros and so packs well.
type StartLists [][]int64

// MarshalJSON writes the differences.
func (l StartLists) MarshalJSON() ([]byte, error) {
	moves := make([][]int64, len(l))
	for i := range l {
		if moves[i] = slices.Clone(l[i]); i > 0 {
			add(moves[i], l[i-1], -1)
		}
	}
	return json.Marshal(moves)
}

// UnmarshalJSON adds up the differences.
func (l *StartLists) UnmarshalJSON(text []byte) error {
	var lists [][]int64
	err := json.Unmarshal(text, &lists)
	for i := 1; i < len(lists); i++ {
		add(lists[i], lists[i-1], 1)
	}
	*l = lists
	return err
}

func add(to, other []int64, sign int64) {
	for v := range min(len(to), len(other)) {
		to[v] += sign * other[v]
	}
}

// WhatIf is a scenario's settings.
type WhatIf struct {
	Switches
	Steering
	Staffing
	Resources    []ResourceEdit `json:"resources,omitempty"`
	Availability []Availability `json:"availability,omitempty"`
	Tasks        []TaskEdit     `json:"tasks,omitempty"`
	Pins         []Pin          `json:"pins,omitempty"`
	FinishBy     *Date          `json:"finish_by,omitempty"`
	Rates        []Rate         `json:"rates,omitempty"`
	CostPerDay   float64        `json:"cost_per_day,omitempty"`
	Knee         bool           `json:"knee,omitempty"`
	Gentle       bool           `json:"gentle,omitempty"`
}

// Switches is the options that name no task, resource or date.
type Switches struct {
	Period             time.Duration `json:"period_ns,omitempty"`
	IgnoreTypedStarts  bool          `json:"ignore_typed_starts,omitempty"`
	WithinAvailability bool          `json:"within_availability,omitempty"`
	CountTasks         bool          `json:"count_tasks,omitempty"`
	IgnoreStatusDate   bool          `json:"ignore_status_date,omitempty"`
	IgnoreDeadlines    bool          `json:"ignore_deadlines,omitempty"`
	OtherProjects      *bool         `json:"other_projects,omitempty"`
	AllowUnavoidable   bool          `json:"allow_unavoidable,omitempty"`
	TrustLimits        bool          `json:"trust_limits,omitempty"`
	Tolerance          float64       `json:"tolerance,omitempty"`
	Stretch            bool          `json:"stretch,omitempty"`
	Pause              bool          `json:"pause,omitempty"`
}

// ResourceEdit is a plan.ResourceEdit.
type ResourceEdit struct {
	Resource     int      `json:"resource"`
	Availability *float64 `json:"availability,omitempty"`
	Weight       *float64 `json:"weight,omitempty"`
	Ceiling      *float64 `json:"ceiling,omitempty"`
	Ignored      bool     `json:"ignored,omitempty"`
	Levelled     bool     `json:"levelled,omitempty"`
	Confirmed    bool     `json:"confirmed,omitempty"`
}

// Availability is a plan.AvailabilityPeriod.
type Availability struct {
	Resource int       `json:"resource"`
	From     time.Time `json:"from,omitzero"`
	Until    time.Time `json:"until,omitzero"`
	Units    float64   `json:"units"`
}

// TaskEdit is a plan.TaskEdit, with the priority from 0 to 1000.
type TaskEdit struct {
	Task     int        `json:"task"`
	Priority *int       `json:"priority,omitempty"`
	Deadline *time.Time `json:"deadline,omitempty"`
	KeepCrew bool       `json:"keep_crew,omitempty"`
}

// Date is a moment that the user set. Typed says that it was given as such, and not as a period.
type Date struct {
	At    int64 `json:"at"`
	Typed bool  `json:"typed,omitempty"`
}

// Pin holds a task at a date.
type Pin struct {
	Task int `json:"task"`
	Date
}

// Rate is a resource's cost for a day.
type Rate struct {
	Resource int     `json:"resource"`
	Daily    float64 `json:"daily"`
}

// Schedule is one of a scenario's different schedules.
type Schedule struct {
	ID     int    `json:"id"`
	Method string `json:"method"`
	Starts int    `json:"starts"`
	// Crews is how its crews differ from the file's.
	Crews []CrewChange `json:"crews,omitempty"`
	// Broken says that it broke a rule already on saving.
	Broken bool `json:"broken,omitempty"`
}

// Run is one search.
type Run struct {
	Record
	Settings Settings `json:"settings"`
	Trace    []Step   `json:"trace,omitempty"`
	// FinishBound is a moment before which no schedule can end.
	FinishBound *int64 `json:"finish_bound,omitempty"`
	Notes       []Note `json:"notes,omitempty"`
}

// Record is the part of a run that counts in no periods.
type Record struct {
	Shortest    bool          `json:"shortest,omitempty"`
	Objective   string        `json:"objective"`
	Found       []Found       `json:"found"`
	Evaluations int           `json:"evaluations"`
	Elapsed     time.Duration `json:"elapsed_ns"`
	Stop        string        `json:"stop"`
	Notices     []string      `json:"notices,omitempty"`
}

// Settings is a search.Settings.
type Settings struct {
	Effort
	FinishBy *int64 `json:"finish_by,omitempty"`
}

// Effort is the part of a search's settings that counts in no periods.
type Effort struct {
	Method        string        `json:"method,omitempty"`
	Objective     string        `json:"objective,omitempty"`
	Deadline      bool          `json:"deadline,omitempty"`
	Alpha         []float64     `json:"alpha,omitempty"`
	Time          time.Duration `json:"time_ns,omitempty"`
	Schedules     int           `json:"schedules,omitempty"`
	StepSchedules int           `json:"step_schedules,omitempty"`
	Paper         bool          `json:"paper,omitempty"`
	Seed          int64         `json:"seed,omitempty"`
	Workers       int           `json:"workers,omitempty"`
}

// Found is a schedule of a run, as that run judged it.
type Found struct {
	ID          int     `json:"id"`
	Method      string  `json:"method"`
	Pareto      bool    `json:"pareto,omitempty"`
	Recommended bool    `json:"recommended,omitempty"`
	Bound       float64 `json:"bound,omitempty"`
	Optimal     bool    `json:"optimal,omitempty"`
}

// Step is one of HRCR's. One that was accepted has Starts, from which its figures follow. Any other has the figures.
type Step struct {
	Resource   int       `json:"resource"`
	Capacities []float64 `json:"capacities"`
	Starts     *int      `json:"starts,omitempty"`
	Finish     *int64    `json:"finish,omitempty"`
	Peaks      []float64 `json:"peaks,omitempty"`
	Means      []float64 `json:"means,omitempty"`
	Variances  []float64 `json:"variances,omitempty"`
}

// Note is a notice.Notice about a run.
type Note struct {
	Kind      string      `json:"kind,omitempty"`
	Tasks     []int       `json:"tasks,omitempty"`
	Resources []int       `json:"resources,omitempty"`
	Dates     []time.Time `json:"dates,omitempty"`
	Text      string      `json:"text"`
}
