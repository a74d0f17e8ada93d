package exact

import (
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
)

// span is a summary or a level of effort with resources, each lane of which is a group.
type span struct {
	row    int
	groups []int
}

// group is a resource on a summary, in one lane. It counts once with the same resource on the tasks under
// it: what the group adds to its target is the larger of its own amount and their sum.
type group struct {
	amount, cut int64
	target
}

// Spans returns the summaries and levels of effort with resources that a node bears on, the outermost first.
func (m *Model) Spans(v int) []int { return m.spansOf[v] }

// SpanCount returns how many summaries and levels of effort have resources.
func (m *Model) SpanCount() int { return len(m.spans) }

// SpanRow returns a span's row.
func (m *Model) SpanRow(s int) int { return m.spans[s].row }

// SpanDates returns a span's dates on the board.
func (b *Board) SpanDates(s int) Interval { return b.extents[s] }

// followMember updates a span after one of its tasks has got other dates.
func (b *Board) followMember(s int, old, dates Interval) {
	row, extent := b.spans[s].row, b.extents[s]
	leavesStart := old.Start <= extent.Start && dates.Start > old.Start
	leavesFinish := old.Finish >= extent.Finish && dates.Finish < old.Finish
	if leavesStart || leavesFinish || b.Rows[row].Kind == logic.Effort {
		b.setSpan(s, b.Extent(row, b.Dates))
	} else {
		b.setSpan(s, extent.Cover(dates))
	}
}

// setSpan changes a span's dates, touching only the time that it gains or loses.
func (b *Board) setSpan(s int, extent Interval) {
	old := b.extents[s]
	if old == extent {
		return
	}
	b.extents[s], b.moving = extent, s
	for _, g := range b.spans[s].groups {
		clock := b.Model.lanes[b.Model.groups[g].lane].clock
		was, is := workingTime(clock, old), workingTime(clock, extent)
		b.addSpanTime(g, was, is, -1)
		b.addSpanTime(g, is, was, 1)
	}
	b.moving = -1
}

func workingTime(clock *worktime.Clock, d Interval) Interval {
	if d.Start >= d.Finish {
		return Interval{}
	}
	return worktime.Between(clock.Work(d.Start), clock.Work(d.Finish))
}

// addSpanTime adds or removes a group's own load in the parts of one interval that lie outside another.
func (b *Board) addSpanTime(g int, d, without Interval, sign int32) {
	if until := min(d.Finish, without.Start); d.Start < until {
		b.addToGroup(g, d.Start, until, step{ground: sign})
	}
	if from := max(d.Start, without.Finish); from < d.Finish {
		b.addToGroup(g, from, d.Finish, step{ground: sign})
	}
}

// addToGroup changes a group's steps, and passes on what that changes of the group's own load.
func (b *Board) addToGroup(g int, from, to int64, change step) {
	group, t := &b.Model.groups[g], &b.groups[g]
	own := func(s *step) (amount, cut int64) {
		return max(s.load, int64(s.ground)*group.amount), max(s.over, int64(s.ground)*group.cut)
	}
	i, j := t.open(from, to)
	for k := i; k < j; k++ {
		s := &t.steps[k]
		amount, cut := own(s)
		s.load, s.over, s.ground = s.load+change.load, s.over+change.over, s.ground+change.ground
		if newAmount, newCut := own(s); newAmount != amount || newCut != cut {
			b.add(group.target, s.at, t.steps[k+1].at, newAmount-amount, newCut-cut)
		}
	}
	t.close(i, j)
}
