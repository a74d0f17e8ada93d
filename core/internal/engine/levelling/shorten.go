package levelling

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/model/exact"
)

// These values were found by experiment.
const (
	mostMembers = 60
	// alike is the share of tasks in whose starts two members may differ and still be alike.
	alike     = 0.3
	crossings = 0.4
	// daring is how often a backward pass ends before the best finish, and leap by what share of the length at most.
	daring, leap = 0.85, 0.1
)

// ordering is a schedule that build made, and how good it is.
type ordering struct {
	dates  []interval
	over   float64
	finish int64
	jumped int
	blocks bool
}

func (o *ordering) compare(other *ordering) int {
	if exact.Worse(o.over, other.over) || exact.Worse(other.over, o.over) {
		return cmp.Compare(o.over, other.over)
	}
	return cmp.Or(cmp.Compare(o.finish, other.finish), o.jumped-other.jumped)
}

func (o *ordering) set(other *ordering) {
	*o = ordering{append(o.dates[:0], other.dates...), other.over, other.finish, other.jumped, other.blocks}
}

// shortener breeds orders of tasks for the least overload, then the earliest finish, then priorities.
type shortener struct {
	*worker
	late        []interval
	keys        []int64
	movable     []int
	population  []ordering
	best, trial ordering
}

// shorten leaves on the board the best schedule that it finds within late dates, by the board's aim.
// It tries the first two of the orders whatever the budget.
func (w *worker) shorten(late []interval, orders [][]int64) {
	s := &shortener{worker: w, late: late, keys: make([]int64, len(w.Nodes)), movable: w.movable(late)}
	for i, keys := range orders {
		for _, blocks := range []bool{true, false} {
			if (i < 2 && !w.budget.Cancelled() || s.best.dates == nil || w.budget.LeftNow()) && (blocks || w.SpanCount() > 0) {
				copy(s.keys, keys)
				s.try(blocks)
				s.admit(2 * len(orders))
			}
		}
	}
	n := len(s.movable)
	size := int(min(max(0.5*math.Sqrt(w.budget.Remaining()/3), 2), float64(8+3*n), mostMembers))
	// A population that has led nowhere for long begins again.
	for stale, since := 0, 0; stale < 300+60*n*n && n > 0 && !s.perfect() && w.budget.LeftNow(); stale++ {
		if since++; since > 2*size*n {
			s.population, since = s.population[:0], 0
		}
		blocks := s.breed(size)
		if s.try(blocks != (w.SpanCount() > 0 && w.rand.Below(4) == 0)) {
			stale = 0
		}
		if s.admit(size) {
			since = 0
		}
	}
	w.Fill(s.best.dates)
}

