package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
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
	start := func(title string, period func(study.Shift) int) column[study.Shift] {
		return column[study.Shift]{
			title: title, share: 2, left: true,
			text: func(s study.Shift) string { return words.Start(period(s)) }, number: func(s study.Shift) float64 { return float64(period(s)) },
		}
	}
	return []column[study.Shift]{
		{title: "Task", share: 5, text: func(s study.Shift) string { return s.Name }},
		start("Start on the left", func(s study.Shift) int { return s.From }),
		start("Start on the right", func(s study.Shift) int { return s.To }),
		numbers(unitTitle(words), 1, study.Signed, func(s study.Shift) float64 { return words.Days(s.Periods()) }),
	}
}

func loadColumns(ws *workspace.Workspace) []column[study.LoadChange] {
	words, o := ws.Scenario().Words(), ws.Objective()
	change := func(title string, share float32, value func(study.Load) float64) column[study.LoadChange] {
		return column[study.LoadChange]{
			title: title, share: share, number: func(c study.LoadChange) float64 { return value(c.To) - value(c.From) },
			text: func(c study.LoadChange) string {
				return study.Number(value(c.From)) + " to " + study.Number(value(c.To))
			},
		}
	}
	return []column[study.LoadChange]{
		{title: "Resource", share: 4, text: func(c study.LoadChange) string { return c.To.Name }},
		{title: "Available", share: 2, number: func(c study.LoadChange) float64 { return c.To.Availability },
			text: func(c study.LoadChange) string {
				return either(c.To.Unlimited, "no limit", study.Number(c.To.Availability))
			}},
		change("Peak", 2.5, func(l study.Load) float64 { return l.Peak }),
		change(unitTitle(words)+" overloaded", 3, func(l study.Load) float64 { return words.Days(l.Overloaded) }),
		change(o.Name(), 4, func(l study.Load) float64 { return l.Values.Of(o) }),
	}
}
