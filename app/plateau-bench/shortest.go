package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"plateau/core/search"
)

// outcome sums up the shortest durations found on a set of instances. All are means, in percent.
type outcome struct {
	instances                                  int
	abovePath, knownAbovePath, aboveKnown, met float64
}

func (b *bench) shortest(set string, quickCount int, s search.Settings) (outcome, error) {
	records, err := b.records("best-known.csv")
	if err != nil {
		return outcome{}, err
	}
	records = some(b, slices.DeleteFunc(records, func(record []string) bool { return record[0] != set }), quickCount)
	o, percent := outcome{instances: len(records)}, 100/float64(len(records))
	for i, record := range records {
		p, err := b.problem(record[1])
		if err != nil {
			return o, err
		}
		known, err := numbers(record[4])
		if err != nil {
			return o, err
		}
		result, err := search.Shortest(context.Background(), p, s)
		if err != nil {
			return o, err
		}
		early, _ := p.EarliestStarts() // the search has ruled out cycles
		found, path := float64(result.Alternatives[0].Duration), float64(p.Duration(early))
		o.abovePath += percent * (found/path - 1)
		o.knownAbovePath += percent * (known[0]/path - 1)
		o.aboveKnown += percent * (found/known[0] - 1)
		if found <= known[0] {
			o.met += percent
		}
		b.progress(i+1, len(records))
	}
	return o, nil
}

// j120BySchedules sets the number of workers, on which a result depends, so that it is the same on every machine.
func (b *bench) j120BySchedules() error {
	return b.j120(60, search.Settings{Schedules: 50000, Workers: 2})
}

func (b *bench) j120ByTime() error { return b.j120(12, search.Settings{Time: time.Second}) }

func (b *bench) j120(quickCount int, s search.Settings) error {
	o, err := b.shortest("j120", quickCount, s)
	if err == nil {
		fmt.Printf("%d instances: %.2f%% above the critical path (best known: %.2f%%); %.0f%% equal the best known.\n",
			o.instances, o.abovePath, o.knownAbovePath, o.met)
	}
	return err
}

func (b *bench) optima() error {
	for _, set := range []string{"j30", "patterson"} {
		o, err := b.shortest(set, 8, search.Settings{Time: time.Second})
		if err != nil {
			return err
		}
		fmt.Printf("- %s, %d instances: %.1f%% at the optimum.\n", set, o.instances, o.met)
	}
	return nil
}

func (b *bench) rg300() error {
	o, err := b.shortest("rg300", 2, search.Settings{Time: 5 * time.Second})
	if err == nil {
		fmt.Printf("%d instances: %.2f%% above the best known.\n", o.instances, o.aboveKnown)
	}
	return err
}

func (b *bench) hard() error {
	all, err := b.records("hard/best-known.csv")
	if err != nil {
		return err
	}
	header("Set", "Budget", "At or below the best known", "Mean gap", "Found (best known)")
	for _, set := range []struct {
		name string
		time time.Duration
	}{{"cv", time.Second}, {"MPLIB", 5 * time.Second}} {
		records := some(b, slices.DeleteFunc(slices.Clone(all), func(record []string) bool { return !strings.HasPrefix(record[0], set.name) }), 2)
		var gaps []float64
		var each []string
		met := 0
		for i, record := range records {
			p, err := b.problem(record[0])
			if err != nil {
				return err
			}
			known, err := numbers(record[4])
			if err != nil {
				return err
			}
			result, err := search.Shortest(context.Background(), p, search.Settings{Time: set.time})
			if err != nil {
				return err
			}
			found := float64(result.Alternatives[0].Duration)
			if found <= known[0] {
				met++
			}
			gaps, each = append(gaps, 100*(found/known[0]-1)), append(each, fmt.Sprintf("%g (%g)", found, known[0]))
			b.progress(i+1, len(records))
		}
		fmt.Printf("| %s | %v | %d of %d | %+.2f%% | %s |\n", strings.ToUpper(set.name), set.time, met, len(records), mean(gaps), strings.Join(each, ", "))
	}
	return nil
}
