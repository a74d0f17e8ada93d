package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
	"plateau/core/plan"
	"plateau/core/study"
)

// scheduleView is the Gantt chart over the resource profiles, on one time axis.
type scheduleView struct {
	holder
	ws       *workspace.Workspace
	axis     *chart.Axis
	gantt    *chart.Gantt
	profiles *chart.Profiles
	find     *widget.Entry
	caption  *widget.Label
	folds    fyne.CanvasObject
	shown    memo[scene]
	plan     memo[*plan.Plan]
}

const scheduleHint = "Click a task to see why it moved, or a profile to see what loads it."

func newScheduleView(w *window) *scheduleView {
	v := &scheduleView{ws: w.ws, axis: chart.NewAxis(), find: widget.NewEntry(), caption: line(scheduleHint)}
	v.gantt, v.profiles = w.newGantt(v.axis), w.newProfiles(v.axis)
	v.profiles.OnPeriod = v.light
	v.caption.SizeName = theme.SizeNameCaptionText
	v.find.PlaceHolder, v.find.OnChanged, v.find.OnSubmitted = "Find a task", v.search, v.search
	v.folds = container.NewHBox(quiet("Collapse", nil, v.gantt.CollapseAll), quiet("Expand", nil, v.gantt.ExpandAll))
	tools := container.NewBorder(nil, nil, wide(170, v.find), nil, row(v.caption, v.folds, zoomButtons(v.axis)))
	v.content = under(split(false, 0.56, v.gantt, v.profiles), inset(2, tools))
	return v
}

func (v *scheduleView) refresh() {
	if p := v.ws.Study().Document().Plan; v.plan.stale(p) {
		v.find.SetText("")
		setVisible(v.folds, len(v.ws.Scenario().Model().Tasks) < len(p.Tasks))
	}
	if v.shown.stale(sceneOf(v.ws)) {
		schedule := v.ws.ScheduleChart()
		v.gantt.Set(schedule)
		v.profiles.Set(schedule)
		v.profiles.Mark(-1, -1)
		v.light(-1, -1, nil)
	}
	v.gantt.Select(v.ws.Task())
}

func (v *scheduleView) search(text string) {
	switch found := v.gantt.Find(text); {
	case text == "":
		setText(v.caption, scheduleHint)
	case found > 1:
		setText(v.caption, study.Count(found, "task")+" found. Enter goes to the next.")
	default:
		setText(v.caption, study.Count(found, "task")+" found.")
	}
}

func (v *scheduleView) light(resource, period int, tasks []int) {
	v.gantt.Light(tasks)
	if resource < 0 {
		setText(v.caption, scheduleHint)
		return
	}
	words := v.ws.Scenario().Words()
	setText(v.caption, words.Resource(resource)+", "+words.Start(period)+": "+study.Count(len(tasks), "task")+" lit. Click again to clear.")
}
