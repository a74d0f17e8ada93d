package study

import (
	"context"
	"fmt"
	"slices"

	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/model/exact"
	"plateau/core/notice"
	"plateau/core/schedule"
	"plateau/core/search"
)

// Job is a search of one scenario in wall-clock time, ready to run on any goroutine.
type Job struct {
	// Settings are as for search.Run. Its Progress is called as well as Report.
	Settings search.Settings
	// Shortest asks for the one earliest schedule that fits, in place of a trade-off.
	Shortest bool
	// Report, if set, is called on the goroutine that runs the job, about ten times a second, with a run
	// that is still going. Study.WithRun takes it.
	Report func(Run, search.Progress)

	scenario *Scenario
	seeds    []exact.Seed
}

// Job returns a search of the active scenario that continues from the best schedules known, those of other
// scenarios included.
func (s *Study) Job(settings search.Settings) Job {
	j := s.Active().Job(settings)
	j.seeds = slices.Clone(j.scenario.seeds)
	for _, c := range s.nearestFirst() {
		for _, known := range c.known(settings.Objective) {
			j.seeds = append(j.seeds, known.Seed())
		}
	}
	return j
}

// Job returns a search of the scenario that begins afresh.
func (c *Scenario) Job(settings search.Settings) Job {
	if limit := c.whatIf.FinishBy; limit > 0 && (settings.MaxDuration == 0 || limit < settings.MaxDuration) {
		settings.MaxDuration = limit
	}
	return Job{Settings: settings, scenario: c}
}

// nearestFirst returns the active scenario, and then the others from the latest.
func (s *Study) nearestFirst() []*Scenario {
	others := slices.DeleteFunc(s.Scenarios(), func(c *Scenario) bool { return c == s.Active() })
	slices.Reverse(others)
	return append([]*Scenario{s.Active()}, others...)
}

// known returns the schedules worth continuing from.
func (c *Scenario) known(o schedule.Objective) (known []*exact.Schedule) {
	for _, a := range c.Alternatives(o) {
		if a.Listed || a.Pareto || a.Fault != nil {
			known = append(known, a.exact())
		}
	}
	return known
}

// Run searches, and stops soon after the context ends. Beside an error, the run still holds whatever was found.
// Errors that say why there is no schedule wrap search.ErrNoSchedule.
func (j Job) Run(ctx context.Context) (Run, error) {
	c := j.scenario
	request := levelling.Request{
		Model: c.model, Options: c.whatIf.Options, Settings: j.Settings, Shortest: j.Shortest,
		Limit: c.limit(j.Settings.MaxDuration), Knee: c.whatIf.Knee, Gentle: c.whatIf.Gentle, Seeds: slices.Clip(j.seeds),
	}
	if err := c.checkLimit(request.Limit); err != nil {
		return j.runOf(levelling.Outcome{}), err
	}
	for _, starts := range j.Settings.Known {
		if len(starts) == len(c.model.Current) {
			request.Seeds = append(request.Seeds, c.grid().Measure(c.grid().Dates(starts)).Seed())
		}
	}
	if j.Report != nil || j.Settings.Progress != nil {
		request.Report = j.report
	}
	outcome, err := levelling.Run(ctx, request)
	return c.nameShift(j.runOf(outcome), c.Words().RewordError(err))
}

func (j Job) runOf(o levelling.Outcome) Run {
	run := Run{Settings: j.Settings, Result: o.Result, Shortest: j.Shortest, Notes: o.Notes, schedules: o.Schedules}
	if method := j.Settings.Method; j.scenario.ChoosesCrews() && (method == search.HRCR || method == search.SPEA2) {
		text := MethodName(method) + " keeps the file's crews. Only Refine uses stand-ins and open choices."
		run.Notes = append(slices.Clip(run.Notes), notice.Notice{Kind: notice.NotModelled, Text: text})
		run.Result.Notices = notice.Texts(run.Notes)
	}
	return run
}

func (j Job) report(o levelling.Outcome, stage string, done float64) {
	progress := search.Progress{Stage: stage, Done: done, Result: o.Result}
	if j.Settings.Progress != nil {
		j.Settings.Progress(progress)
	}
	if j.Report != nil {
		j.Report(j.runOf(o), progress)
	}
}

// Search runs a Job of the active scenario, and returns the study with the run added.
// Beside an error, the study still holds whatever was found.
func (s *Study) Search(ctx context.Context, settings search.Settings) (*Study, error) {
	run, err := s.Job(settings).Run(ctx)
	next, rejected := s.WithRun(run)
	if rejected != nil {
		return s, rejected
	}
	return next, err
}

// Prepare completes the settings for a search of the active scenario's problem in periods: its finish-by limit,
// and the best schedules known so far. Where the periods are not exact, a Job finds better schedules.
func (s *Study) Prepare(settings search.Settings) search.Settings {
	j, g := s.Job(settings), s.Active().grid()
	j.Settings.Known = slices.Clip(j.Settings.Known)
	for _, seed := range j.seeds {
		j.Settings.Known = append(j.Settings.Known, g.Starts(seed.Starts()))
	}
	return j.Settings
}

// WithRun adds a run to the active scenario, after verifying its schedules. Schedules that the
// scenario has already keep their IDs. A run without any schedule is left out.
//
// A run whose Result.Stop is empty is still going, and the next run added takes its place: so each
// report of progress can be added as it comes. Of the run replaced, only the chosen schedule stays.
func (s *Study) WithRun(run Run) (*Study, error) {
	if len(run.Result.Alternatives) == 0 {
		return s, nil
	}
	next := *s
	next.scenarios = s.Scenarios()
	scenario, err := s.Active().withRun(run, s.chosen, &next.lastID)
	if err != nil {
		return s, fmt.Errorf("a schedule that was found breaks the plan's rules, so the run is left out: %w", err)
	}
	next.scenarios[s.active] = scenario
	return &next, nil
}

// Found returns the alternatives of the scenario that one of its runs found, in the run's order.
func (c *Scenario) Found(run Run) (list []Alternative) {
	all := c.Alternatives(run.objective())
	for _, s := range run.schedules {
		if i := c.index(s); i >= 0 {
			list = append(list, all[i])
		}
	}
	return list
}
