package explain

import (
	"fmt"
	"slices"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// Reassignment is a place on a task that another resource fills than in the current plan.
type Reassignment struct {
	// Task indexes the problem's tasks, and From and To its resources.
	Task, From, To int
	Name           string
	// HandOver says that To is a stand-in, and not one of the names of an open choice.
	HandOver bool
	// Reason says why From does not do it at the schedule's dates. Text says who takes what, and then why.
	Reason, Text string
}

// Reassignments explains each place that the schedule fills otherwise than the file, in file order.
func (s Schedule) Reassignments() (all []Reassignment) {
	e := newMover(s)
	for _, p := range s.Model().Places {
		if p.Filled != 0 {
			all = append(all, e.reassignment(p))
		}
	}
	return all
}

// crewOf says who takes a task from whom, and why; "" if it has the file's crew.
func (e *mover) crewOf(task int) string {
	var said []string
	from, to := e.Model().PlacesOf(task)
	for _, p := range e.Model().Places[from:to] {
		if p.Filled != 0 {
			said = append(said, e.takes(p, "it")+" "+e.whyNotOwn(p))
		}
	}
	return strings.Join(said, " ")
}

func (e *mover) reassignment(p exact.Place) Reassignment {
	taker := p.Candidates[p.Filled]
	r := Reassignment{
		Task: e.Model().Rows[p.Row].Entry, From: p.Candidates[0].Resource, To: taker.Resource,
		Name: e.words().Row(p.Row) + e.id(p.Row), HandOver: taker.HandOver, Reason: e.whyNotOwn(p),
	}
	r.Text = e.takes(p, e.quoted(p.Row)) + " " + r.Reason
	return r
}

func (e *mover) takes(p exact.Place, task string) string {
	own, taker := e.words().Resource(p.Candidates[0].Resource), p.Candidates[p.Filled]
	if taker.HandOver {
		return fmt.Sprintf("%s takes %s over from %s.", e.words().Resource(taker.Resource), task, own)
	}
	return fmt.Sprintf("%s is chosen for %s, in place of %s.", e.words().Resource(taker.Resource), task, own)
}

// whyNotOwn says what keeps the file's resource from a place, while every task stays where it is.
func (e *mover) whyNotOwn(p exact.Place) string {
	m, w := e.Model(), e.words()
	own, task := &p.Candidates[0].Demand, m.Rows[p.Row].Entry
	name, dates := w.Resource(own.Resource), e.Dates()[task]
	from, to := m.PlacesOf(task)
	if slices.ContainsFunc(m.Places[from:to], func(other exact.Place) bool { return other.Candidates[other.Filled].Resource == own.Resource }) {
		return name + " fills another place on it."
	}
	if b := e.lazyTrial().lacksRoom(own, dates.Start); len(b.full) > 0 {
		_, text := e.trial.occupation(b, task)
		return text + "."
	}
	if last := len(own.Pieces) - 1; last >= 0 {
		if finish := own.Clock.Add(dates.Start, own.Pieces[last].To); finish > dates.Finish {
			return fmt.Sprintf("By the calendar of %s, it would last until %s.", name, w.Exact(finish))
		}
	}
	return name + " has room for it then, too."
}

// lacksRoom returns the times in which a resource has no room for a demand that is not on the board.
func (t *trial) lacksRoom(d *exact.Demand, start int64) block {
	m, b := t.Model(), block{resource: d.Resource}
	r, begun := &m.Resources[d.Resource], d.Clock.Work(start)
	for _, piece := range d.Pieces {
		during := worktime.Between(d.Clock.StartAt(begun+piece.From), d.Clock.FinishAt(begun+piece.To))
		for _, s := range t.board.Profile(d.Resource, during) {
			load := s.Load - s.Done + piece.Amount
			full := load > r.Ceiling || r.Levelled && s.Available < exact.Unlimited && load > m.Tolerated(s.Available)
			if full && piece.Amount > 0 && d.Clock.Between(s.Start, s.Finish) > 0 {
				b.full = append(b.full, s.Interval)
			}
		}
	}
	b.full = t.join(b, worktime.Between(never, ever))
	return b
}

// crewCount words how the schedule's crews differ from the file's: "3 hand-overs"; "" if they do not.
func (s Schedule) crewCount() string {
	var parts []string
	handOvers := s.Measures().HandOvers
	if handOvers > 0 {
		parts = append(parts, words.Count(handOvers, "hand-over"))
	}
	if chosen := len(s.Plan.Crews()) - handOvers; chosen > 0 {
		parts = append(parts, words.Count(chosen, "open choice")+" changed")
	}
	return strings.Join(parts, ", ")
}

// otherCrews counts the tasks whose resources differ from those in another schedule of the plan.
func (s Schedule) otherCrews(from Schedule) int {
	rows := map[int]bool{}
	for _, pair := range [][2]Schedule{{s, from}, {from, s}} {
		for _, c := range pair[0].Plan.Crews() {
			if !slices.Contains(pair[1].Plan.Crews(), c) {
				rows[c.Task] = true
			}
		}
	}
	return len(rows)
}
