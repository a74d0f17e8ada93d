package release1

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// builder finds the periods that stood for the current plan. A task that the file does not date had the first
// period that its links allowed. Where another calendar made a duration or a link's distance depend on the
// start, the release settled for one value, and barred the starts that needed more.
type builder struct {
	*Grid
	original []int
	// in and out are the edges, of which those from a summary's start leave the task that starts first.
	in, out [][]*logic.Edge
	// horizon is how many starts are measured.
	horizon   int
	measured  map[gauge]*series
	needs     [][]need
	distances map[*logic.Edge]int
	// finishes holds the position, from its start, before which no node finishes. A position counts half
	// seconds on the axis: an even one is where some working time is reached, the next where work goes on.
	finishes []int64
}

// gauge says what to measure: the distance from a node's start to that of a successor which offers the
// position to or, for a shortfall, minus the whole periods before the node's finish.
type gauge struct {
	shape                string
	fromStart, shortfall bool
	lag, to              int64
	clock                *worktime.Clock
}

// series holds a gauge's periods for each start.
type series struct {
	periods []int32
	// least is what one start in eight can do with, usual what three in four can, and most what all can.
	least, usual, most int
}

// need is the periods set aside for a series, and take what to do with them.
type need struct {
	*series
	granted int
	take    func(periods int)
}

const (
	idle       = math.MaxInt32 // marks a start in the task's time off
	lastPeriod = 1 << 21
)

func newBuilder(g *Grid) *builder {
	n := len(g.Nodes)
	b := &builder{
		Grid: g, original: make([]int, n), in: make([][]*logic.Edge, n), out: make([][]*logic.Edge, n),
		measured: map[gauge]*series{}, needs: make([][]need, n), distances: map[*logic.Edge]int{}, finishes: make([]int64, n),
	}
	first := make([]int, n)
	for _, v := range g.Order {
		first[v] = v
		for _, e := range g.Nodes[v].In {
			if g.Nodes[v].Role == logic.Closing && (first[v] == v || g.current[first[e.From]].Start < g.current[first[v]].Start) {
				first[v] = first[e.From]
			}
			if e.FromStart {
				e.From = first[e.From]
			}
			b.in[v], b.out[e.From] = append(b.in[v], &e), append(b.out[e.From], &e)
		}
		switch node, d := &g.Nodes[v], g.current[v]; {
		case g.Passive(v):
		case node.Role == logic.Closing:
			b.original[v] = max(g.axis.Ceil(d.Finish), 0)
		case node.Started || len(node.Crews) == 0:
			b.original[v] = g.firstPeriod(d)
		default:
			b.original[v] = max(g.axis.Floor(d.Start), 0)
		}
	}
	return b
}

func (b *builder) floats(v int) bool { return !b.Nodes[v].Started && !b.Passive(v) }

func (b *builder) currentPeriods() []int {
	undated := func(node logic.Node) bool { return node.Stored.Start == never && !node.Started }
	if len(b.Dates) == 0 {
		return b.original
	}
	if slices.ContainsFunc(b.Nodes[:b.Leaves], undated) {
		b.measure()
	}
	anchors := map[int]interval{}
	for _, v := range b.Order {
		node := &b.Nodes[v]
		switch fixed, ok := b.constrained(v); {
		case node.Started:
			anchors[v] = node.Actual
		case b.Passive(v):
		case ok && fixed == b.current[v]:
			anchors[v], b.original[v] = fixed, b.firstPeriod(fixed)
		case undated(*node):
			b.original[v] = b.firstAllowed(v, anchors)
		}
	}
	return b.original
}

func (b *builder) firstAllowed(v int, anchors map[int]interval) (start int) {
	if node := &b.Nodes[v]; node.Role == logic.Leaf {
		start = b.firstFrom(v, node.Earliest.From(b.Floor(v)))
	}
	for _, e := range b.in[v] {
		if dates, anchored := anchors[e.From]; anchored {
			start = max(start, b.firstFrom(v, e.Raise(worktime.Between(never, never), dates)))
		} else {
			start = max(start, b.original[e.From]+b.distance(e))
		}
	}
	for start < b.horizon && barred(b.needs[v], start) {
		start++
	}
	return start
}

func barred(needs []need, start int) bool {
	return slices.ContainsFunc(needs, func(n need) bool { return int(n.periods[start]) > n.granted })
}

// firstFrom returns the first period in which a node can start with its dates at or after the bounds.
func (b *builder) firstFrom(v int, bounds interval) int {
	zero := b.axis.End(0)
	if b.regular(v) && !b.evening[v] {
		work := max(b.axis.Work(max(bounds.Start, zero)), b.axis.Work(max(bounds.Finish, zero))-b.work(v))
		return int(worktime.CeilDiv(work, b.axis.Period))
	}
	start := max(bounds.Start, zero)
	if bounds.Finish > start {
		start = max(start, b.Nodes[v].Crews.StartFor(bounds.Finish))
	}
	return sort.Search(lastPeriod, func(period int) bool { return b.at(v, period).Start >= start })
}

func (b *builder) work(v int) int64 {
	if len(b.Nodes[v].Crews) == 0 {
		return 0
	}
	return b.Nodes[v].Crews[0].Work
}

// periodsBetween returns the least distance in periods that puts one position at or after another.
func (b *builder) periodsBetween(from, to int64) int {
	return int(worktime.CeilDiv(from-to, 2*b.axis.Period))
}

