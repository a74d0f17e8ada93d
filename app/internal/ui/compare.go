package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
	"plateau/core/schedule"
	"plateau/core/study"
)

// compareView puts two schedules side by side, with their differences by resource or by task.
type compareView struct {
	holder
	ws             *workspace.Workspace
	baseline       *widget.Select
	baselines      []study.ID
	selected, text *widget.Label
	gantts         [2]*chart.Gantt
	profiles       [2]*chart.Profiles
	tasks          *table[study.Shift]
	resources      *table[study.LoadChange]
	shown          memo[compareScene]
}

type compareScene struct {
	scene
	baseline study.ID
}

func newCompareView(w *window) *compareView {
	v := &compareView{
		ws: w.ws, selected: heading(""), text: paragraph(""),
		tasks: newTable[study.Shift]("No task starts at another time."), resources: newTable[study.LoadChange]("This plan has no resources."),
	}
	v.baseline = dropDown(func(i int) { w.ws.SetBaseline(v.baselines[i]) })
	v.tasks.OnSelected = func(s study.Shift) { w.ws.SelectTask(s.Task) }
	taskAxis, loadAxis := chart.NewAxis(), chart.NewAxis()
	for i := range 2 {
		v.gantts[i], v.profiles[i] = w.newGantt(taskAxis), w.newProfiles(loadAxis)
	}
	pair := func(left, right fyne.CanvasObject) fyne.CanvasObject {
		return container.NewGridWithColumns(2, left, right)
	}
	byResource := split(false, 0.64, pair(v.profiles[0], v.profiles[1]), v.resources)
	byTask := split(false, 0.64, pair(v.gantts[0], v.gantts[1]), v.tasks)
	by := &widget.RadioGroup{Options: []string{"By resource", "By task"}, Horizontal: true, Required: true}
	by.OnChanged = func(option string) {
		setVisible(byResource, option == by.Options[0])
		setVisible(byTask, option != by.Options[0])
	}
	by.SetSelected(by.Options[0])
	v.content = under(container.NewStack(byResource, byTask), row(v.text, by), panel(inset(3, pair(v.baseline, v.selected))))
	return v
}

func (v *compareView) refresh() {
	from, to := v.ws.Baseline(), v.ws.Selected()
	if v.shown.stale(compareScene{sceneOf(v.ws), from.ID}) {
		ids, labels, active := v.ws.Baselines()
		v.baselines = ids
		setOptions(v.baseline, labels, active)
		setText(v.selected, v.ws.Label(to))
		for i, side := range v.ws.SideBySide() {
			v.gantts[i].Set(side)
			v.profiles[i].Set(side)
		}
		difference := study.Compare(from, to)
		setText(v.text, either(from.ID == to.ID, "Both sides show the same schedule. Select another in the trade-off, or in the list below.", difference.Text))
		v.tasks.setColumns(shiftColumns(to.Scenario.Words())...)
		v.tasks.show(difference.Tasks, nil)
		v.resources.setColumns(loadColumns(v.ws)...)
		v.resources.show(difference.Resources, nil)
	}
	task := v.ws.Task()
	v.tasks.show(v.tasks.rows, func(s study.Shift) bool { return s.Task == task })
	for _, gantt := range v.gantts {
		gantt.Select(task)
	}
}

func shiftColumns(words study.Words) []column[study.Shift] {
	type shift = study.Shift
	return []column[shift]{
		{title: "Task", share: 1, text: func(s shift) string { return s.Name }},
		{title: "Start on the left", left: true, text: func(s shift) string { return s.FromText }, number: func(s shift) float64 { return float64(s.From) }},
		{title: "Start on the right", left: true, text: func(s shift) string { return s.ToText }, number: func(s shift) float64 { return float64(s.To) }},
		numbers(unitTitle(words), 0, study.Signed, func(s shift) float64 { return s.Days }),
	}
}

func loadColumns(ws *workspace.Workspace) []column[study.LoadChange] {
	words, o := ws.Scenario().Words(), ws.Objective()
	change := func(title string, value func(study.Load) float64) column[study.LoadChange] {
		return column[study.LoadChange]{
			title: title, number: func(c study.LoadChange) float64 { return value(c.To) - value(c.From) },
			text: func(c study.LoadChange) string {
				return study.Number(value(c.From)) + " to " + study.Number(value(c.To))
			},
		}
	}
	columns := []column[study.LoadChange]{
		{title: "Resource", share: 4, text: func(c study.LoadChange) string { return c.To.Name }},
		{title: "Available", number: func(c study.LoadChange) float64 { return c.To.Availability },
			text: func(c study.LoadChange) string {
				return either(c.To.Unlimited, "no limit", either(c.To.Varies, "up to ", "")+study.Number(c.To.Availability))
			}},
		change("Peak", func(l study.Load) float64 { return l.Peak }),
		change(unitTitle(words)+" overloaded", func(l study.Load) float64 { return l.OverloadedDays }),
	}
	if o == schedule.Overload {
		return append(columns, change(either(words.Dated(), "Hours over", "Overload"), func(l study.Load) float64 { return l.Overload }))
	}
	return append(columns, change(o.Name(), func(l study.Load) float64 { return l.Values.Of(o) }))
}
