package workspace

import (
	"plateau/core/schedule"
	"plateau/core/study"
	"plateau/plots"
)

// TradeOff describes the active settings' schedules by an objective, with those of earlier settings behind them.
func (w *Workspace) TradeOff(o schedule.Objective) plots.Scatter {
	scatter := plots.ScatterOf(w.study, w.Scenario(), o, w.selection.id)
	scatter.Points = append(scatter.Points, plots.EarlierPoints(w.study, o)...)
	return scatter
}

// ScheduleChart describes the schedule on view against the current plan.
func (w *Workspace) ScheduleChart() plots.Schedule { return plots.ScheduleOf(w.Selected()) }

// SideBySide describes the baseline and the schedule on view, the second with the first as its ghost, and
// with their resources in one order.
func (w *Workspace) SideBySide() [2]plots.Schedule {
	pair := [2]study.Alternative{w.Baseline(), w.Selected()}
	var sides [2]plots.Schedule
	for i, a := range pair {
		sides[i] = plots.ScheduleOf(a)
		sides[i].BeforeTimetable, sides[i].Before, sides[i].Chain, sides[i].Waiting = nil, nil, nil, nil
	}
	if pair[0].ID != pair[1].ID {
		sides[1].BeforeTimetable, sides[1].BeforeLabel = pair[0].Timetable, pair[0].Name()
	}
	if len(pair[0].Peaks) == len(pair[1].Peaks) {
		sides[1].Resources = sides[0].Resources
	}
	return sides
}

// ChartFailed reports a panic while a chart was drawn.
func (w *Workspace) ChartFailed(cause, stack string) {
	w.fail("A chart could not be drawn", &internalError{cause, stack})
}
