package study

import (
	"fmt"
	"slices"

	"plateau/core/internal/exact"
)

// Money prices a schedule: each resource's daily rate × its peak × the working days of the project,
// plus PerDay for each of those days.
type Money struct {
	// Rates replace the daily rates that the file gives.
	Rates []Rate
	// PerDay is what one working day of the project costs, beside its resources.
	PerDay float64
}

// Rate is the cost of one person or machine for one working day.
type Rate struct {
	// Resource indexes the problem's resources.
	Resource int
	Daily    float64
}

// maxMoney keeps every cost finite.
const maxMoney = 1e15

// WithRate returns the settings with this daily rate for one of the problem's resources.
func (w WhatIf) WithRate(resource int, daily float64) WhatIf {
	w.Money.Rates = append(slices.Clone(w.Money.Rates), Rate{resource, daily})
	return w.normal()
}

func (m Money) equal(other Money) bool {
	return m.PerDay == other.PerDay && slices.Equal(m.Rates, other.Rates)
}

func (c *Scenario) withMoney(m Money) (*Scenario, error) {
	valid := func(amount float64) bool { return amount >= 0 && amount <= maxMoney }
	if !valid(m.PerDay) {
		return nil, fmt.Errorf("the cost per project day is %g; use a number from 0 to %g", m.PerDay, maxMoney)
	}
	next := *c
	next.whatIf.Money = m
	next.rates = make([]float64, len(c.model.Resources))
	for k, r := range c.model.Resources {
		if r >= 0 && valid(c.model.Plan.Resources[r].DailyRate) {
			next.rates[k] = c.model.Plan.Resources[r].DailyRate
		}
	}
	for _, r := range m.Rates {
		if r.Resource < 0 || r.Resource >= len(next.rates) {
			return nil, fmt.Errorf("a daily rate is given for resource %d, but the plan has %d", r.Resource+1, len(next.rates))
		}
		if !valid(r.Daily) {
			return nil, fmt.Errorf("the daily rate of %s is %g; use a number from 0 to %g", c.Words().Resource(r.Resource), r.Daily, maxMoney)
		}
		next.rates[r.Resource] = r.Daily
	}
	return &next, nil
}

// DailyRate returns the rate in force for one of the problem's resources: the user's, else the file's, else 0.
func (c *Scenario) DailyRate(resource int) float64 { return c.rates[resource] }

// HasMoney reports whether anything has a price, so that costs mean something.
func (c *Scenario) HasMoney() bool {
	return c.whatIf.Money.PerDay > 0 || slices.ContainsFunc(c.rates, func(rate float64) bool { return rate > 0 })
}

func (c *Scenario) cost(s *exact.Schedule) float64 {
	daily := c.whatIf.Money.PerDay
	for k, u := range s.Measures().Uses {
		daily += c.rates[k] * u.Peak
	}
	return daily * c.Words().Days(s.InPeriods().Duration)
}
