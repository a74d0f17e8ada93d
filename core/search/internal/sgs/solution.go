package sgs

import (
	"math"

	"plateau/core/internal/base/effort"
	"plateau/core/search/internal/network"
)

// Worst is a cost above that of every schedule.
const Worst = math.MaxInt64 / 2

// Solution is an activity list and the schedule built from it.
type Solution struct {
	Direction network.Direction
	// List has every task after those that it waits for in Direction.
	List []int32
	// Starts and Length count in Direction.
	Starts []int32
	Length int32
	// Cost is Length, plus a penalty above any length if a date limit is missed.
	Cost int64
	_    effort.Gap
}

// NewSolution returns space for a solution, at the worst cost.
func NewSolution(net *network.Network) *Solution {
	n := net.Tasks()
	space := make([]int32, 2*n)
	return &Solution{List: space[:n:n], Starts: space[n:], Cost: Worst}
}

// Copy makes s equal to from.
func (s *Solution) Copy(from *Solution) {
	copy(s.List, from.List)
	copy(s.Starts, from.Starts)
	s.Direction, s.Length, s.Cost = from.Direction, from.Length, from.Cost
}

// Feasible reports whether the schedule meets every date limit.
func (s *Solution) Feasible() bool { return s.Cost == int64(s.Length) }
