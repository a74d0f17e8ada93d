package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"

	"plateau/app/internal/workspace"
	"plateau/core/format"
	"plateau/core/schedule"
	"plateau/core/study"
)

// scene is what most views depend on.
type scene struct {
	study     *study.Study
	objective schedule.Objective
	selected  study.ID
}

func sceneOf(ws *workspace.Workspace) scene {
	return scene{ws.Study(), ws.Objective(), ws.Selected().ID}
}

type page struct {
	title string
	view  view
}

// projectView is what shows while a plan is open: the trade-off on the left, and pages about the
// selected schedule on the right. Only the page in view is kept up to date.
type projectView struct {
	holder
	w        *window
	always   []view
	pages    []page
	tabs     *container.AppTabs
	schedule *scheduleView
	document memo[*format.Document]
}

func newProjectView(w *window) *projectView {
	v := &projectView{w: w, schedule: newScheduleView(w), tabs: container.NewAppTabs()}
	v.pages = []page{
		{"Schedule", v.schedule},
		{"Questions", newQuestionsView(w)},
		{"Compare", newCompareView(w)},
		{"What if", newWhatIfView(w)},
		{"Measures", newMeasuresView(w)},
		{"Methods", newMethodsView(w)},
		{"HRCR steps", newStepsView(w)},
		{"Notes", newNotesView(w)},
	}
	for _, p := range v.pages {
		v.tabs.Append(container.NewTabItem(p.title, p.view.object()))
	}
	v.tabs.OnSelected = func(*container.TabItem) {
		w.commit()
		w.Changed()
	}
	tools, notice := newToolbar(w), newNoticeBar(w, func() { v.tabs.SelectIndex(len(v.pages) - 1) })
	tradeOff, summary, task := newTradeOffView(w), newSummaryView(w.ws), newTaskView(w.ws)
	v.always = []view{tools, notice, tradeOff, summary, task}
	body := split(true, 0.362, tradeOff.object(), under(v.tabs, summary.object()))
	v.content = container.NewBorder(lines(tools.object(), notice.object()), task.object(), nil, nil, body)
	return v
}

func (v *projectView) refresh() {
	if v.document.stale(v.w.ws.Study().Document()) {
		v.tabs.SelectIndex(0)
	}
	for _, part := range v.always {
		part.refresh()
	}
	v.pages[v.tabs.SelectedIndex()].view.refresh()
	last := len(v.pages) - 1
	title := v.pages[last].title
	if notes := len(v.w.ws.Notes()); notes > 0 {
		title = fmt.Sprintf("%s (%d)", title, notes)
	}
	if tab := v.tabs.Items[last]; tab.Text != title {
		tab.Text = title
		v.tabs.Refresh()
	}
}

func (v *projectView) findTask() {
	v.tabs.SelectIndex(0)
	v.w.frame.Canvas().Focus(v.schedule.find)
}

// zoomer is a chart, or the axis of several.
type zoomer interface {
	ZoomIn()
	ZoomOut()
	Fit()
}

func zoomButtons(z zoomer) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedHBoxLayout(0),
		quiet("", theme.ZoomOutIcon(), z.ZoomOut), quiet("", theme.ZoomInIcon(), z.ZoomIn), quiet("", theme.ZoomFitIcon(), z.Fit))
}