// target returns the position, from its own start, that a link's successor offers to the link.
func (b *builder) target(e *logic.Edge) int64 {
	switch toStart := !e.ToFinish || len(b.Nodes[e.To].Crews) == 0; {
	case toStart && b.evening[e.To]:
		return 0
	case toStart:
		return 1
	case b.regular(e.To):
		return b.finishes[e.To] + 1
	}
	return b.finishes[e.To]
}

func (b *builder) distance(e *logic.Edge) int {
	if distance, measured := b.distances[e]; measured {
		return distance
	}
	reach, morning := 2*e.Lag, !b.evening[e.From]
	if !e.FromStart && b.work(e.From) > 0 {
		reach, morning = reach+2*b.work(e.From), false
	}
	if e.Lag < 0 || e.Lag == 0 && morning {
		reach++
	}
	return b.periodsBetween(reach, b.target(e))
}

func (b *builder) measure() {
	b.chooseHorizon()
	for _, v := range slices.Backward(b.Order) {
		if !b.floats(v) {
			continue
		}
		b.finishes[v] = 2 * b.work(v)
		needs, free := append(b.ownNeeds(v), b.linkNeeds(v)...), 0
		for start := 0; start < b.horizon && free < b.horizon/25; start++ {
			if !barred(needs, start) {
				free++
			}
		}
		for i := range needs {
			if free < b.horizon/25 {
				needs[i].granted = needs[i].most
			}
			needs[i].take(needs[i].granted)
		}
		b.needs[v] = needs
	}
}

func (b *builder) chooseHorizon() {
	end, length, serial, shapes := b.axis.Ceil(max(b.Status, b.Origin)), 0, 0, map[string]bool{}
	for _, pin := range b.Options.Pins {
		end = max(end, pin.Start)
	}
	for v, d := range b.current {
		from, to := b.axis.Span(d)
		length, serial = max(length, to), serial+to-from
		end = max(end, b.axis.Ceil(max(b.Nodes[v].Earliest.Start, b.Nodes[v].Earliest.Finish, b.Origin)))
		if !b.regular(v) {
			shapes[b.shape(v)] = true
		}
	}
	year := int(worktime.CeilDiv(52*b.axis.Clock.UsualWeek(), b.axis.Period))
	b.horizon = min(end+2*length+min(2*serial+year, 80_000, 5_000_000/(len(shapes)+1)), b.model.Problem.Horizon())
}

// shape is equal for nodes that have the same dates at every start.
func (b *builder) shape(v int) string {
	shape := fmt.Sprintf("%t %t %p", b.evening[v], b.regular(v), b.Nodes[v].Clock)
	for _, c := range b.Nodes[v].Crews {
		shape += fmt.Sprintf(" %p %p %d", c.Clock, c.Opens, c.Work)
	}
	return shape
}

// ownNeeds measures a task on another calendar: its duration and, if a link binds it, its finish.
func (b *builder) ownNeeds(v int) []need {
	crews, start := b.Nodes[v].Crews, b.original[v]
	if b.regular(v) || len(crews) == 0 {
		return nil
	}
	room := b.axis.Ceil(crews.Start(b.current[v].Finish)) - start
	needs := []need{b.series(v, gauge{clock: b.Always, to: 1}).need(start, room, func(int) {})}
	if slices.ContainsFunc(b.in[v], func(e *logic.Edge) bool { return e.ToFinish }) {
		shortfall := b.series(v, gauge{shortfall: true})
		needs = append(needs, shortfall.need(start, shortfall.at(start), func(periods int) { b.finishes[v] = -int64(periods) * 2 * b.axis.Period }))
	}
	return needs
}

// linkNeeds measures the links out of a node whose distance depends on its start.
func (b *builder) linkNeeds(v int) (needs []need) {
	for _, e := range b.out[v] {
		if !b.Nodes[e.To].Started && (!b.regular(v) || b.offAxis(*e)) {
			distances := b.series(v, gauge{fromStart: e.FromStart, lag: e.Lag, clock: e.Clock, to: b.target(e)})
			needs = append(needs, distances.need(b.original[v], b.original[e.To]-b.original[v], func(periods int) { b.distances[e] = periods }))
		}
	}
	return needs
}

func (b *builder) series(v int, g gauge) *series {
	if g.shape = b.shape(v); b.measured[g] != nil {
		return b.measured[g]
	}
	made, link := &series{}, logic.Edge{FromStart: g.fromStart, Lag: g.lag, Clock: g.clock}
	var working []int
	for start := range b.horizon {
		d := b.at(v, start)
		if d.Finish > d.Start && b.axis.Floor(d.Start) > start {
			made.periods = append(made.periods, idle)
			continue
		}
		count := start - b.axis.Floor(d.Finish)
		if !g.shortfall {
			due := link.Due(d)
			position := 2 * (b.axis.Work(due) - int64(start)*b.axis.Period)
			if due > b.axis.Clock.Previous(due) {
				position++
			}
			count = b.periodsBetween(position, g.to)
		}
		count = max(-lastPeriod, min(count, lastPeriod))
		made.periods, working = append(made.periods, int32(count)), append(working, count) //nolint:gosec // bounded above
	}
	if slices.Sort(working); len(working) > 0 {
		made.least, made.usual, made.most = working[len(working)/8], working[len(working)*3/4], slices.Max(working)
	}
	b.measured[g] = made
	return made
}

// at returns the periods for a start, or the usual ones if the task cannot start there.
func (s *series) at(start int) int {
	if start >= len(s.periods) || s.periods[start] == idle {
		return s.usual
	}
	return int(s.periods[start])
}

// need asks for what the current start needs and, as far as the current plan has room, for what most starts need.
func (s *series) need(current, room int, take func(int)) need {
	return need{s, max(s.at(current), min(room, s.usual), s.least), take}
}