// movable returns the nodes whose moves can change a load.
func (w *worker) movable(late []interval) (nodes []int) {
	for v := range w.Leaves {
		if w.Loaded(v) && !w.single(v, late) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func (s *shortener) perfect() bool {
	return !exact.Worse(s.best.over, 0) && s.best.finish == s.Earliest().Measures().Finish && s.best.jumped == 0
}

// try builds by the keys, then backward and forward again. It leaves the better in trial, and reports whether that is the best yet.
func (s *shortener) try(blocks bool) bool {
	s.build(s.keys, s.late, blocks)
	built := s.rate(blocks)
	if s.trial.set(&built); s.budget.LeftNow() {
		s.buildBackward(s.keys, s.late, s.target())
		s.build(s.keys, s.late, blocks && s.rand.Below(2) == 0)
		if built = s.rate(blocks); built.compare(&s.trial) <= 0 {
			s.trial.set(&built)
		}
	}
	better := s.best.dates == nil || s.trial.compare(&s.best) < 0
	if better {
		s.best.set(&s.trial)
	}
	return better
}

// target returns where a backward pass is to end. Where availability or calendars change, an order suits only
// the dates at which it was packed, so most passes try for a finish that would be the best yet.
func (s *shortener) target() int64 {
	if s.best.dates == nil || exact.Worse(s.best.over, 0) || s.rand.Float() >= daring {
		return s.end()
	}
	sooner := 1 + int64(leap*s.rand.Float()*s.rand.Float()*float64(s.best.finish-max(s.Start, s.Status)))
	return max(min(s.end(), s.best.finish-sooner), s.Earliest().Measures().Finish)
}

func (s *shortener) rate(blocks bool) ordering {
	s.Recount()
	o := ordering{dates: s.Dates, over: s.Cost.Over, finish: s.end(), blocks: blocks}
	if s.Ranked {
		o.jumped = s.Jumped()
	}
	return o
}

// admit takes the trial into a population of a size, and reports whether it is the best there. It competes
// with the member that is most like it if they are alike, and else with the worst, which keeps the members apart.
func (s *shortener) admit(size int) bool {
	nearest, worst, least, leads := -1, 0, len(s.movable)+1, true
	for i := range s.population {
		member, differences := &s.population[i], 0
		for _, v := range s.movable {
			if member.dates[v].Start != s.trial.dates[v].Start {
				differences++
			}
		}
		if differences < least {
			nearest, least = i, differences
		}
		if member.compare(&s.population[worst]) > 0 {
			worst = i
		}
		leads = leads && s.trial.compare(member) < 0
	}
	switch {
	case nearest >= 0 && float64(least) <= alike*float64(len(s.movable)):
		worst = nearest
	case len(s.population) < size:
		s.population = slices.Grow(s.population, 1)[:len(s.population)+1]
		s.population[len(s.population)-1].set(&s.trial)
		return leads
	}
	if s.trial.compare(&s.population[worst]) <= 0 {
		s.population[worst].set(&s.trial)
	}
	return leads
}

// parent returns the better of two members.
func (s *shortener) parent() *ordering {
	a, b := &s.population[s.rand.Below(len(s.population))], &s.population[s.rand.Below(len(s.population))]
	if a.compare(b) <= 0 {
		return a
	}
	return b
}

// breed sets the keys to a new order, and returns whether to build it in blocks. While the population is
// short of its size, most orders are the best one shaken up.
func (s *shortener) breed(size int) (blocks bool) {
	fresh, mother := len(s.population) == 0 || len(s.population) < size && s.rand.Below(4) > 0, &s.best
	if !fresh {
		mother = s.parent()
	}
	for v, d := range mother.dates {
		s.keys[v] = d.Start
	}
	length := float64(mother.finish - max(s.Start, s.Status))
	troubled := exact.Worse(mother.over, 0) || mother.jumped > 0
	switch {
	case fresh:
		reach := length * min(2, 4*float64(size*size)/float64(len(s.movable)))
		for _, v := range s.movable {
			s.keys[v] += int64((s.rand.Float() - 0.5) * reach)
		}
	case troubled && s.rand.Below(2) == 0 && s.advanceTroubled(mother):
	case s.rand.Float() < crossings:
		s.cross(s.parent())
		s.mutate(s.rand.Below(2), length)
	default:
		s.mutate(1+s.rand.Below(4+len(s.movable)/50), length)
	}
	return mother.blocks
}

// cross keeps the order of the tasks within some stretch of time, and gives those before and after it the father's.
func (s *shortener) cross(father *ordering) {
	from, to := s.keys[s.pick(s.movable)], s.keys[s.pick(s.movable)]
	if from, to = min(from, to), max(from, to); s.rand.Below(2) == 0 {
		from = never
	}
	const apart = 1 << 40 // more than any plan lasts
	for v, key := range s.keys {
		if key < from {
			s.keys[v] = father.dates[v].Start - apart
		} else if key > to {
			s.keys[v] = father.dates[v].Start + apart
		}
	}
}

// mutate gives so many tasks another place in the order.
func (s *shortener) mutate(tasks int, length float64) {
	for range tasks {
		v, other := s.pick(s.movable), s.pick(s.movable)
		switch s.rand.Below(3) {
		case 0:
			s.keys[v], s.keys[other] = s.keys[other], s.keys[v]
		case 1:
			s.keys[v] = s.keys[other] - 1
		default:
			s.keys[v] += int64((s.rand.Float() - 0.5) * length * s.rand.Float())
		}
	}
}

// advanceTroubled moves a task that is overloaded, or that waits for one of lower priority, ahead in the order.
func (s *shortener) advanceTroubled(o *ordering) (done bool) {
	s.Fill(o.dates)
	first := s.rand.Below(len(s.movable))
	for i := 0; i < len(s.movable) && !done; i++ {
		v := s.movable[(first+i)%len(s.movable)]
		if done = s.Overloads(v); done {
			s.keys[v] -= 1 + int64(s.rand.Float()*float64(s.keys[v]-s.Early[v].Start+s.Axis.Period))
			break
		}
		s.Jumpers(v, func(other int) {
			if !done || s.rand.Below(2) == 0 {
				s.keys[v], s.keys[other] = min(s.keys[v], s.keys[other])-1, o.dates[v].Start
			}
			done = true
		})
	}
	return done
}

func (w *worker) pick(nodes []int) int { return nodes[w.rand.Below(len(nodes))] }
