package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/rating"
)

// MethodComparison is how the methods did on equal terms. Its slices go by Methods, but for Reading.
type MethodComparison struct {
	search.Comparison
	// Settings are the terms: the budget of each run, and the first seed.
	Settings search.Settings
	// Runs holds each method's run of the first seed, for Study.WithRun.
	Runs []Run
	// Ratings holds the means again, with the schedules of the first seed.
	Ratings []Rating
	// Gaps holds the share of its value that the best of all methods saves by the same finish, on average.
	Gaps []float64
	// EarliestFits holds the earliest schedule without avoidable overload from any seed, or nil.
	EarliestFits []*plan.Timetable
	// Reading says in a manager's words what it all means, the verdict first.
	Reading []string
}

const (
	// methodTime is each run's budget in a comparison where the settings give none.
	methodTime = time.Second
	// leastEffort, in schedules, lets Refine run where HRCR met its lower bounds at once.
	leastEffort = 1000
)

// CompareMethods runs HRCR, SPEA2 and Refine afresh on the active scenario, one after the other, with so many
// seeds from the settings' own on, and rates the runs of each seed against each other by their exact finishes.
//
// Each run has the settings' Time or Schedules, or else a second. A method that ends early begins again with
// what is left, for as long as that finds something better. StepSchedules or Paper without a budget give the
// others the effort that HRCR takes, and Paper gives SPEA2 the paper's.
//
// If the context ends, the seeds completed by then are reported; during the first, the methods that have begun.
// A method that finds no schedule is rated last, and it is an error only if none finds any.
func (s *Study) CompareMethods(ctx context.Context, settings search.Settings, seeds int) (MethodComparison, error) {
	c := s.Active()
	settings.Method, settings.Known = "", nil
	settings.Objective, settings.Seed = cmp.Or(settings.Objective, schedule.Variance), cmp.Or(settings.Seed, 1)
	if settings.Time == 0 && settings.Schedules == 0 && settings.StepSchedules == 0 && !settings.Paper {
		settings.Time = methodTime
	}
	m := MethodComparison{Comparison: search.Comparison{Objective: settings.Objective}, Settings: settings}
	m.Settings.Progress, seeds = nil, max(seeds, 1)
	var failure error
	for n := 0; n < seeds && failure == nil && ctx.Err() == nil; n++ {
		var runs []Run
		if runs, failure = c.runMethods(ctx, settings, n, seeds); failure == nil && (n == 0 || ctx.Err() == nil) {
			m.add(runs)
		}
	}
	if len(m.Runs) > 0 {
		m.read(c)
	}
	return m, failure
}

// runMethods runs each method with the nth of so many seeds.
func (c *Scenario) runMethods(ctx context.Context, settings search.Settings, n, seeds int) (runs []Run, failure error) {
	methods, found := search.Methods(), false
	for i, method := range methods {
		each, done := settings, 0.0
		if each.Method, each.Seed = method, each.Seed+int64(n); method == search.Refine && each.Time == 0 && each.Schedules == 0 {
			each.Schedules = max(runs[0].Result.Evaluations, leastEffort)
		}
		if settings.Progress != nil {
			each.Progress = func(p search.Progress) {
				done = max(done, p.Done)
				p.Stage = fmt.Sprintf("%s, seed %d: %s", MethodName(method), each.Seed, p.Stage)
				p.Done = (float64(n*len(methods)+i) + done) / float64(seeds*len(methods))
				settings.Progress(p)
			}
		}
		run, err := c.runOut(ctx, each)
		if err != nil && !errors.Is(err, search.ErrNoSchedule) {
			return nil, err
		}
		if runs, failure, found = append(runs, run), err, found || len(run.schedules) > 0; ctx.Err() != nil {
			return runs, nil
		}
	}
	if found {
		return runs, nil
	}
	return nil, failure
}

// runOut runs a method, and then again with other random numbers until its budget is spent or that gains nothing.
func (c *Scenario) runOut(ctx context.Context, settings search.Settings) (Run, error) {
	// A run begins again for no less than this share of the budget, and gives up after so many that add nothing.
	const worthwhile, patience, seedsApart = 0.1, 3, 1_000_003
	run, err := c.Job(settings).Run(ctx)
	for rest, stale := settings, 0; err == nil && ctx.Err() == nil && stale < patience; stale++ {
		left := math.Inf(1)
		if rest.Seed += seedsApart; settings.Time > 0 {
			rest.Time = settings.Time - run.Result.Elapsed
			left = float64(rest.Time) / float64(settings.Time)
		}
		if settings.Schedules > 0 {
			rest.Schedules = settings.Schedules - run.Result.Evaluations
			left = min(left, float64(rest.Schedules)/float64(settings.Schedules))
		}
		if left < worthwhile || left > 1 {
			break
		}
		again, failure := c.Job(rest).Run(ctx)
		if !errors.Is(failure, search.ErrNoSchedule) {
			err = failure
		}
		if c.join(&run, again) {
			stale = -1
		}
	}
	return run, err
}

