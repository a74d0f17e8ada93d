package study

import (
	"slices"

	"plateau/core/study/internal/money"
)

// Money prices a schedule: each resource's daily rate × its peak × the working days of the project,
// plus PerDay for each of those days. A part of a day counts as that part.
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

// WithRate returns the settings with this daily rate for one of the problem's resources.
func (w WhatIf) WithRate(resource int, daily float64) WhatIf {
	w.Money.Rates = append(slices.Clone(w.Money.Rates), Rate{resource, daily})
	return w.normal()
}

func (m Money) equal(other Money) bool {
	return m.PerDay == other.PerDay && slices.Equal(m.Rates, other.Rates)
}

func (c *Scenario) withMoney(m Money) (*Scenario, error) {
	rates := make([]money.Rate, len(m.Rates))
	for i, r := range m.Rates {
		rates[i] = money.Rate(r)
	}
	prices, err := money.New(c.model, rates, m.PerDay)
	if err != nil {
		return nil, err
	}
	next := *c
	next.whatIf.Money, next.prices = m, prices
	return &next, nil
}

// DailyRate returns the rate in force for one of the problem's resources: the user's, else the file's, else 0.
func (c *Scenario) DailyRate(resource int) float64 { return c.prices.Daily(resource) }

// HasMoney reports whether anything has a price, so that costs mean something.
func (c *Scenario) HasMoney() bool { return c.prices.Any() }
