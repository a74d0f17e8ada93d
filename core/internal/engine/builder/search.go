package builder

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/model/exact"
)

// Goal is what a search over lists is for. The least overload always comes first, and then the finish.
type Goal struct {
	Aim exact.Aim
	// Late holds the late dates that no schedule may pass.
	Late []exact.Interval
	// Enough is a moment up to which all finishes are equally good, or Never.
	Enough int64
	// Calm goes on to the least disturbance, and keeps tasks from starting before their homes without need.
	Calm bool
	// FewHandOvers, with Calm, spends all on the hand-overs, and leaves the disturbance as it comes.
	FewHandOvers bool
	// Priorities says where they count.
	Priorities Priorities
	// Orders holds keys to begin from. The first is tried whatever the budget.
	Orders [][]int64
	// From, if set, is a schedule to begin from. Under Calm, tasks may start as early as they do in it.
	From []exact.Interval
	// Patience is how many rounds in a row may gain nothing.
	Patience int
}

// Priorities is the place of the tasks' priorities in a goal.
type Priorities int

// The places of priorities.
const (
	Ignored Priorities = iota
	AfterFinish
	BeforeFinish
)

// score is how good a schedule is.
type score struct {
	over        float64
	finish      int64
	handOvers   int
	jumped      int
	disturbance float64
}

// record is a schedule with its score.
type record struct {
	score
	dates []exact.Interval
	crews exact.Staffing
}

// set makes the record a copy of another.
func (r *record) set(other record) {
	r.score, r.dates, r.crews = other.score, append(r.dates[:0], other.dates...), append(r.crews[:0], other.crews...)
}

// built returns the schedule on the board, which is valid until that changes.
func (b *Builder) built(s score) record { return record{s, b.board.Dates, b.crews} }

// listSearch searches over activity lists. A genetic algorithm (breed.go) finds early finishes in long networks,
// and annealing (anneal.go) finds tight packings and the least disturbance.
type listSearch struct {
	builder *Builder
	model   *exact.Model
	rand    *random.Source
	goal    Goal
	// movable lists the tasks whose order matters, and keys is working space for an order.
	movable []int
	keys    []int64
	// best is the best schedule by the goal, and earliest the one with the earliest finish and as little overload.
	best, earliest record

	// population has up to size members.
	population []record
	size       int

	energy energy
	// list and current are the state of the annealing. sums holds the energy of the tasks before each place.
	list    []int
	current record
	sums    []float64
	// trial and trialSums are the same for the list being tried.
	trial     []int
	trialSums []float64
	// marks holds mark for each task that a change of the list takes along, and rest is working space for the others.
	marks, rest []int
	mark        int
}

// A first round of annealing takes firstRound schedules for each task, so that an easy plan is soon done. Each further
// round is growth times as long, up to longestRound, beyond which beginning again does better than cooling more slowly.
const (
	firstRound, longestRound = 8, 100
	growth                   = 1.6
	// breeding is how many times as much effort the genetic algorithm gets in a round.
	breeding = 2
)

// Search returns the best schedule that it finds for a goal, and then the earliest if that is another.
func (b *Builder) Search(budget *effort.Budget, goal Goal) [][]exact.Interval {
	s := b.search(budget, goal)
	if s.earliest.finish < s.best.finish {
		return [][]exact.Interval{s.best.dates, s.earliest.dates}
	}
	return [][]exact.Interval{s.best.dates}
}

func (b *Builder) search(budget *effort.Budget, goal Goal) *listSearch {
	s := b.newSearch(goal)
	s.size = populationSize(budget, len(s.list))
	s.tryOrders(budget)
	if goal.Calm && b.roster == nil {
		s.inRounds(budget.Share(1 - tiesShare))
		s.sortTies(budget)
	} else {
		s.inRounds(budget)
	}
	return s
}

func (s *listSearch) inRounds(budget *effort.Budget) {
	perTask := float64(firstRound)
	for round, stale := 0, 0; stale < s.goal.Patience && !s.perfect() && budget.LeftNow(); round++ {
		before, schedules := s.best.score, perTask*float64(len(s.list))
		if !s.goal.Calm {
			s.breed(budget.Share(breeding / (1.0 + breeding)).AtMost(int(breeding * schedules)))
		}
		// Tasks that choose their crews soon find a good finish, but miss one for which a task must leave a free resource to another.
		s.builder.freely = !s.goal.Calm && round%2 == 0
		// A round that would leave too little for another takes all. After one that gained nothing, every other begins afresh.
		if budget.Remaining() < growth*schedules {
			s.anneal(budget.Share(1), false)
		} else {
			s.anneal(budget.Share(1).AtMost(int(schedules)), stale%2 == 1)
		}
		stale++
		if s.compare(s.best.score, before) < 0 {
			stale = 0
		}
		perTask = min(perTask*growth, longestRound)
	}
}

