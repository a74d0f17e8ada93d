package plotters

import (
	"math"

	"gonum.org/v1/plot"
)

// Round is a plot.Ticker of round values from 0 up.
type Round struct {
	// Count is the most ticks that have room.
	Count float64
	// Unit, if set, is what every tick is a whole multiple of.
	Unit float64
	// Label words a tick, given the distance between two. A tick for which it returns "" is left out.
	Label func(value, step float64) string
}

// Ticks implements plot.Ticker.
func (r Round) Ticks(from, to float64) []plot.Tick {
	const most = 500
	step := roundStep((to - from) / r.Count)
	if r.Unit > 0 {
		step = r.Unit * max(1, roundStep((to-from)/r.Count/r.Unit))
	}
	var ticks []plot.Tick
	first := max(0, math.Ceil(from/step))
	for i := 0.0; i < most && (first+i)*step <= to; i++ {
		if label := r.Label((first+i)*step, step); label != "" {
			ticks = append(ticks, plot.Tick{Value: (first + i) * step, Label: label})
		}
	}
	return ticks
}

// roundStep returns the least of 1, 2, 5, 10, 20 and so on, fractions included, that is not below the given step.
func roundStep(least float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(least)))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= least {
			return digit * power
		}
	}
	return 10 * power
}
