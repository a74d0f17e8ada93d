package main

import (
	"context"
	"fmt"
	"slices"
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

func (b *bench) j120BySchedules() error { return b.j120(60, search.Settings{Schedules: 50000}, 31.0) }

func (b *bench) j120ByTime() error { return b.j120(6, search.Settings{Time: 2 * time.Second}, 30.3) }

func (b *bench) j120(quickCount int, s search.Settings, target float64) error {
	o, err := b.shortest("j120", quickCount, s)
	if err != nil {
		return err
	}
	fmt.Printf("%d instances: %.2f%% above the critical path (best known: %.2f%%); %.0f%% equal the best known.\n",
		o.instances, o.abovePath, o.knownAbovePath, o.met)
	if !b.quick { // the target is a mean over the whole set
		fmt.Printf("Target %.1f%%: %s.\n", target, verdict(o.abovePath <= target))
	}
	return nil
}

func (b *bench) optima() error {
	for _, set := range []string{"j30", "patterson"} {
		o, err := b.shortest(set, 8, search.Settings{Time: time.Second})
		if err != nil {
			return err
		}
		fmt.Printf("- %s, %d instances: %.1f%% at the optimum. Target 99%%: %s.\n", set, o.instances, o.met, verdict(o.met >= 99))
	}
	return nil
}

func (b *bench) rg300() error {
	o, err := b.shortest("rg300", 2, search.Settings{Time: 5 * time.Second})
	if err == nil {
		fmt.Printf("%d instances: %.2f%% above the best known. Target 1%%: %s.\n", o.instances, o.aboveKnown, verdict(o.aboveKnown <= 1))
	}
	return err
}
