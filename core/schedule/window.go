package schedule

import "slices"

const (
	// boundEffort is about how many demands and periods one bound may visit, and mostMarks how finely it then cuts time.
	boundEffort, mostMarks = 400_000, 32
	// narrowingRounds limits the passes of narrow, and peakTries the limits that leastPeak tries.
	narrowingRounds, peakTries = 8, 12
)

// outline is what the bounds need of a problem.
type outline struct {
	durations, order []int
	outgoing         [][]Link
	// early is each task's earliest start, and due its own latest one.
	early, due   []int
	criticalPath int
	// longest is how far it is worth ruling out durations: the critical path, and all tasks in a row after it.
	longest int
	users   [][]user
	demands int
	// By resource: amount × periods, and the largest amount of which every demand is a multiple.
	work, grain []int
}

// newOutline takes a problem with a cycle as one without links.
func newOutline(p *Problem) *outline {
	o := &outline{outgoing: p.outgoing(), users: p.users()}
	var err error
	if o.order, err = p.order(o.outgoing); err != nil {
		return newOutline(&Problem{Tasks: p.Tasks, Resources: p.Resources})
	}
	o.early = p.earliestStarts(o.order, o.outgoing)
	o.criticalPath = p.Duration(o.early)
	o.longest = o.criticalPath
	o.durations, o.due = make([]int, len(p.Tasks)), make([]int, len(p.Tasks))
	for j := range p.Tasks {
		t := &p.Tasks[j]
		o.longest = min(o.longest+t.Duration, p.Horizon())
		switch o.durations[j], o.due[j] = t.Duration, Unlimited; {
		case t.Fixed:
			o.due[j] = t.EarliestStart
		case t.LatestFinish > 0:
			o.due[j] = t.LatestFinish - t.Duration
		}
	}
	for _, users := range o.users {
		work, grain := 0, 0
		for _, u := range users {
			work += u.amount * u.duration
			for other := u.amount; other != 0; {
				grain, other = other, grain%other
			}
		}
		o.work, o.grain, o.demands = append(o.work, work), append(o.grain, grain), o.demands+len(users)
	}
	return o
}

// windows holds the first and last start of each task in the schedules of at most some duration.
type windows struct {
	*outline
	duration    int
	first, last []int
}

func (o *outline) windows(duration int) windows {
	w := windows{o, duration, slices.Clone(o.early), make([]int, len(o.early))}
	for j, d := range o.durations {
		w.last[j] = min(o.due[j], duration-d)
	}
	w.follow()
	return w
}

// follow passes the windows' ends along the links.
func (w windows) follow() {
	for _, j := range w.order {
		for _, l := range w.outgoing[j] {
			w.first[l.To] = max(w.first[l.To], w.first[j]+l.Distance)
		}
	}
	for _, j := range slices.Backward(w.order) {
		for _, l := range w.outgoing[j] {
			w.last[j] = min(w.last[j], w.last[l.To]-l.Distance)
		}
	}
}

// open reports whether every task has a start.
func (w windows) open() bool {
	for j, first := range w.first {
		if first > w.last[j] {
			return false
		}
	}
	return true
}

// marks returns into how many stretches the effort allows time to be cut.
func (o *outline) marks(duration int) int {
	return min(max(boundEffort/(o.demands+len(o.users)*duration+1), 1), mostMarks)
}

// small reports whether the effort allows the windows to be narrowed many times over.
func (w windows) small() bool {
	return len(w.users)*(len(w.first)+w.demands+w.duration) <= boundEffort/(narrowingRounds*peakTries)
}

// compulsory returns a resource's use by the tasks that run in a period wherever they start.
func (w windows) compulsory(resource int) []int {
	steps := make([]int, w.duration+1)
	for _, u := range w.users[resource] {
		if first, last := w.first[u.task], w.last[u.task]; first <= last && last < first+u.duration {
			addSteps(steps, last, first+u.duration-last, u.amount)
		}
	}
	return accumulate(steps)
}

// allow reports false only if no schedule stays within the limits. It narrows the windows.
func (w windows) allow(limits []int) bool {
	for round := 0; round < narrowingRounds && w.small() && w.open() && w.narrow(limits); round++ {
		w.follow()
	}
	if !w.open() {
		return false
	}
	for k, limit := range limits {
		if limit < w.work[k] && w.forced(k).above(limit) > 0 {
			return false
		}
	}
	return true
}

// narrow takes from the ends of each window the starts at which the other tasks' compulsory use leaves no room.
// It reports whether there were any.
func (w windows) narrow(limits []int) bool {
	narrowed := false
	for k, limit := range limits {
		if limit >= w.work[k] {
			continue
		}
		use := w.compulsory(k)
		for _, u := range w.users[k] {
			first, last := w.first[u.task], w.last[u.task]
			full := func(t int) bool { return use[t]+u.amount > limit && (t < last || t >= first+u.duration) }
			from, to := first, last
			for t := from; from <= last && t < from+u.duration; t++ {
				if full(t) {
					from = t + 1
				}
			}
			for t := to + u.duration - 1; to >= from && t >= to; t-- {
				if full(t) {
					to = t - u.duration
				}
			}
			w.first[u.task], w.last[u.task], narrowed = from, to, narrowed || from != first || to != last
		}
	}
	return narrowed
}

// leastPeak raises a bound on a resource's peak for as long as narrowing rules it out.
func (w windows) leastPeak(resource, peak int) int {
	if !w.small() || !w.open() {
		return peak
	}
	limits := slices.Clone(w.work)
	for range peakTries {
		limits[resource] = peak
		if (windows{w.outline, w.duration, slices.Clone(w.first), slices.Clone(w.last)}).allow(limits) {
			break
		}
		peak += w.grain[resource]
	}
	return peak
}
