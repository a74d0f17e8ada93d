package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"plateau/core/schedule"
)

// stretcher measures, for every start up to a horizon, how many periods a task or a lag on another
// calendar takes. Tasks that work alike share their measurements and their barred starts.
type stretcher struct {
	*grid
	horizon  int
	measured map[seriesKey]*series
	bars     map[string][]schedule.Span
}

// gauge says what to measure: the distance from a node's start to that of a successor which offers the
// position to or, for a shortfall, minus the whole periods before the node's finish.
type gauge struct {
	fromStart, shortfall bool
	lag, to              int64
	clock                *clock
}

type seriesKey struct {
	shape string
	gauge
}

// series holds a gauge's periods for each start; idle marks the starts in the task's time off.
type series struct {
	id      int
	periods []int32
	// least is what one start in eight can do with, usual what three in four can, and most what all can.
	least, usual, most int
}

const idle = math.MaxInt32

// need is the periods to set aside for a series, and take what to do with those that are granted.
type need struct {
	series  *series
	periods int
	take    func(periods int)
}

func newStretcher(b *builder) *stretcher {
	s := &stretcher{grid: b.grid, measured: map[seriesKey]*series{}, bars: map[string][]schedule.Span{}}
	end, length, serial, shapes := b.axis.ceil(max(b.statusDate(), b.origin())), 0, 0, map[string]bool{}
	for v, d := range b.current {
		from, to := b.axis.span(d)
		length, serial = max(length, to), serial+to-from
		end = max(end, b.pins[v], b.axis.ceil(max(b.nodes[v].earliest.start, b.nodes[v].earliest.finish, b.origin())))
		if !b.regular(v) {
			shapes[s.shape(v)] = true
		}
	}
	// The horizon has room for the tasks one after another, if measuring that far is affordable.
	const affordable = 5_000_000
	year := int(ceilDiv(52*b.axis.clock.usualWeek().total, b.axis.period))
	s.horizon = end + 2*length + min(2*serial+year, 20*maxAxis, affordable/(len(shapes)+1))
	s.horizon = min(s.horizon, b.problem.Horizon())
	return s
}

// shape is equal for nodes that have the same dates at every start.
func (s *stretcher) shape(v int) string {
	node := &s.nodes[v]
	shape := fmt.Sprintf("%t %t %p", s.slots[v].evening, s.regular(v), node.clock)
	for _, c := range node.crews {
		shape += fmt.Sprintf(" %p %p %d", c.clock, c.opens, c.work)
	}
	return shape
}

func (s *stretcher) series(v int, g gauge) *series {
	key := seriesKey{s.shape(v), g}
	if known := s.measured[key]; known != nil {
		return known
	}
	made := &series{id: len(s.measured), periods: make([]int32, s.horizon)}
	link := edge{fromStart: g.fromStart, lag: g.lag, clock: g.clock}
	working := make([]int32, 0, s.horizon)
	for start := range made.periods {
		switch d := s.at(v, start); {
		case d.finish > d.start && s.axis.floor(d.start) > start:
			made.periods[start] = idle
			continue
		case g.shortfall:
			made.periods[start] = narrow(start - s.axis.floor(d.finish))
		default:
			made.periods[start] = narrow(s.axis.periodsBetween(s.axis.positionAfter(link.due(d), start), g.to))
		}
		working = append(working, made.periods[start])
	}
	if slices.Sort(working); len(working) > 0 {
		made.least, made.usual, made.most = int(working[len(working)/8]), int(working[len(working)*3/4]), int(slices.Max(working))
	}
	s.measured[key] = made
	return made
}

func narrow(periods int) int32 { return int32(max(-lastPeriod, min(periods, lastPeriod))) }

// at returns the periods for a start, or the usual ones if the task cannot start there.
func (s *series) at(start int) int {
	if start >= len(s.periods) || s.periods[start] == idle {
		return s.usual
	}
	return int(s.periods[start])
}

// need asks for what the current start needs, and more, up to what most starts need, as far as
// the current plan has room. It goes beyond that room only if hardly any start would be left.
func (s *series) need(current, room int, take func(int)) need {
	return need{s, max(s.at(current), min(room, s.usual), s.least), take}
}

// grant sets the periods aside and returns the barred starts. If the needs together would leave
// hardly a start, each gets the most that it can take.
func (s *stretcher) grant(needs []need) []schedule.Span {
	barred, free := s.barred(needs), s.horizon
	for _, span := range barred {
		free -= span.To - span.From
	}
	if free < s.horizon/25 {
		for i := range needs {
			needs[i].periods = needs[i].series.most
		}
		barred = s.barred(needs)
	}
	for _, n := range needs {
		n.take(n.periods)
	}
	return barred
}

// barred returns the starts at which some series takes more than was set aside for it.
func (s *stretcher) barred(needs []need) []schedule.Span {
	needs = slices.Clone(needs)
	slices.SortFunc(needs, func(a, b need) int { return cmp.Or(a.series.id-b.series.id, a.periods-b.periods) })
	needs = slices.CompactFunc(needs, func(a, b need) bool { return a.series == b.series })
	key := ""
	for _, n := range needs {
		key += fmt.Sprint(n.series.id, n.periods, ";")
	}
	spans, known := s.bars[key]
	if known {
		return spans
	}
	for start := range s.horizon {
		if !slices.ContainsFunc(needs, func(n need) bool { return int(n.series.periods[start]) > n.periods }) {
			continue
		}
		if last := len(spans) - 1; last >= 0 && spans[last].To == start {
			spans[last].To++
		} else {
			spans = append(spans, schedule.Span{From: start, To: start + 1})
		}
	}
	s.bars[key] = spans
	return spans
}
