package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"time"

	"plateau/core/schedule"
	"plateau/core/search"
)

var generatorRate = regexp.MustCompile(`BenchmarkBuild/\w+.*\s([\d.]+) schedules/s`)

// goTest runs what only a package's own tests can reach.
func goTest(arguments ...string) ([]byte, error) {
	command := exec.Command("go", append([]string{"test", "-count=1"}, arguments...)...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go test: %w\n%s", err, output)
	}
	return output, nil
}

func (b *bench) small() error {
	if _, err := goTest("-run=TestRefineFindsTheExactParetoSetOfSmallProjects", "./core/search"); err != nil {
		return err
	}
	fmt.Println("The exact Pareto set in every case.")
	return nil
}

func (b *bench) speed() error {
	var problems []*schedule.Problem
	for set := 1; set <= 60; set += 7 {
		p, err := b.problem(fmt.Sprintf("j120%d_1", set))
		if err != nil {
			return err
		}
		problems = append(problems, p)
	}
	output, err := goTest("-run=^$", "-bench=BenchmarkBuild", "./core/search/internal/sgs")
	if err != nil {
		return err
	}
	var fields []string
	for _, match := range generatorRate.FindAllSubmatch(output, -1) {
		fields = append(fields, string(match[1]))
	}
	rates, err := numbers(fields...)
	if err != nil || len(rates) != 3 {
		return fmt.Errorf("the generator's benchmark did not give three rates:\n%s", output)
	}
	plain := rates[2]
	header("Work", "One core", "Over the plain generator", "Two cores over one")
	for i, path := range []string{"tuned", "portable", "plain"} {
		fmt.Printf("| Generator alone, %s | %.0f | %.1f | |\n", path, rates[i], rates[i]/plain)
	}
	searches := []struct {
		name   string
		search func(context.Context, *schedule.Problem, search.Settings) (search.Result, error)
		method search.Method
		time   time.Duration
	}{
		{"shortest", search.Shortest, search.Refine, time.Second / 2},
		{"hrcr", search.Run, search.HRCR, time.Second / 2},
		{"refine", search.Run, search.Refine, time.Second},
	}
	problems = some(b, problems, 2)
	for i, s := range searches {
		var schedules, seconds [2]float64
		for _, p := range problems {
			for w := range 2 {
				result, err := s.search(context.Background(), p, search.Settings{Method: s.method, Time: s.time, Workers: w + 1})
				if err != nil {
					return err
				}
				schedules[w], seconds[w] = schedules[w]+float64(result.Evaluations), seconds[w]+result.Elapsed.Seconds()
			}
		}
		b.progress(i+1, len(searches))
		one, two := schedules[0]/seconds[0], schedules[1]/seconds[1]
		fmt.Printf("| Whole search, `%s` | %.0f | %.1f | %.2f |\n", s.name, one, one/plain, two/one)
	}
	return nil
}
