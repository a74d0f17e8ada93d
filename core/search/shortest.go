package search

import (
	"context"

	"plateau/core/schedule"
	"plateau/core/search/internal/evolve"
	"plateau/core/search/internal/sgs"
	"plateau/core/search/internal/vns"
)

// Shortest finds the shortest schedule that fits the availability, and returns it as the one
// alternative. Without a budget it searches for up to two seconds. It uses the genetic algorithm
// of Refine or, if the method is HRCR, the plain VNS of that method's steps. It ignores Deadline.
func Shortest(ctx context.Context, p *schedule.Problem, s Settings) (Result, error) {
	if s.Deadline = false; s.Method != HRCR {
		s.Method = Refine
	}
	return start(ctx, p, s.withDefaults().withDefaultTime(shortestTime), (*job).shortest)
}

func (j *job) shortest() error {
	j.board.change(func() { j.board.byDuration = true })
	post := func(starts []int32) {
		if s, ok := j.board.verified(starts); ok {
			j.board.replace([]schedule.Schedule{s})
		}
	}
	j.board.setStage("Shortening", 0)
	available := j.available.capacity
	starts, err := j.within(j.available, func() *sgs.Solution {
		if j.Method == HRCR {
			return vns.Shortest(j.team, j.budget, available, j.seeds()[0], j.available.bound())
		}
		return evolve.New(j.team).Shortest(j.budget, evolve.Goal{
			Capacity: available,
			Enough:   j.available.bound(),
			Seeds:    j.seeds(),
			Improved: func(s *sgs.Solution) {
				j.board.setStage("Shortening", j.budget.Used())
				if s.Feasible() && s.Length <= j.longest() {
					post(s.Starts)
				}
			},
		})
	})
	if err == nil {
		post(starts)
	}
	return err
}

// seeds returns orders of tasks that are worth a try under any capacities: by latest start, and the given ones.
func (j *job) seeds() [][]int32 {
	return append([][]int32{j.net.LateStarts(j.net.CriticalPath)}, j.given()...)
}

// given returns the current plan and the known schedules. They may break any rule.
func (j *job) given() [][]int32 {
	current := make([]int, j.net.Tasks())
	for task := range current {
		current[task] = j.net.Problem.Tasks[task].Original
	}
	var given [][]int32
	for _, starts := range append([][]int{current}, j.Known...) {
		if len(starts) == j.net.Tasks() {
			narrow := make([]int32, len(starts))
			for task, start := range starts {
				narrow[task] = int32(min(max(start, 0), j.net.Problem.Horizon()))
			}
			given = append(given, narrow)
		}
	}
	return given
}
