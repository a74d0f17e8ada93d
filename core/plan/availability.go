package plan

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/internal/base/words"
	"plateau/core/internal/model/exact"
)

// Limit is what one of the problem's resources has, what-if changes included, and without the tolerance.
type Limit struct {
	// Most is the most that it has during the plan; infinite where no limit is stated.
	Most float64
	// Levelled says that it counts in fit and overload.
	Levelled bool
	// Doubtful says that the limit looks like a default that nobody set. That takes a plan from MS Project or P6
	// in which several tasks each need more than their resource ever has. No recommendation waits for a doubtful limit.
	Doubtful bool
}

// unkeptLimits reports whether the file shows that nobody kept up its limits: it comes from a tool that gives
// each resource a limit unasked, and several unfinished tasks need more than one whole unit and more than there ever is.
func (p *Plan) unkeptLimits(tolerance float64) bool {
	const several, slack = 5, 1e-4
	if !slices.Contains([]string{"mspdi", "mpp", "xer", "p6xml"}, p.Format) {
		return false
	}
	most := make([]float64, len(p.Resources))
	for k, r := range p.Resources {
		most[k] = max(r.Availability, 1)
	}
	for _, a := range p.AvailabilityPeriods {
		most[a.Resource] = max(most[a.Resource], a.Units)
	}
	tooLarge := func(a Assignment) bool {
		return p.isWork(a) && !p.Resources[a.Resource].Unlimited && a.Units > most[a.Resource]*(1+tolerance)+slack
	}
	count := 0
	for _, t := range p.Tasks {
		if t.Kind != Inactive && t.ActualFinish.IsZero() && slices.ContainsFunc(t.Assignments, tooLarge) {
			count++
		}
	}
	return count >= several
}

// Limit returns the limit of one of the problem's resources.
func (m *Model) Limit(resource int) Limit {
	g := m.grid()
	return Limit{exact.Units(g.Stated(g.Most(resource))), g.Resources[resource].Levelled, g.Resources[resource].Doubtful}
}

// Tolerance returns the share by which a load may pass the availability without being overload.
func (m *Model) Tolerance() float64 { return m.grid().Tolerance }

// Availability returns what one of the problem's resources has over time, in order and without gaps, with
// that index in each period. It is nil where the availability never changes. Units may be infinite.
func (m *Model) Availability(resource int) (periods []AvailabilityPeriod) {
	g := m.grid()
	steps := g.Resources[resource].Available
	for i, s := range steps {
		if len(steps) > 1 {
			periods = append(periods, AvailabilityPeriod{resource, g.TimeOf(s.From), g.TimeOf(steps.End(i)), exact.Units(g.Stated(s.Amount))})
		}
	}
	return periods
}

// ErrUnavoidable is the cause of a refusal that Options.AllowUnavoidable would lift.
var ErrUnavoidable = errors.New("some overload is unavoidable")

// ErrDeadlines is the cause of a refusal that Options.IgnoreDeadlines would lift.
var ErrDeadlines = errors.New("deadlines keep the plan from fitting")

// Unavoidable is overload of one resource that no schedule can remove.
type Unavoidable struct {
	// Resource indexes the problem's resources, and Tasks the plan's tasks.
	Resource int
	Tasks    []int
	// From and Until span the overload of work that cannot move. They are zero for tasks that are too large alone.
	From, Until time.Time
	// Needed is the availability that would cure it.
	Needed float64
	// Reason says why, and what would cure it.
	Reason string
}

// Unavoidable returns the overload that no schedule can remove: that of tasks which need more than their
// resource ever has, and that of loads which cannot move and are too much together.
func (m *Model) Unavoidable() (all []Unavoidable) {
	g := m.grid()
	for _, u := range g.Unavoidable {
		made := Unavoidable{Resource: u.Resource, Tasks: u.Rows, Needed: exact.Units(u.Needed)}
		if !u.Oversized {
			made.From, made.Until = g.TimeOf(u.During.Start), g.TimeOf(u.During.Finish)
		}
		made.Reason = m.reason(u, made)
		all = append(all, made)
	}
	return all
}

func (m *Model) reason(u exact.Unavoidable, made Unavoidable) string {
	name, needed, available := m.resourceName(u.Resource), words.Needed(made.Needed), words.Number(exact.Units(u.Available))
	const shown = 3
	tasks := make([]string, len(u.Rows))
	for i, row := range u.Rows[:min(len(tasks), shown)] {
		tasks[i] = m.Plan.TaskName(row)
	}
	if u.Oversized {
		who := fmt.Sprintf("%s alone needs %s", tasks[0], needed)
		if len(tasks) > 1 {
			who = fmt.Sprintf("%d tasks each need more, up to %s (%s)", len(tasks), needed, notes.FirstFew(tasks, shown))
		}
		return fmt.Sprintf("%q has %s, and %s. Raise the limit to %s, or spread that work over more time.", name, available, who, needed)
	}
	cure := "let one of these move"
	if u.Booked {
		tasks, cure = append([]string{"other projects"}, tasks...), "leave the other projects out"
	}
	return fmt.Sprintf("%q has %s, and %s needs up to %s (%s). Raise the limit to %s then, or %s.",
		name, available, strings.TrimSpace(words.Days(made.From, made.Until)+" work that cannot move"), needed, notes.FirstFew(tasks, shown), needed, cure)
}
