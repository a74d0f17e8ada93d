package search

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"time"

	"plateau/core/internal/message"
	"plateau/core/notice"
	"plateau/core/schedule"
	"plateau/core/search/internal/hrcr"
	"plateau/core/search/internal/network"
)

// board is where a running search posts what it has found, for another goroutine to read.
// It is the one way out of a search, and lets no schedule through that fails the verifier.
type board struct {
	settings Settings
	begun    time.Time
	problem  *schedule.Problem
	bounds   schedule.Bounds
	// first receives once, when there is a first alternative.
	first chan struct{}

	mutex sync.Mutex
	found Result
	stage string
	done  float64
	// uncounted is effort that the result leaves out.
	uncounted int
	// byDuration says that optimal means shortest, not most level.
	byDuration bool
	// spent says that the method used up its part of the budget.
	spent   bool
	failure error
}

func newBoard(s Settings) *board {
	return &board{settings: s, begun: time.Now(), first: make(chan struct{}, 1), stage: "Starting"}
}

func (b *board) open(net *network.Network) {
	b.problem, b.bounds = net.Problem, net.Problem.TightBounds()
	b.found = Result{Objective: b.settings.Objective, DurationBound: int(net.CriticalPath)}
}

func (b *board) change(change func()) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	empty := len(b.found.Alternatives) == 0
	change()
	if empty && len(b.found.Alternatives) > 0 {
		select {
		case b.first <- struct{}{}:
		default:
		}
	}
}

func (b *board) setStage(stage string, done float64) {
	b.change(func() { b.stage, b.done = stage, max(b.done, done) })
}

// noFit posts a notice that says why no schedule fits.
func (b *board) noFit(format string, arguments ...any) {
	m := message.New(notice.NoFit, format, arguments...)
	b.change(func() {
		b.found.Messages, b.found.Notices = append(b.found.Messages, m), append(b.found.Notices, m.Text(nil))
	})
}

// verified returns the schedule that the starts give, or records why they give none.
func (b *board) verified(starts []int32) (schedule.Schedule, bool) {
	wide := network.Widen(starts)
	err := b.problem.Verify(wide)
	if limit := b.settings.MaxDuration; err == nil && limit > 0 && b.problem.Duration(wide) > limit {
		err = fmt.Errorf("it is longer than %d periods", limit)
	}
	if err != nil {
		b.change(func() {
			b.failure = fmt.Errorf("internal error: a schedule failed verification and was left out: %w", err)
		})
		return schedule.Schedule{}, false
	}
	return b.problem.Evaluate(wide), true
}

// add posts one more alternative, unless the same schedule is there already.
func (b *board) add(starts []int32) {
	s, ok := b.verified(starts)
	if !ok {
		return
	}
	b.bounds.Values(s.Duration) // now, within the budget; result will find it remembered
	b.change(func() {
		same := func(a Alternative) bool { return a.Values == s.Values && slices.Equal(a.Starts, s.Starts) }
		if !slices.ContainsFunc(b.found.Alternatives, same) {
			b.found.Alternatives = append(b.found.Alternatives, Alternative{Schedule: s})
		}
	})
}

// replace posts verified schedules in place of all alternatives.
func (b *board) replace(schedules []schedule.Schedule) {
	alternatives := make([]Alternative, len(schedules))
	for i, s := range schedules {
		alternatives[i] = Alternative{Schedule: s}
	}
	b.change(func() { b.found.Alternatives = alternatives })
}

func (b *board) addStep(s hrcr.Step) {
	step := Step{
		Resource: s.Resource, Capacities: network.Widen(s.Capacity), Accepted: s.Accepted,
		Duration: int(s.Duration), Peaks: network.Widen(s.Peaks), Means: s.Means, Variances: s.Variances,
	}
	if s.Accepted {
		verified, _ := b.verified(s.Starts)
		step.Starts = verified.Starts
	}
	b.change(func() { b.found.Trace = append(b.found.Trace, step) })
}

func (b *board) progress() Progress {
	result, _ := b.result()
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.settings.Time > 0 {
		b.done = max(b.done, min(float64(result.Elapsed)/float64(b.settings.Time), 1))
	}
	return Progress{Stage: b.stage, Done: b.done, Result: result}
}

// result returns a copy of what has been found, in order and marked.
func (b *board) result() (Result, error) {
	b.mutex.Lock()
	r, byDuration, failure := b.found, b.byDuration, b.failure
	r.Alternatives, r.Trace = slices.Clone(r.Alternatives), slices.Clip(r.Trace)
	r.Messages, r.Notices = slices.Clip(r.Messages), slices.Clip(r.Notices)
	b.mutex.Unlock()

	o := r.Objective
	slices.SortStableFunc(r.Alternatives, func(x, y Alternative) int {
		return cmp.Or(x.Duration-y.Duration, cmp.Compare(x.Values.Of(o), y.Values.Of(o)), slices.Compare(x.Starts, y.Starts))
	})
	schedules := r.Schedules()
	recommended := Recommend(schedules, o)
	for i, pareto := range schedule.Pareto(schedules, o) {
		a := &r.Alternatives[i]
		a.Method, a.Pareto, a.Bound = b.settings.Method, pareto, b.bounds.Values(a.Duration).Of(o)
		if a.Optimal = b.bounds.Met(a.Schedule, o); byDuration {
			a.Optimal = a.Duration <= r.DurationBound
		}
		if b.settings.Deadline && pareto { // the last of the Pareto set is the most level
			recommended = i
		}
	}
	if recommended >= 0 {
		r.Alternatives[recommended].Recommended = true
	}
	r.Elapsed = time.Since(b.begun)
	return r, failure
}
