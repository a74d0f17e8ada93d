package spea2

import (
	"slices"

	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// meter measures one objective without allocating.
type meter struct {
	net       *network.Network
	objective schedule.Objective
	use       []int
}

func newMeter(net *network.Network, o schedule.Objective) *meter {
	return &meter{net: net, objective: o}
}

func (m *meter) measure(starts []int32, length int32) float64 {
	stride := int(length) + 1
	m.use = slices.Grow(m.use[:0], stride*m.net.Resources())[:stride*m.net.Resources()]
	clear(m.use)
	for j, demands := range m.net.Demands {
		for _, d := range demands {
			at := int(d.Resource)*stride + int(starts[j])
			m.use[at] += int(d.Amount)
			m.use[at+int(m.net.Duration[j])] -= int(d.Amount)
		}
	}
	for i := 1; i < len(m.use); i++ { // each row ends at 0, so one running sum serves them all
		m.use[i] += m.use[i-1]
	}
	value := 0.0
	for k, r := range m.net.Problem.Resources {
		value += r.Weight * r.Measure(m.use[k*stride:][:length]).Of(m.objective)
	}
	return value
}
