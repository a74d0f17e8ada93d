package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"plateau/core/schedule"
	"plateau/core/search"
)

// references are the known values of one objective on one instance, by rising deadline.
type references struct {
	instance  string
	objective schedule.Objective
	deadlines []int
	values    []float64
}

func (b *bench) references(o schedule.Objective) ([]references, error) {
	records, err := b.records("levelling-reference.csv")
	if err != nil {
		return nil, err
	}
	var all []references
	for _, record := range records {
		if record[1] != string(o) {
			continue
		}
		n, err := numbers(record[2], record[4])
		if err != nil {
			return nil, err
		}
		if len(all) == 0 || all[len(all)-1].instance != record[0] {
			all = append(all, references{instance: record[0], objective: o})
		}
		last := &all[len(all)-1]
		last.deadlines, last.values = append(last.deadlines, int(n[0])), append(last.values, n[1])
	}
	return all, nil
}

// gap returns by how many percent the result's best schedule within a deadline is above the reference.
func (r references) gap(result search.Result, deadline int) float64 {
	floor := 0.0
	if r.objective == schedule.Improvement { // the sum of the weights
		floor = float64(len(result.Alternatives[0].Peaks))
	}
	return 100 * ((bestWithin(result, r.deadlines[deadline])-floor)/(r.values[deadline]-floor) - 1)
}

func bestWithin(result search.Result, duration int) float64 {
	best := math.Inf(1)
	for _, a := range result.Alternatives {
		if a.Duration <= duration {
			best = min(best, a.Values.Of(result.Objective))
		}
	}
	return best
}

func (b *bench) levelInstantly() error { return b.levelFront(time.Second) }

func (b *bench) levelOnce() error { return b.levelFront(5 * time.Second) }

func (b *bench) levelFront(limit time.Duration) error {
	return b.levelling(func(r references) (gaps []float64, err error) {
		result, err := b.solve(r.instance, search.Settings{Objective: r.objective, Time: limit, MaxDuration: slices.Max(r.deadlines)})
		for i := 0; i < len(r.deadlines) && err == nil; i++ {
			gaps = append(gaps, r.gap(result, i))
		}
		return gaps, err
	})
}

func (b *bench) levelEach() error {
	return b.levelling(func(r references) (gaps []float64, err error) {
		for i, deadline := range r.deadlines {
			result, err := b.solve(r.instance, search.Settings{Objective: r.objective, Time: 3 * time.Second, MaxDuration: deadline, Deadline: true})
			if err != nil {
				return nil, err
			}
			gaps = append(gaps, r.gap(result, i))
		}
		return gaps, nil
	})
}

// levelling prints the gaps that measure gives, for each objective.
func (b *bench) levelling(measure func(references) ([]float64, error)) error {
	for n, o := range schedule.Objectives() {
		all, err := b.references(o)
		if err != nil {
			return err
		}
		if n == 0 {
			header("Objective", "Mean gap", "Worst gap", "At or below the reference")
		}
		all = some(b, all, 1)
		var gaps []float64
		for i, r := range all {
			more, err := measure(r)
			if err != nil {
				return err
			}
			gaps = append(gaps, more...)
			b.progress(n*len(all)+i+1, len(all)*len(schedule.Objectives()))
		}
		// The references have six digits.
		below := len(slices.DeleteFunc(slices.Clone(gaps), func(gap float64) bool { return gap > 0.01 }))
		fmt.Printf("| %s | %+.2f%% | %+.1f%% | %d of %d |\n", o, mean(gaps), slices.Max(gaps), below, len(gaps))
	}
	return nil
}

func (b *bench) peakCosts() error {
	records, err := b.records("peak-cost-known.csv")
	if err != nil {
		return err
	}
	header("Instance", "Known", "Proven", "Plateau")
	records = some(b, records, 2)
	for i, record := range records {
		n, err := numbers(append([]string{record[1], record[3]}, strings.Fields(record[2])...)...)
		if err != nil {
			return err
		}
		p, err := b.problem(record[0])
		if err != nil {
			return err
		}
		deadline, known, weights := int(n[0]), n[1], n[2:]
		for k := range p.Resources {
			p.Resources[k].Weight = weights[k]
		}
		result, err := search.Run(context.Background(), p,
			search.Settings{Objective: schedule.Peak, Time: 5 * time.Second, MaxDuration: deadline, Deadline: true})
		if err != nil {
			return err
		}
		b.progress(i+1, len(records))
		got := bestWithin(result, deadline)
		fmt.Printf("| %s | %g | %s | %g |\n", record[0], known, record[4], got)
	}
	return nil
}
