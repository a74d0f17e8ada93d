package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"plateau/core/schedule"
	"plateau/core/search"
)

// largeProblem opens a large instance: a public one by its name, or a generated one by
// the arguments of the generator that lies beside the data.
func (b *bench) largeProblem(name string) (*schedule.Problem, error) {
	arguments := strings.Fields(name)
	if len(arguments) == 1 {
		return b.problem(name)
	}
	text, err := exec.Command("python3", append([]string{filepath.Join(b.data, "..", "tools", "make_large.py")}, arguments...)...).Output()
	if err != nil {
		return nil, fmt.Errorf("instance %s could not be generated: %w; %w", name, err, errNoData)
	}
	folder, err := os.MkdirTemp("", "plateau-bench")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "large.rcp")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		return nil, err
	}
	return read(path)
}

// levelLarge holds a default run, which knows no deadline, against ten seconds spent on each of a few deadlines.
// They are drawn at random, so that the search cannot have favoured them.
func (b *bench) levelLarge() error {
	names := some(b, []string{"1000 20 1", "3000 40 1", "10000 100 1", "MPLIB1_Set3_1"}, 1)
	objectives := []schedule.Objective{schedule.Peak, schedule.Variance}
	header("Instance", "Objective", "Deadlines", "Mean gap", "Largest gap", "Schedules offered")
	for i, name := range names {
		p, err := b.largeProblem(name)
		if err != nil {
			return err
		}
		deadlines, err := b.randomDeadlines(p, uint64(i))
		if err != nil {
			return err
		}
		for k, objective := range objectives {
			result, err := search.Run(context.Background(), p, search.Settings{Objective: objective})
			if err != nil {
				return err
			}
			gaps, err := deadlineGaps(p, result, deadlines)
			if err != nil {
				return err
			}
			b.progress(i*len(objectives)+k+1, len(names)*len(objectives))
			fmt.Printf("| %s | %s | %v | %+.1f%% | %+.1f%% | %d |\n", name, objective, deadlines, mean(gaps), slices.Max(gaps), len(result.Alternatives))
		}
	}
	return nil
}

// randomDeadlines divides the durations from 1 to 1.25 times the critical path into equal parts, and draws one from each.
func (b *bench) randomDeadlines(p *schedule.Problem, seed uint64) ([]int, error) {
	early, err := p.EarliestStarts()
	if err != nil {
		return nil, err
	}
	deadlines := make([]int, 4)
	if b.quick {
		deadlines = deadlines[:1]
	}
	rng := rand.New(rand.NewPCG(seed, 1))
	for i := range deadlines {
		share := (float64(i) + rng.Float64()) / float64(len(deadlines))
		deadlines[i] = int(math.Round(float64(p.Duration(early)) * (1 + share/4)))
	}
	return deadlines, nil
}

// deadlineGaps returns by how many percent a result is worse, within each deadline, than ten seconds spent on that deadline.
func deadlineGaps(p *schedule.Problem, result search.Result, deadlines []int) (gaps []float64, err error) {
	for _, deadline := range deadlines {
		settings := search.Settings{Objective: result.Objective, MaxDuration: deadline, Deadline: true, Time: 10 * time.Second}
		reference, err := search.Run(context.Background(), p, settings)
		if err != nil {
			return nil, err
		}
		gaps = append(gaps, 100*(bestWithin(result, deadline)/bestWithin(reference, deadline)-1))
	}
	return gaps, nil
}

// clock times whole calls, tidying included, that were given one second.
func (b *bench) clock() error {
	problems := []*schedule.Problem{large(120, 4), large(1000, 20), large(10000, 100), large(100000, 100)}
	if p, err := b.problem("MPLIB1_Set3_1"); err == nil {
		problems = append(problems, p)
	} else if !errors.Is(err, errNoData) {
		return err
	}
	header("Problem", "`refine`, f3", "`refine`, f1", "`hrcr`", "`spea2`", "`shortest`")
	for _, p := range some(b, problems, 2) {
		fmt.Printf("| %d tasks, %d resources |", len(p.Tasks), len(p.Resources))
		for i, s := range []search.Settings{{}, {Objective: schedule.Peak}, {Method: search.HRCR}, {Method: search.SPEA2}, {}} {
			run := search.Run
			if s.Time = time.Second; i == 4 {
				run = search.Shortest
			}
			begun := time.Now()
			if _, err := run(context.Background(), p, s); err != nil && !errors.Is(err, search.ErrNoSchedule) {
				return err
			}
			fmt.Printf(" %.2f s |", time.Since(begun).Seconds())
		}
		fmt.Println()
	}
	return nil
}