// join adds to a run the effort of another and the schedules that better its own, and reports whether any do.
func (c *Scenario) join(run *Run, other Run) (gained bool) {
	r, o := &run.Result, run.objective()
	r.Evaluations, r.Elapsed, r.Stop = r.Evaluations+other.Result.Evaluations, r.Elapsed+other.Result.Elapsed, other.Result.Stop
	for i, s := range other.schedules {
		if rating.Adds(s, run.schedules, o) {
			at, _ := slices.BinarySearchFunc(run.schedules, s, func(a, b *exact.Schedule) int { return cmp.Compare(a.Measures().Finish, b.Measures().Finish) })
			run.schedules, r.Alternatives, gained = slices.Insert(run.schedules, at, s), slices.Insert(r.Alternatives, at, other.Result.Alternatives[i]), true
		}
	}
	v := choice.Judge(run.schedules, c.termsOf(*run))
	for i := range r.Alternatives {
		r.Alternatives[i].Pareto, r.Alternatives[i].Recommended = v.Pareto[i], i == v.Recommended
	}
	return gained
}

// add takes in one seed's runs.
func (m *MethodComparison) add(runs []Run) {
	var results []search.Result
	var sets [][]*exact.Schedule
	for _, run := range runs {
		if results, sets = append(results, run.Result), append(sets, run.schedules); len(m.Runs) < len(runs) {
			m.Runs, m.Methods = append(m.Runs, run), append(m.Methods, search.MethodReport{Method: run.Settings.Method})
			m.Gaps, m.EarliestFits = append(m.Gaps, 0), append(m.EarliestFits, nil)
		}
	}
	m.Add(results, rating.Rate(sets, m.Objective))
	for i, gap := range rating.Gaps(sets, m.Objective) {
		m.Gaps[i] += (gap - m.Gaps[i]) / float64(len(m.Methods[i].Runs))
		m.EarliestFits[i] = (*plan.Timetable)(rating.EarliestFit(append(slices.Clip(sets[i]), (*exact.Schedule)(m.EarliestFits[i]))))
	}
}

// read sets Ratings and Reading.
func (m *MethodComparison) read(c *Scenario) {
	var fits []*exact.Schedule
	for i, r := range m.Methods {
		fits, m.Ratings = append(fits, (*exact.Schedule)(m.EarliestFits[i])), append(m.Ratings, Rating{
			Method: r.Method, Schedules: r.Runs[0].Schedules(), Evaluations: int(math.Round(r.Evaluations)), Elapsed: time.Duration(r.Seconds * float64(time.Second)),
			Indicators: search.Indicators{Hypervolume: r.Hypervolume, Dominated: r.Dominated, ParetoSize: int(math.Ceil(r.ParetoSize - 0.5))},
		})
	}
	ratings := rated(m.Ratings)
	if len(ratings) < 2 {
		m.Reading = rating.Read(ratings)
		return
	}
	m.Reading = []string{rating.Verdict(ratings, m.Objective), rating.ReadGaps(ratings, m.Gaps, m.Objective)}
	if choice.Limited(c.grid().Model) {
		m.Reading = append(m.Reading, rating.ReadFits(ratings, fits, c.Words().exact().Timeline))
	}
	m.Reading = append(append(m.Reading, rating.ReadIndicators(ratings, m.Objective)...), m.terms()...)
	if c.ChoosesCrews() {
		m.Reading = append(m.Reading, "HRCR and SPEA2 keep the file's crews, while Refine may choose others, so they do not solve the same problem.")
	}
}

// terms says how equal the terms were.
func (m *MethodComparison) terms() []string {
	var budgets []string
	if m.Settings.Time > 0 {
		budgets = append(budgets, words.Quantity(m.Settings.Time.Seconds(), "second"))
	}
	if m.Settings.Schedules > 0 {
		budgets = append(budgets, "the effort of "+Count(m.Settings.Schedules, "schedule"))
	}
	sentences := []string{"Each method began afresh, with at most " + words.List(budgets, len(budgets)) + "."}
	switch {
	case len(budgets) == 0 && m.Settings.Paper:
		sentences[0] = "SPEA2 had the paper's effort, and Refine as much as HRCR took."
	case len(budgets) == 0:
		sentences[0] = "Each method began afresh, with the effort that HRCR took."
	}
	if m.Settings.Time == 0 {
		sentences = append(sentences, "Counting schedules favours Refine, whose moves count as fractions of one; equal time is the fairer test.")
	}
	const leeway = 1.25
	for _, r := range m.Ratings {
		if m.Settings.Time > 0 && r.Elapsed.Seconds() > leeway*m.Settings.Time.Seconds() {
			sentences = append(sentences, fmt.Sprintf("%s overran, and took %s; allow more time for a fair test.",
				MethodName(r.Method), words.Quantity(words.Roughly(r.Elapsed.Seconds()), "second")))
		}
	}
	if m.Objective == schedule.Overload {
		sentences = append(sentences, "HRCR and SPEA2 cannot aim at overload, and levelled by variance.")
	}
	if m.Runs[len(m.Runs)-1].Result.Stop == search.Cancelled {
		sentences = append(sentences, "The last method was stopped early.")
	}
	return sentences
}
