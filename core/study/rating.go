package study

import (
	"cmp"
	"slices"
	"time"

	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/rating"
)

// Rating is how one method did against the others.
type Rating struct {
	Method search.Method
	search.Indicators
	// Schedules are those that the method's runs found, and Evaluations and Elapsed what the runs took.
	Schedules   []schedule.Schedule
	Evaluations int
	Elapsed     time.Duration
}

// rated converts ratings for the package that words them.
func rated(ratings []Rating) []rating.Rating {
	all := make([]rating.Rating, len(ratings))
	for i, r := range ratings {
		all[i] = rating.Rating(r)
	}
	return all
}

// MethodName returns a method's name as people write it: "HRCR", "SPEA2", "Refine".
func MethodName(m search.Method) string { return rating.Name(m) }

// ReadRatings says in plain sentences what the indicators mean.
func ReadRatings(ratings []Rating) []string { return rating.Read(rated(ratings)) }

// Ratings rates the methods that the scenario has runs of, on one objective: HRCR, SPEA2, then Refine.
// It pools each method's runs, whatever their budgets; Study.CompareMethods gives them equal ones.
func (c *Scenario) Ratings(o schedule.Objective) []Rating {
	var ratings []Rating
	var sets [][]*exact.Schedule
	for _, method := range search.Methods() {
		if r, set := c.pool(method); len(set) > 0 {
			ratings, sets = append(ratings, r), append(sets, set)
		}
	}
	for i, indicators := range rating.Rate(sets, o) {
		ratings[i].Indicators = indicators
	}
	return ratings
}

func (c *Scenario) pool(method search.Method) (r Rating, set []*exact.Schedule) {
	r.Method = method
	for _, run := range c.runs {
		if run.Shortest || cmp.Or(run.Settings.Method, search.Refine) != method {
			continue
		}
		r.Evaluations += run.Result.Evaluations
		r.Elapsed += run.Result.Elapsed
		for _, s := range run.schedules {
			if !slices.ContainsFunc(set, s.Same) {
				set, r.Schedules = append(set, s), append(r.Schedules, s.InPeriods())
			}
		}
	}
	return r, set
}
