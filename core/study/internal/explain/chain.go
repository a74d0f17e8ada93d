package explain

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
)

// Step is a task on the chain that sets the finish, with what ties it to the step before.
type Step struct {
	Task int
	Name string
	// Resource is the one that the task takes over from the step before, or -1.
	Resource int
	Text     string
}

// Chain returns, from first to last, the tasks that set the finish. Each waits for the one before it, through
// a link or, unless resources are left aside, for a resource that both use.
func (s Schedule) Chain(throughResources bool) (chain []Step) {
	m, s := s.Model(), s.withNamesakes()
	c := chainer{Schedule: s, links: newLinks(s.Schedule), dates: s.rows(), seen: make([]bool, len(m.Nodes))}
	if throughResources {
		c.trial, c.releases = newTrial(s, c.dates), make([][]release, len(m.Resources))
	}
	for task := c.last(0, m.Leaves); task >= 0; {
		c.seen[task] = true
		tie := c.tie(task)
		chain, task = append(chain, c.step(task, tie)), tie.task
	}
	slices.Reverse(chain)
	return chain
}

type chainer struct {
	Schedule
	links *links
	dates []interval // of each row
	seen  []bool
	// trial is nil where resources are left aside.
	trial *trial
	// releases holds, for each resource that has come up, when its users let it go, in order.
	releases [][]release
}

// release is a moment at which more of a resource is free: from a row or, with a row of -1, for the reason given.
type release struct {
	at     int64
	row    int
	reason string
}

// tie is something that a task waits for.
type tie struct {
	// task and resource are -1 where they do not apply.
	task, resource int
	// spare is the working time by which the task starts later than it has to.
	spare int64
	text  string
}

// last returns the task that ends last among some, or -1.
func (c *chainer) last(from, to int) int {
	last, dates := -1, c.Dates()
	for v := from; v < to; v++ {
		if !c.Model().Passive(v) && (last < 0 || dates[v].Finish >= dates[last].Finish) {
			last = v
		}
	}
	return last
}

func (c *chainer) step(task int, t tie) Step {
	w, verb := c.words(), "starts"
	if c.Model().Nodes[task].Started {
		verb = "started"
	}
	step := Step{task, w.Task(task), t.resource, ""}
	step.Text = fmt.Sprintf("%s %s %s%s", step.Name+c.id(c.Model().Nodes[task].Row), verb, w.On(w.StartOf(c.Dates()[task])), t.text)
	if t.spare > 0 && t.text != "" {
		step.Text += ", with " + w.Length(t.spare) + " to spare"
	}
	step.Text += "."
	return step
}

// tie returns what frees a task last.
func (c *chainer) tie(task int) tie {
	m := c.Model()
	node, start := &m.Nodes[task], c.Dates()[task].Start
	if node.Started {
		return tie{task: -1, resource: -1}
	}
	byDate := c.links.firstStart(task, node.Earliest)
	t := tie{-1, -1, node.Clock.Between(byDate, start), ""}
	if c.links.byStatusDate(task) {
		t.text = ", after the status date"
	} else if node.Clock.Between(max(m.Start, m.Origin), byDate) > 0 {
		t.text = ", held by its own date"
	}
	if byLink, other := c.links.predecessor(task); other >= 0 && !c.seen[other] && node.Clock.Between(byDate, byLink) >= 0 {
		t = tie{other, -1, node.Clock.Between(byLink, start), ", after its predecessor " + c.quoted(m.Nodes[other].Row)}
	}
	if c.trial == nil || t.spare == 0 {
		return t
	}
	for _, d := range c.awaited(task) {
		if other, ok := c.handover(d); ok && other.spare < t.spare {
			t = other
		}
	}
	return t
}

// awaited returns the demands that keep a task from starting a little sooner, the most pressing first: those
// that would add overload or, if none would, unevenness. If nothing keeps it, they are all of its own.
func (c *chainer) awaited(task int) (demands []*exact.Demand) {
	m, start := c.Model(), c.Dates()[task].Start
	clock := m.Nodes[task].Clock
	over, uneven, all := c.trial.try(task, m.Place(task, anyEarlier.From(clock.StartAt(clock.Work(start)-m.Grain))))
	if over || uneven {
		for _, crowded := range culprits(all, over) {
			demands = append(demands, crowded.Demand)
		}
		return demands
	}
	for _, i := range m.DemandsOf(m.Nodes[task].Row) {
		if d := &m.Demands[i]; m.Resources[d.Resource].Weight > 0 {
			demands = append(demands, d)
		}
	}
	return demands
}

// handover returns the last time that more of a resource became free before a demand needs it.
func (c *chainer) handover(d *exact.Demand) (tie, bool) {
	m, needed := c.Model(), c.held(d).Start
	all, name := c.releasesOf(d.Resource), c.words().Resource(d.Resource)
	i := sort.Search(len(all), func(i int) bool { return all[i].at > needed }) - 1
	if i < 0 {
		return tie{}, false
	}
	r, spare := all[i], d.Clock.Between(all[i].at, needed)
	if r.row < 0 {
		return tie{-1, -1, spare, ", after " + fmt.Sprintf(r.reason, name)}, true
	}
	task := c.last(m.Rows[r.row].From, m.Rows[r.row].To)
	return tie{task, d.Resource, spare, fmt.Sprintf(", after %s frees %s", c.quoted(r.row), name)}, task >= 0 && !c.seen[task]
}

// held returns when a demand first has its resource, and when it lets it go.
func (c *chainer) held(d *exact.Demand) interval {
	dates := c.dates[d.Row]
	if c.Model().Node(d) < 0 {
		return dates
	}
	start := d.Clock.Work(dates.Start)
	return worktime.Between(d.Clock.StartAt(start+d.Pieces[0].From), d.Clock.FinishAt(start+d.Pieces[len(d.Pieces)-1].To))
}

func (c *chainer) releasesOf(resource int) []release {
	if known := c.releases[resource]; known != nil {
		return known
	}
	m, all := c.Model(), []release{}
	for _, i := range m.DemandsOn(resource) {
		if d := &m.Demands[i]; m.Rows[d.Row].Kind <= logic.Summary {
			all = append(all, release{at: c.held(d).Finish, row: d.Row})
		}
	}
	for i, step := range m.Resources[resource].Available {
		if i > 0 && step.Amount > m.Resources[resource].Available[i-1].Amount {
			all = append(all, release{step.From, -1, "more of %s becomes available"})
		}
	}
	for _, b := range m.Bookings {
		if b.Resource == resource {
			all = append(all, release{b.To, -1, "another project frees %s"})
		}
	}
	slices.SortStableFunc(all, func(a, b release) int { return cmp.Compare(a.at, b.at) })
	c.releases[resource] = all
	return all
}
