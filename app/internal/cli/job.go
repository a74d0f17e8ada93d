package cli

import (
	"context"
	"errors"

	"github.com/spf13/pflag"

	"plateau/core/search"
	"plateau/core/study"
)

// job is what solve, shortest and compare share: a plan to open, settings to search it with, and files to write.
type job struct {
	search *searchFlags
	output *outputFlags
	input  *inputFlags
	json   bool
	// told says that the result has sections for doubtful limits and unavoidable overload, so that no notice need repeat them.
	told bool
}

func defineJob(flags *pflag.FlagSet) *job {
	j := &job{search: defineSearch(flags), output: defineOutput(flags, "export")}
	flags.StringVar(&j.output.save, "save", "", "save the study as `FILE.plateau`")
	flags.BoolVar(&j.json, "json", false, "print JSON alone on standard output")
	j.input = defineInput(flags)
	return j
}

// prepare opens the plan and prints its notices. It finds every mistake that it can before the search begins.
func (j *job) prepare(c *console, arguments []string) (*study.Study, search.Settings, error) {
	if err := j.search.check(); err != nil {
		return nil, search.Settings{}, err
	}
	s, err := j.input.open(arguments)
	if err != nil {
		return nil, search.Settings{}, err
	}
	if err := j.output.check(s); err != nil {
		return nil, search.Settings{}, err
	}
	s, settings, err := j.search.apply(s)
	if err != nil {
		return nil, settings, err
	}
	notes := s.Notes()
	if j.told {
		notes = untold(notes)
	}
	c.notices(advised(notes))
	return s, settings, nil
}

// runSearch searches the active scenario, and adds the run to the study. The run has no schedules
// only if there is an error, and may have some beside one.
func runSearch(ctx context.Context, c *console, s *study.Study, settings search.Settings, shortest bool) (*study.Study, study.Run, error) {
	job := s.Job(settings)
	var wipe func()
	job.Settings.Progress, wipe = c.progressBar()
	job.Shortest = shortest
	run, failure := job.Run(ctx)
	wipe()
	c.notices(advised(run.Notes))
	s, err := s.WithRun(run)
	switch stopped := ctx.Err() != nil; {
	case err != nil:
		return s, study.Run{}, err
	case len(run.Result.Alternatives) > 0 && stopped:
		c.notef("Stopped early; this is what was found so far.")
	case len(run.Result.Alternatives) == 0 && stopped:
		failure = errors.New("stopped before any schedule was found")
	case len(run.Result.Alternatives) == 0 && failure == nil:
		failure = errors.New("no schedule was found; relax the limits, or search longer")
	}
	return s, run, failure
}
