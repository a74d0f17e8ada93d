package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

// resultJSON is the output of solve and shortest, but for its "schedules". Scripts rely on it: add fields, but change none.
type resultJSON struct {
	Objective     schedule.Objective `json:"objective"`
	Seed          int64              `json:"seed"`
	Seconds       float64            `json:"seconds"`
	Evaluations   int                `json:"evaluations"`
	Stop          search.Stop        `json:"stop"`
	Period        string             `json:"period"`
	CriticalPath  int                `json:"critical_path"`
	DurationBound int                `json:"duration_bound"`
	Resources     []resourceJSON     `json:"resources"`
	Current       currentJSON        `json:"current"`
	Trace         []stepJSON         `json:"trace"`
	findingsJSON
}

type scheduleJSON struct {
	ID     study.ID      `json:"id"`
	Method search.Method `json:"method"`
	measuresJSON
	Pareto       bool          `json:"pareto"`
	ParetoAll    bool          `json:"pareto_all"`
	Recommended  bool          `json:"recommended"`
	Bound        float64       `json:"bound"`
	Optimal      bool          `json:"optimal"`
	Moved        int           `json:"moved"`
	Forced       int           `json:"forced_moves"`
	LargestShift float64       `json:"largest_shift"`
	Disturbance  float64       `json:"disturbance"`
	Labels       []study.Label `json:"labels"`
	Listed       bool          `json:"listed"`
	HandOvers    int           `json:"handovers"`
	Crews        [][]string    `json:"crews,omitempty"`
	outcomeJSON
}

// crewNames returns the resources of each task that is no summary, where they can differ from the file's.
func crewNames(a study.Alternative) [][]string {
	if !a.Scenario.ChoosesCrews() {
		return nil
	}
	model := a.Model()
	return each(model.Tasks, func(task int) []string {
		return neverNull(each(model.Edited.Tasks[task].Assignments, func(a plan.Assignment) string { return model.Edited.Resources[a.Resource].Name }))
	})
}

type currentJSON struct {
	measuresJSON
	outcomeJSON
}

type measuresJSON struct {
	Duration   int             `json:"duration"`
	Finish     string          `json:"finish,omitempty"`
	Starts     []int           `json:"starts"`
	StartDates []string        `json:"start_dates,omitempty"`
	Peaks      []float64       `json:"peaks"`
	Objectives schedule.Values `json:"objectives"`
	Fits       bool            `json:"fits"`
	Cost       float64         `json:"cost,omitempty"`
}

type outcomeJSON struct {
	FinishDates       []string       `json:"finish_dates,omitempty"`
	Overload          float64        `json:"overload"`
	AvoidableOverload float64        `json:"avoidable_overload"`
	Overloads         []overloadJSON `json:"overloads,omitempty"`
	Slips             []slipJSON     `json:"slips,omitempty"`
	Breaks            string         `json:"breaks,omitempty"`
	slowingJSON
}

type overloadJSON struct {
	Resource  string  `json:"resource"`
	From      *string `json:"from"`
	Until     *string `json:"until"`
	Most      float64 `json:"most"`
	Overload  float64 `json:"overload"`
	Avoidable float64 `json:"avoidable_overload"`
}

type slipJSON struct {
	Task     string  `json:"task"`
	Deadline string  `json:"deadline"`
	Finish   string  `json:"finish"`
	Days     float64 `json:"days"`
}

type stepJSON struct {
	Step       int       `json:"step"`
	Resource   int       `json:"resource"`
	Capacities []float64 `json:"capacities"`
	Accepted   bool      `json:"accepted"`
	Duration   int       `json:"duration"`
	Peaks      []float64 `json:"peaks"`
	Means      []float64 `json:"means"`
	Variances  []float64 `json:"variances"`
}

// printResultJSON encodes the schedules one at a time: with their dates, those of a large plan would
// take several times the memory of the search.
func printResultJSON(c *console, head resultJSON, list []study.Alternative, paretoAll []bool) error {
	text, err := json.Marshal(head)
	if err != nil {
		return err
	}
	_, _ = fmt.Fprintf(c.out, `%s,"schedules":[`, bytes.TrimSuffix(text, []byte("}")))
	separator := ""
	for i, a := range list {
		text, err := json.Marshal(scheduleJSON{
			a.ID, a.Method, newMeasuresJSON(a), a.Pareto, paretoAll[i], a.Recommended, a.Bound, a.Optimal,
			a.Moved(), a.Timetable.ForcedMoves(), a.Timetable.LargestShift(), a.Timetable.Disturbance(),
			neverNull(a.Labels), a.Listed, a.Timetable.HandOvers(), crewNames(a), newOutcomeJSON(a),
		})
		if err != nil {
			return err
		}
		_, _ = fmt.Fprintf(c.out, "%s%s", separator, text)
		separator = ","
	}
	c.printf("]}")
	return nil
}

