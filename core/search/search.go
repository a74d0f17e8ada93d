// Package search finds the schedules that best trade duration against evenness of resource use.
//
// Run, Shortest and Compare search on worker goroutines. They stop soon after their context ends,
// and then return what they have found, without an error. Errors about the problem or the settings
// are of type *schedule.Message.
package search

import (
	"context"
	"errors"
	"time"

	"plateau/core/internal/base/effort"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/sgs"
)

// ErrNoSchedule is wrapped by the errors that say why no schedule meets the limits, or none was found.
var ErrNoSchedule = errors.New("no schedule")

// Run finds the alternatives by the method in the settings.
func Run(ctx context.Context, p *schedule.Problem, s Settings) (Result, error) {
	s = s.withDefaults()
	switch s.Method {
	case Refine:
		return start(ctx, p, s.withDefaultTime(refineTime), (*job).refine)
	case HRCR:
		return start(ctx, p, s, (*job).hrcr)
	case SPEA2:
		return start(ctx, p, s, (*job).spea2)
	}
	return Result{}, badSetting("there is no method %q; use refine, hrcr or spea2", s.Method)
}

// job is one search under way.
type job struct {
	Settings
	net    *network.Network
	team   sgs.Team
	budget *effort.Budget
	board  *board
	// No schedule passes the ceilings, and one that stays within available fits.
	ceilings, available limit
	// pass is how long it took to read the problem in: a measure, on this machine, of the steps that cannot be cut short.
	pass time.Duration
}

// start runs a method on a goroutine of its own, and reports its progress from this one.
func start(ctx context.Context, p *schedule.Problem, s Settings, method func(*job) error) (Result, error) {
	budget := effort.New(ctx, len(p.Tasks), s.Time, s.Schedules)
	board := newBoard(s)
	if err := s.check(p); err != nil {
		return Result{}, err
	}
	net, err := network.New(p)
	if err != nil {
		return Result{}, err
	}
	board.open(net)
	pass := time.Since(board.begun)
	j := &job{Settings: s, net: net, budget: budget.Before(pass / 2), board: board, pass: pass}
	ended := make(chan error, 1)
	go func() { ended <- j.guard(method) }()
	err = j.watch(ended)

	result, failure := board.result()
	err = errors.Join(err, failure)
	result.Evaluations, result.Stop = budget.Schedules()-board.uncounted, j.stop(err)
	if result.Stop == Cancelled && errors.Is(err, ErrNoSchedule) {
		err = nil
	}
	return result, err
}

func (j *job) guard(method func(*job) error) (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			caught := effort.Caught(recovered)
			err = &PanicError{caught.Message, caught.Stack}
		}
	}()
	seed := j.Seed
	for _, starts := range j.Known { // a search that continues must not repeat its random numbers
		for _, start := range starts {
			seed = 31*seed + int64(start)
		}
	}
	j.setLimits()
	j.team = sgs.NewTeam(j.net, sgs.Tuned, j.Workers, seed)
	return method(j)
}

// watch reports progress until the search has ended.
func (j *job) watch(ended <-chan error) error {
	if j.Progress == nil {
		return <-ended
	}
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case err := <-ended:
			return err
		case <-j.board.first:
			j.Progress(j.board.progress())
		case <-ticker.C:
			j.Progress(j.board.progress())
		}
	}
}

func (j *job) stop(err error) Stop {
	switch {
	case err != nil && !errors.Is(err, ErrNoSchedule):
		return Failed
	case j.budget.Cancelled():
		return Cancelled
	case j.board.spent || !j.budget.LeftNow():
		return Spent
	}
	return Finished
}
