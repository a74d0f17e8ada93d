package plan

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/notice"
)

var resumedLater = topic(notice.Information, "The rest of these started tasks pauses, or is resumed when there is room for it")

// restBegins returns when the part of a started task begins that may be resumed later, or Ever if there is none.
func (p *pauser) restBegins(v int) int64 {
	node, t := &p.Nodes[v], p.task(v)
	if !node.Started || !t.ActualFinish.IsZero() || len(node.Crews) == 0 || node.Elapsed || t.NoSplit || t.Priority >= DoNotLevel {
		return ever
	}
	if max(node.Resume, p.Status) == never { // the file does not say how much is done
		return ever
	}
	begins := max(node.Resume, node.Actual.Start, p.from())
	if node.Clock.Between(begins, node.Actual.Finish) <= 0 {
		return ever
	}
	return begins
}

// resumeStartedWork places the rest of each started task, before any unstarted work: by priority, then the one
// that has to end first, then the one that goes on first. Each is resumed as soon as all of it finds room.
func (p *pauser) resumeStartedWork() {
	var rests []int
	for v := range p.Leaves {
		if p.restBegins(v) < ever {
			rests = append(rests, v)
		}
	}
	leeway, left := p.in.Leeway(), slices.Clone(p.room)
	slices.SortStableFunc(rests, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.task(b).Priority, p.task(a).Priority), cmp.Compare(leeway[a].Finish, leeway[b].Finish),
			cmp.Compare(p.restBegins(a), p.restBegins(b)))
	})
	for _, v := range rests {
		node := &p.Nodes[v]
		halts := p.haltsOfRest(v, left)
		finish := p.finishWith(v, halts)
		halts = slices.DeleteFunc(halts, func(halt worktime.Interval) bool { return halt.Start >= finish })
		if finish > max(leeway[v].Finish, node.Actual.Finish) {
			p.noteTask(notPaused, node.Row)
		}
		if finish <= node.Actual.Finish || finish > leeway[v].Finish {
			halts = nil
		}
		p.takeRest(v, halts, left)
		if len(halts) > 0 {
			p.in.Halts[v], p.paces[v] = halts, logic.Pace{Crews: node.Crews.Except(p.clocks, halts), Finish: finish}
			node.Actual.Finish = finish
			p.noteTask(resumedLater, node.Row)
		}
	}
}

// haltsOfRest returns the wait until all the rest of a started task finds room in what is left, and its later pauses.
// A rest that never finds room only pauses.
func (p *pauser) haltsOfRest(v int, left []exact.Steps) []worktime.Interval {
	begins := p.restBegins(v)
	halts := p.haltsOf(v, begins)
	var clocks []*worktime.Clock
	for _, d := range p.demands[v] {
		clocks = append(clocks, p.clocks.Except(d.Clock, halts))
	}
	for resume := begins; resume < ever; {
		free := resume
		for i, d := range p.demands[v] {
			for _, piece := range p.restOf(v, d, clocks[i], resume) {
				free = max(free, p.clashEnds(p.needOf(v, d.Resource, piece.Amount), clocks[i], piece, left[d.Resource]))
			}
		}
		if free == resume {
			return worktime.Joined(append(halts, worktime.Between(begins, resume)))
		}
		resume = free
	}
	return halts
}

// restOf returns the pieces of a demand that are still to do, between moments, if they go on at resume by a clock.
func (p *pauser) restOf(v int, d exact.Demand, clock *worktime.Clock, resume int64) (pieces []exact.Piece) {
	done := d.Clock.Between(p.Nodes[v].Actual.Start, p.restBegins(v))
	start := clock.Work(resume) - done
	for _, piece := range d.Pieces {
		if piece.To > done {
			pieces = append(pieces, exact.Piece{From: clock.StartAt(start + max(piece.From, done)), To: clock.FinishAt(start + piece.To), Amount: piece.Amount})
		}
	}
	return pieces
}

// clashEnds returns the end of the first time in which a piece finds too little left, or Never if it fits.
func (p *pauser) clashEnds(n need, clock *worktime.Clock, piece exact.Piece, left exact.Steps) int64 {
	for i, step := range left {
		from, to := max(step.From, piece.From), min(left.End(i), piece.To, p.in.Range.Finish)
		if from < to && n.amount > 0 && exact.Exceeds(n.amount, step.Amount) && clock.Between(from, to) > 0 {
			return min(left.End(i), p.in.Range.Finish)
		}
	}
	return never
}

// finishWith returns when a started task ends if it stands still during some intervals.
func (p *pauser) finishWith(v int, halts []worktime.Interval) int64 {
	node := &p.Nodes[v]
	finish := node.Actual.Finish
	for _, c := range node.Crews {
		finish = max(finish, p.clocks.Except(c.Clock, halts).Add(node.Actual.Start, p.workOn(v, c.Clock)))
	}
	return finish
}

// takeRest takes the rest of a started task off what is left of its resources.
func (p *pauser) takeRest(v int, halts []worktime.Interval, left []exact.Steps) {
	for _, d := range p.demands[v] {
		clock, pieces := p.clocks.Except(d.Clock, halts), left[d.Resource].Pieces()
		for _, piece := range p.restOf(v, d, clock, p.restBegins(v)) {
			pieces = appendTaken(pieces, clock, worktime.Between(piece.From, piece.To), piece.Amount)
		}
		left[d.Resource] = exact.Sum(pieces)
	}
}
