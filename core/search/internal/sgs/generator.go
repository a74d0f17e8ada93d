// Package sgs is the serial schedule generation scheme, the hot loop of every search: it takes
// tasks in the order of a list, and starts each as early as its links and the capacities allow.
//
// Three paths do that work and give the same schedules: plain.go, which is easy to check, and
// packed.go and vector_amd64.go, which are fast. None allocates once its tables have grown to size.
package sgs

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/search/internal/network"
)

// Path is a way to do the generator's work.
type Path int

// The paths. Tuned is the vector path where processor and problem allow it, and Packed elsewhere.
const (
	Tuned Path = iota
	Packed
	Plain
)

// placer is what differs between the paths: a table of resource use over time.
type placer interface {
	setCapacity(capacity []int32)
	// clear empties the table, of which only the first length periods were used.
	clear(length int32)
	// book adds the use of tasks whose starts are known.
	book(tasks, starts []int32)
	// place finds the tasks' starts in turn, books them, and returns their last finish.
	place(p *pass, tasks, starts []int32) int32
}

// vectorPlacer is a placer with a limited range.
type vectorPlacer interface {
	placer
	accepts(capacity []int32) bool
}

// pass is the problem as seen in one direction of time.
type pass struct {
	net       *network.Network
	direction network.Direction
	before    [][]network.Link
	release   []int32
	// end is the time from which a backward pass counts, where tasks are tied to dates.
	end int32
}

// ready returns the earliest start that a task's release and links allow.
func (p *pass) ready(task int32, starts []int32) int32 {
	t := p.release[task]
	for _, l := range p.before[task] {
		t = max(t, starts[l.Task]+l.Distance)
	}
	return t
}

// allowed returns the first start from t on that is not barred.
func (p *pass) allowed(task, t int32) int32 {
	if p.direction == network.Forward {
		return p.net.NextAllowed(task, t)
	}
	mirror := p.end - p.net.Duration[task]
	return mirror - p.net.LastAllowed(task, mirror-t)
}

// Generator builds schedules under a vector of capacities. It belongs to one goroutine.
type Generator struct {
	Net *network.Network
	// Budget is charged for every task placed.
	Budget *effort.Budget

	passes      [2]pass
	placer      placer
	portable    placer
	vector      vectorPlacer
	capacity    []int32
	fixedStarts []int32
	used        int32 // periods of the placer's table that may hold use
	lists       lister
	_           effort.Gap
}

// New returns a generator. SetCapacity must be called, and Budget set, before it builds.
func New(net *network.Network, path Path) *Generator {
	g := &Generator{Net: net, fixedStarts: make([]int32, net.Tasks()), lists: newLister(net)}
	g.passes[network.Forward] = pass{net, network.Forward, net.Before[network.Forward], net.Release, 0}
	g.passes[network.Backward] = pass{net, network.Backward, net.Before[network.Backward], make([]int32, net.Tasks()), 0}
	g.anchor(net.CriticalPath)
	if path == Plain {
		g.portable = newPlain(net)
	} else {
		g.portable = newPacked(net)
	}
	if path == Tuned {
		g.vector = newVector(net)
	}
	return g
}

// SetCapacity sets the capacities, none of which may be below the network's Least.
func (g *Generator) SetCapacity(capacity []int32) {
	if g.placer != nil {
		if slices.Equal(capacity, g.capacity) {
			return
		}
		g.placer.clear(g.used)
	}
	g.capacity, g.used = append(g.capacity[:0], capacity...), 0
	g.placer = g.portable
	if g.vector != nil && g.vector.accepts(capacity) {
		g.placer = g.vector
	}
	g.placer.setCapacity(capacity)
}

// anchor makes backward passes count from the given end, or from the critical path's if that is later.
func (g *Generator) anchor(end int32) {
	p := &g.passes[network.Backward]
	end = max(end, g.Net.CriticalPath)
	if g.Net.Timeless || end == p.end {
		return
	}
	p.end = end
	for j, due := range g.Net.Due {
		p.release[j] = max(end-due, 0)
	}
}

// Build schedules s.List in s.Direction. The first keep tasks of the list keep their starts, which
// must come from a pass over the same tasks in the same direction; they cost no effort.
func (g *Generator) Build(s *Solution, keep int) {
	p := &g.passes[s.Direction]
	g.placer.clear(g.used)
	for _, j := range g.Net.Fixed {
		g.fixedStarts[j] = p.release[j]
	}
	g.placer.book(g.Net.Fixed, g.fixedStarts)
	length := int32(0)
	if keep > 0 {
		length = g.rebook(s.List[:keep], s.Starts)
	}
	s.Length = max(length, g.placer.place(p, s.List[keep:], s.Starts))
	g.used = s.Length
	g.Budget.Spend(max(len(s.List)-keep, 1)) // so that a budget ends even on an empty project
	s.Cost = int64(s.Length)
	if !g.Net.Timeless {
		s.Cost = g.datedCost(s)
	}
}

// rebook adds the use of tasks that keep their starts, and returns their last finish.
func (g *Generator) rebook(tasks, starts []int32) int32 {
	length, from := int32(0), 0
	for i, j := range tasks {
		length = max(length, starts[j]+g.Net.Duration[j])
		if g.Net.IsFixed(j) { // booked already
			g.placer.book(tasks[from:i], starts)
			from = i + 1
		}
	}
	g.placer.book(tasks[from:], starts)
	return length
}

// datedCost ranks a schedule that misses a date limit behind all that miss none. A backward
// schedule of such a problem only serves to order tasks, so it is ranked last.
func (g *Generator) datedCost(s *Solution) int64 {
	if s.Direction == network.Backward {
		return Worst
	}
	late := g.Net.Lateness(s.Starts) + int64(max(int(s.Length)-g.Net.Problem.Horizon(), 0))
	return int64(s.Length) + min(late, network.Never)*network.Never
}

// Turn builds into to the justification of from: the schedule in the opposite direction that takes
// the tasks in order of falling finish.
func (g *Generator) Turn(from, to *Solution) {
	g.Reverse(from, to)
	g.Build(to, 0)
}

// Reverse gives to the list and direction with which Turn would build it.
func (g *Generator) Reverse(from, to *Solution) {
	if from.Direction == network.Forward {
		g.anchor(from.Length)
	}
	to.Direction = from.Direction.Opposite()
	g.lists.byFallingFinish(from, to)
}

// Justify improves a forward schedule by double justification, with spare as working space.
func (g *Generator) Justify(s, spare *Solution) {
	g.Turn(s, spare)
	if g.Net.Timeless && g.Net.Monotone { // then it cannot get longer
		g.Turn(spare, s)
		return
	}
	trial := &g.lists.trial
	g.Turn(spare, trial)
	if trial.Cost <= s.Cost {
		s.Copy(trial)
	}
}

// Follow builds into s the forward schedule that takes the tasks in order of the given times.
func (g *Generator) Follow(times []int32, s *Solution) {
	s.Direction = network.Forward
	g.lists.byTimes(times, s)
	g.Build(s, 0)
}
