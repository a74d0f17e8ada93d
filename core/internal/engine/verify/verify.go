// Package verify checks a schedule against its plan: its dates, the hard limits on resources, and the figures
// that it claims. It reads calendars, links, constraints and assignments from the plan itself, and shares no
// arithmetic with the packages that place and measure tasks. Moments are seconds from 1970.
//
// It takes these from the model on trust:
//   - the dates of summaries and levels of effort, given those of the tasks;
//   - the first moment of every schedule, before which other projects' loads do not count;
//   - the early dates, which say how far a limit that cannot be met gives way, and where started work lies;
//   - the dates that the file's tool computes, which say how broken a link may stay;
//   - the current plan's dates and each task's home, from which moves and shifts are counted;
//   - which tasks cannot move or change hands, and how late a summary or a level of effort can start;
//   - which limits are doubtful;
//   - the times at which each task would pause, and a stretched task's duration, once it has found them justified.
//
// It does not check the measures of evenness, or the waits for tasks of lower priority.
package verify

import (
	"cmp"
	"fmt"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/plan"
)

type interval = worktime.Interval

// Verifier checks schedules of one model. It holds all that they have in common, and is safe for concurrent use.
type Verifier struct {
	plan      *plan.Plan
	options   plan.Options
	trusted   trusted
	calendars *calendars
	// tasks has an entry for each of the plan's tasks, and resources for each of the model's resources.
	tasks     []task
	links     []link
	resources []resource
	// resourceOf leads from the plan's work resources to the model's.
	resourceOf []int
	crewRules  crewRules
	// hour is the time in which overload is counted: without a calendar, a period.
	hour float64
	// workday is the working time in a usual day of the project's calendar.
	workday int64
	// unslowed knows the tasks as they are without stretching and pauses. It is nil if they have neither.
	unslowed *Verifier
}

// trusted is what the verifier takes from the model. Its dates have an entry for each of the plan's tasks.
type trusted struct {
	rollUp func(nodes []interval) (tasks []interval)
	begin  int64
	// filed is the dates that the file's tool computes, and stored those in the file.
	early, late, filed, stored, current, home []interval
	// fixed marks the plan's tasks that cannot move, and doubtful the model's resources whose limits are in doubt.
	fixed, doubtful []bool
	// candidates bears only on what overload is unavoidable.
	candidates func(task int) [][]int
}

func trust(m *plan.Model) trusted {
	const century = 5200 * 7 * day
	g := periods.Of(m)
	t := trusted{
		rollUp:     g.RollUp,
		candidates: m.Candidates,
		begin:      g.Start,
		early:      g.RollUp(g.Early),
		late:       g.RollUp(g.Late(g.Earliest().Measures().Finish+century, false)),
		filed:      g.RollUp(g.Filed),
		stored:     g.RollUp(g.Stored),
		current:    g.RollUp(g.Current().Dates()),
		home:       g.RollUp(g.Home),
		fixed:      make([]bool, len(m.Plan.Tasks)),
	}
	for node, i := range m.Tasks {
		t.fixed[i] = g.Fixed[node]
	}
	for k := range g.Resources {
		t.doubtful = append(t.doubtful, g.Resources[k].Doubtful)
	}
	return t
}

// New returns the verifier of a model. The options are those that the model was made with.
func New(m *plan.Model, options plan.Options) *Verifier {
	v := &Verifier{plan: m.Edited, options: options, trusted: trust(m), calendars: newCalendars(m.Edited), hour: m.Period.Seconds()}
	v.workday = seconds(v.day())
	if v.plan.Dated() {
		v.hour, v.workday = time.Hour.Seconds(), total(v.calendar(0).usualDay())
	}
	v.crewRules = newCrewRules(m, options)
	if m.Unslowed() != m {
		v.unslowed = New(m.Unslowed(), options)
	}
	v.readTasks(m)
	v.readHalts(m)
	v.readLinks()
	v.readResources(m)
	return v
}

// Dates is Verifier.Dates for a single schedule.
func Dates(m *plan.Model, options plan.Options, s *exact.Schedule) error {
	return New(m, options).Dates(s)
}

// All is Verifier.All for a single schedule.
func All(m *plan.Model, options plan.Options, s *exact.Schedule) error {
	return New(m, options).All(s)
}

// Dates returns the first calendar, duration, constraint or link that a schedule breaks, as a *notice.Error.
func (v *Verifier) Dates(s *exact.Schedule) error {
	return v.checkDates(v.trusted.rollUp(s.Dates()))
}

// All is Dates, and also checks the crews, the hard limits on resources and the figures that the schedule claims: its finish,
// peaks, overload, avoidable overload and departure from the current plan.
func (v *Verifier) All(s *exact.Schedule) error {
	dates, claimed := v.trusted.rollUp(s.Dates()), s.Measures()
	if err := v.checkDates(dates); err != nil {
		return err
	}
	return cmp.Or(v.checkCrews(claimed.HandOvers), v.checkFinish(dates, claimed.Finish), v.checkLoads(dates, claimed), v.checkDeparture(dates, claimed.Departure))
}

func (v *Verifier) checkDates(dates []interval) error {
	for i := range v.tasks {
		if !v.works(i) {
			continue
		}
		if err := cmp.Or(v.checkTask(i, dates[i]), v.checkSteering(i, dates), v.checkStretch(i), v.checkPauses(i, dates[i])); err != nil {
			return err
		}
	}
	for i := range v.links {
		if err := v.checkLink(&v.links[i], dates); err != nil {
			return err
		}
	}
	return nil
}

func broken(n notice.Notice, format string, args ...any) error {
	n.Kind, n.Text = notice.BrokenRule, fmt.Sprintf(format, args...)
	return &notice.Error{Notice: n}
}

// fault words what is wrong with a task: that one of its ends lies at a moment, and what the rule asks.
func (v *Verifier) fault(i int, verb string, at int64, rule string, others ...int) error {
	n := notice.Notice{Tasks: append([]int{i}, others...)}
	if v.plan.Dated() {
		n.Dates = []time.Time{worktime.Time(at)}
	}
	return broken(n, "task %s %s %s, %s", v.plan.TaskName(i), verb, v.when(at), rule)
}

func (v *Verifier) when(moment int64) string {
	t := words.Timeline{Day: seconds(v.day()), Dated: v.plan.Dated(), Research: v.plan.Research()}
	return t.On(t.Exact(moment))
}

// day returns the working time that the file means by a day of a duration.
func (v *Verifier) day() time.Duration { return cmp.Or(v.plan.Day, 8*time.Hour) }

// length returns a duration in seconds. Without a calendar, an elapsed day is a day like any other.
func (v *Verifier) length(d time.Duration, elapsed bool) int64 {
	if elapsed && !v.plan.Dated() {
		return seconds(d) * seconds(v.day()) / day
	}
	return seconds(d)
}

func seconds(d time.Duration) int64 { return int64(d.Round(time.Second) / time.Second) }
