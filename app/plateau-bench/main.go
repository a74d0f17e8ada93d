// Command plateau-bench measures Plateau, and repeats the experiments of
// Jeong, Park and Yim (2020). It prints Markdown, and writes its plots to a folder.
// Run it from the repository's root, with nothing else running.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

type section struct {
	name, title string
	run         func(*bench) error
}

// sections run in this order. Memory comes first, because a process keeps what it has taken.
var sections = []section{
	{"scale", "Time to first alternatives, and memory", (*bench).scale},
	{"speed", "Schedules per second", (*bench).speed},
	{"small", "Small projects against exhaustive search", (*bench).small},
	{"instant", "Levelling: one run of 1 s for all deadlines", (*bench).levelInstantly},
	{"level", "Levelling: one run of 5 s for all deadlines", (*bench).levelOnce},
	{"deadline", "Levelling: one run per deadline", (*bench).levelEach},
	{"large", "Levelling: large plans", (*bench).levelLarge},
	{"clock", "Keeping to the time", (*bench).clock},
	{"bounds", "Bounds", (*bench).bounds},
	{"peak", "Known peak costs", (*bench).peakCosts},
	{"j120-schedules", "Shortest duration: J120, 50,000 schedules", (*bench).j120BySchedules},
	{"j120-time", "Shortest duration: J120, 1 s", (*bench).j120ByTime},
	{"optima", "Shortest duration: J30 and Patterson, 1 s", (*bench).optima},
	{"rg300", "Shortest duration: RG300, 5 s", (*bench).rg300},
	{"hard", "Shortest duration: hard instances", (*bench).hard},
	{"compare", "The methods in equal time", (*bench).compare},
	{"table1", "The paper's Table 1 and Figure 1", (*bench).table1},
	{"figure2", "The paper's Figure 2", (*bench).figure2},
	{"table2", "The paper's Table 2", (*bench).table2},
	{"figure3", "The paper's Figure 3", (*bench).figure3},
}

func main() {
	b := &bench{data: cmp.Or(os.Getenv("PLATEAU_DATA"), "../shared/data")}
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	only := pflag.StringSlice("only", nil, "run only these sections: "+strings.Join(names, ", "))
	pflag.BoolVar(&b.quick, "quick", false, "use a few instances, and a part of the paper's effort")
	pflag.IntVar(&b.sample, "sample", 0, "use so many instances of each set, evenly spread")
	pflag.StringVar(&b.out, "out", "out/bench", "folder for the plots")
	pflag.Parse()
	for _, name := range *only {
		if !slices.Contains(names, name) {
			fmt.Fprintf(os.Stderr, "there is no section %q; use %s\n", name, strings.Join(names, ", "))
			os.Exit(2)
		}
	}
	fmt.Printf("%s, %s/%s, %d cores\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0))
	for _, s := range sections {
		if len(*only) > 0 && !slices.Contains(*only, s.name) {
			continue
		}
		fmt.Printf("\n## %s\n\n", s.title)
		b.section = s.name
		if err := s.run(b); errors.Is(err, errNoData) {
			fmt.Printf("Skipped: %v\n", err)
		} else if err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n", s.name, err)
			os.Exit(1)
		}
	}
}
