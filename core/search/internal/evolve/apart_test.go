package evolve

import (
	"math"
	"testing"

	"plateau/core/internal/base/random"
)

func TestApartSumsTheDifferencesOfAnyNumberOfStarts(t *testing.T) {
	rng := random.New(1)
	var a, b []int32
	want := int64(0)
	for range 1100 {
		if got := apart(a, b, math.MaxInt64); got != want || (want > 0 && apart(a, b, want-1) < want) {
			t.Fatalf("%d starts are %d apart, not %d", len(a), want, got)
		}
		x, y := int32(rng.Below(1_000_000)), int32(rng.Below(1_000_000))
		a, b, want = append(a, x), append(b, y), want+int64(max(x-y, y-x))
	}
}
