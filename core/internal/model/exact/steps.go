package exact

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"plateau/core/internal/base/worktime"
)

// Amounts.
const (
	// Unit is one person or machine.
	Unit = 1_000_000
	// Unlimited is an availability or ceiling that limits nothing.
	Unlimited = math.MaxInt64 / 8
	// tolerance absorbs the error of fractions that files write with a few digits, such as six times 0.166667.
	tolerance = Unit / 10_000
)

// Amount converts people or machines.
func Amount(units float64) int64 { return int64(math.Round(min(units*Unit, Unlimited))) }

// Units converts an amount to people or machines; Unlimited becomes infinite.
func Units(amount int64) float64 {
	if amount >= Unlimited/2 {
		return math.Inf(1)
	}
	return float64(amount) / Unit
}

// Piece is an amount from one time up to another.
type Piece struct{ From, To, Amount int64 }

// Steps is a step function of time. Each step lasts until the next, and the first is from Never.
type Steps []Step

// Step is an amount from a time on.
type Step struct{ From, Amount int64 }

// Constant returns the function that always has one amount.
func Constant(amount int64) Steps { return Steps{{worktime.Never, amount}} }

// Sum returns the sum of pieces.
func Sum(pieces []Piece) Steps {
	changes := make([]Step, 0, 2*len(pieces))
	for _, p := range pieces {
		changes = append(changes, Step{p.From, p.Amount}, Step{p.To, -p.Amount})
	}
	slices.SortFunc(changes, func(a, b Step) int { return cmp.Compare(a.From, b.From) })
	sum := Constant(0)
	for _, c := range changes {
		sum = sum.then(c.From, sum[len(sum)-1].Amount+c.Amount)
	}
	return sum
}

// then appends a step that is no earlier than the last.
func (s Steps) then(from, amount int64) Steps {
	if s[len(s)-1].From == from {
		s = s[:len(s)-1]
	}
	if len(s) > 0 && s[len(s)-1].Amount == amount {
		return s
	}
	return append(s, Step{from, amount})
}

func (s Steps) index(at int64) int {
	return sort.Search(len(s)-1, func(i int) bool { return s[i+1].From > at })
}

// At returns the amount at a time.
func (s Steps) At(at int64) int64 { return s[s.index(at)].Amount }

// End returns when a step ends.
func (s Steps) End(i int) int64 {
	if i+1 < len(s) {
		return s[i+1].From
	}
	return worktime.Ever
}

// Most returns the largest amount during an interval.
func (s Steps) Most(during Interval) int64 {
	i := s.index(during.Start)
	most := s[i].Amount
	for i++; i < len(s) && s[i].From < during.Finish; i++ {
		most = max(most, s[i].Amount)
	}
	return most
}

// With returns the function with another amount during a piece. It may reuse the function's memory.
func (s Steps) With(p Piece) Steps {
	if p.From >= p.To {
		return s
	}
	after := slices.Clone(s[s.index(p.To):])
	s = s[:s.index(p.From)+1].then(p.From, p.Amount)
	for _, step := range after {
		if p.To < worktime.Ever {
			s = s.then(max(step.From, p.To), step.Amount)
		}
	}
	return s
}

// on returns a function of moments as one of a clock's working time.
func (s Steps) on(c *worktime.Clock) Steps {
	converted := Constant(s[0].Amount)
	for _, step := range s[1:] {
		converted = converted.then(c.Work(step.From), step.Amount)
	}
	return converted
}

// Pieces returns the steps that are not zero.
func (s Steps) Pieces() (pieces []Piece) {
	for i, step := range s {
		if step.Amount != 0 {
			pieces = append(pieces, Piece{step.From, s.End(i), step.Amount})
		}
	}
	return pieces
}
