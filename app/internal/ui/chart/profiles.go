package chart

import "plateau/plots"

// Profiles shows each resource's use over time. A click marks a period, and another click on it clears the mark.
type Profiles struct {
	timed
	// OnPeriod is given the period that the user marked, with the problem's tasks that load the resource then.
	// It is given -1, -1 and nil when the user clears the mark.
	OnPeriod func(resource, period int, tasks []int)

	profiles plots.Profiles
}

// NewProfiles returns an empty chart on the axis.
func NewProfiles(axis *Axis, do Dispatcher) *Profiles {
	p := &Profiles{profiles: plots.Schedule{}.Profiles()}
	p.init(p, do)
	p.join(axis, &axis.profilesTop)
	return p
}

// Set replaces the schedule. The mark stays while the model does.
func (p *Profiles) Set(s plots.Schedule) {
	old := p.profiles
	if p.profiles = s.Profiles(); s.Model == p.schedule.Model {
		p.profiles.Resource, p.profiles.Period = old.Resource, old.Period
	}
	p.replace(s)
	p.redraw()
	p.axis.update()
}

// Mark marks a period of one of the problem's resources; -1 marks none.
func (p *Profiles) Mark(resource, period int) {
	if resource != p.profiles.Resource || period != p.profiles.Period {
		p.profiles.Resource, p.profiles.Period = resource, period
		p.redraw()
	}
}

func (p *Profiles) chart() plots.Chart {
	profiles := p.profiles
	profiles.Headless = p.axis.headed
	return profiles
}

func (p *Profiles) activate(t plots.Target) {
	if t.Kind != plots.PeriodTarget {
		return
	}
	if t.Index == p.profiles.Resource && t.Period == p.profiles.Period {
		t.Index, t.Period = -1, -1
	}
	p.Mark(t.Index, t.Period)
	if p.OnPeriod != nil {
		p.OnPeriod(t.Index, t.Period, p.schedule.Loading(t.Index, t.Period))
	}
}
