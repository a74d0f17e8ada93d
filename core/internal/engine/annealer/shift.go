package annealer

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// shifter makes a move of a few tasks on a copy of the board's dates, each with those that its links take along.
type shifter struct {
	model *exact.Model
	board *exact.Board
	// next is the board's dates with the move being tried, and touched the nodes in which the two differ.
	next    []exact.Interval
	touched []int
	// before holds the dates that the touched nodes had before the move was applied.
	before []exact.Interval
	// reach counts down the nodes that the move may still take along.
	reach int
}

// begin must be called before a first move, and after any other change to the board.
func (s *shifter) begin() {
	s.next, s.touched = append(s.next[:0], s.board.Dates...), s.touched[:0]
}

// to moves a node to a start between its early and late ones. It reports false if that takes too many along.
func (s *shifter) to(v int, dates exact.Interval) bool {
	if dates.Start < s.next[v].Start {
		return s.pull(v, dates)
	}
	if dates.Finish < s.next[v].Finish { // its finish waits for a link
		dates = s.model.Place(v, worktime.Between(dates.Start, s.model.Ready(v, s.next).Finish))
	}
	return s.push(v, dates)
}

func (s *shifter) touch(v int, dates exact.Interval) bool {
	if s.next[v] == s.board.Dates[v] && !slices.Contains(s.touched, v) {
		s.touched = append(s.touched, v)
	}
	s.next[v] = dates
	s.reach--
	return s.reach >= 0
}

// push gives a node later dates, and its successors those that they then need.
func (s *shifter) push(v int, dates exact.Interval) bool {
	if !s.touch(v, dates) {
		return false
	}
	out := s.model.Nodes[v].Out
	for i := range out {
		e := &out[i]
		ready := e.Raise(s.next[e.To], dates)
		if ready != s.next[e.To] && !s.push(e.To, s.model.Place(e.To, ready)) {
			return false
		}
	}
	return true
}

// pull gives a node earlier dates, and its predecessors those that it then needs.
func (s *shifter) pull(v int, dates exact.Interval) bool {
	if !s.touch(v, dates) {
		return false
	}
	in := s.model.Nodes[v].In
	for i := range in {
		e := &in[i]
		from := s.next[e.From]
		if e.Due(from) <= e.Far(dates) {
			continue
		}
		start := s.model.LastStart(e.From, e.Lower(from, dates))
		if !s.pull(e.From, s.model.At(e.From, start)) {
			return false
		}
	}
	return true
}

// apply makes the move on the board, which then has the given cost.
func (s *shifter) apply(cost exact.Cost) {
	s.before = s.before[:0]
	for _, v := range s.touched {
		s.before = append(s.before, s.board.Dates[v])
		s.board.Book(v, s.next[v])
	}
	s.board.Cost = cost
}

// undo takes back the move that was just applied.
func (s *shifter) undo(cost exact.Cost) {
	for i, v := range s.touched {
		s.board.Book(v, s.before[i])
	}
	s.board.Cost = cost
}

// drop ends a move, whether it was applied or not.
func (s *shifter) drop(budget *effort.Budget) {
	for _, v := range s.touched {
		s.next[v] = s.board.Dates[v]
	}
	budget.Spend(max(len(s.touched), 1))
	s.touched = s.touched[:0]
}
