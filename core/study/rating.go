package study

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/internal/exact"
	"plateau/core/schedule"
	"plateau/core/search"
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

// MethodName returns a method's name as people write it: "HRCR", "SPEA2", "Refine".
func MethodName(m search.Method) string {
	if m == search.HRCR || m == search.SPEA2 {
		return strings.ToUpper(string(m))
	}
	if m == "" {
		return ""
	}
	letters := []rune(m)
	return strings.ToUpper(string(letters[0])) + string(letters[1:])
}

// Ratings rates the methods that the scenario has runs of, on one objective: HRCR, SPEA2, then Refine.
func (c *Scenario) Ratings(o schedule.Objective) []Rating {
	var ratings []Rating
	var sets [][]schedule.Schedule
	for _, method := range []search.Method{search.HRCR, search.SPEA2, search.Refine} {
		if r := c.pool(method); len(r.Schedules) > 0 {
			ratings, sets = append(ratings, r), append(sets, r.Schedules)
		}
	}
	for i, indicators := range search.Rate(sets, o) {
		ratings[i].Indicators = indicators
	}
	return ratings
}

func (c *Scenario) pool(method search.Method) Rating {
	r := Rating{Method: method}
	var seen []*exact.Schedule
	for _, run := range c.runs {
		if run.Shortest || cmp.Or(run.Settings.Method, search.Refine) != method {
			continue
		}
		r.Evaluations += run.Result.Evaluations
		r.Elapsed += run.Result.Elapsed
		for _, s := range run.schedules {
			if !slices.ContainsFunc(seen, s.Same) {
				seen, r.Schedules = append(seen, s), append(r.Schedules, s.InPeriods())
			}
		}
	}
	return r
}

// ReadRatings says in plain sentences what the indicators mean.
func ReadRatings(ratings []Rating) []string {
	if len(ratings) < 2 {
		return []string{"Run at least two methods to compare them."}
	}
	ranked := slices.Clone(ratings)
	slices.SortStableFunc(ranked, func(a, b Rating) int { return cmp.Compare(b.Hypervolume, a.Hypervolume) })
	var covers, beaten []string
	for _, r := range ranked {
		covers = append(covers, MethodName(r.Method)+" "+Percent(r.Hypervolume))
		beaten = append(beaten, Percent(r.Dominated)+" of "+MethodName(r.Method)+"'s")
	}
	// Closer than this, another seed could well change the order.
	const tie = 0.01
	verdict := MethodName(ranked[0].Method) + " offers the best trade-offs between finish and evenness."
	if ranked[0].Hypervolume-ranked[1].Hypervolume < tie {
		verdict = fmt.Sprintf("%s and %s offer about equally good trade-offs between finish and evenness.",
			MethodName(ranked[0].Method), MethodName(ranked[1].Method))
	}
	sentences := []string{
		verdict,
		"Of the range of finishes and evenness found, each covers (hypervolume; more is better): " + enumerate(covers) + ".",
		"Another method has a schedule that is no longer and no less even, and better on one count, for " + enumerate(beaten) + " schedules.",
	}
	effort := func(a, b Rating) int { return cmp.Compare(a.Evaluations, b.Evaluations) }
	if least, most := slices.MinFunc(ranked, effort), slices.MaxFunc(ranked, effort); 2*most.Evaluations > 3*least.Evaluations {
		sentences = append(sentences, fmt.Sprintf("The effort was not equal: %s tried %s and %s %s.", MethodName(most.Method),
			Count(most.Evaluations, "schedule"), MethodName(least.Method), Number(float64(least.Evaluations))))
	}
	return sentences
}
