package levelling

import (
	"math"

	"plateau/core/internal/model/exact"
)

// wish is what one annealing lowers.
type wish int

const (
	lessOverload wish = iota // with a little evenness, which leads across plateaus
	moreLevel                // with no more overload than allowed
	fewerMoves               // likewise
)

// cooling says how to anneal.
type cooling struct {
	wish wish
	// allowed is the overload that moreLevel and fewerMoves may end with. With loose, they may pass through more.
	allowed float64
	loose   bool
	// heat, from 0 to 1, is how much of the schedule on the board may be undone.
	heat float64
}

// annealer shifts the tasks of the schedule on a board.
type annealer struct {
	*worker
	cooling
	late    []interval
	movable []int
	// strictness is the price of more overload than allowed. Where that is loose, it rises as the annealing cools.
	strictness float64
	// usual holds the size of a usual change of each cost.
	usual    exact.Cost
	best     []interval
	bestCost exact.Cost
}

// The temperatures, in usual changes, found by experiment.
const (
	hottest, coldest = 0.5, 0.01
	movesHot         = 0.6
	movesCold        = 0.12
	// tightening is how much the price of overload rises in a loose annealing.
	tightening = 100
)

// anneal leaves on the board the best schedule that it meets.
func (w *worker) anneal(c cooling, late []interval) {
	a := &annealer{worker: w, cooling: c, late: late, movable: w.movable(late), strictness: 1e6}
	if len(a.movable) == 0 {
		return
	}
	w.beginShifts()
	a.calibrate()
	a.remember()
	from, to := coldest*math.Pow(hottest/coldest, c.heat), coldest
	if c.wish == fewerMoves {
		from, to = movesCold*math.Pow(movesHot/movesCold, c.heat), movesCold
	}
	budget, most := w.budget, 1500+50*len(a.movable)*len(a.movable)
	temperature, unsaved := from, 0
	for moves := 0; moves < most && !a.perfect(); moves++ {
		if moves%64 == 0 {
			if !budget.LeftNow() {
				break
			}
			done := max(float64(moves)/float64(most), budget.Used())
			if temperature = from * math.Pow(to/from, done); c.loose {
				a.strictness = from * math.Pow(tightening, done)
			}
		}
		// Copying the dates of a large plan costs more than many moves.
		if a.move(temperature); a.better() {
			if unsaved++; unsaved*256 >= len(a.next) {
				a.remember()
				unsaved = 0
			}
		}
	}
	if !a.better() {
		w.Fill(a.best)
	}
}

func (a *annealer) remember() { a.best, a.bestCost = append(a.best[:0], a.Dates...), a.Cost }

func (a *annealer) perfect() bool {
	return a.wish == lessOverload && !exact.Worse(a.Cost.Over, a.allowed) || a.wish == fewerMoves && a.bestCost.Moved == 0 && !exact.Worse(a.bestCost.Over, a.allowed)
}

// better reports whether the board is better than the best yet.
func (a *annealer) better() bool {
	over, least := max(a.Cost.Over, a.allowed), max(a.bestCost.Over, a.allowed)
	switch {
	case exact.Worse(over, least) || exact.Worse(least, over):
		return over < least
	case a.wish == fewerMoves:
		return a.Cost.Moved < a.bestCost.Moved
	}
	return exact.Worse(a.bestCost.Level, a.Cost.Level)
}

// calibrate tries some moves to learn how large a change usually is. It takes geometric means, since a few are huge.
func (a *annealer) calibrate() {
	var sums, counts [2]float64
	for range 64 {
		if !a.propose() {
			a.drop()
			continue
		}
		cost := a.quote()
		for i, pair := range [...][2]float64{{cost.Over, a.Cost.Over}, {cost.Level, a.Cost.Level}} {
			if exact.Worse(pair[0], pair[1]) || exact.Worse(pair[1], pair[0]) {
				sums[i], counts[i] = sums[i]+math.Log(math.Abs(pair[0]-pair[1])), counts[i]+1
			}
		}
		a.drop()
	}
	a.usual = exact.Cost{Over: exact.Unit * float64(a.Axis.Period), Level: 1}
	if counts[0] > 0 {
		a.usual.Over = math.Exp(sums[0] / counts[0])
	}
	if counts[1] > 0 {
		a.usual.Level = math.Exp(sums[1] / counts[1])
	}
}

func (a *annealer) energy(c exact.Cost) float64 {
	excess := max(c.Over-a.allowed, 0) / a.usual.Over
	switch a.wish {
	case lessOverload:
		return excess + 0.02*c.Level/a.usual.Level
	case fewerMoves:
		return float64(c.Moved) + 3*a.strictness*excess + min(1e6*excess, 0.5)
	}
	return c.Level/a.usual.Level + a.strictness*excess
}

func (a *annealer) move(temperature float64) {
	if !a.propose() || a.ranking && a.delaysUrgent() {
		a.drop()
	} else if rise := a.energy(a.quote()) - a.energy(a.Cost) + a.straying(); rise > 0 && (rise > 20*temperature || a.rand.Float() >= math.Exp(-rise/temperature)) {
		a.drop()
	} else {
		a.apply()
	}
}

