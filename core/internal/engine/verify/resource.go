package verify

import (
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/plan"
)

// slack is the error that fractions of units may have: a ten-thousandth, and a little for rounding.
const slack = 1.005e-4

// resource is a resource's limits, and all that loads it.
type resource struct {
	// source is the plan's resource, or -1 for the count of running tasks.
	source  int
	ceiling float64
	// available holds the units, with the tolerance, from each moment of changes on. The first of those is Never.
	changes   []int64
	available []float64

	// calendars lists those by which the resource works.
	calendars []*calendar
	// groups holds the project, and then each summary that has the resource, in the plan's order.
	groups []group
	needs  []need
	// settled is the loads that are the same in every schedule.
	settled []load
	// handable is the loads of tasks that cannot move, but could change hands. It is kept only where tasks may pause.
	handable []load
}

// group is a summary that has a resource. It counts as the larger of its own units and those of the tasks under it.
type group struct {
	// task is the summary, and above the group that it lies in. The project has -1 for both.
	task, above int
}

// need is a demand, with the place of its load among a resource's.
type need struct {
	demand
	place place
	// most is the most that the resource ever has for the task. What the task needs beyond that is unavoidable.
	most float64
}

func (v *Verifier) readResources(m *plan.Model) {
	edits := make([]plan.ResourceEdit, len(m.Resources))
	for _, e := range v.options.Resources {
		edits[e.Resource] = e
	}
	periods := make([][]plan.AvailabilityPeriod, len(v.plan.Resources))
	for _, p := range v.plan.AvailabilityPeriods {
		periods[p.Resource] = append(periods[p.Resource], p)
	}
	v.resources, v.resourceOf = make([]resource, len(m.Resources)), make([]int, len(v.plan.Resources))
	for k, source := range m.Resources {
		r := &v.resources[k]
		*r = resource{source: source, groups: []group{{-1, -1}}}
		if source < 0 {
			r.setLimits(countOfTasks(edits[k]), nil, edits[k], v.options.Tolerance)
			continue
		}
		if !v.plan.Dated() {
			periods[source] = nil
		}
		r.setLimits(v.plan.Resources[source], periods[source], edits[k], v.options.Tolerance)
		v.resourceOf[source] = k
	}
	demands := v.demands()
	for k, source := range m.Resources {
		if r := &v.resources[k]; source < 0 {
			v.addDemands(r, v.running())
		} else {
			v.addDemands(r, demands[source])
			v.addBookings(r)
		}
	}
}

// countOfTasks returns the resource that the count of running tasks stands for.
func countOfTasks(edit plan.ResourceEdit) plan.Resource {
	if edit.Availability == nil {
		return plan.Resource{Unlimited: true, NotLevelled: edit.Ignored}
	}
	return plan.Resource{Availability: *edit.Availability, NotLevelled: edit.Ignored}
}

// setLimits gives a resource its ceiling and its availability. One that is not levelled has neither.
func (r *resource) setLimits(source plan.Resource, periods []plan.AvailabilityPeriod, edit plan.ResourceEdit, tolerance float64) {
	tolerated := func(units float64) float64 { return rounded(rounded(units) * (1 + tolerance)) }
	r.ceiling, r.changes, r.available = math.Inf(1), []int64{worktime.Never}, []float64{math.Inf(1)}
	if source.NotLevelled {
		return
	}
	if edit.Ceiling != nil {
		r.ceiling = rounded(*edit.Ceiling)
	}
	if !source.Unlimited {
		r.available[0] = tolerated(source.Availability)
	}
	for _, p := range periods {
		r.changes = append(r.changes, worktime.MomentOr(p.From, worktime.Never), worktime.MomentOr(p.Until, worktime.Never))
	}
	slices.Sort(r.changes)
	r.changes = slices.Compact(r.changes)
	r.available = slices.Repeat(r.available, len(r.changes))
	for _, p := range periods {
		until := worktime.MomentOr(p.Until, worktime.Ever)
		for n := r.step(worktime.MomentOr(p.From, worktime.Never)); n < len(r.changes) && r.changes[n] < until; n++ {
			r.available[n] = tolerated(p.Units)
		}
	}
}

