package schedule

import (
	"iter"
	"math"

	"plateau/core/internal/base/group"
)

// Schedule is a start for every task, with what follows from the starts.
type Schedule struct {
	Starts   []int
	Duration int
	// Peaks holds each resource's largest use, in its scaled units.
	Peaks  []int
	Values Values
	// Fits says that no peak is above its resource's availability.
	Fits bool
}

// Evaluate measures the starts, of which there must be one per task and none negative.
// It does not check them against links or limits; Verify does.
func (p *Problem) Evaluate(starts []int) Schedule {
	s := Schedule{Starts: starts, Duration: p.Duration(starts), Peaks: make([]int, len(p.Resources)), Fits: true}
	for k, profile := range p.profiles(starts, s.Duration) {
		r := p.Resources[k]
		s.Peaks[k], _, _ = Summarize(profile)
		s.Values.add(r.Measure(profile), r.Weight)
		s.Fits = s.Fits && s.Peaks[k] <= r.Availability
	}
	return s
}

// user is a task that holds some of a resource for some time.
type user struct{ task, amount, duration int }

// users lists each resource's.
func (p *Problem) users() [][]user {
	return group.By(len(p.Resources), func(yield func(int, user) bool) {
		for j := range p.Tasks {
			t := &p.Tasks[j]
			for _, d := range t.Demands {
				if d.Amount > 0 && t.Duration > 0 {
					yield(d.Resource, user{j, d.Amount, t.Duration})
				}
			}
		}
	})
}

// profiles yields every resource's Profile, each in the memory of the one before.
func (p *Problem) profiles(starts []int, duration int) iter.Seq2[int, []int] {
	return func(yield func(int, []int) bool) {
		steps := make([]int, duration+1)
		for k, users := range p.users() {
			clear(steps)
			for _, u := range users {
				addSteps(steps, starts[u.task], u.duration, u.amount)
			}
			if !yield(k, accumulate(steps)) {
				return
			}
		}
	}
}

// Profile returns one resource's use in each period up to the last finish, in its scaled units.
func (p *Problem) Profile(starts []int, resource int) []int {
	steps := make([]int, p.Duration(starts)+1)
	for j, t := range p.Tasks {
		for _, d := range t.Demands {
			if d.Resource == resource {
				addSteps(steps, starts[j], t.Duration, d.Amount)
			}
		}
	}
	return accumulate(steps)
}

func addSteps(steps []int, start, duration, amount int) {
	steps[start] += amount
	steps[start+duration] -= amount
}

// accumulate turns changes of use into use, in place, and drops the final return to zero.
func accumulate(steps []int) []int {
	for t := 1; t < len(steps); t++ {
		steps[t] += steps[t-1]
	}
	return steps[:len(steps)-1]
}

// Summarize returns a profile's peak, mean and population variance, in the profile's units.
func Summarize(profile []int) (peak int, mean, variance float64) {
	if len(profile) == 0 {
		return 0, 0, 0
	}
	total := 0
	for _, use := range profile {
		peak = max(peak, use)
		total += use
	}
	periods := float64(len(profile))
	mean = float64(total) / periods
	for _, use := range profile {
		variance += (float64(use) - mean) * (float64(use) - mean)
	}
	return peak, mean, variance / periods
}

// Measure returns the five objectives for this resource's profile alone, without its weight.
func (r Resource) Measure(profile []int) Values {
	peak, mean, variance := Summarize(profile)
	if peak == 0 {
		return Values{}
	}
	var deviation, change float64
	for t, use := range profile {
		deviation += math.Abs(float64(use) - mean)
		if t > 0 {
			change += math.Abs(float64(use - profile[t-1]))
		}
	}
	unit := r.Units(1)
	return Values{
		F1: r.Units(peak),
		F2: deviation * unit,
		F3: variance * unit * unit,
		F4: change * unit,
		F5: 1 + variance/(mean*mean),
	}
}
