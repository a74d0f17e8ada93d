package levelling

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/search"
)

const (
	never = worktime.Never
	ever  = worktime.Ever
)

// run is one search under way.
type run struct {
	request Request
	ctx     context.Context
	model   *exact.Model
	grid    *periods.Grid
	rule    choice.Rule
	// mustFit says that only schedules without avoidable overload will do.
	mustFit  bool
	strategy strategy
	// rules returns the priority rules, which are worked out once.
	rules func() builder.PriorityRules

	whole   *effort.Budget
	timer   *timer
	workers []*worker
	pool    *pool
	// refusal is why the search in periods found no schedule, and cutShort says that some stage ran out of budget.
	refusal  error
	cutShort bool
	// next is the run that goes on with other crews, once those are chosen.
	next atomic.Pointer[run]
}

// Run searches until the budget ends, nothing more is gained, or the context ends. Beside an error, the
// outcome still holds whatever was found.
func Run(ctx context.Context, request Request) (Outcome, error) {
	r := newRun(ctx, request.withDefaults())
	if err := r.check(); err != nil {
		return Outcome{}, err
	}
	ended := make(chan error, 1)
	go func() { ended <- r.guarded() }()
	failure := r.watch(ended)
	outcome, rejected := r.outcome(len(r.workers))
	err := errors.Join(failure, rejected)
	switch {
	case err != nil:
		outcome.Result.Stop = search.Failed
	case ctx.Err() != nil:
		outcome.Result.Stop = search.Cancelled
	case r.cutShort:
		outcome.Result.Stop = search.Spent
	default:
		outcome.Result.Stop = search.Finished
	}
	if err == nil && ctx.Err() == nil && len(outcome.Schedules) == 0 {
		err = r.last().whyNone()
	}
	outcome.Result.Evaluations = r.whole.Schedules()
	return outcome, err
}

func newRun(ctx context.Context, request Request) *run {
	s := request.Settings
	whole := effort.New(ctx, len(periods.Of(request.Model).Nodes), s.Time, s.Schedules)
	return newRunWithin(ctx, request, whole, &timer{begun: time.Now(), limit: s.Time})
}

func newRunWithin(ctx context.Context, request Request, whole *effort.Budget, t *timer) *run {
	grid, settings := periods.Of(request.Model), request.Settings
	r := &run{request: request, ctx: ctx, model: grid.Model, grid: grid, mustFit: grid.Within || request.Shortest}
	r.whole, r.timer = whole, t
	r.rule = request.terms().Rule(r.model)
	r.rules = sync.OnceValue(func() builder.PriorityRules { return builder.NewPriorityRules(r.model) })
	r.strategy = r.chooseStrategy()
	r.workers = newWorkers(r.model, settings.Workers, request.randomSeed())
	r.pool = newPool(r)
	return r
}

// check has the search in periods check the settings, and refuses what plainly has no schedule.
func (r *run) check() error {
	settings := r.request.Settings
	if r.request.Limit < ever {
		settings.MaxDuration = max(r.model.Axis.Floor(r.request.Limit), 1)
	}
	if err := settings.Check(r.grid.Problem); err != nil {
		return err
	}
	if r.mustFit && r.model.Strict && len(r.model.Unavoidable) > 0 {
		return r.diagnosis().unavoidable()
	}
	return nil
}

// guarded follows the strategy, and returns a panic as an error.
func (r *run) guarded() (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			caught := effort.Caught(recovered)
			err = &search.PanicError{Message: caught.Message, Stack: caught.Stack}
		}
	}()
	r.follow(r.strategy.stages, r.reserve())
	return nil
}

// follow runs stages in turn. Each may take its share of the budget that the earlier ones have left.
func (r *run) follow(stages []stage, budget *effort.Budget) {
	left := 0.0
	for _, s := range stages {
		left += s.share
	}
	for _, s := range stages {
		r.pool.setStage(s.title, budget.Used())
		s.run(r, budget.Share(s.share/left))
		left -= s.share
	}
}

// watch reports progress until the search has ended.
func (r *run) watch(ended <-chan error) error {
	if r.request.Report == nil {
		return <-ended
	}
	// Verifying what is shown must leave most of the time to the search, so each rest is several times as long as the report.
	const every, restsPerReport = 100 * time.Millisecond, 4
	next := time.NewTimer(every)
	defer next.Stop()
	for {
		select {
		case err := <-ended:
			return err
		case <-r.pool.first:
		case <-next.C:
		}
		began := time.Now()
		outcome, _ := r.outcome(1)
		stage, done := r.last().pool.progress()
		next.Reset(max(every, restsPerReport*time.Since(began)))
		r.request.Report(outcome, stage, max(done, r.timer.used()))
	}
}
