package study

import "time"

// The types in this file are the study file's JSON, which docs/study-format.md describes. They are
// apart from the public types so that those can change while every saved file still opens: add
// optional fields freely, and raise formatVersion for any change that an older release would misread.

const formatVersion = 1

type storedStudy struct {
	Version   int              `json:"version"`
	Source    storedSource     `json:"source"`
	Active    int              `json:"active"`
	Chosen    int              `json:"chosen,omitempty"`
	LastID    int              `json:"last_id"`
	Scenarios []storedScenario `json:"scenarios"`
}

type storedSource struct {
	Name        string `json:"name"`
	Project     string `json:"project,omitempty"`
	Columns     string `json:"columns,omitempty"`
	Encoding    string `json:"encoding,omitempty"`
	DateOrder   string `json:"date_order,omitempty"`
	ProjectRead string `json:"project_read,omitempty"`
}

type storedScenario struct {
	WhatIf    storedWhatIf     `json:"what_if"`
	Frame     storedFrame      `json:"frame"`
	Schedules []storedSchedule `json:"schedules,omitempty"`
	Runs      []storedRun      `json:"runs,omitempty"`
	Seeds     [][]int          `json:"seeds,omitempty"`
}

type storedWhatIf struct {
	Period             int64        `json:"period_ns,omitempty"`
	IgnoreTypedStarts  bool         `json:"ignore_typed_starts,omitempty"`
	WithinAvailability bool         `json:"within_availability,omitempty"`
	CountTasks         bool         `json:"count_tasks,omitempty"`
	Resources          []storedEdit `json:"resources,omitempty"`
	Pins               []storedPin  `json:"pins,omitempty"`
	FinishBy           int          `json:"finish_by,omitempty"`
	Rates              []storedRate `json:"rates,omitempty"`
	CostPerDay         float64      `json:"cost_per_day,omitempty"`
}

type storedEdit struct {
	Resource     int      `json:"resource"`
	Availability *float64 `json:"availability,omitempty"`
	Weight       *float64 `json:"weight,omitempty"`
	Ceiling      *float64 `json:"ceiling,omitempty"`
	Ignored      bool     `json:"ignored,omitempty"`
}

type storedPin struct {
	Task  int `json:"task"`
	Start int `json:"start"`
}

type storedRate struct {
	Resource int     `json:"resource"`
	Daily    float64 `json:"daily"`
}

// storedFrame says what the scenario's indices and periods meant when it was saved.
type storedFrame struct {
	Fingerprint string   `json:"fingerprint"`
	Period      int64    `json:"period_ns"`
	Tasks       []string `json:"tasks"`
	Resources   []string `json:"resources"`
	// Dates holds the start of each period that the scenario names, in a plan with a calendar.
	Dates map[int]time.Time `json:"dates,omitempty"`
}

type storedSchedule struct {
	ID     int    `json:"id"`
	Method string `json:"method"`
	Starts []int  `json:"starts"`
}

type storedRun struct {
	Shortest      bool           `json:"shortest,omitempty"`
	Settings      storedSettings `json:"settings"`
	Objective     string         `json:"objective"`
	Found         []storedFound  `json:"found"`
	Trace         []storedStep   `json:"trace,omitempty"`
	DurationBound int            `json:"duration_bound"`
	Evaluations   int            `json:"evaluations"`
	Elapsed       int64          `json:"elapsed_ns"`
	Stop          string         `json:"stop"`
	Notices       []string       `json:"notices,omitempty"`
}

type storedSettings struct {
	Method        string    `json:"method,omitempty"`
	Objective     string    `json:"objective,omitempty"`
	MaxDuration   int       `json:"max_duration,omitempty"`
	Deadline      bool      `json:"deadline,omitempty"`
	Alpha         []float64 `json:"alpha,omitempty"`
	Time          int64     `json:"time_ns,omitempty"`
	Schedules     int       `json:"schedules,omitempty"`
	StepSchedules int       `json:"step_schedules,omitempty"`
	Paper         bool      `json:"paper,omitempty"`
	Seed          int64     `json:"seed,omitempty"`
	Workers       int       `json:"workers,omitempty"`
}

type storedFound struct {
	ID          int     `json:"id"`
	Method      string  `json:"method"`
	Pareto      bool    `json:"pareto,omitempty"`
	Recommended bool    `json:"recommended,omitempty"`
	Bound       float64 `json:"bound,omitempty"`
	Optimal     bool    `json:"optimal,omitempty"`
}

type storedStep struct {
	Resource   int   `json:"resource"`
	Capacities []int `json:"capacities"`
	Accepted   bool  `json:"accepted"`
	// ID stands in for Starts where the scenario has that schedule, which halves the size of HRCR's runs.
	ID        int       `json:"id,omitempty"`
	Starts    []int     `json:"starts,omitempty"`
	Duration  int       `json:"duration"`
	Peaks     []int     `json:"peaks,omitempty"`
	Means     []float64 `json:"means,omitempty"`
	Variances []float64 `json:"variances,omitempty"`
}
