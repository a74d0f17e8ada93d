package levelling

import (
	"runtime"
	"time"

	"plateau/core/internal/base/effort"
)

// timer keeps a run within its limit of time, although measuring and verifying a schedule cannot be cut short.
type timer struct {
	begun time.Time
	// limit is 0 where there is none.
	limit time.Duration
	// measuring is how long it takes to measure and verify one schedule.
	measuring time.Duration
}

// used returns the share of the time that is gone, or 0 without a limit.
func (t *timer) used() float64 {
	if t.limit == 0 {
		return 0
	}
	return min(float64(time.Since(t.begun))/float64(t.limit), 1)
}

// hasTimeFor reports whether so many more schedules can be measured, and all verified, before the time is up.
func (t *timer) hasTimeFor(schedules int) bool {
	const verifying = 2 // the recommended schedule and one more are always verified
	return t.limit == 0 || time.Since(t.begun)+time.Duration(schedules+verifying)*t.measuring < t.limit
}

// affords returns how many schedules can be measured and verified in a share of the time on all cores, up to a most.
func (t *timer) affords(share float64, workers, most int) int {
	if t.limit == 0 {
		return most
	}
	cores := min(workers, runtime.GOMAXPROCS(0))
	return int(min(share*float64(t.limit)*float64(cores)/float64(max(t.measuring, 1)), float64(most)))
}

// reserve times the first schedule, and returns the budget that leaves time to verify all that the strategy will find.
func (r *run) reserve() *effort.Budget {
	if r.timer.limit == 0 {
		return r.whole.Share(1)
	}
	// The first answer takes longest, since the verifier prepares what all schedules share.
	_ = r.pool.verify(r.model.Earliest())
	began, w := time.Now(), r.workers[0].ready()
	w.board.Fill(r.model.Early)
	_ = r.pool.verifier().All(w.board.Measure())
	r.timer.measuring = time.Since(began)
	// A little is kept for what follows the search, and never so much that the search has under half.
	const least, most = 0.005, 0.45
	expected := r.strategy.expected
	const plenty = 1000 // times as many as are expected: the reserve is then too small to matter
	affordable := r.timer.affords(1, len(r.workers), plenty*expected)
	return r.whole.Share(1 - least - min(float64(expected)/float64(max(affordable, 1)), most))
}