// straying returns how much further from their current starts a move takes its tasks. Counting moves
// alone would give no hint of the way back.
func (a *annealer) straying() (rise float64) {
	if a.wish != fewerMoves {
		return 0
	}
	day := float64(a.day())
	distance := func(v int, start int64) float64 { return math.Log1p(math.Abs(float64(start-a.Planned(v))) / day) }
	for _, v := range a.touched {
		if v < a.Leaves {
			rise += distance(v, a.next[v].Start) - distance(v, a.Dates[v].Start)
		}
	}
	return 0.1 * rise
}

// propose makes a move in next, and reports whether it is one.
func (a *annealer) propose() bool {
	v, kind := a.choose(), a.rand.Below(16)
	if a.rand.Below(8) > 0 {
		a.steps = usualSteps
	}
	old := a.Dates[v].Start
	switch {
	case kind == 0 || a.wish == fewerMoves && kind < 7 && old != a.Planned(v):
		return a.shiftWithin(v, a.Planned(v)) && (kind%2 == 0 || a.follow(a.rival(v)))
	case kind < 3:
		other := a.rival(v)
		return other != v && a.shiftWithin(v, a.exchanged(v, other)) && a.shiftWithin(other, a.exchanged(other, v))
	case kind < 5:
		step, clock := a.Axis.Period, a.Nodes[v].Clock
		if a.Dated && !a.Stepped && clock.Between(old, a.Dates[v].Finish)%clock.UsualDay == 0 {
			step = clock.UsualDay
		}
		return a.shiftWithin(v, a.Stop(clock.StartAt(clock.Work(old)+step*int64(1+a.rand.Below(3))*int64(2*a.rand.Below(2)-1))))
	case kind == 5:
		return a.shiftWithin(v, a.Place(v, a.Ready(v, a.next)).Start)
	case kind == 6:
		return a.shiftWithin(v, a.Stop(a.LastStart(v, a.By(v, a.next))))
	}
	return a.follow(v) && (kind < 15 || a.follow(a.rival(v)))
}

// choose picks a task, and favours those that the wish is about.
func (a *annealer) choose() int {
	v := a.pick(a.movable)
	over := exact.Worse(a.Cost.Over, a.allowed)
	for tries := 0; tries < 3; tries++ {
		if over && !a.Overloads(v) || !over && a.wish == fewerMoves && a.Dates[v].Start == a.Planned(v) {
			v = a.pick(a.movable)
		} else {
			break
		}
	}
	return v
}

// rival returns a task that can move and shares a resource with one, the nearest of a few; else the task itself.
func (a *annealer) rival(v int) int {
	own := a.DemandsOf(a.Nodes[v].Row)
	if len(own) == 0 {
		return a.pick(a.movable)
	}
	users, nearest, least := a.DemandsOn(a.Demands[a.pick(own)].Resource), v, int64(ever)
	for range 1 + min(len(users)/8, 7) {
		if other := a.Node(&a.Demands[a.pick(users)]); other >= 0 && other != v && !a.single(other, a.late) {
			if gap := a.next[other].Start - a.next[v].Start; max(gap, -gap) < least {
				nearest, least = other, max(gap, -gap)
			}
		}
	}
	return nearest
}

// exchanged returns the start with which a task takes another's place: the earlier of the two gets the later's finish.
func (a *annealer) exchanged(v, other int) int64 {
	if d := a.Dates[other]; d.Start > a.Dates[v].Start {
		return a.Stop(a.Nodes[v].Crews.StartFor(d.Finish))
	}
	return a.Dates[other].Start
}

// follow lines a task up with a change of load: mostly a near one, and mostly one that it can reach alone.
func (a *annealer) follow(v int) bool {
	from, to := a.Early[v].Start, a.late[v].Start
	if a.rand.Below(2) == 0 {
		if first, last := a.Ready(v, a.next).Start, a.LastStart(v, a.By(v, a.next)); first < last {
			from, to = max(from, first), min(to, last)
		}
	}
	edges := a.Edges(v, a.rand.Below(a.Sides(v)), from, max(from, to))
	i := a.rand.Below(edges.Count + 2)
	if near := a.rand.Below(4); near > 0 && edges.Count > 8 {
		i = edges.Near(a.next[v].Start) + a.rand.Below(8<<near) - 4<<near
	}
	switch {
	case i < 0 || i > edges.Count:
		return a.shiftWithin(v, from)
	case i == edges.Count:
		return a.shiftWithin(v, a.Stop(to))
	}
	return a.shiftWithin(v, a.Stop(edges.Start(i, a.rand.Below(2) == 0)))
}

// shiftWithin shifts a task as near to a start as its early and late dates allow, and reports whether it moved.
func (a *annealer) shiftWithin(v int, start int64) bool {
	if start = max(min(start, a.late[v].Start), a.Early[v].Start); start >= ever {
		return false
	}
	start = a.At(v, start).Start
	return start != a.next[v].Start && a.shift(v, start)
}
