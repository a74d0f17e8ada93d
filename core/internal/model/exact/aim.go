package exact

import (
	"plateau/core/internal/base/worktime"
	"plateau/core/schedule"
)

// Aim says what a board's Cost counts.
type Aim struct {
	// Doubtful is the weight in Over of the resources with doubtful limits. Load above a ceiling always counts.
	Doubtful float64
	// Ceilings, if set, holds a further ceiling for each resource, and availability then counts only under Within.
	Ceilings []int64
	// Level follows the objective in a schedule that ends at Finish, or is 0 without one. It needs the
	// whole schedule on the board. For Peak, it is the load above each resource's amount in Peaks.
	Objective schedule.Objective
	Finish    int64
	Peaks     []int64
	// Tilt adds a little variance to a measure that is flat for most moves, to lead a search across its plateaus.
	Tilt bool
}

// tilt is how much the variance counts under Aim.Tilt: enough to break ties, and too little to outweigh the measure.
const tilt = 0.02

// Aim changes what the board's cost counts.
func (b *Board) Aim(a Aim) {
	b.jumps, b.Flat = a.Objective == schedule.UpsAndDowns, 0
	for k := range b.Resources {
		r := &b.Resources[k]
		rates := rates{ceiling: r.Ceiling}
		if a.Ceilings != nil {
			rates.ceiling = min(r.Ceiling, a.Ceilings[k])
		}
		if r.Levelled && (b.Within || a.Ceilings == nil) {
			rates.overWeight = 1
			if r.Doubtful && !b.Within {
				rates.overWeight = a.Doubtful
			}
		}
		if a.Objective != "" && r.Weight > 0 {
			b.level(&rates, k, a)
		}
		for _, l := range r.lanes {
			clock := b.Model.lanes[l].clock
			rates.window = worktime.Between(clock.Work(b.Start), clock.Work(a.Finish))
			b.lanes[l].rates = rates
		}
	}
	b.Recount()
}

// level sets the rates by which a resource's unevenness costs what it adds to the objective.
func (b *Board) level(r *rates, k int, a Aim) {
	length, work, weight := 0.0, 0.0, b.Resources[k].Weight
	for load, own := range b.presence(k, a.Finish) {
		length += float64(own)
		work += float64(own) * load * Unit
	}
	if work <= 0 {
		return
	}
	mean, period := work/length, float64(b.Axis.Period)
	switch a.Objective {
	case schedule.Peak:
		r.hinge, r.knee = weight/Unit/period, a.Peaks[k]
	case schedule.Deviation:
		r.hinge, r.knee = 2*weight/Unit/period, int64(mean)
	case schedule.UpsAndDowns:
		r.jump = weight / Unit
	case schedule.Improvement:
		r.square = weight / (length * mean * mean)
	default:
		r.square = weight / (length * Unit * Unit)
		b.Flat += r.square * length * mean * mean
	}
	if a.Tilt {
		r.square += tilt * r.hinge / max(mean, Unit)
	}
}
