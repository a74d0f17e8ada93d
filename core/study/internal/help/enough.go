package help

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/model/exact"
)

// enough returns the least extra of each resource with which a finish fits, as far as it can be found before a
// share of the budget is gone. It begins with what a known schedule lacks, halves all extras while that fits,
// and then bisects one at a time, the largest first.
func (f *finder) enough(by int64, share float64) candidate {
	var c candidate
	for _, s := range slices.Concat(f.Known, []*exact.Schedule{f.grid.Earliest()}) {
		if x := s.Measures(); x.Finish <= by && x.AboveCeiling < 0 {
			if other := f.lacks(s); c.found == nil || other.total() < c.total() {
				c = other
			}
		}
	}
	// tooFew holds, for each resource, an extra with which no fit was found.
	tooFew := slices.Repeat([]float64{-1}, len(f.grid.Resources))
	for together := len(c.Extras) > 1; f.room(share); {
		fewer, lowered := lower(c.Extras, tooFew, together)
		if lowered < 0 {
			break
		}
		s := f.try(Change{Extras: fewer}, goal{fit: true, by: by}, c.found)
		if f.learn(s); s != nil {
			if other := f.lacks(s); other.total() < c.total() {
				c = other
				continue
			}
		}
		if !together {
			tooFew[fewer[lowered].Resource] = fewer[lowered].Units
		}
		together = false
	}
	return c
}

// lacks returns all that a schedule lacks, the largest extra first.
func (f *finder) lacks(s *exact.Schedule) candidate {
	c := candidate{found: s, enough: true}
	for k := range f.grid.Resources {
		if e := f.lack(s, k); e.Units > 0 {
			c.Extras = append(c.Extras, e)
		}
	}
	slices.SortStableFunc(c.Extras, func(a, b Extra) int { return cmp.Compare(b.Units, a.Units) })
	return c
}

// lower returns the extras for all time, with the first that may be too many, or all such, brought halfway down
// to what is too few. It also returns the index of one that it lowered, or -1.
func lower(extras []Extra, tooFew []float64, all bool) (fewer []Extra, lowered int) {
	fewer, lowered = slices.Clone(extras), -1
	for i := range fewer {
		e := &fewer[i]
		e.During = always
		if units := max(e.Units-max(math.Floor((e.Units-tooFew[e.Resource])/2), 1), 0); units > tooFew[e.Resource] && (all || lowered < 0) {
			e.Units, lowered = units, i
		}
	}
	return fewer, lowered
}
