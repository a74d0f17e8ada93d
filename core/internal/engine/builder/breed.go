package builder

import (
	"math"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/model/exact"
)

const (
	// The population has sizeFactor members for the root of the effort in schedules, so that it converges as that ends.
	sizeFactor, mostMembers = 0.2, 60
	// usefulEffort is the most schedules for each task that a population is sized for, since most searches end early.
	usefulEffort = 3000
	// alike is the share of tasks in whose starts two members may differ and still be alike.
	alike = 0.3
	// crossovers is the share of children that have two parents.
	crossovers = 0.7
	// ambitious is how often a backward pass ends before the best finish.
	ambitious = 0.85
	// wholeLength shakes keys so far that any task can come anywhere.
	wholeLength = 2
)

func populationSize(budget *effort.Budget, tasks int) int {
	schedules := min(budget.Remaining(), usefulEffort*float64(tasks))
	return int(min(max(sizeFactor*math.Sqrt(schedules), 2), mostMembers))
}

// breed is a genetic algorithm on the orders of tasks. Each child is built forward, packed backward and built again.
func (s *listSearch) breed(budget *effort.Budget) {
	b := s.builder
	b.freely = true
	var child record
	for budget.LeftNow() && !s.perfect() {
		s.conceive()
		blocks := s.rand.Below(2) == 0
		b.Build(budget, s.keys, blocks)
		child.set(b.built(s.rate()))
		for v, d := range child.dates {
			s.keys[v] = -d.Finish
		}
		b.packBackward(budget, s.keys, s.packingEnd(child.finish))
		b.Build(budget, s.keys, blocks && s.rand.Below(2) == 0)
		if packed := s.rate(); s.compare(packed, child.score) <= 0 {
			child.set(b.built(packed))
		}
		s.admit(child)
	}
}

// packingEnd returns where a backward pass is to end. Where availability or calendars change, an order suits only
// the dates at which it was packed, so most passes try for a finish that would be the best yet.
func (s *listSearch) packingEnd(finish int64) int64 {
	if exact.Worse(s.best.over, 0) || s.rand.Float() >= ambitious {
		return finish
	}
	return max(min(finish, s.target()), s.model.Earliest().Measures().Finish)
}

// conceive sets the keys to the order of a child. While the population is short of its size, most are the best order shaken up.
func (s *listSearch) conceive() {
	if len(s.population) < s.size && s.rand.Below(4) > 0 {
		s.resume(&s.best)
		// A small population has no time to recover from much disorder in a large plan.
		const disorder = 4
		s.shake(min(wholeLength, disorder*float64(s.size*s.size)/float64(len(s.list))))
		return
	}
	s.resume(s.parent())
	if s.rand.Float() < crossovers {
		s.cross(s.parent())
		s.mutate(s.rand.Below(2))
		return
	}
	const fewMutations, tasksPerMutation = 4, 50
	s.mutate(1 + s.rand.Below(fewMutations+len(s.list)/tasksPerMutation))
}

// parent returns the better of two members.
func (s *listSearch) parent() *record {
	a, b := &s.population[s.rand.Below(len(s.population))], &s.population[s.rand.Below(len(s.population))]
	if s.compare(a.score, b.score) <= 0 {
		return a
	}
	return b
}

// shake moves all keys at random, within a share of the schedule's length.
func (s *listSearch) shake(share float64) {
	for _, v := range s.movable {
		s.keys[v] += int64((s.rand.Float() - 0.5) * share * s.length())
	}
}

// cross keeps the order of the tasks within some stretch of time, and gives those before and after it the father's.
func (s *listSearch) cross(father *record) {
	a, b := s.keys[s.drawTask()], s.keys[s.drawTask()]
	from, to := min(a, b), max(a, b)
	if s.rand.Below(2) == 0 {
		from = never
	}
	const apart = 1 << 36 // more than any plan lasts
	for v, key := range s.keys {
		if key < from {
			s.keys[v] = father.dates[v].Start - apart
		} else if key > to {
			s.keys[v] = father.dates[v].Start + apart
		}
		if s.keys[v] != key && s.builder.staffs(v) {
			first, end := s.model.PlacesOf(v)
			copy(s.builder.crews[first:end], father.crews[first:end])
		}
	}
}

// mutate gives so many tasks another place in the order: that of another task, one just before another, or a near one.
func (s *listSearch) mutate(tasks int) {
	for range tasks {
		v, other := s.drawTask(), s.drawTask()
		if s.builder.staffs(v) && s.rand.Below(2) == 0 {
			s.restaff(v)
		}
		switch s.rand.Below(3) {
		case 0:
			s.keys[v], s.keys[other] = s.keys[other], s.keys[v]
		case 1:
			s.keys[v] = s.keys[other] - 1
		default:
			s.keys[v] += int64((s.rand.Float() - 0.5) * s.length() * s.rand.Float())
		}
	}
}

func (s *listSearch) drawTask() int { return s.movable[s.rand.Below(len(s.movable))] }

// admit offers a schedule a place in the population. It competes with the member that is most like it if they
// are alike, and else with the worst, which keeps the members apart.
func (s *listSearch) admit(child record) {
	nearest, least, worst := -1, int(alike*float64(len(s.movable)))+1, 0
	for i := range s.population {
		member, differences := &s.population[i], 0
		for _, v := range s.movable {
			if member.dates[v].Start != child.dates[v].Start {
				differences++
			}
		}
		if differences < least {
			nearest, least = i, differences
		}
		if s.compare(member.score, s.population[worst].score) > 0 {
			worst = i
		}
	}
	switch {
	case nearest >= 0:
		worst = nearest
	case len(s.population) < s.size:
		s.population = append(s.population, record{child.score, slices.Clone(child.dates), slices.Clone(child.crews)})
		return
	}
	if s.compare(child.score, s.population[worst].score) <= 0 {
		s.population[worst].set(child)
	}
}
