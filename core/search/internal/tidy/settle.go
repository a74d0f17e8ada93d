// Package tidy undoes what a search leaves behind and a manager could not explain: needless moves, and stops of all work.
package tidy

import (
	"iter"
	"slices"

	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// wholeCells is the work, in tasks and cells of profile, that judging one task's moves by the whole
// schedule may take in one sweep. It lets a small project try every start, and a large one the nearest few.
const wholeCells = 200_000

// settler undoes needless moves.
type settler struct {
	net      *network.Network
	capacity []int32
	starts   []int32
	original []int32
	length   int32
	running  []int32
	idle     int32
	price    *pricer
	// value is the objective, or negative if it must be measured again.
	value float64
}

// Settle returns each task as near to its original start as it can go, one task at a time, without
// making the schedule longer or less even, passing a capacity, or stopping all work needlessly.
// It gives up, with the starts still valid, once stop reports true.
func Settle(net *network.Network, o schedule.Objective, capacity, starts []int32, stop func() bool) {
	s := &settler{net: net, capacity: capacity, starts: starts, price: &pricer{net: net, objective: o}}
	for _, t := range net.Problem.Tasks {
		s.original = append(s.original, int32(min(max(t.Original, 0), network.Never)))
	}
	Tighten(net, starts)
	s.load()
	for moved := true; moved; {
		moved = false
		for i, j := range s.astray() {
			if i%16 == 0 && stop() {
				return
			}
			moved = s.settle(j) || moved
		}
	}
}

// astray lists the tasks that are not at their original starts: the late ones by rising start, and then the
// early ones by falling start. A task that returns then makes room for those after it in the list.
func (s *settler) astray() []int32 {
	var late, early []int32
	for _, j := range s.net.ByStart(s.starts) {
		if s.starts[j] > s.original[j] {
			late = append(late, j)
		} else if s.starts[j] < s.original[j] {
			early = append(early, j)
		}
	}
	slices.Reverse(early)
	return append(late, early...)
}

func (s *settler) load() {
	s.length = s.net.Length(s.starts)
	s.running = s.net.Running(s.starts, s.length)
	s.idle = countIdle(s.running)
	s.price.load(s.starts, s.length)
	s.value = -1
}

// settle moves one task to the acceptable start nearest to its original, and reports whether it moved.
func (s *settler) settle(task int32) bool {
	start, original := s.starts[task], s.original[task]
	first, last := s.window(task)
	first, last = max(first, original-abs(start-original)+1), min(last, original+abs(start-original)-1)
	if first > last {
		return false
	}
	// The task that alone ends the project changes the number of periods, and so every mean.
	endsAlone := start+s.net.Duration[task] == s.length && s.length > 0 && s.running[s.length-1] <= min(s.net.Duration[task], 1)
	s.price.lift(task, start, min(first, start), max(last, start), s.capacity)
	wholeTries := 2 + wholeCells/(len(s.starts)+int(s.length)*s.net.Resources())
	for to := range nearestFirst(original, first, last) {
		if !s.price.fits(to) || s.net.NextAllowed(task, to) != to || (!endsAlone && !s.price.noWorse(to)) {
			continue
		}
		stopped, resumed := s.idleChange(task, to)
		switch {
		case !endsAlone && stopped > resumed:
		case !endsAlone && stopped == 0 && !s.forcesIdle(task, to):
			s.move(task, to)
			return true
		case wholeTries > 0:
			if wholeTries--; s.tryWhole(task, to) {
				return true
			}
		}
	}
	s.price.add(task, start, 1)
	return false
}

// nearestFirst yields the numbers from first to last in order of their distance from the centre.
func nearestFirst(centre, first, last int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for down, up := min(centre, last), max(centre+1, first); down >= first || up <= last; {
			next := up
			if up > last || (down >= first && centre-down <= up-centre) {
				next, down = down, down-1
			} else {
				up++
			}
			if !yield(next) {
				return
			}
		}
	}
}

// window returns the first and last start that links, dates and the schedule's length leave a task.
func (s *settler) window(task int32) (first, last int32) {
	last = min(s.length, s.net.Due[task]) - s.net.Duration[task]
	for _, l := range s.net.After[task] {
		last = min(last, s.starts[l.Task]-l.Distance)
	}
	return s.net.Ready(task, s.starts), last
}

func (s *settler) move(task, to int32) {
	left, entered := changed(s.running, s.starts[task], to, s.net.Duration[task])
	for t := range left {
		s.idle -= 1 - min(entered[t], 1)
		left[t], entered[t] = left[t]-1, entered[t]+1
	}
	s.starts[task], s.value = to, -1
	s.price.add(task, to, 1)
}

// idleChange returns in how many periods a move would stop all work, and in how many it would end a stop.
func (s *settler) idleChange(task, to int32) (stopped, resumed int) {
	left, entered := changed(s.running, s.starts[task], to, s.net.Duration[task])
	for t := range left {
		if left[t] == 1 {
			stopped++
		}
		if entered[t] == 0 {
			resumed++
		}
	}
	return stopped, resumed
}

// forcesIdle reports whether a move may take away the reason why all work stops somewhere.
func (s *settler) forcesIdle(task, to int32) bool {
	if s.idle == 0 {
		return false
	}
	start := s.starts[task]
	if len(s.net.Problem.Tasks[task].Barred) > 0 || (to > start && start == s.net.Ready(task, s.starts)) ||
		slices.Contains(s.running[min(start, to):max(start, to)], 0) {
		return true
	}
	return slices.ContainsFunc(s.net.After[task], func(l network.Link) bool {
		return l.Distance > 0 && s.starts[l.Task] == start+l.Distance && slices.Contains(s.running[start:s.starts[l.Task]], 0)
	})
}

// tryWhole makes a move and closes the stops that it opens, if the whole schedule is then no worse and nearer to the original.
func (s *settler) tryWhole(task, to int32) bool {
	trial := slices.Clone(s.starts)
	trial[task] = to
	Tighten(s.net, trial)
	if s.distance(trial) >= s.distance(s.starts) {
		return false
	}
	if s.value < 0 {
		s.value = s.measure(s.starts)
	}
	if s.measure(trial) > s.value*(1+1e-14) {
		return false
	}
	copy(s.starts, trial)
	s.load()
	return true
}

func (s *settler) measure(starts []int32) float64 {
	return s.net.Problem.Evaluate(network.Widen(starts)).Values.Of(s.price.objective)
}

// distance sums how far the tasks are from their original starts. Tighten moves milestones freely,
// so they only break ties.
func (s *settler) distance(starts []int32) float64 {
	sum := 0.0
	for j, start := range starts {
		if d := float64(abs(start - s.original[j])); s.net.Duration[j] > 0 {
			sum += d
		} else {
			sum += d / network.Never
		}
	}
	return sum
}
