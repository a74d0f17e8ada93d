package studyfile

import (
	"errors"
	"math"
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// Decoder takes a scenario's values into a model, whose plan may have been read differently or edited since.
// It leaves out the settings of tasks and resources that the plan lacks.
type Decoder struct {
	saved *Scenario
	model *plan.Model
	grid  *periods.Grid
	// rows leads from the outline's tasks to the plan's, and tasks from them to the problem's.
	rows, tasks, resources mapping
	// places leads from a place in a list of starts to the problem's task.
	places mapping
	// moment converts between a plan with a calendar and one without.
	moment   func(int64) int64
	measured map[staffedList]*exact.Schedule
}

// staffedList is one of the lists of starts, in the model with some crews.
type staffedList struct {
	list  int
	model *plan.Model
}

// NewDecoder finds a scenario's tasks and resources in a model. sameFile says that both come from one source file.
func NewDecoder(o Outline, saved *Scenario, m *plan.Model, sameFile bool) (*Decoder, error) {
	d := &Decoder{saved: saved, model: m, grid: periods.Of(m), moment: func(t int64) int64 { return t }, measured: map[staffedList]*exact.Schedule{}}
	d.rows, d.resources = match(o.Tasks, OutlineOf(m.Plan).Tasks, sameFile), matchResources(saved.Resources, saved.WhatIf.CountTasks, m, sameFile)
	for i, row := range d.rows {
		task, found := slices.BinarySearch(m.Tasks, row)
		if !found {
			task = -1
		}
		if d.tasks = append(d.tasks, task); !o.Tasks[i].Summary {
			d.places = append(d.places, task)
		}
	}
	switch axis := d.grid.Axis; {
	case o.Start.IsZero() && m.Plan.Dated():
		d.moment = func(work int64) int64 { return axis.Clock.StartAt(axis.Zero + work) }
	case !o.Start.IsZero() && !m.Plan.Dated(): // the calendar is gone, so the usual one stands in
		usual, err := (&plan.Plan{Start: o.Start, Tasks: []plan.Task{{}}}).Model(plan.Options{})
		if err != nil {
			return nil, err
		}
		d.moment = func(t int64) int64 { return max(periods.Of(usual).Axis.Work(t), 0) }
	}
	return d, nil
}

// For returns the decoder for a model that differs in other options than the period, IgnoreTypedStarts and CountTasks.
func (d Decoder) For(m *plan.Model) *Decoder {
	d.model, d.grid, d.measured = m, periods.Of(m), map[staffedList]*exact.Schedule{}
	return &d
}

// Options returns the options that name no task, resource or date.
func (s Switches) Options() plan.Options {
	return plan.Options{
		Period: s.Period, IgnoreTypedStarts: s.IgnoreTypedStarts, WithinAvailability: s.WithinAvailability, CountTasks: s.CountTasks,
		IgnoreStatusDate: s.IgnoreStatusDate, IgnoreDeadlines: s.IgnoreDeadlines, OtherProjects: s.OtherProjects,
		AllowUnavoidable: s.AllowUnavoidable, TrustLimits: s.TrustLimits, Tolerance: s.Tolerance, Stretch: s.Stretch, Pause: s.Pause,
	}
}

// Options returns all of the scenario's options.
func (d *Decoder) Options() plan.Options {
	w, o := d.saved.WhatIf, d.saved.WhatIf.Options()
	for _, e := range renumber(w.Resources, d.resources, func(e *ResourceEdit) *int { return &e.Resource }) {
		o.Resources = append(o.Resources, plan.ResourceEdit(e))
	}
	for _, a := range renumber(w.Availability, d.resources, func(a *Availability) *int { return &a.Resource }) {
		if d.model.Plan.Dated() {
			o.Availability = append(o.Availability, plan.AvailabilityPeriod(a))
		}
	}
	for _, e := range renumber(w.Tasks, d.tasks, func(e *TaskEdit) *int { return &e.Task }) {
		edit := plan.TaskEdit{Task: e.Task, Deadline: e.Deadline, KeepCrew: e.KeepCrew}
		if e.Priority != nil {
			edit.Priority = new(plan.PriorityOf(*e.Priority))
		}
		o.Tasks = append(o.Tasks, edit)
	}
	for _, p := range renumber(w.Pins, d.tasks, func(p *Pin) *int { return &p.Task }) {
		o.Pins = append(o.Pins, Date{d.moment(p.At), p.Typed}.Pin(d.model, p.Task))
	}
	d.steer(&o)
	d.staff(&o)
	return o
}

// Rates returns the scenario's rates.
func (d *Decoder) Rates() []Rate {
	return renumber(d.saved.WhatIf.Rates, d.resources, func(r *Rate) *int { return &r.Resource })
}

// Limit returns the scenario's limit on the finish: see LimitDate.
func (d *Decoder) Limit() (duration int, date time.Time) {
	if by := d.saved.WhatIf.FinishBy; by != nil {
		return (&Date{d.moment(by.At), by.Typed}).Limit(d.model)
	}
	return 0, date
}

// Unchanged reports whether the model is as it was on saving, as far as the fingerprint of that version tells.
func (d *Decoder) Unchanged() bool {
	return d.saved.Fingerprint == Fingerprint(d.model) || d.saved.Fingerprint == PeriodsFingerprint(d.model.Problem)
}

// Wanted returns one of the lists of starts as a moment for each of the problem's tasks: Never for one that is new.
func (d *Decoder) Wanted(list int) []int64 {
	starts := slices.Repeat([]int64{worktime.Never}, d.grid.Leaves)
	for i, v := range d.places {
		if v >= 0 {
			starts[v] = d.moment(d.saved.Starts[list][i])
		}
	}
	return starts
}

// Schedule returns the schedule with one of the lists of starts, whether it keeps the rules or not.
// A task that is new starts as early as it can. The model gives its crews: see Staffed.
func (d *Decoder) Schedule(list int, m *plan.Model) (*exact.Schedule, error) {
	key := staffedList{list, m}
	if s := d.measured[key]; s != nil {
		return s, nil
	}
	g, starts := periods.Of(m), d.Wanted(list)
	if slices.Contains(starts, worktime.Never) {
		dates := g.Forward(func(v int, ready worktime.Interval) worktime.Interval {
			if starts[v] != worktime.Never {
				ready = worktime.Between(starts[v], worktime.Never)
			}
			return g.Place(v, ready)
		})
		for v := range starts {
			if starts[v] == worktime.Never {
				starts[v] = dates[v].Start
			}
		}
	}
	if slices.ContainsFunc(starts, d.farOff) {
		return nil, errors.New("a start is out of range")
	}
	d.measured[key] = g.Measure(g.Starting(func(v int) int64 { return starts[v] }))
	return d.measured[key], nil
}

func (d *Decoder) farOff(moment int64) bool {
	if year := worktime.Time(moment).Year(); d.grid.Dated {
		return year < plan.MinYear-1 || year > 2*plan.MaxYear-plan.MinYear
	}
	return moment < 0 || d.grid.Axis.Floor(moment) > d.model.Problem.Horizon()
}

// duration returns the periods up to a moment, or 0 for none.
func (d *Decoder) duration(end *int64) int {
	if end == nil {
		return 0
	}
	return max(d.grid.Axis.Ceil(d.moment(*end)), 1)
}

// Settings returns a run's settings.
func (d *Decoder) Settings(run Run) search.Settings {
	s := run.Settings
	settings := search.Settings{
		Method: search.Method(s.Method), Objective: schedule.Objective(s.Objective), Deadline: s.Deadline, Alpha: s.Alpha,
		Time: s.Time, Schedules: s.Schedules, StepSchedules: s.StepSchedules, Paper: s.Paper, Seed: s.Seed, Workers: s.Workers,
	}
	if s.FinishBy != nil {
		settings.MaxDuration = max(d.grid.Axis.Floor(d.moment(*s.FinishBy)), 1)
	}
	if len(s.Alpha) > 1 {
		settings.Alpha = d.byResource(s.Alpha, func(int) float64 { return s.Alpha[0] })
	}
	return settings
}

// byResource returns a value for each of the model's resources: the saved one, or else that for one which is new.
func (d *Decoder) byResource(saved []float64, fresh func(k int) float64) []float64 {
	values := make([]float64, len(d.model.Resources))
	for k := range values {
		if i := slices.Index(d.resources, k); outside(i, len(saved)) {
			values[k] = fresh(k)
		} else {
			values[k] = saved[i]
		}
	}
	return values
}

// Result returns a run's result, but for the Schedule of each alternative.
func (d *Decoder) Result(run Run) (search.Result, error) {
	r := search.Result{
		Objective: schedule.Objective(run.Objective), DurationBound: d.duration(run.FinishBound), Evaluations: run.Evaluations,
		Elapsed: run.Elapsed, Stop: search.Stop(run.Stop), Notices: run.Notices,
	}
	for _, f := range run.Found {
		r.Alternatives = append(r.Alternatives, search.Alternative{
			Method: search.Method(f.Method), Pareto: f.Pareto, Recommended: f.Recommended, Bound: f.Bound, Optimal: f.Optimal,
		})
	}
	last := d.grid.Earliest()
	for _, saved := range run.Trace {
		var err error
		if saved.Starts != nil {
			if last, err = d.Schedule(*saved.Starts, d.model); err != nil {
				return r, err
			}
		}
		r.Trace = append(r.Trace, d.step(saved, last))
	}
	return r, nil
}

// step takes the schedule of the last step that was accepted, whose use stands in for that of a new resource.
func (d *Decoder) step(saved Step, last *exact.Schedule) search.Step {
	uses := last.Measures().Uses
	scaled := func(units []float64, power float64, fresh func(k int) float64) []float64 {
		if len(units) < len(d.resources) {
			return nil
		}
		amounts := d.byResource(units, fresh)
		for k := range amounts {
			amounts[k] *= math.Pow(float64(d.grid.Resources[k].Scale), power)
		}
		return amounts
	}
	whole := func(units []float64) []int {
		amounts := scaled(units, 1, func(k int) float64 { return uses[k].Peak })
		return each(amounts, func(x float64) int { return int(math.Ceil(min(max(x, 0), schedule.Unlimited) - 1e-4)) })
	}
	step := search.Step{Resource: d.resources.of(saved.Resource), Capacities: whole(saved.Capacities), Accepted: saved.Starts != nil}
	limits := scaled(saved.Capacities, 0, func(k int) float64 { return d.model.Problem.Resources[k].Units(step.Capacities[k]) })
	for k, limit := range limits {
		if math.Abs(d.model.Problem.Resources[k].Units(step.Capacities[k])-limit) > 1e-9 {
			step.Limits = limits
		}
	}
	if step.Accepted {
		return levelling.Restate(step, last)
	}
	step.Duration, step.Peaks = d.duration(saved.Finish), whole(saved.Peaks)
	step.Means = scaled(saved.Means, 1, func(k int) float64 { return uses[k].Mean })
	step.Variances = scaled(saved.Variances, 2, func(k int) float64 { return uses[k].Values.F3 })
	return step
}

// Notes returns a run's notes.
func (d *Decoder) Notes(run Run) []notice.Notice {
	self := func(i *int) *int { return i }
	return each(run.Notes, func(n Note) notice.Notice {
		resources := each(renumber(n.Resources, d.resources, self), func(k int) int { return d.model.Resources[k] })
		return notice.Notice{
			Kind: notice.Kind(n.Kind), Tasks: renumber(n.Tasks, d.rows, self), Dates: n.Dates, Text: n.Text,
			Resources: slices.DeleteFunc(resources, func(r int) bool { return r < 0 }),
		}
	})
}
