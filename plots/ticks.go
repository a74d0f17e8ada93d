package plots

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"

	"plateau/core/study"
)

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

// multiples lists the multiples of a step within a range, leaving out the negative ones.
func multiples(r Range, step float64) []float64 {
	const most = 500
	var values []float64
	for i := max(0, math.Ceil(r.From/step)); i*step <= r.To && len(values) < most; i++ {
		values = append(values, i*step)
	}
	return values
}

// valueTicks returns about so many ticks at round values.
func valueTicks(r Range, count float64) plot.ConstantTicks {
	step := roundStep(r.Length() / max(count, 5))
	var ticks plot.ConstantTicks
	for _, v := range multiples(r, step) {
		label := study.Number(v)
		if step < 1 {
			label = strconv.FormatFloat(v, 'f', int(math.Ceil(-math.Log10(step)-1e-9)), 64)
		}
		ticks = append(ticks, plot.Tick{Value: v, Label: label + " "})
	}
	return ticks
}
