package main

import (
	"context"
	"fmt"
	"slices"

	"plateau/core/schedule"
	"plateau/core/search"
)

// bounds sets the bounds against the best schedules known: the most level one found at the critical path, and
// the shortest that fits. It takes the first instance of each parameter set.
func (b *bench) bounds() error {
	records, err := b.records("best-known.csv")
	if err != nil {
		return err
	}
	header("Set", "Bound on", "Median share of the value", "Called optimal")
	for _, set := range []string{"j30", "j120"} {
		firsts := some(b, slices.DeleteFunc(slices.Clone(records), func(record []string) bool {
			return record[0] != set || record[1][len(record[1])-2:] != "_1"
		}), 6)
		subjects := []string{"f1", "f3", "earliest fit"}
		shares := make([][]float64, len(subjects))
		for i, record := range firsts {
			found, err := b.boundShares(record)
			if err != nil {
				return err
			}
			for n, share := range found {
				shares[n] = append(shares[n], share)
			}
			b.progress(i+1, len(firsts))
		}
		for n, all := range shares {
			slices.Sort(all)
			below, _ := slices.BinarySearch(all, 1-1e-9)
			fmt.Printf("| %s | %s | %.3f | %d of %d |\n", set, subjects[n], all[len(all)/2], len(all)-below, len(all))
		}
	}
	return nil
}

// boundShares returns bound over value for f1, f3 and the earliest fit, given a row of the best known durations.
func (b *bench) boundShares(record []string) ([]float64, error) {
	p, err := b.problem(record[1])
	if err != nil {
		return nil, err
	}
	durations, err := numbers(record[2], record[4])
	if err != nil {
		return nil, err
	}
	var shares []float64
	for _, o := range []schedule.Objective{schedule.Peak, schedule.Variance} {
		result, err := search.Run(context.Background(), p,
			search.Settings{Objective: o, MaxDuration: int(durations[0]), Deadline: true, Schedules: 10000, Workers: 2})
		if err != nil {
			return nil, err
		}
		shares = append(shares, result.Alternatives[0].Bound/result.Alternatives[0].Values.Of(o))
	}
	result, err := search.Shortest(context.Background(), p, search.Settings{Schedules: 1, Workers: 1})
	return append(shares, float64(result.DurationBound)/durations[1]), err
}
