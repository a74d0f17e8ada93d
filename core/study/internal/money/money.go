package money

import (
	"fmt"
	"slices"

	"plateau/core/plan"
	"plateau/core/study/internal/wording"
)

// most keeps every cost finite.
const most = 1e15

// Rate is the cost of one person or machine for one working day.
type Rate struct {
	// Resource indexes the problem's resources.
	Resource int
	Daily    float64
}

// Prices is what the schedules of one model cost. It never changes.
type Prices struct {
	model  *plan.Model
	perDay float64
	daily  []float64
}

// New returns the file's prices, with some rates replaced, and a cost for each of the project's working days.
func New(m *plan.Model, rates []Rate, perDay float64) (Prices, error) {
	if !valid(perDay) {
		return Prices{}, fmt.Errorf("the cost per project day is %g; use a number from 0 to %g", perDay, most)
	}
	p := Prices{m, perDay, make([]float64, len(m.Resources))}
	for k, r := range m.Resources {
		if r >= 0 && valid(m.Plan.Resources[r].DailyRate) {
			p.daily[k] = m.Plan.Resources[r].DailyRate
		}
	}
	for _, r := range rates {
		if r.Resource < 0 || r.Resource >= len(p.daily) {
			return Prices{}, fmt.Errorf("a daily rate is given for resource %d, but the plan has %d", r.Resource+1, len(p.daily))
		}
		if !valid(r.Daily) {
			return Prices{}, fmt.Errorf("the daily rate of %s is %g; use a number from 0 to %g", wording.For(m).Resource(r.Resource), r.Daily, most)
		}
		p.daily[r.Resource] = r.Daily
	}
	return p, nil
}

func valid(amount float64) bool { return amount >= 0 && amount <= most }

// Daily returns the rate in force for one of the problem's resources.
func (p Prices) Daily(resource int) float64 { return p.daily[resource] }

// Any reports whether anything has a price.
func (p Prices) Any() bool {
	return p.perDay > 0 || slices.ContainsFunc(p.daily, func(rate float64) bool { return rate > 0 })
}

// Cost returns what a timetable of the model costs.
func (p Prices) Cost(t *plan.Timetable) float64 {
	daily := p.perDay
	for k, rate := range p.daily {
		daily += rate * t.Use(k).Peak
	}
	return daily * max(t.Periods(), 0) * p.model.Period.Seconds() / p.model.Day().Seconds()
}
