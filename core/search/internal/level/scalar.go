package level

import "plateau/core/search/internal/network"

// The vector table's range.
const (
	vectorRows    = 4
	vectorPeriods = 1023
)

// scalar is the table for any processor and problem. It makes the moves to try them, and takes them back to drop them.
type scalar struct {
	form     form
	duration []int32
	cells    [][]int32
	demands  [][]network.Demand
}

func newScalar(net *network.Network, f form) *scalar { return &scalar{form: f, duration: net.Duration} }

func (s *scalar) load(cells [][]int32, demands [][]network.Demand) {
	s.cells, s.demands = cells, demands
}

func (s *scalar) try(moves []move, weights []float64) float64 {
	var changes [vectorRows]int64
	sum := 0.0
	for _, m := range moves {
		for _, d := range s.demands[m.task] {
			change := s.shift(s.cells[d.Resource], d.Amount, m.from, m.to, s.duration[m.task])
			changes[d.Resource%vectorRows] += change
			sum += weights[d.Resource] * float64(change)
		}
	}
	if len(weights) <= vectorRows {
		return weigh(&changes, weights)
	}
	return sum
}

func (s *scalar) keep() {}

func (s *scalar) drop(moves []move) {
	for _, m := range moves {
		for _, d := range s.demands[m.task] {
			s.shift(s.cells[d.Resource], d.Amount, m.to, m.from, s.duration[m.task])
		}
	}
}

// shift moves an amount within a row, and returns the change in the row's cost.
func (s *scalar) shift(row []int32, amount, from, to, duration int32) int64 {
	if s.form == steps {
		return step(row, from, -amount) + step(row, from+duration, amount) + step(row, to, amount) + step(row, to+duration, -amount)
	}
	left, entered := changed(row, from, to, duration)
	change := int64(0)
	if s.form == squares {
		for t := range left {
			change += int64(entered[t] - left[t] + amount)
			left[t], entered[t] = left[t]-amount, entered[t]+amount
		}
		return 2 * int64(amount) * change
	}
	for t := range left {
		change += int64(abs(left[t]-amount)-abs(left[t])) + int64(abs(entered[t]+amount)-abs(entered[t]))
		left[t], entered[t] = left[t]-amount, entered[t]+amount
	}
	return change
}

// changed returns the periods that a moving task leaves and those that it enters. They are equally many.
func changed(row []int32, from, to, duration int32) (left, entered []int32) {
	count := min(abs(to-from), duration)
	if to > from {
		to += duration - count
	} else {
		from += duration - count
	}
	return row[from : from+count], row[to : to+count]
}

// step adds to a change of use. The rise at the start and the fall at the end do not count.
func step(row []int32, t, amount int32) int64 {
	if t <= 0 || int(t) >= len(row) {
		return 0
	}
	before := row[t]
	row[t] += amount
	return int64(abs(row[t]) - abs(before))
}

func abs(x int32) int32 { return (x ^ x>>31) - x>>31 }
