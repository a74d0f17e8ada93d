package network

import (
	"slices"
	"sort"

	"plateau/core/schedule"
)

// Length returns the last finish of a schedule.
func (n *Network) Length(starts []int32) int32 {
	length := int32(0)
	for j, d := range n.Duration {
		length = max(length, starts[j]+d)
	}
	return length
}

// Lateness returns the periods by which a schedule's tasks pass their Due, summed.
func (n *Network) Lateness(starts []int32) int64 {
	late := int64(0)
	for _, j := range n.Limited {
		late += int64(max(starts[j]+n.Duration[j]-n.Due[j], 0))
	}
	return late
}

// NextAllowed returns the first start from t on that is not barred to the task.
func (n *Network) NextAllowed(task, t int32) int32 {
	for bar, barred := n.barAt(task, t); barred; bar, barred = n.barAt(task, t) {
		t = int32(bar.To)
	}
	return t
}

// LastAllowed returns the last start up to t that is not barred to the task. It may be negative.
func (n *Network) LastAllowed(task, t int32) int32 {
	for bar, barred := n.barAt(task, t); barred; bar, barred = n.barAt(task, t) {
		t = int32(bar.From) - 1
	}
	return t
}

func (n *Network) barAt(task, t int32) (schedule.Span, bool) {
	if !n.Barred {
		return schedule.Span{}, false
	}
	bars := n.Problem.Tasks[task].Barred
	i := sort.Search(len(bars), func(i int) bool { return bars[i].To > int(t) })
	if i < len(bars) && bars[i].From <= int(t) {
		return bars[i], true
	}
	return schedule.Span{}, false
}

// LateStarts returns each task's latest start in a schedule of at most the given length,
// which must be no less than the critical path.
func (n *Network) LateStarts(length int32) []int32 {
	late := make([]int32, n.Tasks())
	for _, j := range slices.Backward(n.Order) {
		start := min(length, n.Due[j]) - n.Duration[j]
		for _, l := range n.After[j] {
			start = min(start, late[l.Task]-l.Distance)
		}
		late[j] = n.LastAllowed(j, start)
	}
	return late
}

// Ready returns the earliest start that a task's release and its predecessors' starts leave it.
// That start may be barred.
func (n *Network) Ready(task int32, starts []int32) int32 {
	ready := n.Release[task]
	for _, l := range n.Before[Forward][task] {
		ready = max(ready, starts[l.Task]+l.Distance)
	}
	return ready
}

// Fit changes the starts as little as it simply can so that they obey all links and dates, and
// are no later than the given late starts.
func (n *Network) Fit(starts, late []int32) {
	for _, j := range n.Order {
		starts[j] = n.NextAllowed(j, max(min(starts[j], late[j]), n.Ready(j, starts)))
	}
}

// Serial returns a length that no schedule without needless waiting can pass.
func (n *Network) Serial() int64 {
	var wait, work int64
	for j, t := range n.Problem.Tasks {
		wait = max(wait, int64(n.Release[j]))
		if len(t.Barred) > 0 {
			wait = max(wait, int64(t.Barred[len(t.Barred)-1].To))
		}
		step := n.Duration[j]
		for _, l := range n.After[j] {
			step = max(step, l.Distance)
		}
		back := int32(0)
		for _, l := range n.Before[Forward][j] {
			back = max(back, l.Distance-n.Duration[l.Task])
		}
		work += int64(step + back)
	}
	return wait + work
}

// Running returns how many tasks are at work in each of so many periods.
func (n *Network) Running(starts []int32, length int32) []int32 {
	counts := make([]int32, length+1)
	for j, d := range n.Duration {
		counts[starts[j]]++
		counts[starts[j]+d]--
	}
	for t := range length {
		counts[t+1] += counts[t]
	}
	return counts[:length]
}

// Changed returns the first period that a moving task leaves, the first that it enters, and how many there are of each.
func Changed(from, to, duration int32) (left, entered, count int32) {
	count = min(max(to-from, from-to), duration)
	earlier := (to - from) >> 31 // all bits set if so, since no processor could predict a branch on it
	return from + (duration-count)&earlier, to + (duration-count)&^earlier, count
}

// ByStart returns the tasks by rising start, and those that start together in Order. No start may be negative.
func (n *Network) ByStart(starts []int32) []int32 {
	places := make([]int32, n.Length(starts)+2)
	for _, start := range starts {
		places[start+1]++
	}
	for t := 1; t < len(places); t++ {
		places[t] += places[t-1]
	}
	tasks := make([]int32, len(starts))
	for _, j := range n.Order {
		tasks[places[starts[j]]] = j
		places[starts[j]]++
	}
	return tasks
}
