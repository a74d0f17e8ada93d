package periods

import (
	"slices"
	"sync"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/schedule"
)

// Grid is an exact model with its picture in periods. It never changes.
type Grid struct {
	*exact.Model
	// Problem has a task for each of the model's nodes, and a resource for each of its resources.
	Problem *schedule.Problem
	// Exact says that the problem has the very schedules and loads that the model has.
	Exact bool
	// ExactWithShortages says that it is not, but only because some availability changes.
	ExactWithShortages bool
	// late is how late each node may lie.
	late   []worktime.Interval
	bounds func() schedule.Bounds
}

// Handle hides a grid in a public struct that embeds it. Of gets it back.
type Handle struct{ grid *Grid }

// Handle returns a handle on the grid.
func (g *Grid) Handle() Handle { return Handle{g} }

func (h Handle) hidden() *Grid { return h.grid }

// Of returns the grid behind a plan.Model.
func Of(holder interface{ hidden() *Grid }) *Grid { return holder.hidden() }

// New draws the picture of a model. The problem's names are left to the caller.
func New(m *exact.Model) *Grid {
	g := &Grid{Model: m, Problem: &schedule.Problem{Tasks: make([]schedule.Task, len(m.Nodes))}, Exact: true}
	g.late = m.Late(worktime.Ever, true)
	g.bounds = sync.OnceValue(g.Problem.TightBounds)
	g.addResources()
	earliest := make([]int, len(m.Nodes))
	for _, v := range m.Order {
		g.addTask(v, earliest)
	}
	g.addDemands()
	g.expect(g.Problem.Duration(earliest) == m.Earliest().Point().Duration)
	if slices.ContainsFunc(m.Resources, func(r exact.Resource) bool { return r.Levelled && len(r.Available) > 1 }) {
		g.Exact, g.ExactWithShortages = false, g.Exact
	}
	return g
}

// expect notes a condition for the picture to be exact.
func (g *Grid) expect(holds bool) { g.Exact = g.Exact && holds }

// whole returns a working time in periods, rounded up.
func (g *Grid) whole(work int64) int {
	g.expect(work%g.Axis.Period == 0)
	return int(worktime.CeilDiv(work, g.Axis.Period))
}

// regular reports whether a node takes the same working time of the axis wherever it starts.
func (g *Grid) regular(v int) bool {
	node := &g.Nodes[v]
	if len(node.Crews) == 0 {
		return node.Clock == g.Axis.Clock || !node.Morning
	}
	return len(node.Crews) == 1 && node.Crews[0].Opens == g.Axis.Clock && node.Clock == g.Axis.Clock
}

// length returns a node's working time on the axis, at its early dates.
func (g *Grid) length(v int) int64 {
	return g.Axis.Clock.Between(g.Early[v].Start, g.Early[v].Finish)
}

// addTask gives a node its dates and links in the problem, and works out its earliest start there.
func (g *Grid) addTask(v int, earliest []int) {
	node, task := &g.Nodes[v], &g.Problem.Tasks[v]
	switch {
	case g.Passive(v): // it takes no time in the problem, and must not lengthen any schedule
		task.Fixed = true
		return
	case node.Started:
		from, to := g.Axis.Span(node.Actual)
		g.whole(g.Axis.Work(node.Actual.Start))
		g.expect(g.whole(g.length(v)) == to-from) // work begun on a day off touches one period more
		earliest[v] = max(from, 0)
		*task = schedule.Task{EarliestStart: earliest[v], Duration: max(to-earliest[v], 0), Fixed: true, Original: earliest[v]}
		return
	}
	g.expect(g.regular(v))
	if task.Duration = g.whole(g.length(v)); node.Role == logic.Leaf {
		task.EarliestStart = g.first(v, node.Earliest)
	}
	earliest[v], task.Original = task.EarliestStart, task.EarliestStart
	for i := range node.In {
		e := &node.In[i]
		distance := g.distance(e, earliest[e.From])
		g.Problem.Links = append(g.Problem.Links, schedule.Link{From: e.From, To: v, Distance: distance})
		earliest[v], task.Original = max(earliest[v], earliest[e.From]+distance), max(task.Original, g.Problem.Tasks[e.From].Original+distance)
	}
	if node.Role == logic.Leaf && (node.Stored.Start != worktime.Never || g.Stored[v].Start != g.Home[v].Start) {
		task.Original = max(g.Axis.Floor(g.Stored[v].Start), 0)
	}
	g.limit(v, earliest[v])
}

// first returns the first period in which a node can start within lower bounds.
func (g *Grid) first(v int, ready worktime.Interval) int {
	return max(g.whole(g.Axis.Work(g.Place(v, ready.From(g.Start)).Start)), 0)
}

// distance returns the periods from the start of an edge's predecessor, which starts in period from at the
// earliest, to that of its successor. Off the axis, it is what the edge asks for at the early dates.
func (g *Grid) distance(e *logic.Edge, from int) int {
	ready := e.Raise(worktime.Between(worktime.Never, worktime.Never), g.Early[e.From])
	if g.Nodes[e.From].Started {
		return g.first(e.To, ready) - from
	}
	g.expect(e.Lag == 0 || e.Clock == g.Axis.Clock)
	reach := g.Axis.Clock.Between(g.Early[e.From].Start, max(ready.Start, ready.Finish))
	if e.ToFinish {
		reach -= g.length(e.To)
	}
	return g.whole(reach)
}

// limit applies a task's latest dates, as far as its earliest start in periods allows.
func (g *Grid) limit(v, earliest int) {
	node, task := &g.Nodes[v], &g.Problem.Tasks[v]
	last := g.LastStart(v, worktime.Between(node.Latest.Start, min(node.Latest.Finish, node.Deadline)))
	if last >= worktime.Ever {
		return
	}
	switch finish := max(g.Axis.Floor(last), earliest) + task.Duration; {
	case finish == 0 || last == g.Early[v].Start && (node.Must || node.Latest.Start == last):
		task.EarliestStart, task.Fixed = earliest, true
	case finish <= g.Problem.Horizon():
		task.LatestFinish = finish
	}
}

// Bound returns a value of an objective that no schedule of the same duration can be below, and whether a
// schedule meets it. Only exact periods give one above 0.
func (g *Grid) Bound(s *exact.Schedule, o schedule.Objective) (bound float64, met bool) {
	switch duration := s.Point().Duration; {
	case !g.Exact || g.Axis.Work(s.Measures().Finish)%g.Axis.Period != 0: // a seed may lie between periods
	case o != schedule.Overload:
		bound = g.bounds().Values(duration).Of(o)
	case len(g.Unavoidable) == 0:
		bound = g.Hours(g.bounds().Overload(duration) * float64(g.Axis.Period))
	}
	return bound, s.Value(o) <= bound+1e-9
}
