package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"plateau/core/search"
	"plateau/core/study"
)

// timeOffs searches for the shortest schedules of instances whose optima are proven.
func timeOffs(data string) error {
	table, err := os.ReadFile(filepath.Join(data, "time-offs", "optima.csv"))
	if err != nil {
		return err
	}
	records, err := csv.NewReader(bytes.NewReader(table)).ReadAll()
	if err != nil {
		return err
	}
	var legal, optimal int
	worst := 0.0
	for _, record := range records[1:] {
		optimum, err := strconv.Atoi(record[2])
		if err != nil {
			return err
		}
		s, err := open(filepath.Join(data, "time-offs", record[0]+".xml.gz"), study.WhatIf{})
		if err != nil {
			return err
		}
		job := s.Job(search.Settings{Time: time.Second})
		job.Shortest = true
		run, err := job.Run(context.Background())
		if err != nil || !run.Result.Alternatives[0].Fits {
			continue
		}
		duration := run.Result.Alternatives[0].Duration
		if legal, worst = legal+1, max(worst, float64(duration)/float64(optimum)-1); duration == optimum {
			optimal++
		}
	}
	fmt.Printf("`shortest --time 1s` on %d instances: %d legal, %d at the proven optimum, the worst %.1f%% above it.\n", len(records)-1, legal, optimal, 100*worst)
	return nil
}
