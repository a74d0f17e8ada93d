package levelling

import (
	"cmp"
	"runtime"
	"time"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// Request is a search to run.
type Request struct {
	// Options are those that Model was made with.
	Model   *plan.Model
	Options plan.Options
	// Settings are as for search.Run, but Limit, Seeds and Report stand in for MaxDuration, Known and Progress.
	Settings search.Settings
	// Shortest asks for the one earliest schedule that fits, in place of a trade-off.
	Shortest bool
	// Limit is the moment by which every schedule must end, or Ever. It is no earlier than the early finish.
	Limit int64
	// Gentle and Knee are those of choice.Terms.
	Gentle, Knee bool
	// Seeds holds schedules to continue from.
	Seeds []exact.Seed
	// Report, if set, is called on the caller's goroutine with what has been found, about ten times a second.
	Report func(o Outcome, stage string, done float64)
}

// Outcome is what a search found.
type Outcome struct {
	// Result has the schedules in periods, and Schedules the same in dates.
	Result    search.Result
	Schedules []*exact.Schedule
	// Notes says what kept the search from a schedule that fits.
	Notes []notice.Notice
}

const (
	// refineTime and shortestTime are the budgets where the settings give none.
	refineTime   = 5 * time.Second
	shortestTime = 2 * time.Second
	// mostWorkers bounds the memory that a mistyped number of workers can take.
	mostWorkers = 256
)

func (r Request) withDefaults() Request {
	s := &r.Settings
	s.Method = cmp.Or(s.Method, search.Refine)
	s.Objective = cmp.Or(s.Objective, schedule.Variance)
	s.Seed = cmp.Or(s.Seed, 1)
	s.Workers = min(cmp.Or(s.Workers, runtime.GOMAXPROCS(0)), mostWorkers)
	s.Deadline = s.Deadline && !r.Shortest
	if r.Shortest && s.Method != search.HRCR {
		s.Method = search.Refine
	}
	switch {
	case s.Time != 0 || s.Schedules != 0:
	case r.Shortest:
		s.Time = shortestTime
	case s.Method == search.Refine:
		s.Time = refineTime
	}
	return r
}

func (r Request) terms() choice.Terms {
	return choice.Terms{
		Objective: r.Settings.Objective, Limit: r.Limit, Deadline: r.Settings.Deadline,
		Gentle: r.Gentle && !r.Shortest, Knee: r.Knee && !r.Shortest,
	}
}

// randomSeed mixes the seeds into the settings' own, since a search that continues must not repeat its random numbers.
func (r Request) randomSeed() int64 {
	mixed := r.Settings.Seed
	for _, seed := range r.Seeds {
		for _, p := range seed {
			mixed = 31*mixed + p.Start
		}
	}
	return mixed
}
