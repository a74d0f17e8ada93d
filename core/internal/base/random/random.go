// Package random is the searches' source of random numbers. Unlike math/rand, its methods inline,
// which matters in loops that draw several numbers in fifty nanoseconds.
package random

import "math/bits"

// Source is a wyrand generator. It belongs to one goroutine.
type Source struct {
	state uint64
	_     [120]byte // keeps two workers' sources off one cache line
}

// New returns a source that always gives the same numbers for the same seed.
func New(seed int64) *Source { return &Source{state: uint64(seed) * 0x9e3779b97f4a7c15} }

// Fork returns a new source, seeded from this one.
func (s *Source) Fork() *Source { return &Source{state: s.Bits()} }

// Bits returns 64 random bits.
func (s *Source) Bits() uint64 {
	s.state += 0xa0761d6478bd642f
	high, low := bits.Mul64(s.state, s.state^0xe7037ed1a0b428db)
	return high ^ low
}

// Below returns a number from 0 to n-1. n must be from 1 to 2³².
func (s *Source) Below(n int) int { return int((s.Bits() >> 32) * uint64(n) >> 32) }

// Float returns a number from 0 up to, but not including, 1.
func (s *Source) Float() float64 { return float64(s.Bits()>>11) / (1 << 53) }

// Shuffle puts the items in a random order.
func Shuffle[T any](s *Source, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