// step returns the index of the availability at a moment.
func (r *resource) step(moment int64) int {
	after, _ := slices.BinarySearch(r.changes, moment+1)
	return after - 1
}

// index returns a calendar's place among the resource's, and lists it if it is new.
func (r *resource) index(c *calendar) int {
	if !slices.Contains(r.calendars, c) {
		r.calendars = append(r.calendars, c)
	}
	return slices.Index(r.calendars, c)
}

func (v *Verifier) addDemands(r *resource, demands []demand) {
	r.needs = make([]need, 0, len(demands))
	for _, d := range demands {
		n := need{demand: d, place: place{calendar: r.index(d.calendar), group: v.groupAbove(r, d.task)}, most: v.most(r, d)}
		if v.plan.Tasks[d.task].Summary {
			r.groups = append(r.groups, group{task: d.task, above: n.place.group})
			n.place.group, n.place.own = len(r.groups)-1, true
		}
		r.needs = append(r.needs, n)
		v.settle(r, &n)
	}
}

// groupAbove returns the group of the nearest summary above a task that has the resource, or the project's.
func (v *Verifier) groupAbove(r *resource, i int) int {
	for i = v.tasks[i].parent; i >= 0; i = v.tasks[i].parent {
		if g, found := slices.BinarySearchFunc(r.groups, i, func(g group, summary int) int { return g.task - summary }); found {
			return g
		}
	}
	return 0
}

// most returns the most that a resource has from a task's early start on, if the task needs more. A task that
// cannot move counts in full, since all its load is immovable. So does one whose home is outside the dates to level.
func (v *Verifier) most(r *resource, d demand) float64 {
	most := v.mostOfAny(r, d.task)
	oversized := slices.ContainsFunc(d.pieces, func(p piece) bool { return p.from < p.to && p.units > most+slack })
	home, counted := v.trusted.home[d.task], v.counted()
	outside := home.Finish <= counted.Start || home.Start >= counted.Finish
	if !oversized || outside || v.works(d.task) && v.trusted.fixed[d.task] {
		return math.Inf(1)
	}
	return most
}

// settle notes what no schedule changes of a need: the work that has started, is finished or cannot move.
// Of a summary or a level of effort, the time from its latest start to its earliest finish cannot move.
func (v *Verifier) settle(r *resource, n *need) {
	early, tasks := v.trusted.early[n.task], []int{n.task}
	if v.plan.Tasks[n.task].Summary {
		tasks = v.under(n.task)
	}
	if slices.ContainsFunc(tasks, func(i int) bool { return v.plan.Tasks[i].Started() }) {
		over := !slices.ContainsFunc(tasks, func(i int) bool { return v.plan.Tasks[i].ActualFinish.IsZero() })
		r.settled = v.appendLoads(r.settled, n, early, func(units float64) layers {
			if over {
				return layers{started: units, finished: units}
			}
			return layers{started: units}
		})
	}
	held := func(units float64) layers { return layers{immovable: min(units, n.most)} }
	switch {
	case !v.works(n.task):
		r.settled = v.appendLoads(r.settled, n, worktime.Between(v.trusted.late[n.task].Start, early.Finish), held)
	case v.trusted.fixed[n.task]:
		r.settled = v.appendLoads(r.settled, n, early, held)
	case v.options.Pause && v.trusted.late[n.task].Start == early.Start:
		r.handable = v.appendLoads(r.handable, n, early, func(units float64) layers { return layers{immovable: units} })
	}
}

// addBookings notes the loads of other projects, from when this one's remaining work can begin.
func (v *Verifier) addBookings(r *resource) {
	if v.plan.BookingsOff || !v.plan.Dated() {
		return
	}
	first := max(v.trusted.begin, worktime.MomentOr(v.plan.StatusDate, worktime.Never))
	for _, b := range v.plan.Bookings {
		during, units := worktime.Between(max(b.From.Unix(), first), b.Until.Unix()), rounded(b.Units)
		if b.Resource == r.source && during.Start < during.Finish {
			at := place{calendar: r.index(v.calendar(b.Calendar))}
			r.settled = append(r.settled, load{during, at, layers{whole: units, capped: units, immovable: units}})
		}
	}
}
