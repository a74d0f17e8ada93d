package plan

import (
	"cmp"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/internal/model/periods"
)

// slowDown compiles the model again, with tasks stretched and paused as the options allow.
// The model that it was stays as Unslowed.
func (m *Model) slowDown(c *compiler, edits []ResourceEdit) error {
	if !c.options.Stretch && !c.options.Pause {
		return nil
	}
	unslowed, source := *m, *c.Network
	source.Nodes = slices.Clone(source.Nodes)
	c.Network = &source
	filed := unslowed.grid().Model
	in := filed.Input
	in.Rules, in.Source, in.Unslowed = c.unconfined, c.Network, filed
	in.Resources, in.Demands, in.Bookings = nil, nil, nil

	stretched := c.options.Stretch && c.stretch(&in)
	c.addLoads(&in, m.Resources, edits)
	var p *pauser
	if c.options.Pause && in.Dated {
		p = c.pause(&in)
	}
	c.slowPlaces(&in, p)
	if !stretched && len(in.Halts) == 0 && len(in.Places) == 0 {
		return nil
	}
	c.confine(&in)
	m.unslowed, m.Edited, m.Current = &unslowed, c.plan, nil
	m.adopt(periods.New(exact.New(in)), c)
	return m.Problem.Validate()
}

// Unslowed returns the model with the same crews in which no task is stretched or pauses. That may be the model itself.
func (m *Model) Unslowed() *Model { return cmp.Or(m.unslowed, m) }

// slowPlaces gives each candidate for a place the pace that its own limit allows. That guides the choice of crews:
// what a whole crew makes of a task shows only in the model that is compiled with it. p is nil if nothing pauses.
func (c *compiler) slowPlaces(in *exact.Input, p *pauser) {
	in.Places = slices.Clone(in.Places)
	for i := range in.Places {
		place := &in.Places[i]
		v := c.Rows[place.Row].Entry
		place.Candidates = slices.Clone(place.Candidates)
		for n := range place.Candidates {
			candidate := &place.Candidates[n]
			if len(candidate.Pieces) == 0 {
				continue
			}
			if c.options.Stretch {
				c.stretchCandidate(v, candidate, in)
			}
			halts := in.Halts[v]
			if n != place.Filled && p != nil {
				halts = p.haltsOfCandidate(v, &candidate.Demand)
			}
			candidate.Crew = logic.Crews{candidate.Crew}.Except(c.clocks, halts)[0]
			candidate.Clock = candidate.Crew.Clock
		}
	}
	in.Grain = worktime.GCD(in.Grain, c.clocks.Grain())
}
