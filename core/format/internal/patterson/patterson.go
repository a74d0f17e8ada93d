// Package patterson reads Patterson's .rcp format: the numbers of jobs and resources, the availabilities,
// then each job's duration, demands, number of successors and successors. Lines may wrap anywhere.
package patterson

import (
	"bytes"

	"plateau/core/format/internal/instance"
	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

// Detect reports whether the first line holds two whole numbers, and the second begins with one.
func Detect(data []byte) bool {
	s := instance.NewScanner(data[:min(len(data), 4096)])
	s.NextLine()
	if jobs, resources := s.Field(), s.Field(); !digits(jobs) || !digits(resources) || len(s.Rest) > 0 {
		return false
	}
	return !s.NextLine() || digits(s.Field())
}

func digits(field []byte) bool { return len(field) > 0 && len(bytes.Trim(field, "0123456789")) == 0 }

type reader struct {
	*instance.Scanner
	*instance.Builder
}

// Read reads an instance.
func Read(data []byte) (*plan.Plan, error) {
	r := reader{Scanner: instance.NewScanner(data)}
	r.NextLine()
	jobs := r.Count(limit.Tasks, "the number of jobs")
	resources := r.Count(limit.Resources, "the number of resources")
	r.Builder = instance.New(jobs, resources)
	for k := 1; k <= resources && r.Err == nil; k++ {
		r.SetAvailability(k, r.next(instance.MaxAmount, "the availability of R%d", k))
	}
	for j := 1; j <= jobs && r.Err == nil; j++ {
		r.readJob(j)
	}
	if len(r.Rest) > 0 || r.NextLine() {
		r.Failf("%.20q follows the last of the %d jobs; correct the number of jobs on the first line, or remove it", r.Rest, jobs)
	}
	if r.Err != nil {
		return nil, r.Err
	}
	return r.Finish()
}

func (r *reader) readJob(j int) {
	// A job always begins a line. Insisting on it finds a missing or extra number where it is, not jobs later.
	if len(r.Rest) > 0 {
		r.Failf("%.20q is left over before job %d; a number is missing or extra on this line or the one before", r.Rest, j)
	}
	r.SetDuration(j, r.next(instance.MaxDuration(), "the duration of job %d", j))
	for k := range r.Plan.Resources {
		r.Check(r.Demand(j, k+1, r.next(instance.MaxAmount, "the demand of job %d for R%d", j, k+1)))
	}
	successors := r.next(len(r.Plan.Tasks), "the number of successors of job %d", j)
	for i := 1; i <= successors && r.Err == nil; i++ {
		successor := r.next(instance.MaxAmount, "successor %d of job %d", i, j)
		r.Check(r.Link(j, successor, r.Line))
	}
}

func (r *reader) next(most int, name string, ids ...int) int {
	if len(r.Rest) == 0 {
		r.NextLine()
	}
	return r.Number(most, name, ids...)
}
