package cli

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

const (
	// maxWorkers is far above any machine's cores; each worker holds its own copy of the profiles.
	maxWorkers = 1024
	// maxNumber is the largest weight, availability or price.
	maxNumber = 1e12
)

// searchFlags say what to search for, and with how much effort.
type searchFlags struct {
	flags                   *pflag.FlagSet
	settings                search.Settings
	method, objective, time string

	weights, rates []float64
	dayCost        float64
}

func defineSearch(flags *pflag.FlagSet) *searchFlags {
	f := &searchFlags{flags: flags}
	s := &f.settings
	flags.StringVar(&f.objective, "objective", "",
		"level by this `MEASURE`: overload, f1 or peak, f2 or deviation, f3 or variance (default), f4 or ups-and-downs, f5 or improvement")
	flags.String("max-duration", "", "allow no schedule past this `LIMIT`: periods (120), working days (90d) or a date (2027-03-31)")
	flags.String("deadline", "", "the same `LIMIT`, with the whole search spent on the one best schedule within it")
	numbersVar(flags, &f.weights, "weights", "weigh the resources by these `NUMBERS`: one for all, or one each, as in 4,10,4,1")
	numbersVar(flags, &f.rates, "rates", "replace the file's daily rates by these `NUMBERS`: one for all, or one each")
	flags.Float64Var(&f.dayCost, "day-cost", 0, "count this `AMOUNT` for each working day of the project")
	flags.StringVar(&f.time, "time", "", "search for this `TIME` at most, such as 30s or 2m (refine's default: 5s)")
	flags.IntVar(&s.Schedules, "schedules", 0, "search for the effort of `N` schedules at most, which gives the same result each time")
	flags.IntVar(&s.StepSchedules, "step-schedules", 0, "give each HRCR step `N` schedules (5,000 where no other budget is given)")
	numbersVar(flags, &s.Alpha, "alpha", "cut these `SHARES` of a peak above the mean in an HRCR step: one for all, or one each (default 0.5)")
	flags.BoolVar(&s.Paper, "paper", false, "give SPEA2 the paper's settings, which take minutes, in place of HRCR's effort")
	flags.Int64Var(&s.Seed, "seed", 1, "start the random numbers from `N`")
	flags.IntVar(&s.Workers, "workers", 0, "search on `N` cores (default: all)")
	return f
}

func numbersVar(flags *pflag.FlagSet, numbers *[]float64, name, usage string) {
	flags.Func(name, usage, func(text string) error {
		*numbers = nil
		for word := range strings.SplitSeq(text, ",") {
			number, err := strconv.ParseFloat(strings.TrimSpace(word), 64)
			if err != nil || !inRange(number) {
				return usagef("use numbers from 0 to %g, with commas between them", maxNumber)
			}
			*numbers = append(*numbers, number)
		}
		return nil
	})
}

func inRange(number float64) bool { return number >= 0 && number <= maxNumber }

// check finishes the settings that do not depend on the plan, so that a mistake shows before it is read.
func (f *searchFlags) check() error {
	s := &f.settings
	s.Method, s.Deadline = search.Method(strings.ToLower(f.method)), f.flags.Changed("deadline")
	s.Seed = cmp.Or(s.Seed, 1)
	switch {
	case s.Method != "" && !slices.Contains(search.Methods(), s.Method):
		return usagef("there is no method %q; use refine, hrcr or spea2", f.method)
	case slices.ContainsFunc(s.Alpha, func(alpha float64) bool { return alpha <= 0 || alpha >= 1 }):
		return usagef("--alpha must lie between 0 and 1, such as 0.5")
	case s.Workers > maxWorkers:
		return usagef("--workers must be %d at most", maxWorkers)
	case !inRange(f.dayCost):
		return usagef("--day-cost must be from 0 to %g", maxNumber)
	}
	for _, name := range []string{"schedules", "step-schedules", "workers"} {
		if n, _ := f.flags.GetInt(name); f.flags.Changed(name) && n < 1 {
			return usagef("--%s must be 1 or more", name)
		}
	}
	var err error
	if f.flags.Changed("objective") {
		if s.Objective, err = schedule.ParseObjective(f.objective); err != nil {
			return usageError{err}
		}
	}
	if f.flags.Changed("time") {
		s.Time, err = parseTime(f.time)
	}
	return err
}

// parseTime takes a bare number for seconds.
func parseTime(text string) (time.Duration, error) {
	budget, err := time.ParseDuration(text)
	if err != nil {
		budget, err = time.ParseDuration(text + "s")
	}
	if err != nil || budget <= 0 {
		return 0, usagef("--time is %q; use a time above zero, such as 500ms, 5s or 2m", text)
	}
	return budget, nil
}

// apply returns the study with the scenario that the flags describe, and the settings to search it with.
func (f *searchFlags) apply(s *study.Study) (*study.Study, search.Settings, error) {
	settings := f.settings
	settings.Objective = cmp.Or(settings.Objective, s.Active().Objective())
	w, err := f.editResources(s.Active())
	if err != nil {
		return nil, settings, err
	}
	if f.flags.Changed("max-duration") || settings.Deadline {
		if w, err = f.limit(w, s.Active().Words()); err != nil {
			return nil, settings, err
		}
	}
	if f.flags.Changed("day-cost") {
		w.Money.PerDay = f.dayCost
	}
	if s, err = s.WithWhatIf(w); err != nil {
		return nil, settings, err
	}
	return s, settings, s.Active().CheckFinishBy()
}

// limit returns the settings with the tighter of --max-duration and --deadline, or with no limit.
func (f *searchFlags) limit(w study.WhatIf, words study.Words) (study.WhatIf, error) {
	w.FinishBy = 0
	for _, name := range []string{"max-duration", "deadline"} {
		text := f.flags.Lookup(name).Value.String()
		if !f.flags.Changed(name) || name == "max-duration" && text == "none" {
			continue
		}
		limited, err := w.WithFinishBy(words, text)
		if err != nil {
			return w, usagef("--%s: %w", name, err)
		}
		if w.FinishBy == 0 || limited.FinishBy < w.FinishBy {
			w = limited
		}
	}
	return w, nil
}

func (f *searchFlags) editResources(c *study.Scenario) (study.WhatIf, error) {
	w, resources := c.WhatIf(), c.Model().Problem.Resources
	for _, list := range []struct {
		flag    string
		numbers []float64
	}{{"weights", f.weights}, {"rates", f.rates}, {"alpha", f.settings.Alpha}} {
		if err := checkCount(list.flag, list.numbers, c.Model()); err != nil {
			return w, err
		}
	}
	for k, r := range resources {
		edit := w.Edit(k)
		if weight, ok := valueFor(f.weights, k); ok && weight != r.Weight {
			edit.Weight = &weight
		}
		if rate, ok := valueFor(f.rates, k); ok {
			w = w.WithRate(k, rate)
		}
		if edit != w.Edit(k) {
			w = w.WithEdit(edit)
		}
	}
	return w, nil
}

func checkCount(flag string, numbers []float64, model *plan.Model) error {
	if n := len(numbers); n > 1 && n != len(model.Resources) {
		return usagef("--%s has %d values, but the plan levels %s; give one for all, or one each in the order that inspect shows",
			flag, n, study.Count(len(model.Resources), "resource"))
	}
	return nil
}

// valueFor returns a resource's value from a list of one for all, or one each.
func valueFor(numbers []float64, resource int) (float64, bool) {
	if len(numbers) == 0 {
		return 0, false
	}
	return numbers[min(resource, len(numbers)-1)], true
}
