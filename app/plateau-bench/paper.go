package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"plateau/core/schedule"
	"plateau/core/search"
)

// The paper's X1_1 and X5_1.
const (
	x11 = "j1201_1"
	x51 = "j1205_1"
)

func (b *bench) table1() error {
	result, err := b.solve(x11, search.Settings{Method: search.HRCR})
	if err != nil {
		return err
	}
	header("Step", "Cut", "Capacities", "Peaks", "Means", "Variances", "Duration")
	for n, s := range result.Trace {
		cut := ""
		if n > 0 {
			cut = fmt.Sprint("R", s.Resource+1)
		}
		row := fmt.Sprintf("| %d | %s | %d | %d | %.1f | %.1f | %d |", n, cut, s.Capacities, s.Peaks, s.Means, s.Variances, s.Duration)
		fmt.Println(strings.NewReplacer("[", "", "]", "").Replace(row))
	}
	fmt.Print("\nSize of the Pareto set:")
	var panels []panel
	for _, o := range schedule.Objectives() {
		all := result.Schedules()
		var front []schedule.Schedule
		for i, kept := range schedule.Pareto(all, o) {
			if kept {
				front = append(front, all[i])
			}
		}
		fmt.Printf(" %s %d;", o, len(front))
		panels = append(panels, panel{"X1_1", o, []series{{"HRCR", all[1:]}, {"Pareto set", front}}})
	}
	fmt.Println()
	return b.draw("figure1.png", panels...)
}

// dominated returns the percentage of the others that some schedule of the first set dominates.
func dominated(first, others []schedule.Schedule, o schedule.Objective) float64 {
	return 100 * search.Rate([][]schedule.Schedule{others, first}, o)[0].Dominated
}

func (b *bench) figure2() error {
	runs := []struct {
		name     string
		settings search.Settings
	}{
		{"HRCR", search.Settings{Method: search.HRCR}},
		{"SPEA2, paper's settings", search.Settings{Method: search.SPEA2, Paper: true}},
		{"SPEA2, equal effort", search.Settings{Method: search.SPEA2}},
		{"refine, 5 s", search.Settings{Method: search.Refine}},
	}
	if b.quick {
		runs[1].settings.Schedules = 1_000_000
	}
	var sets []series
	for i, run := range runs {
		result, err := b.solve(x11, run.settings)
		if err != nil {
			return err
		}
		b.progress(i+1, len(runs))
		if i == 0 {
			header("Run", "Effort in schedules", "Different schedules", "Share that HRCR dominates", "Share of HRCR's that it dominates")
		}
		sets = append(sets, series{run.name, result.Schedules()})
		hrcr, own := sets[0].schedules, sets[i].schedules
		shares := " |"
		if i > 0 {
			shares = fmt.Sprintf("%.0f%% | %.0f%%", dominated(hrcr, own, schedule.Variance), dominated(own, hrcr, schedule.Variance))
		}
		fmt.Printf("| %s | %d | %d | %s |\n", run.name, result.Evaluations, len(own), shares)
	}
	for i := range sets { // the first steps would squeeze all else into a corner
		sets[i].schedules = slices.DeleteFunc(sets[i].schedules, func(s schedule.Schedule) bool { return s.Values.F3 > 100 })
	}
	return b.draw("figure2.png", panel{"X1_1, variance up to 100", schedule.Variance, sets})
}

// grid returns the VNS schedule for each combination of four capacities per resource: its minimum, and 2, 4 and 6 more.
// That is the paper's grid for X1_1; it gives no other.
func (b *bench) grid(name string) ([]schedule.Schedule, error) {
	p, err := b.problem(name)
	if err != nil {
		return nil, err
	}
	least := make([]int, len(p.Resources))
	for _, t := range p.Tasks {
		for _, d := range t.Demands {
			least[d.Resource] = max(least[d.Resource], d.Amount)
		}
	}
	var schedules []schedule.Schedule
	for combination := range 1 << (2 * len(least)) {
		for k := range least {
			p.Resources[k].Availability = least[k] + 2*(combination>>(2*k)&3)
		}
		result, err := search.Shortest(context.Background(), p, search.Settings{Method: search.HRCR, Schedules: 5000})
		if err != nil {
			return nil, err
		}
		schedules = append(schedules, result.Schedules()...)
	}
	return schedules, nil
}

