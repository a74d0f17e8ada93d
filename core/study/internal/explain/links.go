package explain

import (
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
)

// links finds what stops a task of a schedule from moving, while all other tasks stay. It looks through the
// ends of summaries, since those would move along.
type links struct {
	*exact.Model
	// early and late are the schedule's dates with the ends of summaries as early, and as late, as they can be.
	early, late []interval
	// pusher and puller hold the task that keeps each of those ends there, or -1. A task holds itself.
	pusher, puller []int
}

var (
	anyEarlier = worktime.Between(never, never)
	anyLater   = worktime.Between(ever, ever)
)

func newLinks(s *exact.Schedule) *links {
	m := s.Model()
	l := &links{m, slices.Clone(s.Dates()), slices.Clone(s.Dates()), make([]int, len(m.Nodes)), make([]int, len(m.Nodes))}
	for _, v := range m.Order {
		if l.pusher[v] = v; m.Nodes[v].Role != logic.Leaf {
			_, l.pusher[v] = l.predecessor(v)
			l.early[v] = m.Place(v, m.Ready(v, l.early))
		}
	}
	for _, v := range slices.Backward(m.Order) {
		if l.puller[v] = v; m.Nodes[v].Role != logic.Leaf {
			_, l.puller[v] = l.successor(v)
			by := m.By(v, l.late)
			l.late[v] = worktime.Between(min(by.Start, by.Finish), min(by.Start, by.Finish))
		}
	}
	return l
}

// predecessor returns the first start that a node's links allow, and the task at the other end of the
// tightest; Never and -1 if there is none.
func (l *links) predecessor(v int) (start int64, other int) {
	start, other = never, -1
	for i := range l.Nodes[v].In {
		e := &l.Nodes[v].In[i]
		if at := l.firstStart(v, e.Raise(anyEarlier, l.early[e.From])); l.pusher[e.From] >= 0 && at > start {
			start, other = at, l.pusher[e.From]
		}
	}
	return start, other
}

// firstStart returns a node's first start within lower bounds. Calendars do not reach back to Never, so
// the bounds begin well before any schedule.
func (l *links) firstStart(v int, ready interval) int64 {
	return l.Place(v, ready.From(l.Start-worktime.Week)).Start
}

// successor is predecessor's mirror image, with Ever and -1 if there is none.
func (l *links) successor(v int) (start int64, other int) {
	start, other = ever, -1
	for i := range l.Nodes[v].Out {
		e := &l.Nodes[v].Out[i]
		if at := l.LastStart(v, e.Lower(anyLater, l.late[e.To])); l.puller[e.To] >= 0 && at < start {
			start, other = at, l.puller[e.To]
		}
	}
	return start, other
}

// byStatusDate reports whether it is the status date, and no date of its own, that keeps a task from starting sooner.
func (l *links) byStatusDate(v int) bool {
	earliest := l.Nodes[v].Earliest
	return l.Status != never && earliest.Start == l.Status && l.firstStart(v, earliest) == l.firstStart(v, anyEarlier.From(l.Status))
}
