package studyfile

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/model/periods"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study/internal/studyfile/release1"
)

// Version 1 differs in its scenarios. They count in periods and scaled amounts, and index the tasks that are
// not summaries. A field that is declared here hides the embedded one of the same name.
type (
	study1 struct {
		Study
		Scenarios []scenario1 `json:"scenarios"`
	}
	scenario1 struct {
		WhatIf struct {
			WhatIf
			Pins     []struct{ Task, Start int } `json:"pins"`
			FinishBy int                         `json:"finish_by"`
		} `json:"what_if"`
		Frame struct {
			Fingerprint      string
			Period           time.Duration `json:"period_ns"`
			Tasks, Resources []string
			Dates            map[int]time.Time
		}
		Schedules []struct {
			ID     int
			Method string
			Starts []int
		}
		Runs  []run1
		Seeds [][]int
	}
	run1 struct {
		Record
		Settings struct {
			Effort
			MaxDuration int `json:"max_duration"`
		}
		// Trace's steps have the ID of a schedule in place of their starts, where there is one.
		Trace []struct {
			ID, Resource, Duration    int
			Accepted                  bool
			Capacities, Starts, Peaks []int
			Means, Variances          []float64
		}
		DurationBound int `json:"duration_bound"`
	}
)

const lastPeriod1 = 1_000_000

func (s *study1) tooLarge() bool {
	return len(s.Scenarios) > maxScenarios || slices.ContainsFunc(s.Scenarios, func(c scenario1) bool { return len(c.Schedules) > maxSchedules })
}

// migrate gives the study the scenarios of version 1, with their periods turned into dates.
func (s *Study) migrate(old []scenario1, p *plan.Plan) error {
	s.Version, s.Outline = Version, OutlineOf(p)
	for i := range old {
		m := migration{old: &old[i]}
		if err := m.run(p); err != nil {
			return fmt.Errorf("scenario %d: %w", i+1, err)
		}
		s.Scenarios = append(s.Scenarios, m.Scenario)
	}
	return nil
}

// migration builds one scenario. It keeps the saved resources, and takes the tasks of the plan as it is read now.
type migration struct {
	Scenario
	old   *scenario1
	grid  *release1.Grid
	tasks mapping
	// same is today's problem, if it is the very one that was saved.
	same   *schedule.Problem
	scales []int
}

func (m *migration) run(p *plan.Plan) error {
	if err := m.prepare(p); err != nil {
		return err
	}
	byID := map[int][]int{}
	for _, a := range m.old.Schedules {
		list, err := m.add(a.Starts)
		if byID[a.ID] = a.Starts; err == nil && m.same != nil {
			err = m.same.Verify(a.Starts)
		}
		if err != nil {
			return fmt.Errorf("schedule %d: %w", a.ID, err)
		}
		// Where only the dates show a fault, it is one that the release could not see.
		m.Schedules = append(m.Schedules, Schedule{ID: a.ID, Method: a.Method, Starts: list, Broken: true})
	}
	for _, starts := range m.old.Seeds {
		list, err := m.add(starts)
		if err != nil {
			return fmt.Errorf("a starting point: %w", err)
		}
		m.Seeds = append(m.Seeds, list)
	}
	for i, run := range m.old.Runs {
		if err := m.addRun(run, byID); err != nil {
			return fmt.Errorf("run %d: %w", i+1, err)
		}
	}
	return nil
}

func (m *migration) validFrame() bool {
	w, frame := &m.old.WhatIf, &m.old.Frame
	valid := frame.Period >= time.Second && frame.Period <= plan.MaxDuration && !outside(w.FinishBy, 1<<31)
	for period, date := range frame.Dates {
		valid = valid && period >= 0 && !wildDate(date)
	}
	for _, pin := range w.Pins {
		valid = valid && !outside(pin.Task, len(frame.Tasks)) && !outside(pin.Start, lastPeriod1)
	}
	return valid
}