func newResultJSON(s *study.Study, run study.Run) resultJSON {
	c, result := s.Active(), run.Result
	return resultJSON{
		Objective: run.Settings.Objective, Seed: run.Settings.Seed, Seconds: result.Elapsed.Seconds(),
		Evaluations: result.Evaluations, Stop: result.Stop, Period: c.Model().PeriodName(),
		CriticalPath: c.CriticalPath(), DurationBound: result.DurationBound,
		Resources: newResourcesJSON(c), Current: newCurrentJSON(c),
		Trace:        newTraceJSON(c.Model().Problem, result.Trace),
		findingsJSON: newFindingsJSON(s, run.Notes),
	}
}

func newCurrentJSON(c *study.Scenario) currentJSON {
	out := currentJSON{newMeasuresJSON(c.Current()), newOutcomeJSON(c.Current())}
	if fault := c.CurrentFault(); fault != nil {
		out.Breaks = fault.Error()
	}
	return out
}

func newMeasuresJSON(a study.Alternative) measuresJSON {
	model := a.Scenario.Model()
	out := measuresJSON{
		Duration: a.Duration, Starts: neverNull(a.Starts[:len(model.Tasks)]), Objectives: a.Values, Fits: a.Fits, Cost: a.Cost,
		Peaks: each(indices(len(a.Peaks)), func(k int) float64 { return a.Timetable.Use(k).Peak }),
	}
	if model.Plan.Dated() {
		dates := a.Timetable.Dates()
		out.Finish, out.StartDates = isoDate(a.FinishTime()), each(model.Tasks, func(task int) string { return isoDate(dates[task].Start) })
	}
	return out
}

func newOutcomeJSON(a study.Alternative) outcomeJSON {
	model := a.Scenario.Model()
	out := outcomeJSON{Overload: a.Timetable.Overload(), AvoidableOverload: a.Timetable.AvoidableOverload(), slowingJSON: newSlowingJSON(a)}
	if a.Fault != nil {
		out.Breaks = a.Fault.Error()
	}
	if model.Plan.Dated() {
		dates := a.Timetable.Dates()
		out.FinishDates = each(model.Tasks, func(task int) string { return isoDate(dates[task].Finish) })
	}
	out.Slips = each(a.Slips(), func(s study.Slip) slipJSON {
		return slipJSON{model.Plan.Tasks[s.Task].ID, isoDate(s.Deadline), isoDate(s.Finish), s.Days}
	})
	// A schedule keeps the profiles that this takes, which for every one of a large plan would outweigh the search.
	if a.ID == study.CurrentID || a.Recommended || len(a.Labels) > 0 {
		out.Overloads = each(a.Overloads(), func(o study.Overload) overloadJSON {
			return overloadJSON{resourceName(a.Scenario, o.Resource), dateOrNull(o.From), dateOrNull(o.Until), o.Most, o.Amount, a.Timetable.Use(o.Resource).AvoidableOverload}
		})
	}
	return out
}

func newTraceJSON(p *schedule.Problem, trace []search.Step) []stepJSON {
	steps := make([]stepJSON, len(trace))
	for i, s := range trace {
		steps[i] = stepJSON{
			i, s.Resource + 1, inUnits(p, s.Capacities, 1), s.Accepted, s.Duration,
			inUnits(p, s.Peaks, 1), inUnits(p, s.Means, 1), inUnits(p, s.Variances, 2),
		}
	}
	return steps
}

// inUnits converts a scaled amount per resource to people or machines; power is 2 for squares of amounts.
func inUnits[T int | float64](p *schedule.Problem, amounts []T, power float64) []float64 {
	units := make([]float64, len(amounts))
	for k, amount := range amounts {
		units[k] = float64(amount) / math.Pow(float64(max(p.Resources[k].Scale, 1)), power)
	}
	return units
}

func isoDate(t time.Time) string { return t.Format("2006-01-02T15:04:05") }

func neverNull[T any](list []T) []T { return append([]T{}, list...) }
