package ui

import (
	"fmt"
	"slices"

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

// The titles of the pages that other views lead to.
const (
	schedulePage = "Schedule"
	overloadPage = "Overload"
	notesPage    = "Notes"
)

// projectView is what shows while a plan is open: the schedules on the left, and pages about the
// selected one on the right.
type projectView struct {
	holder
	w        *window
	parts    []view
	pages    *pages
	schedule *scheduleView
	document memo[*format.Document]
}

func newProjectView(w *window) *projectView {
	v := &projectView{w: w, schedule: newScheduleView(w)}
	v.pages = newPages(w,
		page{schedulePage, v.schedule},
		page{overloadPage, newOverloadView(w)},
		page{"Questions", newQuestionsView(w)},
		page{"What if", newWhatIfView(w)},
		page{"Compare", newCompareView(w)},
		page{"Measures", newMeasuresView(w)},
		page{"Methods", newMethodsView(w)},
		page{"HRCR steps", newStepsView(w)},
		page{notesPage, newNotesView(w)},
	)
	tools, notice := newToolbar(w), newNoticeBar(w)
	tradeOff, summary, task := newTradeOffView(w), newSummaryView(w.ws), newTaskView(w)
	v.parts = []view{tools, notice, tradeOff, summary, task, v.pages}
	body := split(true, 0.35, tradeOff.object(), under(v.pages.object(), summary.object()))
	v.content = container.NewBorder(lines(tools.object(), notice.object()), task.object(), nil, nil, body)
	return v
}

func (v *projectView) refresh() {
	if v.document.stale(v.w.ws.Study().Document()) {
		v.showPage(schedulePage)
	}
	for _, part := range v.parts {
		part.refresh()
	}
	title := notesPage
	if notes := len(v.w.ws.Notes()); notes > 0 {
		title = fmt.Sprintf("%s (%d)", title, notes)
	}
	if tab := v.pages.tabs.Items[v.index(notesPage)]; tab.Text != title {
		tab.Text = title
		v.pages.tabs.Refresh()
	}
}

func (v *projectView) index(title string) int {
	return slices.IndexFunc(v.pages.all, func(p page) bool { return p.title == title })
}

func (v *projectView) showPage(title string) { v.pages.tabs.SelectIndex(v.index(title)) }

func (v *projectView) findTask() {
	v.showPage(schedulePage)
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
