package workspace

import (
	"fmt"
	"slices"

	"plateau/core/notice"
	"plateau/core/search"
	"plateau/core/study"
)

// Notice is something that the user should know, but need not answer.
type Notice struct {
	Kind notice.Kind
	Text string
	// Offers are the next steps, a click each.
	Offers []Choice
	// Tasks are the problem's tasks that it is about.
	Tasks []int
	// Parts break it down where each resource has steps of its own.
	Parts []Notice
}

// topic is what dismissing a notice hides: one that changes the answer takes the others of its kind with it.
type topic struct {
	kind notice.Kind
	text string
}

func (n Notice) topic() topic {
	if n.Kind.ChangesAnswer() {
		return topic{kind: n.Kind}
	}
	return topic{text: n.Text}
}

// Notice returns the most pressing notice that has not been dismissed; its Text is empty if there is none.
func (w *Workspace) Notice() Notice {
	if w.study == nil {
		return Notice{}
	}
	pressing, informing := w.SortedNotes()
	for _, n := range slices.Concat(w.searchNotices(), pressing, w.openingNotices(informing)) {
		if !slices.Contains(w.dismissed, n.topic()) {
			return n
		}
	}
	return Notice{}
}

// Dismiss hides a notice for as long as the plan is open. It stays among the Notes.
func (w *Workspace) Dismiss(n Notice) {
	w.dismissed = append(w.dismissed, n.topic())
	w.changed()
}

// ShowTask selects a task that a notice is about: its first, or the one after that which is selected.
func (w *Workspace) ShowTask(n Notice) {
	if len(n.Tasks) > 0 {
		w.SelectTask(n.Tasks[(slices.Index(n.Tasks, w.selection.task)+1)%len(n.Tasks)])
	}
}

// Warn adds a notice.
func (w *Workspace) Warn(text string) {
	if !slices.Contains(w.warnings, text) {
		w.warnings = append(w.warnings, text)
		w.changed()
	}
}

func (w *Workspace) searchNotices() (notices []Notice) {
	if w.run != nil {
		return nil
	}
	if c := w.Scenario(); len(w.alternatives) > 0 && !c.Searched(w.objective) {
		notices = append(notices, Notice{
			Text:   fmt.Sprintf("These schedules were levelled by “%s”. A search for “%s” may find better ones.", c.Objective().Name(), w.objective.Name()),
			Offers: []Choice{{"Search for it", func() { w.SearchWith(search.Refine) }}},
		})
	}
	for _, text := range w.warnings {
		notices = append(notices, Notice{Text: text})
	}
	return notices
}

// openingNotices are news only until the user begins to work.
func (w *Workspace) openingNotices(informing []Notice) (notices []Notice) {
	if len(w.alternatives) > 0 || w.run != nil || len(w.study.Scenarios()) > 1 {
		return nil
	}
	if d := w.study.Document(); len(d.Projects) > 1 {
		notices = append(notices, Notice{Text: fmt.Sprintf("This file has %s, and “%s” is open. The Notes page offers the others.",
			study.Count(len(d.Projects), w.projectWord()), d.Project)})
	}
	if len(informing) > 1 {
		return append(notices, Notice{Text: fmt.Sprintf("There are %d notes on what was assumed, rounded or left out in reading this plan.", len(informing))})
	}
	return append(notices, informing...)
}

// projectWord returns what the open file holds several of, if it does: "sheet" or "project".
func (w *Workspace) projectWord() string {
	if w.IsSheet() {
		return "sheet"
	}
	return "project"
}

// Notes lists all that the user should know of the plan and its latest search, first what changes the answer.
// The caller must not change the list.
func (w *Workspace) Notes() []Notice {
	if w.notes != nil {
		return w.notes
	}
	all := w.study.Notes()
	if runs := w.Scenario().Runs(); len(runs) > 0 && !slices.ContainsFunc(w.alternatives, fitsAsFarAsItCan) {
		all = notice.ByUrgency(slices.Concat(runs[len(runs)-1].Notes, all))
	}
	w.notes = []Notice{}
	for i, n := range all {
		switch {
		case n.Kind == notice.DoubtfulLimit:
			w.notes = append(w.notes, w.doubts(n, w.Scenario().Doubts()))
		case n.Kind == notice.TightLimit:
			w.notes = append(w.notes, w.doubts(n, w.Scenario().TightLimits()))
		case n.Kind != notice.Unavoidable:
			w.notes = append(w.notes, Notice{Kind: n.Kind, Text: sentence(n.Text), Offers: w.offers(n), Tasks: w.tasksOf(n.Tasks)})
		case i == 0 || all[i-1].Kind != n.Kind: // the first stands for all
			w.notes = append(w.notes, w.unavoidable())
		}
	}
	return w.notes
}

// SortedNotes divides the Notes into those that change the answer and those that only inform.
func (w *Workspace) SortedNotes() (pressing, informing []Notice) {
	for _, n := range w.Notes() {
		if n.Kind.ChangesAnswer() {
			pressing = append(pressing, n)
		} else {
			informing = append(informing, n)
		}
	}
	return pressing, informing
}

func fitsAsFarAsItCan(a study.Alternative) bool {
	return a.Fault == nil && a.Timetable.AvoidableOverload() == 0
}

// tasksOf returns the problem's tasks for some of the plan's. A summary gives the first task under it.
func (w *Workspace) tasksOf(rows []int) (tasks []int) {
	all := w.Scenario().Model().Tasks
	for _, row := range rows {
		if task, _ := slices.BinarySearch(all, row); task < len(all) {
			tasks = append(tasks, task)
		}
	}
	return slices.Compact(tasks)
}
