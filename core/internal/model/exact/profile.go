package exact

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/schedule"
)

// Stretch is a time in which a resource's load does not change. It may span time off.
type Stretch struct {
	Interval
	// Work is the resource's working time in it.
	Work int64
	Amounts
}

// Amounts is a resource's state at some time.
type Amounts struct {
	// Load is all load. Done is the part that is over, and Booked that of other projects.
	Load, Done, Booked, Available int64
	// Over is the overload, and Avoidable the part of it that some schedule might remove.
	Over, Avoidable int64
	// counted is the load without what was above the limits and is over.
	counted int64
}

func (m *Model) amounts(lane int, s step) Amounts {
	g := &m.lanes[lane].grounds[s.ground]
	a := Amounts{Load: s.load + g.forgiven, Done: min(g.done, s.load+g.forgiven-g.booked), Booked: g.booked, Available: g.available, counted: max(s.load, 0)}
	if s.load > g.limit+tolerance {
		a.Over = s.load - g.limit
	}
	if s.over > tolerance {
		a.Avoidable = s.over
	}
	return a
}

// Profile returns a resource's stretches within an interval, in order.
func (b *Board) Profile(resource int, within Interval) []Stretch {
	return b.profile(nil, resource, within)
}

// profile appends a resource's stretches within an interval, in order.
func (b *Board) profile(stretches []Stretch, resource int, within Interval) []Stretch {
	lanes := b.Resources[resource].lanes
	for _, l := range lanes {
		clock, t := b.Model.lanes[l].clock, &b.lanes[l]
		add := func(during Interval) {
			from, to := clock.Work(during.Start), clock.Work(during.Finish)
			for i := t.find(from); from < to; i++ {
				end := min(t.end(i), to)
				stretches = append(stretches, Stretch{worktime.Between(clock.StartAt(from), clock.FinishAt(end)), end - from, b.amounts(l, t.steps[i])})
				from = end
			}
		}
		if len(lanes) == 1 {
			add(within)
			continue
		}
		for shift := range clock.Shifts(within) {
			add(shift)
		}
	}
	if len(lanes) > 1 {
		slices.SortFunc(stretches, func(x, y Stretch) int { return cmp.Compare(x.Start, y.Start) })
	}
	joined := stretches[:0]
	for _, s := range stretches {
		if last := len(joined) - 1; last >= 0 && joined[last].Amounts == s.Amounts {
			joined[last].Finish, joined[last].Work = s.Finish, joined[last].Work+s.Work
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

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

// use measures a resource's profile.
func (b *Board) use(resource int, profile []Stretch) (u Use) {
	profile = slices.DeleteFunc(profile, func(s Stretch) bool { return !b.present(resource, s.counted, s.Available) })
	work := 0.0
	for _, s := range profile {
		load := Units(s.counted)
		u.Peak, u.Length = max(u.Peak, load), u.Length+s.Work
		work, u.squares = work+load*float64(s.Work), u.squares+load*load*float64(s.Work)
	}
	b.overload(resource, &u)
	if u.Peak == 0 {
		return u
	}
	u.Mean, u.Values.F1 = work/float64(u.Length), u.Peak
	for i, s := range profile {
		gap := Units(s.counted) - u.Mean
		u.Values.F2 += math.Abs(gap) * float64(s.Work) / float64(b.Axis.Period)
		u.Values.F3 += gap * gap * float64(s.Work) / float64(u.Length)
		if i > 0 {
			u.Values.F4 += math.Abs(Units(s.counted - profile[i-1].counted))
		}
	}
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
