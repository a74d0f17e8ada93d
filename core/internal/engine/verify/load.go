package verify

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/notice"
	"plateau/core/plan"
)

// The layers of a load: all of it, that of started work, and that of finished work.
const (
	all = iota
	started
	finished
	layers
)

// part is one sum that makes up a resource's load: a summary's own units, or those of the tasks whose nearest
// summary with the resource it is. Holder -1 is the project, whose own units are those of other projects.
type part struct {
	holder int
	own    bool
}

// ledger holds the changes of each part of one resource's load, by moment.
type ledger map[part]map[int64][layers]float64

// add notes units on a calendar, from so much working time after a moment, and for so long.
func (l ledger) add(p part, c calendar, moment, skip, work int64, units [layers]float64) {
	if l[p] == nil {
		l[p] = map[int64][layers]float64{}
	}
	changes := l[p]
	change := func(at int64, sign float64) {
		sum := changes[at]
		for layer := range sum {
			sum[layer] += sign * units[layer]
		}
		changes[at] = sum
	}
	c.each(c.add(moment, skip), func(s interval) bool {
		if work > 0 {
			change(s.Start, 1)
			change(min(s.Finish, s.Start+work), -1)
		}
		work -= s.Finish - s.Start
		return work > 0
	})
}

// ledgers returns the load of each of the plan's resources.
func (j *judge) ledgers() []ledger {
	ledgers := make([]ledger, len(j.Resources))
	for k := range ledgers {
		ledgers[k] = ledger{}
	}
	for i, t := range j.Tasks {
		if t.Kind == plan.Inactive || len(t.Assignments) == 0 {
			continue
		}
		for _, c := range j.crews(i) {
			if c.Resource >= 0 && j.works(i) {
				j.addWork(ledgers[c.Resource], i, c)
			} else if c.Resource >= 0 {
				j.addSpan(ledgers[c.Resource], i, c)
			}
		}
	}
	for _, b := range j.Bookings {
		if from, c := max(b.From.Unix(), j.begin, worktime.MomentOr(j.StatusDate, worktime.Never)), j.calendar(b.Calendar); !j.BookingsOff {
			ledgers[b.Resource].add(part{-1, true}, c, from, 0, c.between(from, b.Until.Unix()), [layers]float64{b.Units})
		}
	}
	return ledgers
}

// holder returns the nearest summary above a task that has a resource, or -1.
func (j *judge) holder(i, resource int) int {
	for i = j.parents[i]; i >= 0; i = j.parents[i] {
		if t := &j.Tasks[i]; t.Kind != plan.Inactive && slices.ContainsFunc(t.Assignments, func(a plan.Assignment) bool { return a.Resource == resource }) {
			break
		}
	}
	return i
}

// addSpan notes a resource on a summary or a level of effort. What is done of it goes by its early dates.
func (j *judge) addSpan(l ledger, i int, c crew) {
	p, tasks := part{i, true}, j.under(i)
	if j.Tasks[i].Summary && len(tasks) == 0 {
		return
	}
	if !j.Tasks[i].Summary {
		p, tasks = part{j.holder(i, c.Resource), false}, []int{i}
	}
	var done [layers]float64
	if slices.ContainsFunc(tasks, func(k int) bool { return j.Tasks[k].Started() }) {
		done[started] = c.Units
	}
	if !slices.ContainsFunc(tasks, func(k int) bool { return j.Tasks[k].ActualFinish.IsZero() }) {
		done[finished] = c.Units
	}
	d, early := j.dates[i], j.earliest[i]
	l.add(p, c.calendar, d.Start, 0, c.between(d.Start, d.Finish), [layers]float64{c.Units})
	l.add(p, c.calendar, early.Start, 0, c.between(early.Start, early.Finish), done)
}

