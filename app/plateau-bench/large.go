package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"plateau/core/schedule"
	"plateau/core/search"
)

// largeProblem opens an instance of the large references: a public one by its name, or a generated one by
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

// levelLarge holds a default run, which does not know the deadline, against a minute spent on that one deadline.
func (b *bench) levelLarge() error {
	records, err := b.records("large-reference.csv")
	if err != nil {
		return err
	}
	header("Instance", "Objective", "Deadline", "Reference", "Default run", "Gap", "Schedules offered")
	records = some(b, records, 2)
	for i, record := range records {
		n, err := numbers(record[2], record[3])
		if err != nil {
			return err
		}
		p, err := b.largeProblem(record[0])
		if err != nil {
			return err
		}
		result, err := search.Run(context.Background(), p, search.Settings{Objective: schedule.Objective(record[1])})
		if err != nil {
			return err
		}
		b.progress(i+1, len(records))
		got := bestWithin(result, int(n[0]))
		fmt.Printf("| %s | %s | %g | %.5g | %.5g | %+.1f%% | %d |\n", record[0], record[1], n[0], n[1], got, 100*(got/n[1]-1), len(result.Alternatives))
	}
	return nil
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
