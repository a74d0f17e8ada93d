// Package effort shares a search's time and work among its phases and its workers.
package effort

import (
	"context"
	"math"
	"time"
)

const (
	unlimited = math.MaxInt64 / 4
	// clockEvery is how many placements may pass between looks at the clock and the context.
	clockEvery = 2048
	// slowestPace, in placements per nanosecond, stands in before a pace has been measured.
	slowestPace = 0.002
)

// Budget is an allowance of wall time and of work, counted in tasks placed.
// It belongs to one goroutine; Split gives every worker its own.
type Budget struct {
	ctx          context.Context
	parent       *Budget
	tasks        int // placements in one schedule
	begun, until time.Time
	limit, spent int64
	nextLook     int64
	over         bool
	_            Gap
}

// New returns a budget for a problem with so many tasks. A limit of 0 is no limit.
func New(ctx context.Context, tasks int, wall time.Duration, schedules int) *Budget {
	b := &Budget{ctx: ctx, tasks: max(tasks, 1), begun: time.Now(), limit: unlimited}
	if wall > 0 {
		b.until = b.begun.Add(wall)
	}
	if schedules > 0 {
		b.AtMost(schedules)
	}
	return b
}

// AtMost lowers the limit on work to so many schedules, and returns the budget.
func (b *Budget) AtMost(schedules int) *Budget {
	if int64(schedules) <= b.limit/int64(b.tasks) {
		b.limit = int64(schedules) * int64(b.tasks)
	}
	return b
}

// Share returns a budget for a fraction of what is left. What it spends, this budget spends too.
func (b *Budget) Share(fraction float64) *Budget {
	share := &Budget{ctx: b.ctx, parent: b, tasks: b.tasks, begun: time.Now(), limit: unlimited}
	fraction = min(fraction, 1)
	if b.limit < unlimited {
		share.limit = int64(fraction * float64(max(b.limit-b.spent, 0)))
	}
	if !b.until.IsZero() {
		share.until = share.begun.Add(time.Duration(fraction * float64(b.until.Sub(share.begun))))
	}
	return share
}

// Before returns a share of all that is left, whose time ends earlier by the reserve, or by a quarter of it if that is less.
func (b *Budget) Before(reserve time.Duration) *Budget {
	share := b.Share(1)
	if !share.until.IsZero() {
		share.until = share.until.Add(-min(reserve, max(share.until.Sub(share.begun)/4, 0)))
	}
	return share
}

// Spend counts tasks placed.
func (b *Budget) Spend(placements int) {
	for ; b != nil; b = b.parent {
		b.spent += int64(placements)
	}
}

// Left reports whether the search may go on. It is cheap enough to ask once per schedule.
func (b *Budget) Left() bool {
	if b.spent >= b.nextLook && !b.over {
		b.look()
	}
	return !b.over
}

// LeftNow is Left for loops whose rounds may take long without placing a task.
func (b *Budget) LeftNow() bool {
	b.look()
	return !b.over
}

func (b *Budget) look() {
	b.nextLook = min(b.spent+clockEvery, b.limit)
	b.over = b.spent >= b.limit || b.Cancelled() || (!b.until.IsZero() && !time.Now().Before(b.until))
}

// Cancelled reports whether the context has ended.
func (b *Budget) Cancelled() bool {
	select {
	case <-b.ctx.Done():
		return true
	default:
		return false
	}
}

// Overtime returns how long ago the time ran out, or 0.
func (b *Budget) Overtime() time.Duration {
	if b.until.IsZero() {
		return 0
	}
	return max(time.Since(b.until), 0)
}

// Rest returns the time and the schedules that are left, for a search with a budget of its own.
// Each is 0 where there is no limit, and else at least a little.
func (b *Budget) Rest() (wall time.Duration, schedules int) {
	if !b.until.IsZero() {
		wall = max(time.Until(b.until), time.Millisecond)
	}
	if b.limit < unlimited {
		schedules = int(max((b.limit-b.spent)/int64(b.tasks), 1))
	}
	return wall, schedules
}

// Limited reports whether the budget can run out.
func (b *Budget) Limited() bool { return b.limit < unlimited || !b.until.IsZero() }

// Used returns the share of the budget that is gone, from 0 to 1.
func (b *Budget) Used() float64 {
	used := 0.0
	if b.limit < unlimited {
		used = float64(b.spent) / float64(max(b.limit, 1))
	}
	if !b.until.IsZero() {
		used = max(used, float64(time.Since(b.begun))/float64(max(b.until.Sub(b.begun), 1)))
	}
	return min(used, 1)
}

// Schedules returns the work spent, in schedules.
func (b *Budget) Schedules() int { return int((b.spent + int64(b.tasks)/2) / int64(b.tasks)) }

// Remaining estimates how many schedules are left, at least 1. Time is converted at the pace so
// far: of this budget, or of the one that it is a share of if this one has hardly begun.
func (b *Budget) Remaining() float64 {
	left := float64(b.limit - b.spent)
	if !b.until.IsZero() {
		sample := b
		for sample.parent != nil && sample.spent < 64*int64(b.tasks) {
			sample = sample.parent
		}
		pace := max(float64(sample.spent)/float64(max(time.Since(sample.begun), 1)), slowestPace)
		left = min(left, pace*float64(time.Until(b.until)))
	}
	return max(left/float64(b.tasks), 1)
}
