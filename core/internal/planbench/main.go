// Command planbench measures the levelling of real plans in wall-clock time, and prints Markdown. It lies inside
// core to reach the plain leveller that it compares with. Run it from the repository's root, with nothing else
// running; arguments pick sections.
package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"plateau/core/format"
	"plateau/core/study"
)

type section struct {
	name, title string
	run         func(data string) error
}

// sections run in this order. Memory comes first, because a process keeps what it has taken.
var sections = []section{
	{"large", "A large real plan, and a what-if", large},
	{"real", "Real plans against a priority rule", realPlans},
	{"offs", "Availability that changes", timeOffs},
}

func main() {
	data := cmp.Or(os.Getenv("PLATEAU_DATA"), "../shared/data")
	if _, err := os.Stat(data); errors.Is(err, fs.ErrNotExist) && os.Getenv("PLATEAU_DATA") == "" {
		fmt.Println("Skipped the real plans: set PLATEAU_DATA to the folder of public data.")
		return
	}
	for _, s := range sections {
		if len(os.Args) > 1 && !slices.Contains(os.Args[1:], s.name) {
			continue
		}
		fmt.Printf("\n## %s\n\n", s.title)
		if err := s.run(data); err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n", s.name, err)
			os.Exit(1)
		}
	}
}

// open starts a study of a file, which may be packed with gzip.
func open(path string, w study.WhatIf) (*study.Study, error) {
	data, err := os.ReadFile(filepath.Clean(path))
	if err != nil {
		return nil, err
	}
	name, packed := strings.CutSuffix(filepath.Base(path), ".gz")
	if packed {
		reader, err := gzip.NewReader(bytes.NewReader(data))
		if err != nil {
			return nil, err
		}
		if data, err = io.ReadAll(reader); err != nil {
			return nil, err
		}
	}
	document, err := format.Read(name, data, format.Options{})
	if err != nil {
		return nil, err
	}
	return study.New(document, w)
}

func row(cells ...string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

func header(titles ...string) {
	row(titles...)
	fmt.Printf("|%s\n", strings.Repeat("---|", len(titles)))
}
