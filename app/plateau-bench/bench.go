package main

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"golang.org/x/term"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

var errNoData = errors.New("set PLATEAU_DATA to the folder of public data")

// bench is what the sections share.
type bench struct {
	data, out string
	quick     bool
	sample    int
	section   string
}

// progress says on standard error how far the section is: in place on a terminal, and in tenths elsewhere.
func (b *bench) progress(done, all int) {
	switch {
	case !term.IsTerminal(int(os.Stderr.Fd())):
		if done*10/all > (done-1)*10/all {
			fmt.Fprintf(os.Stderr, "%s: %d of %d\n", b.section, done, all)
		}
	case done < all:
		fmt.Fprintf(os.Stderr, "%s: %d of %d\r", b.section, done, all)
	default:
		fmt.Fprint(os.Stderr, "\033[K")
	}
}

// some returns all items, or a sample spread evenly over them: of the size asked for or, in the quick form, of this count.
func some[T any](b *bench, items []T, count int) []T {
	if b.sample > 0 {
		count = b.sample
	} else if !b.quick {
		return items
	}
	if len(items) <= count {
		return items
	}
	picked := make([]T, count)
	for i := range picked {
		picked[i] = items[i*len(items)/count]
	}
	return picked
}

// problem opens a public instance by its name.
func (b *bench) problem(name string) (*schedule.Problem, error) {
	for _, pattern := range []string{"psplib/j120/%s.sm", "psplib/j60/%s.sm", "psplib/j30/%s.sm", "patterson/%s.rcp", "rg300/%s.rcp", "hard/%s.rcp"} {
		path := filepath.Join(b.data, fmt.Sprintf(pattern, name))
		if _, err := os.Stat(path); err == nil {
			return read(path)
		}
	}
	return nil, fmt.Errorf("%s has no instance %s; %w", b.data, name, errNoData)
}

func read(path string) (*schedule.Problem, error) {
	document, err := format.ReadFile(path, format.Options{})
	if err != nil {
		return nil, err
	}
	model, err := document.Plan.Model(plan.Options{})
	if err != nil {
		return nil, err
	}
	return model.Problem, nil
}

// solve opens a public instance and searches it.
func (b *bench) solve(name string, s search.Settings) (search.Result, error) {
	p, err := b.problem(name)
	if err != nil {
		return search.Result{}, err
	}
	return search.Run(context.Background(), p, s)
}

// records reads a table of the public data, without its header.
func (b *bench) records(name string) ([][]string, error) {
	file, err := os.Open(filepath.Join(b.data, name))
	if err != nil {
		return nil, fmt.Errorf("%w; %w", err, errNoData)
	}
	defer file.Close()
	records, err := csv.NewReader(file).ReadAll()
	if err != nil || len(records) < 2 {
		return nil, errors.Join(fmt.Errorf("%s has no rows that can be read", name), err)
	}
	return records[1:], nil
}

// numbers parses fields of the public tables.
func numbers(fields ...string) ([]float64, error) {
	values := make([]float64, len(fields))
	for i, field := range fields {
		var err error
		if values[i], err = strconv.ParseFloat(field, 64); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// header begins a Markdown table.
func header(titles ...string) {
	fmt.Printf("| %s |\n|%s\n", strings.Join(titles, " | "), strings.Repeat("---|", len(titles)))
}

func mean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}
