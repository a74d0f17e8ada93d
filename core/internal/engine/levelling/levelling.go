package levelling

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"time"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

const (
	never = worktime.Never
	ever  = worktime.Ever
)

type interval = worktime.Interval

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
	// Knee recommends the knee.
	Knee bool
	// Gentle is as in choice.Terms.
	Gentle bool
	// Seeds holds starts to continue from, one for each task. They may break any rule.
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

// The budgets where the settings give none.
const (
	refineTime   = 5 * time.Second
	shortestTime = 2 * time.Second
)

const mostWorkers = 256

// job is one search under way.
type job struct {
	Request
	*periods.Grid
	ctx   context.Context
	terms choice.Terms
	// budget is the part of whole that leaves time to verify what is found, and until is when it ends.
	whole, budget *effort.Budget
	until         time.Time
	// first is the earliest schedule, and measuring how long it took to measure and verify.
	first     *exact.Schedule
	measuring time.Duration
	team      []*worker
	pool      *pool
	// met holds the schedules of least overload by each finish, kept or not.
	met []*exact.Schedule
	// spent says that some stage was cut short by the budget.
	spent bool
}

// Run searches until the budget ends, nothing more is gained, or the context ends. Beside an error, the
// outcome still holds whatever was found.
func Run(ctx context.Context, r Request) (Outcome, error) {
	j, err := newJob(ctx, r)
	if err != nil {
		return Outcome{}, err
	}
	ended := make(chan error, 1)
	go func() { ended <- j.guard() }()
	err = j.watch(ended)
	outcome, failure := j.pool.outcome(j.Settings.Workers)
	if len(outcome.Schedules) == 0 && err == nil && failure == nil {
		err = j.noneFound()
	} else if len(outcome.Schedules) == 0 && failure == nil {
		err = j.blameDeadlines(err)
	}
	err = errors.Join(err, failure)
	outcome.Result.Evaluations = j.whole.Schedules()
	switch {
	case err != nil && !errors.Is(err, search.ErrNoSchedule):
		outcome.Result.Stop = search.Failed
	case ctx.Err() != nil:
		outcome.Result.Stop, err = search.Cancelled, nil
	default:
		outcome.Result.Stop = cmp.Or(j.pool.stop, search.Finished)
	}
	return outcome, err
}

func newJob(ctx context.Context, r Request) (*job, error) {
	s := &r.Settings
	s.Method, s.Objective, s.Seed = cmp.Or(s.Method, search.Refine), cmp.Or(s.Objective, schedule.Variance), cmp.Or(s.Seed, 1)
	s.Workers, s.Deadline = min(cmp.Or(s.Workers, runtime.GOMAXPROCS(0)), mostWorkers), s.Deadline && !r.Shortest
	if r.Shortest && s.Method != search.HRCR {
		s.Method = search.Refine
	}
	if unbounded := s.Time == 0 && s.Schedules == 0; unbounded && r.Shortest {
		s.Time = shortestTime
	} else if unbounded && s.Method == search.Refine {
		s.Time = refineTime
	}
	j := &job{Request: r, Grid: periods.Of(r.Model), ctx: ctx}
	j.terms = choice.Terms{Objective: s.Objective, Limit: r.Limit, Knee: r.Knee, Gentle: r.Gentle, Deadline: s.Deadline}
	j.whole = effort.New(ctx, len(j.Nodes), s.Time, s.Schedules)
	j.pool = newPool(j)
	if err := j.check(); err != nil {
		return nil, err
	}
	seed := s.Seed
	for _, starts := range r.Seeds { // a search that continues must not repeat its random numbers
		for _, p := range starts {
			seed = 31*seed + p.Start
		}
	}
	source := random.New(seed)
	for range s.Workers {
		j.team = append(j.team, &worker{job: j, rand: source.Fork()})
	}
	return j, nil
}

