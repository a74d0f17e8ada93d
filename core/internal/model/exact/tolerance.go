package exact

import "math"

// Tolerated returns the load that a stated availability allows: that amount and the Tolerance.
func (in *Input) Tolerated(stated int64) int64 { return scaleLimit(stated, 1+in.Tolerance) }

// Stated is the reverse of Tolerated. It gives what there really is of a resource, which is what users are shown.
func (in *Input) Stated(tolerated int64) int64 { return scaleLimit(tolerated, 1/(1+in.Tolerance)) }

func scaleLimit(amount int64, factor float64) int64 {
	if factor == 1 || amount >= Unlimited/2 {
		return amount
	}
	return int64(math.Round(min(float64(amount)*factor, Unlimited)))
}

// tolerate adds the Tolerance to every availability, so that all the rest of the model judges by it.
func (m *Model) tolerate() {
	for _, r := range m.Resources {
		for i, step := range r.Available {
			r.Available[i].Amount = m.Tolerated(step.Amount)
		}
	}
}
