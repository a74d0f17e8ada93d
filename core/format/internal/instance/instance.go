// Package instance holds what the research formats share: numbered jobs, whole numbers and no calendar.
package instance

import (
	"fmt"
	"sort"
	"strconv"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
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
	// backLines holds the line of each link to an earlier job. Every cycle has such a link.
	backLines []int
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

// Link makes the successor, which is on the given line, wait for the job's finish.
func (b *Builder) Link(job, successor, line int) error {
	switch {
	case successor < 1 || successor > len(b.Plan.Tasks):
		return fmt.Errorf("job %d has successor %d, but the jobs are 1 to %d; correct it", job, successor, len(b.Plan.Tasks))
	case successor == job:
		return fmt.Errorf("job %d is its own successor, which is a cycle; remove that link", job)
	case successor < job:
		b.backLines = append(b.backLines, line)
	}
	b.Plan.Links = append(b.Plan.Links, plan.Link{From: job - 1, To: successor - 1})
	return limit.Links.Check(len(b.Plan.Links))
}

// Finish returns the plan or, if its links form a cycle, an error at the first link to an earlier job that closes one.
func (b *Builder) Finish() (*plan.Plan, error) {
	tasks := make([]schedule.Task, len(b.Plan.Tasks))
	for j, t := range b.Plan.Tasks {
		tasks[j].Name = t.Name
	}
	var links, back []schedule.Link
	for _, l := range b.Plan.Links {
		if l.To < l.From {
			back = append(back, schedule.Link{From: l.From, To: l.To})
		} else {
			links = append(links, schedule.Link{From: l.From, To: l.To})
		}
	}
	cycleUpTo := func(n int) error {
		_, err := (&schedule.Problem{Tasks: tasks, Links: append(links, back[:n+1]...)}).Order()
		return err
	}
	if n := sort.Search(len(back), func(n int) bool { return cycleUpTo(n) != nil }); n < len(back) {
		return nil, notice.At(notice.Place{Line: b.backLines[n]}, cycleUpTo(n))
	}
	return b.Plan, nil
}