// check has the search in periods check the settings, and refuses what plainly has no schedule.
func (j *job) check() error {
	settings := j.Settings
	if j.Limit < ever {
		settings.MaxDuration = max(j.Axis.Floor(j.Limit), 1)
	}
	if err := settings.Check(j.Problem); err != nil {
		return err
	}
	if j.mustFit() && j.Strict && len(j.Unavoidable) > 0 {
		return j.unavoidable()
	}
	return nil
}

// mustFit reports whether only schedules without avoidable overload will do.
func (j *job) mustFit() bool { return j.Within || j.Shortest }

// guard runs the search, and returns a panic as an error.
func (j *job) guard() (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			caught := effort.Caught(recovered)
			err = &search.PanicError{Message: caught.Message, Stack: caught.Stack}
		}
	}()
	j.reserve()
	switch {
	case j.Shortest:
		return j.shortest()
	case j.Settings.Method == search.Refine:
		return j.refine()
	}
	return j.inPeriods(search.Run, j.Settings, 1)
}

// reserve sets the budget, from how long the first schedule takes to measure and verify.
func (j *job) reserve() {
	began, w := time.Now(), j.team[0].ready()
	w.budget = j.whole
	w.Fill(j.Early)
	j.first = w.finished()
	share := 1.0
	if limit := j.Settings.Time; limit > 0 {
		_ = j.pool.verify(j.first) // the answer is kept
		expected := 24.0
		if j.measuring = time.Since(began); j.Shortest || j.terms.Deadline {
			expected = 4
		} else if j.Settings.Method != search.Refine {
			expected = 48
		}
		share = 0.995 - min(0.45, expected*float64(j.measuring)/float64(limit)/float64(min(len(j.team), runtime.GOMAXPROCS(0))))
	}
	j.budget = j.whole.Share(share)
	j.until = time.Now().Add(time.Duration(share * float64(j.Settings.Time-time.Since(j.pool.begun))))
}

// hasTimeFor reports whether so many more schedules can be measured, and all verified, before the time is up.
func (j *job) hasTimeFor(schedules int) bool {
	const verifying = 2
	return j.Settings.Time == 0 || time.Since(j.pool.begun)+time.Duration(schedules+verifying)*j.measuring < j.Settings.Time
}

// watch reports progress until the search has ended.
func (j *job) watch(ended <-chan error) error {
	if j.Report == nil {
		return <-ended
	}
	const every = 100 * time.Millisecond
	timer := time.NewTimer(every)
	defer timer.Stop()
	for {
		select {
		case err := <-ended:
			return err
		case <-j.pool.first:
		case <-timer.C:
		}
		began := time.Now()
		outcome, _ := j.pool.outcome(1)
		stage, done := j.pool.progress()
		timer.Reset(max(every, 4*time.Since(began))) // verifying must leave most of the time to the search
		j.Report(outcome, stage, done)
	}
}

// leastRound is how many schedules' time a job takes at least.
const leastRound = 4

// each shares jobs among the workers, and gives each job an equal part of its worker's budget. Workers
// that would be left without one repeat the jobs with their own random numbers.
func (j *job) each(budget *effort.Budget, jobs ...func(w *worker)) {
	if len(jobs) == 0 || !budget.LeftNow() || !j.hasTimeFor(leastRound) {
		return
	}
	budget.Split(len(j.team), func(index int, part *effort.Budget) {
		w, step := j.team[index].ready(), len(j.team)
		for i := index % len(jobs); i < len(jobs) && part.LeftNow(); i += step {
			w.budget = part.Share(1 / float64((len(jobs)-i+step-1)/step))
			jobs[i](w)
		}
	})
	j.spent = j.spent || !budget.LeftNow()
	j.collect()
}

// alone runs a job on one worker, whatever is left of the budget.
func (j *job) alone(budget *effort.Budget, job func(w *worker)) {
	w := j.team[0].ready()
	w.budget = budget
	job(w)
	j.collect()
}

func (j *job) collect() {
	for _, w := range j.team {
		j.remember(w.found)
		j.pool.add(w.found...)
		w.found = nil
	}
}
