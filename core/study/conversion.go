package study

import (
	"math"
	"slices"
	"time"

	"plateau/core/format"
	"plateau/core/plan"
	"plateau/core/search"
)

// conversion carries indices and periods from a frame into a model: tasks by ID, resources by name,
// and periods by date.
type conversion struct {
	from storedFrame
	to   *plan.Model
	// tasks and resources give the model's index for each of the frame's, or -1.
	tasks, resources []int
}

func (f storedFrame) into(m *plan.Model) conversion {
	return conversion{f, m, match(f.Tasks, taskKeys(m)), match(f.Resources, resourceKeys(m))}
}

// match gives the index in to of each key in from, or -1. Equal keys are paired in order.
func match(from, to []string) []int {
	places := map[string][]int{}
	for i, key := range to {
		places[key] = append(places[key], i)
	}
	indices := make([]int, len(from))
	for i, key := range from {
		indices[i] = -1
		if left := places[key]; len(left) > 0 {
			indices[i], places[key] = left[0], left[1:]
		}
	}
	return indices
}

func lookUp(indices []int, i int) int {
	if i < 0 || i >= len(indices) {
		return -1
	}
	return indices[i]
}

func (v conversion) period(period int) int {
	if date, ok := v.from.Dates[period]; ok && v.to.Plan.Dated() {
		return min(max(v.to.PeriodAt(date), 0), v.to.Problem.Horizon())
	}
	return rescale(period, time.Duration(v.from.Period), v.to)
}

// limit converts a longest duration, in which 0 stands for none.
func (v conversion) limit(duration int) int {
	if duration <= 0 {
		return 0
	}
	return max(v.period(duration), 1)
}

func rescale(period int, length time.Duration, to *plan.Model) int {
	scaled := math.Round(float64(period) * float64(length) / float64(to.Period))
	return int(min(max(scaled, 0), float64(to.Problem.Horizon())))
}

// convertPeriod returns the period of one model that begins when a period of another does.
func convertPeriod(period int, from, to *plan.Model) int {
	if from == to {
		return period
	}
	if from.Plan.Dated() {
		return max(to.PeriodAt(from.Time(period)), 0)
	}
	return rescale(period, from.Period, to)
}

// whatIf converts settings, leaving out those of tasks and resources that the model lacks.
func (v conversion) whatIf(old WhatIf) WhatIf {
	w := old
	w.FinishBy = v.limit(old.FinishBy)
	w.Options.Resources, w.Options.Pins, w.Money.Rates = nil, nil, nil
	for _, e := range old.Options.Resources {
		if e.Resource = lookUp(v.resources, e.Resource); e.Resource >= 0 {
			w.Options.Resources = append(w.Options.Resources, e)
		}
	}
	for _, p := range old.Options.Pins {
		if task := lookUp(v.tasks, p.Task); task >= 0 {
			w.Options.Pins = append(w.Options.Pins, plan.Pin{Task: task, Start: v.period(p.Start)})
		}
	}
	for _, r := range old.Money.Rates {
		if r.Resource = lookUp(v.resources, r.Resource); r.Resource >= 0 {
			w.Money.Rates = append(w.Money.Rates, r)
		}
	}
	return w
}

// starts converts a schedule: each task keeps its date, or the first after it that links and dates
// allow. The result may still pass a ceiling or a latest finish.
func (v conversion) starts(old []int) []int {
	held := *v.to.Problem
	held.Tasks = slices.Clone(held.Tasks)
	for i, j := range v.tasks[:min(len(v.tasks), len(old))] {
		if j >= 0 && !held.Tasks[j].Fixed {
			held.Tasks[j].EarliestStart = max(held.Tasks[j].EarliestStart, v.period(old[i]))
		}
	}
	starts, _ := held.EarliestStarts() // a model's links form no cycle
	return starts
}

// bare returns the options without those that name a task or a resource.
func bare(o plan.Options) plan.Options {
	o.Resources, o.Pins = nil, nil
	return o
}

// carry converts settings that count in this scenario's periods to the periods that they ask for.
func (c *Scenario) carry(w WhatIf) (WhatIf, error) {
	old := c.whatIf.Options
	if w.Options.Period == old.Period && w.Options.IgnoreTypedStarts == old.IgnoreTypedStarts && w.Options.CountTasks == old.CountTasks {
		return w, nil
	}
	model, err := c.model.Plan.Model(bare(w.Options))
	if err != nil {
		return w, err
	}
	from := Scenario{whatIf: w, model: c.model}
	v := from.frame().into(model)
	// Resources keep their indices, and a new one may already have settings.
	v.resources = match(resourceKeys(model), resourceKeys(model))
	return v.whatIf(w).normal(), nil
}

// Reload starts a new study of a later version of the source file. It keeps the active scenario's
// settings, for the tasks and resources that remain, and its best schedules as points to search from.
func (s *Study) Reload(document *format.Document) (*Study, error) {
	old := s.Active()
	c, v, err := convertScenario(document.Plan, old.whatIf, old.frame())
	if err != nil {
		return nil, err
	}
	for _, starts := range s.Prepare(search.Settings{Objective: old.Objective()}).Known {
		c.seeds = append(c.seeds, seedOf(c.grid().Measure(c.grid().Dates(v.starts(starts)))))
	}
	return &Study{document: document, sourcePath: s.sourcePath, scenarios: []*Scenario{c}, lastID: s.lastID}, nil
}

// convertScenario makes a scenario without runs from settings that count in a frame.
func convertScenario(p *plan.Plan, w WhatIf, from storedFrame) (*Scenario, conversion, error) {
	model, err := p.Model(bare(w.Options))
	if err != nil {
		return nil, conversion{}, err
	}
	c, err := newScenario(p, from.into(model).whatIf(w))
	if err != nil {
		return nil, conversion{}, err
	}
	return c, from.into(c.model), nil
}