func (j *judge) addWork(l ledger, i int, c crew) {
	t, d, p := &j.Tasks[i], j.dates[i], part{j.holder(i, c.Resource), false}
	add := func(from, to int64, units float64) {
		in := [layers]float64{units}
		if t.Started() {
			if in[started] = units; !t.ActualFinish.IsZero() {
				in[finished] = units
			}
		}
		l.add(p, c.calendar, d.Start, from, to-from, in)
	}
	origin := worktime.MomentOr(t.Levelled.Start, worktime.MomentOr(t.Start, j.stored[i].Start))
	if t.Started() && j.Dated() {
		origin, c.work = d.Start, c.between(d.Start, d.Finish)
	}
	if c.Shape != nil && j.Dated() && addStints(c, origin, add) {
		return
	}
	pause := worktime.Between(c.work, c.work)
	if t.Started() && t.ActualFinish.IsZero() && !j.StatusDate.IsZero() && t.Resume.After(j.StatusDate) {
		pause = worktime.Between(min(max(c.between(d.Start, j.StatusDate.Unix()), 0), c.work), max(c.between(d.Start, t.Resume.Unix()), 0))
	}
	add(0, pause.Start, c.Units)
	add(pause.Finish, c.work, c.Units)
}

// addStints adds the work of a shape, and reports whether it has any within the task.
func addStints(c crew, origin int64, add func(from, to int64, units float64)) (some bool) {
	for _, s := range c.Shape.Stints {
		from, to := max(c.between(origin, worktime.MomentOr(s.From, origin)), 0), c.work
		if !s.Until.IsZero() {
			to = min(c.between(origin, s.Until.Unix()), to)
		}
		if from >= to || s.Work <= 0 {
			continue
		}
		curve, sum, minutes := s.Curve, 0.0, (to-from)/60
		for _, share := range curve {
			sum += max(share, 0)
		}
		if some = true; !(sum > 0) || minutes < int64(len(curve)) {
			curve, sum = []float64{1}, 1
		}
		parts := int64(len(curve))
		for n, share := range curve {
			end := from + int64(n+1)*minutes/parts*60
			if int64(n+1) == parts {
				end = to
			}
			add(from+int64(n)*minutes/parts*60, end, s.Work.Seconds()*max(share, 0)/sum*float64(parts)/float64(to-from))
		}
	}
	return some
}

// sweep calls visit with each stretch of a resource's load, in order. cuts are further moments at which to begin one.
func (j *judge) sweep(l ledger, resource int, cuts []int64, visit func(during interval, load [layers]float64)) {
	holders := []int{-1}
	for p, changes := range l {
		cuts, holders = slices.AppendSeq(cuts, maps.Keys(changes)), append(holders, p.holder)
	}
	slices.Sort(cuts)
	slices.Sort(holders)
	cuts, holders = slices.Compact(cuts), slices.Compact(holders)
	own, under, sums := make([][layers]float64, len(holders)), make([][layers]float64, len(holders)), make([][layers]float64, len(holders))
	for n := 1; n < len(cuts); n++ {
		clear(sums)
		for h, holder := range slices.Backward(holders) {
			ownChange, underChange, above := l[part{holder, true}][cuts[n-1]], l[part{holder, false}][cuts[n-1]], 0
			if holder >= 0 {
				above, _ = slices.BinarySearch(holders, j.holder(holder, resource))
			}
			for layer := range layers {
				own[h][layer], under[h][layer] = own[h][layer]+ownChange[layer], under[h][layer]+underChange[layer]
				if holder >= 0 {
					sums[above][layer] += max(own[h][layer], under[h][layer]+sums[h][layer])
				} else {
					sums[h][layer] += own[h][layer] + under[h][layer]
				}
			}
		}
		visit(worktime.Between(cuts[n-1], cuts[n]), sums[0])
	}
}

// slack is the error that fractions of units may have.
const slack = 1e-4

