package plan

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/schedule"
)

// Model is a plan made ready for levelling, under some options. It does not change once built, and is safe
// for concurrent use.
type Model struct {
	// Plan is the plan as it was given, and Edited a copy with the options' changes to its resources, tasks and links,
	// and with the model's Crews.
	Plan, Edited *Plan
	// Problem is the plan in whole periods. Where it has one calendar and constant, even loads and limits,
	// that picture is exact; elsewhere it only guides a search, and a Timetable says what is true.
	Problem *schedule.Problem
	// Period is the working time in one period.
	Period time.Duration
	// Tasks gives the plan's task for each of the problem's first tasks: all that are not summaries,
	// in file order. Problem tasks beyond those take no time, and stand for the ends of summaries.
	Tasks []int
	// Resources gives the plan's resource for each of the problem's, or -1 for the count of running tasks.
	Resources []int
	// Current is the file's own dates as a start for every problem task, or the earliest starts if it
	// has none. It may break links or limits, as the file may.
	Current []int
	// Notes lists all that was rounded, assumed or not modelled, the plan's own first. Notices holds their sentences.
	Notes   []notice.Notice
	Notices []string

	handle
	places candidates
	family *family
	crews  []CrewChange
	// unslowed is set where tasks are stretched or may pause: see Unslowed.
	unslowed *Model
}

type handle = periods.Handle

func (m *Model) grid() *periods.Grid { return periods.Of(m) }

// Model makes the plan ready for levelling. Any starts that pass the problem's Verify give, through Place or
// Dates, dates that keep the plan's calendars, links and constraints, except those that Notes names.
// The plan must not change afterwards.
func (p *Plan) Model(options Options) (*Model, error) {
	if options.Period != 0 && (options.Period < time.Minute || options.Period > MaxDuration) {
		return nil, fmt.Errorf("a period of %v is not possible; use a minute or more", options.Period)
	}
	if !isAmount(options.Tolerance) || options.Tolerance > MaxTolerance {
		return nil, badInput(nil, nil, "a tolerance of %.6g%% is not possible; use 0%% to %d%%", 100*options.Tolerance, 100*MaxTolerance)
	}
	if err := p.validateParts(); err != nil {
		return nil, err
	}
	f := &family{options: options}
	m, err := p.model(f, nil)
	f.members = []*Model{m}
	return m, err
}

// model compiles a valid plan, with some changes of crew.
func (p *Plan) model(f *family, crews []CrewChange) (*Model, error) {
	m, options := newModel(p, f.options), f.options
	m.family, m.crews = f, crews
	if len(m.Tasks) == 0 {
		return nil, errors.New("the plan has no tasks; add some and save it again")
	}
	edits, err := m.resourceEdits(options)
	if err != nil {
		return nil, err
	}
	if err := m.edit(options, edits); err != nil {
		return nil, err
	}
	if m.places, err = m.candidates(options); err != nil {
		return nil, err
	}
	if err := m.changeCrews(); err != nil {
		return nil, err
	}
	c, err := newCompiler(m.Edited, options)
	if err != nil {
		return nil, err
	}
	if err := c.checkSteering(); err != nil {
		return nil, err
	}
	if err := c.addFollows(); err != nil {
		return nil, err
	}
	m.Edited.Links = c.withFollows()
	in, err := c.input(f.filed())
	if err != nil {
		return nil, err
	}
	c.addLoads(&in, m.Resources, edits)
	c.addPlaces(&in, m)
	in.UnkeptLimits = p.unkeptLimits(options.Tolerance)
	m.adopt(periods.New(exact.New(in)), c)
	if err := cmp.Or(m.checkCeilings(), m.Problem.Validate()); err != nil {
		return nil, err
	}
	if err := m.slowDown(c, edits); err != nil {
		return nil, err
	}
	m.note(c)
	return m, nil
}

func newModel(p *Plan, options Options) *Model {
	m := &Model{Plan: p}
	for i := range p.Tasks {
		if !p.Tasks[i].Summary {
			m.Tasks = append(m.Tasks, i)
		}
	}
	for k, r := range p.Resources {
		if r.Kind == Work {
			m.Resources = append(m.Resources, k)
		}
	}
	if options.CountTasks {
		m.Resources = append(m.Resources, -1)
	}
	return m
}

