package choice

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Key compares two schedules on one thing to have little of.
type Key func(a, b *exact.Schedule) int

// Order is keys by falling importance: each decides only where all before it tie.
type Order []Key

// Compare returns a negative number if the first schedule is the better, and 0 if they tie on every key.
func (o Order) Compare(a, b *exact.Schedule) int {
	for _, key := range o {
		if c := key(a, b); c != 0 {
			return c
		}
	}
	return 0
}

// Then returns the order with further keys to break its ties.
func (o Order) Then(keys ...Key) Order { return slices.Concat(o, keys) }

// best returns the index of the first of the best schedules among those that qualify, or -1.
func (o Order) best(all []*exact.Schedule, qualifies func(*exact.Schedule) bool) int {
	found := -1
	for i, s := range all {
		if qualifies(s) && (found < 0 || o.Compare(s, all[found]) < 0) {
			found = i
		}
	}
	return found
}

// The keys that go by one of a schedule's measures.
var (
	Finish      = by(func(x *exact.Measures) float64 { return float64(x.Finish) })
	Avoidable   = by(func(x *exact.Measures) float64 { return x.Avoidable })
	Pressing    = by(func(x *exact.Measures) float64 { return x.Pressing })
	Priorities  = by(func(x *exact.Measures) float64 { return float64(x.Jumped) })
	HandOvers   = by(func(x *exact.Measures) float64 { return float64(x.HandOvers) })
	Moves       = by(func(x *exact.Measures) float64 { return float64(x.Moved) })
	Disturbance = by(func(x *exact.Measures) float64 { return x.Disturbance })
	// Ceilings puts last a schedule that passes one.
	Ceilings = by(func(x *exact.Measures) float64 { return float64(min(x.AboveCeiling, 0)) })
)

func by(measure func(*exact.Measures) float64) Key {
	return func(a, b *exact.Schedule) int { return compare(measure(a.Measures()), measure(b.Measures())) }
}

// Value is the key of an objective.
func Value(o schedule.Objective) Key {
	return func(a, b *exact.Schedule) int { return compare(a.Value(o), b.Value(o)) }
}

// ValueAbove is Value, except that all values up to one count as equal.
func ValueAbove(o schedule.Objective, enough float64) Key {
	return func(a, b *exact.Schedule) int { return compare(max(a.Value(o), enough), max(b.Value(o), enough)) }
}

// FinishBeyond is Finish, except that all finishes up to a moment count as equal.
func FinishBeyond(moment int64) Key {
	return by(func(x *exact.Measures) float64 { return float64(max(x.Finish, moment)) })
}

// PrioritiesBeyond is Priorities, except that all counts of jumps up to one count as equal.
func PrioritiesBeyond(jumps int) Key {
	return by(func(x *exact.Measures) float64 { return float64(max(x.Jumped, jumps)) })
}

// Beyond is a key by which all schedules that are no worse than a standard count as equal.
func Beyond(key Key, standard *exact.Schedule) Key {
	return func(a, b *exact.Schedule) int {
		if key(a, standard) <= 0 && key(b, standard) <= 0 {
			return 0
		}
		return key(a, b)
	}
}

// Rows prefers the schedule that starts the first row sooner in which the two differ.
func Rows(a, b *exact.Schedule) int { return a.Model().CompareRows(a.Dates(), b.Dates()) }

// compare takes values that differ only by rounding for equal.
func compare(a, b float64) int {
	if math.Abs(a-b) <= 1e-9+1e-12*math.Abs(a) {
		return 0
	}
	return cmp.Compare(a, b)
}

func endsBy(moment int64) func(*exact.Schedule) bool {
	return func(s *exact.Schedule) bool { return s.Measures().Finish <= moment }
}
