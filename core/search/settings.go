package search

import (
	"cmp"
	"runtime"
	"slices"
	"time"

	"plateau/core/internal/message"
	"plateau/core/notice"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// The budgets where the settings give none.
const (
	refineTime    = 5 * time.Second
	shortestTime  = 2 * time.Second
	compareTime   = time.Second // for each run
	stepSchedules = 5000
)

// mostWorkers bounds the memory that a mistyped number of workers can take.
const mostWorkers = 256

// Method is a way to find the trade-off between duration and evenness.
type Method string

// The methods.
const (
	// Refine runs HRCR, then levels directly for the objective at each useful duration.
	Refine Method = "refine"
	// HRCR lowers capacities step by step, and finds the shortest schedule each time (Jeong, Park and Yim 2020).
	HRCR Method = "hrcr"
	// SPEA2 is that paper's baseline: an evolutionary search under capacities taken from HRCR's steps.
	SPEA2 Method = "spea2"
)

// Methods returns all methods, in the order in which they are compared.
func Methods() []Method { return []Method{HRCR, SPEA2, Refine} }

// Settings steer a search. The zero value runs Refine on variance for up to five seconds, on all cores.
// The same Seed, Schedules and Workers give the same result, provided that Time is 0.
type Settings struct {
	Method    Method             `json:"method,omitempty"`
	Objective schedule.Objective `json:"objective,omitempty"`
	// MaxDuration allows no schedule longer than this many periods; 0 sets no limit.
	MaxDuration int `json:"max_duration,omitempty"`
	// Deadline spends the whole search on the one best schedule within MaxDuration.
	Deadline bool `json:"deadline,omitempty"`
	// Alpha is the share of a resource's peak above its mean that an HRCR step cuts, between 0 and 1:
	// one value for all resources, or one each. The default is 0.5.
	Alpha []float64 `json:"alpha,omitempty"`
	// Time and Schedules are budgets for the whole run; with both, the first to run out ends it.
	// A schedule of effort is as much work as placing every task once.
	Time      time.Duration `json:"time,omitempty"`
	Schedules int           `json:"schedules,omitempty"`
	// StepSchedules is HRCR's effort per step: 5,000 where no other budget is given.
	StepSchedules int `json:"step_schedules,omitempty"`
	// Paper gives SPEA2 the paper's settings, 1,000 generations of 400 for every capacity vector from
	// HRCR's step 11 on, in place of as much effort as HRCR.
	Paper bool `json:"paper,omitempty"`
	// Seed starts the random numbers; 0 means 1.
	Seed int64 `json:"seed,omitempty"`
	// Workers is the number of goroutines that search; 0 means one per core.
	Workers int `json:"workers,omitempty"`
	// Known holds the starts of schedules found earlier, from which Refine continues. Those that break
	// the problem's rules, as they may after a change to it, are repaired or dropped.
	Known [][]int `json:"-"`
	// Progress, if set, is called on the goroutine that called the search: when there is a first
	// alternative, and about ten times a second.
	Progress func(Progress) `json:"-"`
}

// Progress is a report from a running search.
type Progress struct {
	// Stage says in plain words what the search is doing.
	Stage string
	// Done is an estimate of the share of the work that is done, from 0 to 1.
	Done float64
	// Result is what has been found so far. The receiver may keep it, but must not change it.
	Result Result
}

func (s Settings) withDefaults() Settings {
	s.Method, s.Objective = cmp.Or(s.Method, Refine), cmp.Or(s.Objective, schedule.Variance)
	s.Seed, s.Workers = cmp.Or(s.Seed, 1), min(cmp.Or(s.Workers, runtime.GOMAXPROCS(0)), mostWorkers)
	return s
}

func (s Settings) withDefaultTime(limit time.Duration) Settings {
	if s.Time == 0 && s.Schedules == 0 {
		s.Time = limit
	}
	return s
}

func (s Settings) check(p *schedule.Problem) error {
	switch {
	case s.Objective.Name() == "":
		return badSetting("there is no objective %q; use f1 to f5", s.Objective)
	case min(s.MaxDuration, s.Schedules, s.StepSchedules, s.Workers) < 0 || s.Time < 0:
		return badSetting("the maximum duration, the budgets and the number of workers cannot be negative")
	case s.Deadline && s.MaxDuration == 0:
		return badSetting("a deadline needs a maximum duration of at least one period")
	case len(s.Alpha) > 1 && len(s.Alpha) != len(p.Resources):
		return badSetting("%d values of alpha for %d resources; give one for all, or one each", len(s.Alpha), len(p.Resources))
	case slices.ContainsFunc(s.Alpha, func(a float64) bool { return !(a > 0 && a < 1) }):
		return badSetting("alpha is %v; each value must be above 0 and below 1", s.Alpha)
	}
	return nil
}

func badSetting(format string, arguments ...any) error {
	return message.New(notice.BadInput, format, arguments...)
}

// alphas returns a value for each of so many resources.
func (s Settings) alphas(resources int) []float64 {
	switch len(s.Alpha) {
	case 0:
		return slices.Repeat([]float64{0.5}, resources)
	case 1:
		return slices.Repeat(s.Alpha, resources)
	}
	return s.Alpha
}

// longest returns the maximum duration, or Never.
func (s Settings) longest() int32 {
	return int32(min(cmp.Or(s.MaxDuration, network.Never), network.Never))
}