// input returns the exact model's input, but for its loads. fileCrews is that of exact.Input.
func (c *compiler) input(fileCrews *exact.Model) (exact.Input, error) {
	in := exact.Input{
		Source: c.Network, Stored: c.Current(), Clocks: c.clocks, Dated: c.plan.Dated(), Stepped: c.options.Period > 0,
		MustFinish: ever, Within: c.options.WithinAvailability, Strict: !c.options.AllowUnavoidable, Research: c.plan.Research(),
		Tolerance: c.options.Tolerance, Range: c.levelRange(), StartsByHand: len(c.options.Starts)+len(c.options.Pins) > 0,
	}
	setting := periods.Setting{Network: c.Network, Clocks: c.clocks, Project: c.clock(0), Current: in.Stored}
	grain, end := c.clocks.Grain(), time.Date(MaxYear+1, 1, 1, 0, 0, 0, 0, time.UTC).Unix()
	if !in.Dated {
		setting.Day, grain = worktime.Seconds(c.plan.day()), worktime.Seconds(c.plan.day())
	} else if in.MustFinish = worktime.MomentOr(c.plan.MustFinish, ever); slices.ContainsFunc(in.Stored[:c.Leaves], func(d worktime.Interval) bool { return d.Finish > end }) {
		return in, fmt.Errorf("the plan would end after the year %d; correct the durations or lags that are too long", MaxYear)
	}
	in.Axis, in.FileCrews = setting.Axis(worktime.Seconds(c.options.Period)), fileCrews
	if fileCrews != nil {
		in.Axis = fileCrews.Axis
		in.Axis.Clock = c.clocks.Adopt(in.Axis.Clock)
	}
	choices, err := c.choices(in.Axis, in.Stored)
	if err != nil {
		return in, err
	}
	in.Rules, in.Intent = c.Rules(choices, in.Stored, grain), c.intent()
	if err := c.checkSteered(&in, choices, grain); err != nil {
		return in, err
	}
	if c.options.Stretch || c.options.Pause {
		c.unconfined = in.Clone()
	}
	c.confine(&in)
	for v := range c.Leaves {
		in.Priority, in.Finished = append(in.Priority, int(c.task(v).Priority)), append(in.Finished, c.Nodes[v].Started && !c.task(v).ActualFinish.IsZero())
	}
	return in, nil
}

func (m *Model) adopt(g *periods.Grid, c *compiler) {
	m.handle, m.Problem, m.Period = g.Handle(), g.Problem, time.Duration(g.Axis.Period)*time.Second
	for v := range m.Problem.Tasks {
		m.Problem.Tasks[v].Name = c.name(v)
		m.Current = append(m.Current, m.Problem.Tasks[v].Original)
	}
	for k := range m.Problem.Resources {
		m.Problem.Resources[k].Name = m.resourceName(k)
	}
}

// checkCeilings refuses a hard limit of 0 on a resource that is needed, which the problem could not say.
func (m *Model) checkCeilings() error {
	g := m.grid()
	for v, t := range m.Problem.Tasks {
		for _, d := range t.Demands {
			r := &g.Resources[d.Resource]
			refusal := notice.Error{Notice: notice.Notice{Kind: notice.BadInput, Tasks: m.Tasks[v : v+1], Resources: m.planResources(d.Resource)}}
			if g.Within && g.Strict && r.Levelled && !g.Ranged() && r.Available.Most(worktime.Between(g.Start, ever)) == 0 {
				refusal.Cause = ErrUnavoidable
			}
			if t.Duration > 0 && (r.Ceiling == 0 || refusal.Cause != nil) {
				refusal.Text = fmt.Sprintf("task %s needs %q, which is limited to 0; raise the limit", m.Plan.label(m.Tasks[v]), m.resourceName(d.Resource))
				return new(refusal)
			}
		}
	}
	return nil
}

// planResources returns the plan's index of one of the problem's resources, or none for the count of tasks.
func (m *Model) planResources(resource int) []int {
	if m.Resources[resource] < 0 {
		return nil
	}
	return []int{m.Resources[resource]}
}

// Early returns each of the plan's tasks' early dates under the real calendars, as the file's own tool computes
// them, but with no unstarted work before the status date. In a plan without a calendar they are zero; use Spans there.
func (m *Model) Early() []Dates { return datesOf(m.grid().Model, m.grid().Computed()) }

// Dates returns the dates of each of the plan's tasks, given a start for every problem task: see Place.
// In a plan without a calendar they are zero; use Spans there.
func (m *Model) Dates(starts []int) []Dates { return datesOf(m.grid().Model, m.grid().Dates(starts)) }

// Spans returns the periods of each of the plan's tasks, given a start for every problem task.
// A milestone's span is empty.
func (m *Model) Spans(starts []int) []schedule.Span {
	g := m.grid()
	return periods.Spans(g.Axis, g.RollUp(g.Dates(starts)))
}

// Clock returns the working time in which a resource works on a task, or the task's own for resource -1.
func (m *Model) Clock(task, resource int) Clock {
	g := m.grid()
	for _, i := range g.DemandsOf(task) {
		if d := &g.Demands[i]; resource >= 0 && m.Resources[d.Resource] == resource {
			return Clock{cmp.Or(d.Unpaused, d.Clock)}
		}
	}
	if m.Plan.Tasks[task].Summary {
		return Clock{g.Axis.Clock}
	}
	return Clock{g.Source.Nodes[g.Rows[task].Entry].Clock}
}
