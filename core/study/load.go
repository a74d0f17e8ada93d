package study

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/schedule"
	"plateau/core/study/internal/explain"
)

// Load is how a schedule uses one resource. Amounts are in people or machines.
type Load struct {
	// Resource indexes the problem's resources.
	Resource   int
	Name       string
	Peak, Mean float64
	// Availability is the most that it has during the plan, and has no meaning if Unlimited.
	Availability float64
	Unlimited    bool
	// Varies says that the availability changes over time, and NotLevelled that the resource counts in no overload.
	Varies, NotLevelled bool
	// OverloadedDays is the working time in which the use is above the availability, and Overloaded that in periods, rounded up.
	OverloadedDays float64
	Overloaded     int
	// Overload and AvoidableOverload are the resource's part of the timetable's.
	Overload, AvoidableOverload float64
	// Values are the objectives for this resource alone, without its weight.
	Values schedule.Values
	// unevenness is the variance of the use, times the resource's weight.
	unevenness float64
}

// Loads returns the use of each resource, the most uneven first.
func (a Alternative) Loads() []Load {
	loads := a.loads()
	slices.SortStableFunc(loads, func(x, y Load) int { return cmp.Compare(y.unevenness, x.unevenness) })
	return loads
}

// loads returns the use of each resource, in the problem's order.
func (a Alternative) loads() []Load {
	model, words := a.Model(), a.Scenario.Words()
	loads := make([]Load, len(model.Resources))
	for k := range loads {
		use, limit, r := a.Timetable.Use(k), model.Limit(k), &a.exact().Model().Resources[k]
		loads[k] = Load{
			Resource: k, Name: words.Resource(k), Peak: use.Peak, Mean: use.Mean,
			Unlimited: math.IsInf(limit.Most, 1), Varies: len(r.Available) > 1, NotLevelled: !limit.Levelled,
			OverloadedDays: use.Overloaded.Seconds() / model.Day().Seconds(), Overloaded: int((use.Overloaded + model.Period - 1) / model.Period),
			Overload: use.Overload, AvoidableOverload: use.AvoidableOverload, Values: use.Values, unevenness: r.Weight * use.Values.F3,
		}
		if !loads[k].Unlimited {
			loads[k].Availability = limit.Most
		}
	}
	return loads
}

// PeakTotal returns the sum of the peaks of the resources that are levelled, in people or machines.
func (a Alternative) PeakTotal() float64 { return a.explained().PeakTotal() }

// Overload is the load that a schedule puts on one Resource, with its Name, above its availability. It lies between From
// and Until, which When words, on so many working Days. The excess is at its Most, first at Worst, with so many Needed and
// Available. Its Amount, of which a part may be Unavoidable, is as Words.Overload takes it. Text says it all in a sentence or two.
type Overload = explain.Overload

// Overloads returns each overloaded resource, the largest Amount first.
func (a Alternative) Overloads() []Overload { return a.explained().Overloads() }

// OverloadSummary says in a sentence or two whether the schedule is overloaded, who, when and by how much.
func (a Alternative) OverloadSummary() string { return a.explained().OverloadSummary() }

// Availability says in a sentence whether the schedule fits the people there are; "" if the plan sets no limit.
func (a Alternative) Availability() string { return a.explained().Availability() }
