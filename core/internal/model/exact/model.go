package exact

import (
	"cmp"
	"slices"
	"time"
	"weak"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// Interval is a task's dates, or a pair of bounds on them.
type Interval = worktime.Interval

const (
	never = worktime.Never
	ever  = worktime.Ever
)

// Input is what a model is made of.
type Input struct {
	*logic.Rules
	// Source is the network as the file has it, and Stored its Current dates.
	Source *logic.Network
	Stored []Interval
	Clocks *worktime.Set
	Axis   worktime.Axis
	// Dated says that the plan has a calendar. Stepped says that levelling moves tasks only to the starts of periods.
	Dated, Stepped bool
	// Research says that the plan is a research instance, and has no author.
	Research  bool
	Resources []Resource
	Demands   []Demand
	Bookings  []Booking
	// Places lists the assignments that other resources could fill, in the plan's order.
	Places []Place
	// FileCrews is the model with the file's crews, if this one has others. Its current plan is this one's too.
	FileCrews *Model
	// Priority and Finished have an entry for each task that is not a summary.
	Priority []int
	Finished []bool
	Intent   Intent
	// MustFinish is the file's date for the end, or Ever.
	MustFinish int64
	// Range is the time in which overload counts: from Never to Ever, unless the user has narrowed it.
	Range Interval
	// Tolerance is the share of an availability by which a load may pass it without overload.
	Tolerance float64
	// StartsByHand says that the user has set the start of some task, or pinned one.
	StartsByHand bool
	// UnkeptLimits says that the file shows that nobody kept up its limits. Only then can one be doubtful.
	UnkeptLimits bool
	// Within allows no avoidable overload. Strict refuses a search that must fit, if some overload is unavoidable.
	Within, Strict bool
	Slowing
}

// Resource is a resource's limits.
type Resource struct {
	// Available is the load above which there is overload. New adds the Tolerance to it, which Stated takes off again.
	Available Steps
	// Ceiling is a limit that no schedule may pass.
	Ceiling int64
	Weight  float64
	// Scale is the amount that stands for one person or machine in whole periods.
	Scale int
	// Levelled says that the resource counts in overload, and Trusted that the user has set or confirmed its limit.
	Levelled, Trusted bool

	// Doubtful says that the limit looks like a default that nobody set. New sets it.
	Doubtful bool
	// Tight says that the limit is taken as meant, though waiting for it more than doubles the time left. New sets it.
	Tight bool
	// Clock is all the time in which the resource works on its tasks. New sets it.
	Clock   *worktime.Clock
	lanes   []int
	rota    *rota
	demands []int
}

// Limited reports whether the resource can be overloaded.
func (r *Resource) Limited() bool {
	return r.Levelled && slices.ContainsFunc(r.Available, func(s Step) bool { return s.Amount < Unlimited })
}

// Demand is what one of the plan's tasks needs of a resource. Its pieces count working time on Clock from the
// task's start. A summary or a level of effort has one piece, whose amount holds for its whole span.
type Demand struct {
	Row, Resource int
	Clock         *worktime.Clock
	Pieces        []Piece
	// Unpaused is set where the task may pause. It is Clock as it would be without the task's Halts.
	Unpaused *worktime.Clock
}

// Peak returns the largest amount.
func (d *Demand) Peak() int64 {
	return slices.MaxFunc(d.Pieces, func(a, b Piece) int { return cmp.Compare(a.Amount, b.Amount) }).Amount
}

// Booking is load from another project, between two moments and in a clock's working time.
type Booking struct {
	Resource int
	Clock    *worktime.Clock
	Piece
}

// Model is a plan with its loads.
type Model struct {
	Input
	// Start is the first moment of every schedule.
	Start int64
	// Fixed marks the nodes that started work, pins, links and constraints leave a single start, and that nobody can take over.
	Fixed       []bool
	Unavoidable []Unavoidable
	// CountedOnce lists the summaries that share a resource with a task under them.
	CountedOnce []int
	// Outranks marks the tasks that compete for a resource with one of lower priority, and Ranked says that there are some.
	Outranks []bool
	Ranked   bool

	lanes  []lane
	groups []group
	// loads and spansOf hold each node's loads, and the spans that it bears on.
	loads   [][]load
	spans   []span
	spansOf [][]int
	// soleClock holds, for each node whose loads all lie whole in lanes of one clock, that clock. Most have one.
	soleClock []*worktime.Clock
	// demandsOf holds each row's demands.
	demandsOf [][]int
	// firstPlace holds each node's first index in Places, and then their number.
	firstPlace []int
	handOvers  int
	// base is the board that has only started work on it.
	base *Board
	// planned is each node's start in the current plan.
	planned                []int64
	current, early, atHome *Schedule
	currentRows, homeRows  []Interval
	issued                 *issued
}

// New builds the model, and takes over the input.
func New(in Input) *Model {
	m := &Model{Input: in, Start: in.Axis.Start(0), issued: &issued{dates: map[weak.Pointer[int]][]Interval{}}}
	if m.Unslowed != nil {
		m.issued = m.Unslowed.issued
	}
	m.tolerate()
	m.indexPlaces()
	shown := m.shown()
	early := m.RollUp(m.Early)
	m.planned, m.currentRows = worktime.Starts(shown), m.RollUp(shown)
	m.homeRows = m.RollUp(m.Home)
	for i, row := range m.Rows {
		if row.Kind == logic.Task || row.Kind == logic.Effort {
			m.Start = min(m.Start, early[i].Start, m.currentRows[i].Start)
		}
	}
	finish := max(m.Finish(early), m.Finish(m.currentRows))
	m.mergeDemands()
	m.cutLanes()
	m.Clocks.Tabulate(worktime.Between(m.Start-worktime.Week, finish+3*(finish-m.Start)+52*worktime.Week))
	const farOff = 5000 * worktime.Week
	late := m.Late(finish+farOff, false)
	for v := range m.Nodes {
		m.Fixed = append(m.Fixed, late[v].Start == m.Early[v].Start && !m.Open(v))
	}
	m.layLoads()
	m.layGround(late)
	m.rank()
	m.doubt(finish)
	m.keepDoubts()
	m.early = m.Measure(m.Early)
	if m.FileCrews != nil || m.Unslowed != nil {
		m.current, m.atHome = cmp.Or(m.FileCrews, m.Unslowed).current, m.measureUnless(m.Home, m.early)
		return m
	}
	m.current = m.measureUnless(shown, m.early)
	m.atHome = m.measureUnless(m.Home, m.current, m.early)
	return m
}

// shown returns the dates of the current plan.
func (m *Model) shown() []Interval {
	switch {
	case m.Unslowed != nil:
		return m.Unslowed.current.dates
	case m.FileCrews != nil:
		return m.FileCrews.current.dates
	case m.Dated && !m.Keeps(m.Stored):
		return m.Source.AsStored(m.Stored)
	}
	return m.Stored
}

// Current returns the file's own dates. They may break rules.
func (m *Model) Current() *Schedule { return m.current }

// Earliest returns the schedule in which every task is as early as the rules allow.
func (m *Model) Earliest() *Schedule { return m.early }

// AtHome returns the schedule in which every task lies at its home.
func (m *Model) AtHome() *Schedule { return m.atHome }

// Planned returns a node's start in the current plan.
func (m *Model) Planned(v int) int64 { return m.planned[v] }

// TimeOf converts a moment. It gives the zero time for Never and Ever, and in a plan without a calendar.
func (m *Model) TimeOf(moment int64) time.Time {
	if !m.Dated || moment <= never || moment >= ever {
		return time.Time{}
	}
	return worktime.Time(moment)
}

// Ranged reports whether overload counts only within a range of dates.
func (m *Model) Ranged() bool { return m.Range != worktime.Between(never, ever) }

// Loaded reports whether a node's dates bear on any load.
func (m *Model) Loaded(v int) bool { return len(m.loads[v]) > 0 || len(m.spansOf[v]) > 0 }

// Stop returns the first moment from the given one on to which levelling may move a task.
func (in *Input) Stop(moment int64) int64 {
	if in.Stepped && in.Axis.Work(moment)%in.Axis.Period != 0 {
		return in.Axis.Start(in.Axis.Ceil(moment))
	}
	return moment
}

// DemandsOf returns the demands of one of the plan's tasks, as indices of Demands.
func (m *Model) DemandsOf(row int) []int { return m.demandsOf[row] }

// DemandsOn returns the demands on a resource, as indices of Demands.
func (m *Model) DemandsOn(resource int) []int { return m.Resources[resource].demands }

// Node returns the node that a demand moves with, or -1 for one that spans other tasks.
func (m *Model) Node(d *Demand) int {
	if row := &m.Rows[d.Row]; row.Kind == logic.Task {
		return row.Entry
	}
	return -1
}

// mergeDemands leaves one demand for each task and resource, in the plan's order, with pieces that do not overlap.
func (m *Model) mergeDemands() {
	slices.SortStableFunc(m.Demands, func(a, b Demand) int { return cmp.Or(a.Row-b.Row, a.Resource-b.Resource) })
	merged := m.Demands[:0]
	for _, d := range m.Demands {
		if last := len(merged) - 1; last >= 0 && merged[last].Row == d.Row && merged[last].Resource == d.Resource {
			merged[last].Pieces = append(merged[last].Pieces, d.Pieces...)
		} else {
			merged = append(merged, d)
		}
	}
	m.Demands, m.demandsOf = merged[:0], make([][]int, len(m.Rows))
	for _, d := range merged {
		if len(d.Pieces) != 1 || d.Pieces[0].Amount == 0 || d.Pieces[0].From >= d.Pieces[0].To {
			d.Pieces = Sum(d.Pieces).Pieces()
		}
		if r := &m.Resources[d.Resource]; len(d.Pieces) > 0 {
			r.demands, m.demandsOf[d.Row] = append(r.demands, len(m.Demands)), append(m.demandsOf[d.Row], len(m.Demands))
			m.Demands = append(m.Demands, d)
		}
	}
}
