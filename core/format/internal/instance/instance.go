// Package instance holds what the research formats share: numbered jobs, whole numbers and no calendar.
package instance

import (
	"fmt"
	"strconv"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

const (
	day = 8 * time.Hour
	// MaxAmount bounds demands and availabilities.
	MaxAmount = 1_000_000_000
)

// MaxDuration bounds durations and dates, in periods.
func MaxDuration() int { return limit.Years.Max * 365 }

// Builder makes a plan of jobs and resources that count from 1.
type Builder struct {
	Plan        *plan.Plan
	assignments int
}

// New starts a plan whose jobs take no time and have no links.
func New(jobs, resources int) *Builder {
	p := &plan.Plan{Day: day, Tasks: make([]plan.Task, jobs), Resources: make([]plan.Resource, resources)}
	for j := range p.Tasks {
		id := strconv.Itoa(j + 1)
		p.Tasks[j] = plan.Task{ID: id, Name: "Job " + id}
	}
	for k := range p.Resources {
		p.Resources[k].Name = "R" + strconv.Itoa(k+1)
	}
	return &Builder{Plan: p}
}

// SetDuration sets a job's duration in periods.
func (b *Builder) SetDuration(job, periods int) {
	b.Plan.Tasks[job-1].Duration = time.Duration(periods) * day
}

// SetAvailability sets how much there is of a resource.
func (b *Builder) SetAvailability(resource, amount int) {
	b.Plan.Resources[resource-1].Availability = float64(amount)
}

// Demand makes a job hold an amount of a resource.
func (b *Builder) Demand(job, resource, amount int) error {
	if amount == 0 {
		return nil
	}
	task := &b.Plan.Tasks[job-1]
	task.Assignments = append(task.Assignments, plan.Assignment{Resource: resource - 1, Units: float64(amount)})
	b.assignments++
	return limit.Assignments.Check(b.assignments)
}

// Link makes the successor wait for the job's finish.
func (b *Builder) Link(job, successor int) error {
	switch {
	case successor < 1 || successor > len(b.Plan.Tasks):
		return fmt.Errorf("job %d has successor %d, but the jobs are 1 to %d; correct it", job, successor, len(b.Plan.Tasks))
	case successor == job:
		return fmt.Errorf("job %d is its own successor, which is a cycle; remove that link", job)
	}
	b.Plan.Links = append(b.Plan.Links, plan.Link{From: job - 1, To: successor - 1})
	return limit.Links.Check(len(b.Plan.Links))
}
