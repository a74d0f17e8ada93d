package exact

import (
	"iter"
	"math"

	"plateau/core/internal/base/worktime"
	"plateau/core/schedule"
)

// Use is how a schedule uses one resource, in people or machines.
type Use struct {
	Peak, Mean float64
	// Values are the objectives for this resource alone, without its weight.
	Values schedule.Values
	// Overload and Avoidable are in hours of one person or machine, or in periods without a calendar.
	Overload, Avoidable float64
	// Overloaded is the working time with overload, and Length all that the evenness is measured over.
	Overloaded, Length int64
	// squares is the integral of the load's square, which idle time does not lower.
	squares float64
}

// present reports whether a time counts in a resource's evenness: not before it joins, nor while it is away.
func (m *Model) present(resource int, load, available int64) bool {
	return available > 0 || load > 0 || len(m.Resources[resource].Available) == 1
}

// presentLoad returns the load that a step of a lane counts for in evenness, or -1 if the resource is away.
func (b *Board) presentLoad(lane, i int) int64 {
	l, s := &b.Model.lanes[lane], &b.lanes[lane].steps[i]
	if !b.present(l.resource, s.load, l.grounds[s.ground].available) {
		return -1
	}
	return max(s.load, 0)
}

// presence yields each load that counts in a resource's evenness up to a finish, with its working time, in no order.
func (b *Board) presence(resource int, finish int64) iter.Seq2[float64, int64] {
	return func(yield func(float64, int64) bool) {
		for _, l := range b.Resources[resource].lanes {
			clock, t := b.Model.lanes[l].clock, &b.lanes[l]
			from, to := clock.Work(b.Start), clock.Work(finish)
			for i := t.find(from); from < to; i++ {
				end := min(t.end(i), to)
				if load := b.presentLoad(l, i); load >= 0 && !yield(float64(load)/Unit, end-from) {
					return
				}
				from = end
			}
		}
	}
}

// use measures a resource's load up to a finish.
func (b *Board) use(resource int, finish int64) (u Use) {
	work := 0.0
	for load, length := range b.presence(resource, finish) {
		u.Peak = max(u.Peak, load)
		u.Length += length
		work += load * float64(length)
		u.squares += load * load * float64(length)
	}
	b.overload(resource, &u)
	if u.Peak == 0 {
		return u
	}
	u.Mean = work / float64(u.Length)
	for load, length := range b.presence(resource, finish) {
		gap := load - u.Mean
		u.Values.F2 += math.Abs(gap) * float64(length) / float64(b.Axis.Period)
		u.Values.F3 += gap * gap * float64(length) / float64(u.Length)
	}
	u.Values.F1 = u.Peak
	u.Values.F4 = b.upsAndDowns(resource, finish)
	u.Values.F5 = 1 + u.Values.F3/(u.Mean*u.Mean)
	return u
}

// overload sums over all time, since other projects' loads may outlast the schedule.
func (b *Board) overload(resource int, u *Use) {
	for _, l := range b.Resources[resource].lanes {
		t := &b.lanes[l]
		for i := 1; i+1 < len(t.steps); i++ {
			if a, length := b.amounts(l, t.steps[i]), t.end(i)-t.steps[i].at; a.Over > 0 {
				u.Overload, u.Avoidable = u.Overload+Units(a.Over)*float64(length), u.Avoidable+Units(a.Avoidable)*float64(length)
				u.Overloaded += length
			}
		}
	}
	u.Overload, u.Avoidable = b.Hours(u.Overload), b.Hours(u.Avoidable)
}

// Hours converts seconds of one person or machine to what overload is counted in.
func (m *Model) Hours(seconds float64) float64 {
	if !m.Dated {
		return tidy(seconds / float64(m.Axis.Period))
	}
	return tidy(seconds / worktime.Hour)
}

// tidy rounds off what only the fractions in amounts put there.
func tidy(x float64) float64 { return math.Round(x*1e4) / 1e4 }
