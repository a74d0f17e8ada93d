package verify

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
)

// The layers of a load. Each is summed by itself.
const (
	whole     = iota // all of it
	capped           // without what a task needs beyond the most that its resource ever has
	immovable        // the part of capped that lies there in every schedule
	started
	finished
	layerCount
)

type layers [layerCount]float64

// place says which of a resource's calendars a load goes by, and which of its groups the load belongs to.
// own marks the units of the group's summary itself.
type place struct {
	calendar, group int
	own             bool
}

// load is units of a resource, in the working time between two moments.
type load struct {
	during interval
	place  place
	units  layers
}

// appendLoads appends the loads of a need whose task has some dates. spread gives the layers that units count in.
func (v *Verifier) appendLoads(loads []load, n *need, dates interval, spread func(units float64) layers) []load {
	for _, p := range n.pieces {
		during := dates
		if v.works(n.task) {
			during = worktime.Between(n.calendar.add(dates.Start, p.from), n.calendar.add(dates.Start, p.to))
		}
		if during.Start < during.Finish {
			loads = append(loads, load{during, n.place, spread(p.units)})
		}
	}
	return loads
}

// use is how a schedule uses a resource. Overload is in seconds of one unit.
type use struct{ peak, overload, avoidable float64 }

// sweep measures one schedule's use of resources. It cuts a resource's time into stretches within which no load
// begins or ends and no limit changes, and each stretch by which of the resource's calendars work.
type sweep struct {
	verifier *Verifier
	dates    []interval
	// The peak counts up to finish. status is the status date, or Never.
	finish, status int64
	// counted is the time in which overload counts.
	counted interval

	resource *resource
	use      use
	// stretch is the one in hand, and active its loads.
	stretch interval
	active  []*load
	// working marks the resource's calendars that work in the part of the stretch that is in hand.
	working []bool

	// The rest is room that each resource uses in turn.
	loads      []load
	waiting    []*load
	cuts       []int64
	own, under []layers
}

func (v *Verifier) newSweep(dates []interval, finish int64) *sweep {
	s := &sweep{verifier: v, dates: dates, finish: finish, status: worktime.Never, counted: v.counted()}
	if v.plan.Dated() {
		s.status = worktime.MomentOr(v.plan.StatusDate, worktime.Never)
	}
	return s
}

func (s *sweep) measure(r *resource) use {
	s.begin(r)
	waiting := s.waiting
	for n := 1; n < len(s.cuts); n++ {
		s.stretch = worktime.Between(s.cuts[n-1], s.cuts[n])
		s.active = slices.DeleteFunc(s.active, func(l *load) bool { return l.during.Finish <= s.stretch.Start })
		for len(waiting) > 0 && waiting[0].during.Start <= s.stretch.Start {
			s.active = append(s.active, waiting[0])
			waiting = waiting[1:]
		}
		if len(s.active) > 0 {
			s.divide(s.verifier.calendars.always, s.stretch.Finish-s.stretch.Start, 0)
		}
	}
	return s.use
}

// begin lists a resource's loads by their starts, and the moments that cut its time into stretches.
func (s *sweep) begin(r *resource) {
	s.resource, s.use, s.active = r, use{}, s.active[:0]
	s.working = make([]bool, len(r.calendars))
	s.own, s.under = make([]layers, len(r.groups)), make([]layers, len(r.groups))

	s.loads = append(s.loads[:0], r.settled...)
	for i := range r.needs {
		n := &r.needs[i]
		s.loads = s.verifier.appendLoads(s.loads, n, s.dates[n.task], func(units float64) layers {
			return layers{whole: units, capped: min(units, n.most)}
		})
	}
	s.waiting = s.waiting[:0]
	s.cuts = append(s.cuts[:0], s.finish, s.status, s.counted.Start, s.counted.Finish)
	s.cuts = append(s.cuts, r.changes...)
	for i := range s.loads {
		l := &s.loads[i]
		s.waiting = append(s.waiting, l)
		s.cuts = append(s.cuts, l.during.Start, l.during.Finish)
	}
	slices.SortFunc(s.waiting, func(a, b *load) int { return cmp.Compare(a.during.Start, b.during.Start) })
	slices.Sort(s.cuts)
	s.cuts = slices.Compact(s.cuts)
}

// divide counts the part of the stretch in which a calendar works, which has some length. Each of the resource's
// calendars before the next one works throughout that part or not at all; the others divide it further.
func (s *sweep) divide(part *calendar, length int64, next int) {
	if length == 0 {
		return
	}
	if next == len(s.working) {
		s.count(s.sum(), length)
		return
	}
	split := part.splitBy(s.resource.calendars[next])
	shared := split.shared.between(s.stretch.Start, s.stretch.Finish)
	s.working[next] = true
	s.divide(split.shared, shared, next+1)
	s.working[next] = false
	s.divide(split.rest, length-shared, next+1)
}

// sum adds up the active loads whose calendars work.
func (s *sweep) sum() layers {
	clear(s.own)
	clear(s.under)
	for _, l := range s.active {
		if !s.working[l.place.calendar] {
			continue
		}
		sum := &s.under[l.place.group]
		if l.place.own {
			sum = &s.own[l.place.group]
		}
		for layer := range sum {
			sum[layer] += l.units[layer]
		}
	}
	for g := len(s.under) - 1; g > 0; g-- {
		above := &s.under[s.resource.groups[g].above]
		for layer := range above {
			above[layer] += max(s.own[g][layer], s.under[g][layer])
		}
	}
	return s.under[0]
}

// count notes a load that lasts for some time of the stretch.
func (s *sweep) count(units layers, length int64) {
	if units[whole] == 0 {
		return
	}
	r := s.resource
	available := r.available[r.step(s.stretch.Start)]
	// Finished work is no overload by itself, and work before the status date is none at all.
	done, limit := units[finished], max(available, units[finished])
	if s.stretch.Start < s.status {
		done, limit = units[started], available+units[started]
	}
	if s.stretch.Start < s.finish {
		forgiven := max(done-min(available, r.ceiling), 0)
		s.use.peak = max(s.use.peak, units[whole]-forgiven)
	}
	if s.stretch.Start < s.counted.Start || s.stretch.Start >= s.counted.Finish {
		return
	}
	if over := units[whole] - limit; over > slack {
		s.use.overload += over * float64(length)
	}
	if avoidable := units[capped] - max(limit, units[immovable]); avoidable > slack {
		s.use.avoidable += avoidable * float64(length)
	}
}
