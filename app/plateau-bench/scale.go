package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"time"

	"plateau/core/schedule"
	"plateau/core/search"
)

func (b *bench) scale() error {
	header("Problem", "Method", "First alternatives", "Whole run", "Stops after a cancel", "Memory", "Best variance over that of the earliest starts")
	j120, err := b.problem("j1201_1")
	if errors.Is(err, errNoData) {
		j120, err = large(120, 4), nil
	}
	if err != nil {
		return err
	}
	if err := timeRun(j120, search.Settings{Method: search.HRCR}); err != nil {
		return err
	}
	for _, size := range [][2]int{{}, {1000, 20}, {10000, 100}} {
		p := j120
		if size[0] > 0 {
			p = large(size[0], size[1])
		}
		if err := timeRun(p, search.Settings{Method: search.Refine}); err != nil {
			return err
		}
	}
	return nil
}

// timeRun prints a row of the table. The first alternatives are there once one is more level than the earliest starts.
func timeRun(p *schedule.Problem, s search.Settings) error {
	early, err := p.EarliestStarts()
	if err != nil {
		return err
	}
	unlevelled := p.Evaluate(early).Values.F3
	var first time.Duration
	s.Progress = func(progress search.Progress) {
		if first == 0 && bestWithin(progress.Result, p.Horizon()) < unlevelled {
			first = progress.Result.Elapsed
		}
	}
	result, err := search.Run(context.Background(), p, s)
	if err != nil {
		return err
	}
	if first == 0 {
		first = result.Elapsed
	}
	slowest := time.Duration(0)
	for _, part := range []time.Duration{20, 6, 2} {
		after := result.Elapsed / part
		ctx, cancel := context.WithTimeout(context.Background(), after)
		begun := time.Now()
		_, err := search.Run(ctx, p, s)
		slowest = max(slowest, time.Since(begun)-after)
		if cancel(); err != nil {
			return err
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	fmt.Printf("| %d tasks, %d resources | %s | %d ms | %.2f s | %d ms | %d MB | %.2f |\n", len(p.Tasks), len(p.Resources), s.Method,
		first.Milliseconds(), result.Elapsed.Seconds(), slowest.Milliseconds(), memory.Sys>>20, bestWithin(result, p.Horizon())/unlevelled)
	return nil
}

// large returns a seeded project. Tasks take 1 to 10 periods, need 1 to 10 of up to three resources,
// and follow up to three of the tasks that come shortly before them.
func large(tasks, resources int) *schedule.Problem {
	rng := rand.New(rand.NewPCG(uint64(tasks), uint64(resources)))
	p := &schedule.Problem{}
	for range resources {
		p.Resources = append(p.Resources, schedule.Resource{Availability: 15 + rng.IntN(10), Weight: 1})
	}
	for j := range tasks {
		task := schedule.Task{Duration: 1 + rng.IntN(10)}
		for _, k := range rng.Perm(resources)[:1+rng.IntN(3)] {
			task.Demands = append(task.Demands, schedule.Demand{Resource: k, Amount: 1 + rng.IntN(10)})
		}
		p.Tasks = append(p.Tasks, task)
		for range min(j, 1+rng.IntN(3)) {
			from := j - 1 - rng.IntN(min(j, tasks/10))
			p.Links = append(p.Links, schedule.Link{From: from, To: j, Distance: p.Tasks[from].Duration})
		}
	}
	early, _ := p.EarliestStarts() // every link leads to a later task
	for j, start := range early {
		p.Tasks[j].Original = start
	}
	return p
}