// use returns a resource's peak up to the finish, and its overload in seconds of one unit.
func (j *judge) use(l ledger, resource int, ceiling float64, finish int64) (peak, overload float64) {
	r, status := &j.Resources[resource], int64(worktime.Never)
	periods := slices.DeleteFunc(slices.Clone(j.AvailabilityPeriods), func(p plan.AvailabilityPeriod) bool { return p.Resource != resource || !j.Dated() })
	cuts := []int64{finish}
	if j.Dated() && !j.StatusDate.IsZero() {
		status, cuts = j.StatusDate.Unix(), append(cuts, j.StatusDate.Unix())
	}
	for _, p := range periods {
		cuts = append(cuts, worktime.MomentOr(p.From, finish), worktime.MomentOr(p.Until, finish))
	}
	j.sweep(l, resource, cuts, func(during interval, load [layers]float64) {
		available := r.Availability
		if r.Unlimited {
			available = math.Inf(1)
		}
		for _, p := range periods {
			if worktime.MomentOr(p.From, worktime.Never) <= during.Start && during.Start < worktime.MomentOr(p.Until, worktime.Ever) {
				available = p.Units
			}
		}
		if r.NotLevelled {
			available, ceiling = math.Inf(1), math.Inf(1)
		}
		done, over := load[finished], load[all]-max(available, load[finished])
		if during.Start < status {
			done, over = load[started], load[all]-load[started]-available
		}
		if over > slack {
			overload += over * float64(during.Finish-during.Start)
		}
		if during.Start < finish {
			peak = max(peak, load[all]-max(done-min(available, ceiling), 0))
		}
	})
	return peak, overload
}

// mostRunning returns the most tasks that work at once, among those that have not started and have one calendar.
func (j *judge) mostRunning() (most float64) {
	l := ledger{}
	for i, d := range j.dates {
		if crews := j.crews(i); j.works(i) && !j.Tasks[i].Started() && len(crews) == 1 {
			l.add(part{holder: -1}, crews[0].calendar, d.Start, 0, min(crews[0].work, crews[0].between(d.Start, d.Finish)), [layers]float64{1})
		}
	}
	j.sweep(l, -1, nil, func(_ interval, load [layers]float64) { most = max(most, load[all]) })
	return most
}

func (j *judge) checkLoads(m *plan.Model, claimed *exact.Measures) error {
	unit := m.Period.Seconds()
	if j.Dated() {
		unit = worktime.Hour
	}
	ceilings := slices.Repeat([]float64{math.Inf(1)}, len(m.Resources))
	for _, e := range j.options.Resources {
		if e.Ceiling != nil && !e.Ignored {
			ceilings[e.Resource] = *e.Ceiling
		}
	}
	ledgers := j.ledgers()
	for k, source := range m.Resources {
		if source < 0 {
			if most := j.mostRunning(); most > ceilings[k]+slack {
				return broken(notice.Notice{}, fmt.Sprintf("it runs %.6g tasks at once, above the ceiling of %.6g", most, ceilings[k]))
			}
			continue
		}
		peak, overload := j.use(ledgers[source], source, ceilings[k], claimed.Finish)
		u, about, r := claimed.Uses[k], notice.Notice{Resources: []int{source}}, &j.Resources[source]
		switch overload /= unit; {
		case math.Abs(peak-u.Peak) > 0.01+peak/1000 || math.Abs(overload-u.Overload) > 0.01+overload/1000 || u.Avoidable > u.Overload:
			return broken(about, fmt.Sprintf("resource %q has a peak of %.6g and an overload of %.6g, and not %.6g and %.6g", r.Name, peak, overload, u.Peak, u.Overload))
		case peak > ceilings[k]+2*slack && !r.NotLevelled:
			return broken(about, fmt.Sprintf("it uses %.6g of resource %q, above its ceiling of %.6g", peak, r.Name, ceilings[k]))
		case j.options.WithinAvailability && (u.Avoidable > 0 || overload > 0.01 && !j.options.AllowUnavoidable):
			return broken(about, fmt.Sprintf("it uses more of resource %q than is available", r.Name))
		}
	}
	return nil
}
