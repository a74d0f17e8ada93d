package study

import (
	"cmp"
	"slices"

	"plateau/core/schedule"
)

// Load is how a schedule uses one resource. Amounts are in people or machines.
type Load struct {
	// Resource indexes the problem's resources.
	Resource   int
	Name       string
	Peak, Mean float64
	// Availability has no meaning if Unlimited.
	Availability float64
	Unlimited    bool
	// Overloaded counts the periods in which the use is above the availability.
	Overloaded int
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
	problem, words := a.problem(), a.Scenario.Words()
	loads := make([]Load, len(problem.Resources))
	for k, r := range problem.Resources {
		profile := problem.Profile(a.Starts, k)
		peak, mean, _ := schedule.Summarize(profile)
		load := Load{
			Resource: k, Name: words.Resource(k), Peak: r.Units(peak), Mean: mean * r.Units(1),
			Availability: r.Units(r.Availability), Unlimited: r.Availability == schedule.Unlimited, Values: r.Measure(profile),
		}
		load.unevenness = r.Weight * load.Values.F3
		for _, use := range profile {
			if use > r.Availability {
				load.Overloaded++
			}
		}
		loads[k] = load
	}
	return loads
}

// PeakTotal returns the sum of the peaks of the resources that are levelled, in people or machines.
func (a Alternative) PeakTotal() float64 {
	total := 0.0
	for k, r := range a.problem().Resources {
		if r.Weight > 0 {
			total += r.Units(a.Peaks[k])
		}
	}
	return total
}

// shortfall names the resources whose peak is above their availability, as "Crane (3 needed, 2 available)".
// It is empty if the schedule fits.
func (a Alternative) shortfall() string {
	words := a.Scenario.Words()
	var short []string
	for k, r := range a.problem().Resources {
		if a.Peaks[k] > r.Availability {
			short = append(short, words.Resource(k)+" ("+words.Amount(k, a.Peaks[k])+" needed, "+words.Amount(k, r.Availability)+" available)")
		}
	}
	return enumerate(short)
}

func (a Alternative) problem() *schedule.Problem { return a.Scenario.model.Problem }
