package rating

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
)

// Name returns a method's name as people write it: "HRCR", "SPEA2", "Refine".
func Name(m search.Method) string {
	if m == search.HRCR || m == search.SPEA2 || m == "" {
		return strings.ToUpper(string(m))
	}
	letters := []rune(m)
	return strings.ToUpper(string(letters[0])) + string(letters[1:])
}

func list(items []string) string { return words.List(items, len(items)) }

// Read says in plain sentences what the indicators mean, for runs whose effort may have differed.
func Read(ratings []Rating) []string {
	if len(ratings) < 2 {
		return []string{"Run at least two methods to compare them."}
	}
	sentences := append([]string{Verdict(ratings, schedule.Variance)}, ReadIndicators(ratings, schedule.Variance)...)
	effort := func(a, b Rating) int { return cmp.Compare(a.Evaluations, b.Evaluations) }
	if least, most := slices.MinFunc(ranked(ratings), effort), slices.MaxFunc(ranked(ratings), effort); 2*most.Evaluations > 3*least.Evaluations {
		sentences = append(sentences, fmt.Sprintf("The effort was not equal: %s tried %s and %s %s.", Name(most.Method),
			words.Count(most.Evaluations, "schedule"), Name(least.Method), words.Number(float64(least.Evaluations))))
	}
	return sentences
}

func ranked(ratings []Rating) []Rating {
	return slices.SortedStableFunc(slices.Values(ratings), func(a, b Rating) int { return cmp.Compare(b.Hypervolume, a.Hypervolume) })
}

// quality names what an objective is about, and says that a schedule is no worse in it.
func quality(o schedule.Objective) (name, noWorse string) {
	if o == schedule.Overload {
		return "overload", "no more overloaded"
	}
	return "evenness", "no less even"
}

// Verdict names the best of some ratings, or those that are about equal.
func Verdict(ratings []Rating, o schedule.Objective) string {
	// Closer than this, another seed could well change the order.
	const tie = 0.01
	var best []string
	ratings = ranked(ratings)
	for _, r := range ratings {
		if ratings[0].Hypervolume-r.Hypervolume < tie {
			best = append(best, Name(r.Method))
		}
	}
	name, _ := quality(o)
	if len(best) > 1 {
		return fmt.Sprintf("%s offer about equally good trade-offs between finish and %s.", list(best), name)
	}
	return fmt.Sprintf("%s offers the best trade-offs between finish and %s.", best[0], name)
}

// ReadIndicators explains the hypervolume and the share that is dominated.
func ReadIndicators(ratings []Rating, o schedule.Objective) []string {
	var covers, beaten []string
	for _, r := range ranked(ratings) {
		covers = append(covers, Name(r.Method)+" "+words.Percent(r.Hypervolume))
		beaten = append(beaten, words.Percent(r.Dominated)+" of "+Name(r.Method)+"'s")
	}
	name, noWorse := quality(o)
	return []string{
		fmt.Sprintf("Of the range of finishes and %s found, each covers (hypervolume; more is better): %s.", name, list(covers)),
		fmt.Sprintf("Another method has a schedule that is no longer and %s, and better on one count, for %s schedules.", noWorse, list(beaten)),
	}
}

// ReadGaps says what choosing a method costs by the same finish. gaps has an entry for each rating.
func ReadGaps(ratings []Rating, gaps []float64, o schedule.Objective) string {
	var parts []string
	for i, r := range ratings {
		if r.ParetoSize > 0 && gaps[i] > 0 {
			parts = append(parts, words.Percent(gaps[i])+" lower than "+Name(r.Method)+"'s")
		}
	}
	if len(parts) == 0 {
		return "For the same finish, no method betters another's schedules."
	}
	return fmt.Sprintf("For the same finish, the best schedule found has, on average, its %s %s.", strings.ToLower(o.Name()), list(parts))
}

// ReadFits says what choosing a method costs in time. fits has each rating's earliest fit, or nil.
func ReadFits(ratings []Rating, fits []*exact.Schedule, t words.Timeline) string {
	first := EarliestFit(fits)
	if first == nil {
		return "No method found a schedule that fits."
	}
	var earliest, others []string
	for i, s := range fits {
		switch name := Name(ratings[i].Method); {
		case s == nil:
			others = append(others, name+" found none")
		case finish(s) == finish(first):
			earliest = append(earliest, name)
		default:
			others = append(others, name+"'s ends "+t.Move(finish(first), finish(s)))
		}
	}
	found := fmt.Sprintf("The earliest schedule that fits ends %s, and was found by %s", t.On(t.End(finish(first))), list(earliest))
	return strings.Join(append([]string{found}, others...), "; ") + "."
}
