package workspace

import (
	"fmt"
	"strings"

	"plateau/core/search"
	"plateau/core/study"
	"plateau/plots"
)

// StepRow is one of HRCR's steps in words: a row of the paper's Table 1.
type StepRow struct {
	Index                              int
	Resource, Limit, Length, Peaks     string
	Means, Variances, Outcome, Meaning string
}

// Steps returns HRCR's steps from the latest search that took any.
func (w *Workspace) Steps() []StepRow {
	trace, words := w.Scenario().Trace(), w.Scenario().Words()
	rows := make([]StepRow, len(trace))
	for i, step := range trace {
		row := StepRow{Index: i, Outcome: "Start", Meaning: "Step 0: every task starts as early as it can, with no limit on resources."}
		if k := step.Resource; k >= 0 {
			row.Resource, row.Limit = words.Resource(k), words.Amount(k, step.Capacities[k])
			if step.Limits != nil {
				row.Limit = study.Number(step.Limits[k])
			}
			row.Meaning = fmt.Sprintf("Step %d limits %s, the most uneven resource that can still be cut, to %s.", i, row.Resource, row.Limit)
			row.Outcome = "Kept"
		}
		if step.Accepted {
			w.measureStep(&row, step)
			row.Meaning += " The project takes " + words.Length(step.Duration) + "."
		} else {
			row.Outcome = "Too late"
			row.Meaning += " The project would finish too late, so the cut is taken back."
		}
		rows[i] = row
	}
	return rows
}

func (w *Workspace) measureStep(row *StepRow, step search.Step) {
	const most = 12 // resources; more do not fit in a cell
	var peaks, means, variances []string
	for k, r := range w.problem().Resources[:min(len(step.Peaks), len(step.Means), len(step.Variances), most)] {
		unit := r.Units(1)
		peaks = append(peaks, study.Number(r.Units(step.Peaks[k])))
		means = append(means, fmt.Sprintf("%.1f", step.Means[k]*unit))
		variances = append(variances, fmt.Sprintf("%.1f", step.Variances[k]*unit*unit))
	}
	row.Length = study.Number(w.Scenario().Words().Days(step.Duration))
	row.Peaks, row.Means, row.Variances = strings.Join(peaks, " · "), strings.Join(means, " · "), strings.Join(variances, " · ")
}

// StepIndex returns the step on view.
func (w *Workspace) StepIndex() int {
	return max(min(w.selection.step, len(w.Scenario().Trace())-1), 0)
}

// SelectStep puts a step on view, or the nearest one that there is.
func (w *Workspace) SelectStep(index int) {
	w.selection.step = index
	w.selection.step = w.StepIndex()
	w.changed()
}

// StepChart draws the step's capacities on the last schedule that was kept, over the one kept before that.
func (w *Workspace) StepChart() plots.Schedule {
	trace := w.Scenario().Trace()
	if len(trace) == 0 {
		return plots.Schedule{}
	}
	chart := plots.Schedule{Model: w.Scenario().Model(), Capacities: trace[w.StepIndex()].Capacities}
	const inView = 4 // profiles; with more, the one that was cut goes to the top
	if cut, n := trace[w.StepIndex()].Resource, len(chart.Capacities); cut >= 0 && n > inView {
		for k := range n {
			chart.Resources = append(chart.Resources, (cut+k)%n)
		}
	}
	for i := w.StepIndex(); i >= 0 && chart.Before == nil; i-- {
		switch label := fmt.Sprintf("Step %d", i); {
		case !trace[i].Accepted:
		case chart.Starts == nil:
			chart.Starts, chart.Label = trace[i].Starts, label
		default:
			chart.Before, chart.BeforeLabel = trace[i].Starts, label
		}
	}
	return chart
}
