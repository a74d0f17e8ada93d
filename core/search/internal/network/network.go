// Package network is a problem in the compact form that the searches share, read-only.
package network

import (
	"slices"

	"plateau/core/internal/base/group"
	"plateau/core/schedule"
)

// Never is a time later than any schedule's end. Sums of a few such times still fit in 32 bits.
const Never = 1 << 28

// Direction is the way that time runs in a pass: Backward counts from the project's end.
type Direction int

// The two directions.
const (
	Forward Direction = iota
	Backward
)

// Opposite returns the other direction.
func (d Direction) Opposite() Direction { return 1 - d }

// Link is one end of a link: the task at the other end, and the least distance between their starts.
type Link struct{ Task, Distance int32 }

// Demand is a positive amount of a resource.
type Demand struct{ Resource, Amount int32 }

// Network is a validated problem. A fixed task has no links here: they have become its
// neighbours' Release and Due.
type Network struct {
	Problem  *schedule.Problem
	Duration []int32
	// Demands is empty for tasks that take no time.
	Demands [][]Demand
	// Before[Forward][j] are j's predecessors. Before[Backward][j] are its successors, with distances between finishes.
	Before [2][][]Link
	// After[j] are j's successors, with distances between starts.
	After [][]Link
	// Order has every task after its predecessors.
	Order []int32
	// Release is each task's own earliest start, and Due its own latest finish or Never.
	Release, Due []int32
	// Limited lists the tasks that have a Due and can move; Fixed those that cannot move.
	Limited, Fixed []int32
	// Early is the earliest-start schedule, and CriticalPath its duration.
	Early        []int32
	CriticalPath int32
	// Tail is the least time from a task's start to the project's end.
	Tail []int32
	// Work is each resource's demand summed over tasks and periods.
	Work []int64
	// Busy is the tasks' durations, summed.
	Busy int64
	// Least is the lowest capacity of each resource under which every task can run.
	Least []int32
	// Timeless says that no task is tied to a date, so a schedule may be shifted or read backwards.
	Timeless bool
	// Monotone says that no link lets a task start before its predecessor starts, or finish before it finishes.
	Monotone bool
	// Barred says that some task has barred starts.
	Barred bool

	approaches [2]approach
}

// New compiles a problem, or reports why it is not valid.
func New(p *schedule.Problem) (*Network, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	order, _ := p.Order() // Validate has ruled out cycles
	early, _ := p.EarliestStarts()
	n := &Network{Problem: p, Order: Narrow(order), Early: Narrow(early), CriticalPath: int32(p.Duration(early))}
	n.addTasks()
	n.addLinks()
	n.addResources()
	n.Timeless = !n.Barred && len(n.Fixed) == 0
	for j := range p.Tasks {
		if n.Due[j] < Never && !p.Tasks[j].Fixed {
			n.Limited = append(n.Limited, int32(j))
		}
		n.Timeless = n.Timeless && n.Release[j] == 0 && n.Due[j] == Never
	}
	n.Tail = slices.Clone(n.Duration)
	for _, j := range slices.Backward(n.Order) {
		for _, l := range n.After[j] {
			n.Tail[j] = max(n.Tail[j], l.Distance+n.Tail[l.Task])
		}
	}
	n.addApproaches()
	return n, nil
}

// Tasks returns the number of tasks.
func (n *Network) Tasks() int { return len(n.Duration) }

// Resources returns the number of resources.
func (n *Network) Resources() int { return len(n.Problem.Resources) }

// Weight returns what one scaled unit of a resource counts in an objective, up to a factor common to all
// resources. For Variance and Improvement, that is one unit of the sum of squares.
func (n *Network) Weight(o schedule.Objective, resource int) float64 {
	r := n.Problem.Resources[resource]
	switch o {
	case schedule.Improvement:
		work := float64(max(n.Work[resource], 1))
		return r.Weight / (work * work)
	case schedule.Variance:
		return r.Weight * r.Units(1) * r.Units(1)
	default:
		return r.Weight * r.Units(1)
	}
}

func (n *Network) addTasks() {
	tasks := n.Problem.Tasks
	n.Duration, n.Release, n.Due = make([]int32, len(tasks)), make([]int32, len(tasks)), make([]int32, len(tasks))
	for j := range tasks {
		t, due := &tasks[j], Never
		if t.Fixed {
			due = t.EarliestStart + t.Duration
			n.Fixed = append(n.Fixed, int32(j))
		} else if t.LatestFinish > 0 {
			due = min(t.LatestFinish, Never)
		}
		n.Duration[j], n.Release[j], n.Due[j] = int32(t.Duration), int32(t.EarliestStart), int32(due)
		n.Busy += int64(t.Duration)
		n.Barred = n.Barred || len(t.Barred) > 0
	}
	n.Demands = group.By(len(tasks), func(yield func(int, Demand) bool) {
		for j := range tasks {
			for _, d := range tasks[j].Demands {
				if d.Amount > 0 && n.Duration[j] > 0 {
					yield(j, Demand{int32(d.Resource), int32(d.Amount)})
				}
			}
		}
	})
}

func (n *Network) addLinks() {
	free := make([]schedule.Link, 0, len(n.Problem.Links))
	betweenFinishes := func(l schedule.Link) int32 { return int32(l.Distance) + n.Duration[l.To] - n.Duration[l.From] }
	n.Monotone = true
	for _, l := range n.Problem.Links {
		switch {
		case n.IsFixed(int32(l.To)):
			n.Due[l.From] = min(n.Due[l.From], n.Release[l.To]-int32(l.Distance)+n.Duration[l.From])
		case n.IsFixed(int32(l.From)):
			n.Release[l.To] = max(n.Release[l.To], n.Release[l.From]+int32(l.Distance))
		default:
			free, n.Monotone = append(free, l), n.Monotone && l.Distance >= 0 && betweenFinishes(l) >= 0
		}
	}
	byTask := func(end func(schedule.Link) (int, Link)) [][]Link {
		return group.By(n.Tasks(), func(yield func(int, Link) bool) {
			for _, l := range free {
				yield(end(l))
			}
		})
	}
	n.Before[Forward] = byTask(func(l schedule.Link) (int, Link) { return l.To, Link{int32(l.From), int32(l.Distance)} })
	n.Before[Backward] = byTask(func(l schedule.Link) (int, Link) { return l.From, Link{int32(l.To), betweenFinishes(l)} })
	n.After = byTask(func(l schedule.Link) (int, Link) { return l.From, Link{int32(l.To), int32(l.Distance)} })
}

// IsFixed reports whether a task cannot move.
func (n *Network) IsFixed(task int32) bool { return len(n.Fixed) > 0 && n.Problem.Tasks[task].Fixed }

func (n *Network) addResources() {
	n.Work = make([]int64, n.Resources())
	n.Least = n.peaks(n.Early, n.Fixed)
	for j, demands := range n.Demands {
		for _, d := range demands {
			n.Work[d.Resource] += int64(d.Amount) * int64(n.Duration[j])
			n.Least[d.Resource] = max(n.Least[d.Resource], d.Amount)
		}
	}
}

// Narrow converts periods or indices to the searches' 32 bits.
func Narrow(values []int) []int32 {
	narrow := make([]int32, len(values))
	for i, v := range values {
		narrow[i] = int32(min(v, Never))
	}
	return narrow
}

// Widen is the reverse of Narrow.
func Widen(values []int32) []int {
	wide := make([]int, len(values))
	for i, v := range values {
		wide[i] = int(v)
	}
	return wide
}
