package spea2

import (
	"math"
	"slices"
	"testing"
)

func pool(pairs ...float64) []*individual {
	var all []*individual
	for i := 0; i < len(pairs); i += 2 {
		all = append(all, &individual{point: point{duration: pairs[i], value: pairs[i+1]}})
	}
	return all
}

func durations(archive []*individual) []float64 {
	var all []float64
	for _, x := range archive {
		all = append(all, x.duration)
	}
	slices.Sort(all)
	return all
}

func TestFitnessIsRawFitnessPlusDensity(t *testing.T) {
	// The first dominates two and the second one; the last is dominated by all, the third too.
	all := pool(0, 4, 4, 0, 2, 4, 4, 4)
	new(selector).keep(all, 4)
	// k is 2, and both axes are scaled by 4.
	for i, want := range []float64{0 + 1/(1+2.0), 0 + 1/(math.Sqrt(1.25)+2), 2 + 1/(0.5+2), 2 + 1 + 1 + 1/(1+2.0)} {
		if math.Abs(all[i].fitness-want) > 1e-12 {
			t.Errorf("individual %d has fitness %v, want %v", i, all[i].fitness, want)
		}
	}
}

func TestTruncationDropsCopiesThenTheMostCrowdedAndKeepsTheEnds(t *testing.T) {
	archive, dropped := new(selector).keep(pool(0, 10, 1, 9, 2, 8, 6, 4, 6, 4, 10, 0), 4)
	if got := durations(archive); !slices.Equal(got, []float64{0, 2, 6, 10}) || len(dropped) != 2 {
		t.Errorf("kept %v", got)
	}
}

func TestASmallFrontIsFilledWithTheBestDominated(t *testing.T) {
	archive, _ := new(selector).keep(pool(3, 3, 1, 1, 2, 2, 4, 4), 2)
	if got := durations(archive); !slices.Equal(got, []float64{1, 2}) {
		t.Errorf("kept %v", got)
	}
}