func (b *Builder) newSearch(goal Goal) *listSearch {
	m := b.model
	if b.prefix == nil {
		b.prefix, b.scarcity = m.NewBoard(), scarcity(m)
	}
	b.Prepare(goal.Aim, goal.Late)
	b.prefix.Aim(goal.Aim)
	if goal.Calm {
		b.NotBeforeHome(goal.From)
	}
	b.freely = !goal.Calm
	if !m.Ranked || b.roster != nil {
		goal.Priorities = Ignored
	}
	count := len(b.lists.nodes)
	return &listSearch{
		builder: b, model: m, rand: b.rand, goal: goal, energy: newEnergy(b, goal),
		movable: slices.DeleteFunc(slices.Clone(b.lists.nodes), func(v int) bool { return !b.movable[v] }),
		list:    make([]int, count), trial: make([]int, count), sums: make([]float64, count+1), trialSums: make([]float64, count+1),
		keys: make([]int64, len(m.Nodes)), marks: make([]int, len(m.Nodes)),
	}
}

// tryOrders builds the orders that the goal begins from.
func (s *listSearch) tryOrders(budget *effort.Budget) {
	orders := s.goal.Orders
	if s.goal.From != nil {
		orders = append([][]int64{s.starts(s.goal.From)}, orders...)
	}
	for _, keys := range orders {
		for _, blocks := range []bool{true, false} {
			if (s.best.dates == nil || budget.LeftNow()) && (blocks || s.model.SpanCount() > 0) {
				s.builder.Build(budget, keys, blocks)
				s.admit(s.builder.built(s.rate()))
			}
		}
	}
}

// starts returns the starts in some dates, as keys that are valid until the next call.
func (s *listSearch) starts(dates []exact.Interval) []int64 {
	for v, d := range dates {
		s.keys[v] = d.Start
	}
	return s.keys
}

// resume sets the keys and the crews to those of a schedule, and returns the keys.
func (s *listSearch) resume(from *record) []int64 {
	copy(s.builder.crews, from.crews)
	return s.starts(from.dates)
}

// rate scores the schedule on the board, and keeps it if it is the best yet.
func (s *listSearch) rate() score {
	board := s.builder.board
	found := score{over: board.Cost.Over, finish: board.Finish()}
	if s.goal.Priorities != Ignored {
		found.jumped = board.Jumped()
	}
	for v := 0; s.builder.roster != nil && v < s.model.Leaves; v++ {
		found.handOvers += s.builder.handOvers(v)
	}
	if s.goal.Calm {
		found.disturbance = s.energy.disturbance(board.Dates)
	}
	order := -1
	if s.best.dates != nil {
		order = s.compare(found, s.best.score)
	}
	if order < 0 || order == 0 && s.goal.Calm && s.model.CompareRows(board.Dates, s.best.dates) < 0 {
		s.best.set(s.builder.built(found))
	}
	if s.earliest.dates == nil || cmp.Or(exact.Compare(found.over, s.earliest.over), cmp.Compare(found.finish, s.earliest.finish)) < 0 {
		s.earliest.set(s.builder.built(found))
	}
	return found
}

func (s *listSearch) compare(a, b score) int { return s.goal.compare(a, b) }

func (g *Goal) compare(a, b score) int {
	first, second := cmp.Compare(max(a.finish, g.Enough), max(b.finish, g.Enough)), a.jumped-b.jumped
	if g.Calm {
		first = cmp.Or(first, a.handOvers-b.handOvers)
	}
	if g.Priorities == BeforeFinish {
		first, second = second, first
	}
	return cmp.Or(exact.Compare(a.over, b.over), first, second, exact.Compare(a.disturbance, b.disturbance))
}

// perfect reports whether no list can do better than the best.
func (s *listSearch) perfect() bool {
	inTime := s.best.finish <= max(s.goal.Enough, s.model.Earliest().Measures().Finish)
	flawless := !exact.Worse(s.best.over, 0) && inTime && s.best.jumped == 0
	if s.goal.Calm {
		flawless = flawless && s.best.handOvers == 0 && (s.goal.FewHandOvers || s.best.disturbance == 0)
	}
	return flawless || len(s.movable) == 0
}

// length returns the time that the best schedule takes from now on.
func (s *listSearch) length() float64 {
	return float64(s.best.finish - max(s.model.Start, s.model.Status))
}

// target returns a finish to strive for. Unless the goal gives one, it is before the best, and mostly just before.
func (s *listSearch) target() int64 {
	const farthest = 0.1 // of the length
	if s.goal.Calm {
		return s.goal.Enough
	}
	sooner := 1 + int64(farthest*s.rand.Float()*s.rand.Float()*s.length())
	return max(s.best.finish-sooner, s.goal.Enough)
}
