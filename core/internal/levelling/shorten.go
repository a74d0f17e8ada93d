package levelling

import (
	"cmp"
	"slices"

	"plateau/core/internal/exact"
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
	dates := append(o.dates[:0], other.dates...)
	*o = *other
	o.dates = dates
}

// shortener searches the orders of tasks for the least overload, then the earliest finish, then priorities.
type shortener struct {
	*worker
	late                 []interval
	keys                 []int64
	movable              []int
	best, current, trial ordering
}

// rules returns orders that are worth a try: least slack first and then by priority, latest start first, and
// by priority alone.
func (w *worker) rules() [][]int64 {
	late := w.Late(w.Earliest().Measures().Finish, true)
	ranks := func(compare func(a, b int) int) []int64 {
		keys := make([]int64, len(w.Nodes))
		for rank, v := range slices.SortedStableFunc(slices.Values(w.Order), compare) {
			keys[v] = int64(rank)
		}
		return keys
	}
	slack := func(a, b int) int {
		return cmp.Compare(w.Axis.Clock.Between(w.Early[a].Start, late[a].Start), w.Axis.Clock.Between(w.Early[b].Start, late[b].Start))
	}
	start := func(a, b int) int { return cmp.Compare(late[a].Start, late[b].Start) }
	priority := func(a, b int) int { return w.priority(b) - w.priority(a) }
	rules := [][]int64{
		ranks(func(a, b int) int { return cmp.Or(start(a, b), priority(a, b)) }),
		w.eligibleFirst(ranks(func(a, b int) int { return cmp.Or(slack(a, b), priority(a, b), a-b) })),
	}
	if w.Ranked {
		rules = append(rules, ranks(func(a, b int) int { return cmp.Or(priority(a, b), start(a, b)) }))
	}
	return rules
}

func (w *worker) priority(v int) int {
	if v < w.Leaves {
		return w.Priority[v]
	}
	return 0
}

// eligibleFirst returns the order of a serial leveller, which takes the best ranked of the tasks whose predecessors are placed.
func (w *worker) eligibleFirst(ranks []int64) []int64 {
	keys, waiting := make([]int64, len(ranks)), make([]int, len(ranks))
	var eligible []int // the best last
	admit := func(v int) {
		at, _ := slices.BinarySearchFunc(eligible, v, func(a, b int) int { return cmp.Compare(ranks[b], ranks[a]) })
		eligible = slices.Insert(eligible, at, v)
	}
	for v := range w.Nodes {
		if waiting[v] = len(w.Nodes[v].In); waiting[v] == 0 {
			admit(v)
		}
	}
	for place := int64(0); len(eligible) > 0; place++ {
		v := eligible[len(eligible)-1]
		keys[v], eligible = place, eligible[:len(eligible)-1]
		for _, e := range w.Nodes[v].Out {
			if waiting[e.To]--; waiting[e.To] == 0 {
				admit(e.To)
			}
		}
	}
	return keys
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
			}
		}
	}
	s.current.set(&s.best)
	patience := 300 + 40*len(s.movable)*len(s.movable)
	for stale := 0; stale < patience && len(s.movable) > 0 && !s.perfect() && w.budget.LeftNow(); stale++ {
		// A walk that has led nowhere for long begins again from elsewhere.
		fresh := stale%(20*len(s.movable)) == 20*len(s.movable)-1
		s.mutate(fresh)
		if s.try(s.current.blocks != (w.SpanCount() > 0 && w.rand.Below(4) == 0)) {
			stale = 0
		}
		if fresh || s.trial.compare(&s.current) <= 0 {
			s.current.set(&s.trial)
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
		s.buildBackward(s.keys, s.late)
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

func (s *shortener) rate(blocks bool) ordering {
	s.Recount()
	o := ordering{dates: s.Dates, over: s.Cost.Over, finish: s.end(), blocks: blocks}
	if s.Ranked {
		o.jumped = s.Jumped()
	}
	return o
}

// mutate sets the keys to the current order with a few tasks elsewhere or, if fresh, with many.
func (s *shortener) mutate(fresh bool) {
	for v, d := range s.current.dates {
		s.keys[v] = d.Start
	}
	length := float64(s.current.finish - s.Start)
	if fresh {
		for _, v := range s.movable {
			s.keys[v] += int64((s.rand.Float() - 0.5) * length)
		}
		return
	}
	if troubled := exact.Worse(s.current.over, 0) || s.current.jumped > 0; troubled && s.rand.Below(3) > 0 && s.advanceTroubled() {
		return
	}
	for range 1 + s.rand.Below(3+len(s.movable)/50) {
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
func (s *shortener) advanceTroubled() (done bool) {
	s.Fill(s.current.dates)
	first := s.rand.Below(len(s.movable))
	for i := 0; i < len(s.movable) && !done; i++ {
		v := s.movable[(first+i)%len(s.movable)]
		if done = s.Overloads(v); done {
			s.keys[v] -= 1 + int64(s.rand.Float()*float64(s.keys[v]-s.Early[v].Start+s.Axis.Period))
			break
		}
		s.Jumpers(v, func(other int) {
			if !done || s.rand.Below(2) == 0 {
				s.keys[v], s.keys[other] = min(s.keys[v], s.keys[other])-1, s.current.dates[v].Start
			}
			done = true
		})
	}
	return done
}

func (w *worker) pick(nodes []int) int { return nodes[w.rand.Below(len(nodes))] }
