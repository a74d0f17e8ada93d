package refine

import (
	"testing"

	"plateau/core/internal/base/random"
)

func TestSpreadRisesFromEndToEndWithAsManyDurationsAsItMay(t *testing.T) {
	rng := random.New(1)
	for range 500 {
		shortest := int32(rng.Below(3000))
		part, most := Range{From: shortest, To: shortest + int32(rng.Below(1+rng.Below(2000)))}, 2+rng.Below(100)
		durations := spread(shortest, part, most)
		if len(durations) != min(most, int(part.To-part.From)+1) || durations[0] != part.From || durations[len(durations)-1] != part.To {
			t.Fatalf("at most %d of %+v: %v", most, part, durations)
		}
		for i := 1; i < len(durations); i++ {
			if durations[i] <= durations[i-1] {
				t.Fatalf("at most %d of %+v: %v", most, part, durations)
			}
		}
	}
}