// prepare finds the tasks and resources again, and migrates the settings.
func (m *migration) prepare(p *plan.Plan) error {
	w, frame := &m.old.WhatIf, &m.old.Frame
	if !m.validFrame() {
		return errors.New("its periods, pins or limit are out of range")
	}
	bare, err := p.Model(plan.Options{CountTasks: w.CountTasks})
	if err != nil {
		return err
	}
	byID := func(id string) Key { return Key{ID: id} }
	m.tasks = match(each(frame.Tasks, byID), each(bare.Tasks, func(row int) Key { return byID(p.Tasks[row].ID) }), true)
	resources, o := matchResources(frame.Resources, w.CountTasks, bare, true), w.Options()
	for _, e := range renumber(w.Resources, resources, func(e *ResourceEdit) *int { return &e.Resource }) {
		o.Resources = append(o.Resources, plan.ResourceEdit(e))
	}
	for _, pin := range w.Pins {
		if task := m.tasks.of(pin.Task); task >= 0 {
			o.Pins = append(o.Pins, plan.Pin{Task: task, Start: pin.Start})
		}
	}
	if m.grid, err = release1.New(p, release1.Scenario{Options: o, Period: frame.Period, Dates: frame.Dates}); err != nil {
		return err
	}
	m.Resources, m.WhatIf = frame.Resources, w.WhatIf
	var example []int
	if len(m.old.Schedules) > 0 {
		example, _ = m.periods(m.old.Schedules[0].Starts) // run reports an error
	}
	m.WhatIf.Pins = each(o.Pins, func(pin plan.Pin) Pin { return Pin{bare.Tasks[pin.Task], Date{At: m.grid.Pin(pin, example)}} })
	if end := m.end(w.FinishBy); end != nil {
		m.WhatIf.FinishBy = &Date{At: *end}
	}
	for _, k := range resources {
		if m.scales = append(m.scales, 1); k >= 0 {
			m.scales[len(m.scales)-1] = m.grid.Scale(k)
		}
	}
	m.compare(p, o)
	return nil
}

// compare notes whether today's problem is the saved one. What the runs proved holds only if its periods are exact.
func (m *migration) compare(p *plan.Plan, o plan.Options) {
	frame := &m.old.Frame
	model, err := p.Model(o)
	if err != nil || model.Period != frame.Period || PeriodsFingerprint(model.Problem) != frame.Fingerprint {
		return
	}
	if m.same = model.Problem; periods.Of(model).Exact {
		m.Fingerprint = frame.Fingerprint
	}
}

func (m *migration) end(duration int) *int64 {
	if duration <= 0 {
		return nil
	}
	return new(m.grid.End(min(duration, lastPeriod1)))
}

// add returns the index of the dates of starts in periods.
func (m *migration) add(old []int) (int, error) {
	starts, err := m.periods(old)
	if err != nil {
		return 0, err
	}
	return m.Add(m.grid.Starts(starts)), nil
}

// periods returns saved starts for the tasks as they are read now.
func (m *migration) periods(old []int) ([]int, error) {
	if len(old) < len(m.tasks) || slices.ContainsFunc(old, func(period int) bool { return outside(period, lastPeriod1+1) }) {
		return nil, fmt.Errorf("it has %d starts for %d tasks, or one out of range", len(old), len(m.tasks))
	}
	starts := slices.Repeat([]int{release1.Unknown}, m.grid.Leaves)
	for i, v := range m.tasks {
		if v >= 0 {
			starts[v] = old[i]
		}
	}
	return starts, nil
}

func (m *migration) addRun(old run1, byID map[int][]int) error {
	run := Run{Record: old.Record, Settings: Settings{old.Settings.Effort, m.end(old.Settings.MaxDuration)}, FinishBound: m.end(old.DurationBound)}
	scale := func(k int) int {
		if k >= len(m.scales) {
			return 1 // check refuses the step
		}
		return m.scales[k]
	}
	for i, s := range old.Trace {
		step := stepOf(search.Step{
			Resource: s.Resource, Accepted: s.Accepted, Capacities: s.Capacities, Peaks: s.Peaks, Means: s.Means, Variances: s.Variances,
		}, m.end(s.Duration), scale)
		if s.ID != 0 {
			s.Starts = byID[s.ID]
		}
		if s.Accepted {
			list, err := m.add(s.Starts)
			if step.Starts = &list; err != nil {
				return fmt.Errorf("step %d: %w", i, err)
			}
		}
		run.Trace = append(run.Trace, step)
	}
	m.Runs = append(m.Runs, run)
	return nil
}