// table2 takes the first instance of J120's first thirty parameter sets, since the paper does not list its thirty.
func (b *bench) table2() error {
	var names []string
	for set := 1; set <= 30; set++ {
		names = append(names, fmt.Sprintf("j120%d_1", set))
	}
	names = some(b, names, 2)
	columns := make([][]float64, 1+len(schedule.Objectives()))
	for i, name := range names {
		grid, err := b.grid(name)
		if err != nil {
			return err
		}
		result, err := b.solve(name, search.Settings{Method: search.HRCR})
		if err != nil {
			return err
		}
		columns[0] = append(columns[0], float64(len(result.Alternatives)))
		for n, o := range schedule.Objectives() {
			columns[n+1] = append(columns[n+1], dominated(result.Schedules(), grid, o))
		}
		b.progress(i+1, len(names))
	}
	header(fmt.Sprint(len(names), " instances"), "HRCR's schedules", "f1", "f2", "f3", "f4", "f5")
	for i, summary := range []func([]float64) float64{mean, slices.Min[[]float64], slices.Max[[]float64]} {
		fmt.Printf("| %s | %.0f |", []string{"Mean", "Least", "Most"}[i], summary(columns[0]))
		for _, column := range columns[1:] {
			fmt.Printf(" %.0f%% |", summary(column))
		}
		fmt.Println()
	}
	return nil
}

func (b *bench) figure3() error {
	grid, err := b.grid(x51)
	if err != nil {
		return err
	}
	header("α", "HRCR's schedules", "Share of the grid that they dominate on f3")
	var panels []panel
	for _, alpha := range []float64{0.5, 0.25} {
		result, err := b.solve(x51, search.Settings{Method: search.HRCR, Alpha: []float64{alpha}})
		if err != nil {
			return err
		}
		fmt.Printf("| %v | %d | %.0f%% |\n", alpha, len(result.Alternatives), dominated(result.Schedules(), grid, schedule.Variance))
		panels = append(panels, panel{fmt.Sprint("X5_1, α ", alpha), schedule.Variance, []series{{"256 capacity vectors", grid}, {"HRCR", result.Schedules()}}})
	}
	return b.draw("figure3.png", panels...)
}

// compare gives the means of search.Compare on variance, over the instances that have levelling references.
func (b *bench) compare() error {
	instances, err := b.references(schedule.Variance)
	if err != nil {
		return err
	}
	instances = some(b, instances, 2)
	var sums []search.MethodReport
	for i, instance := range instances {
		p, err := b.problem(instance.instance)
		if err != nil {
			return err
		}
		c, err := search.Compare(context.Background(), p, search.Settings{}, 1)
		if err != nil {
			return err
		}
		sums = append(sums, make([]search.MethodReport, len(c.Methods)-len(sums))...)
		for n, m := range c.Methods {
			s := &sums[n]
			s.Method, s.Hypervolume, s.Dominated = m.Method, s.Hypervolume+m.Hypervolume, s.Dominated+m.Dominated
			s.ParetoSize, s.Evaluations, s.Seconds = s.ParetoSize+m.ParetoSize, s.Evaluations+m.Evaluations, s.Seconds+m.Seconds
		}
		b.progress(i+1, len(instances))
	}
	header("Method", "Hypervolume", "Dominated by the others", "Pareto set", "Effort in schedules", "Seconds")
	n := float64(len(instances))
	for _, s := range sums {
		fmt.Printf("| %s | %.2f | %.0f%% | %.1f | %.0f | %.2f |\n", s.Method, s.Hypervolume/n, 100*s.Dominated/n, s.ParetoSize/n, s.Evaluations/n, s.Seconds/n)
	}
	return nil
}
