package workspace

import (
	"fmt"
	"slices"

	"plateau/core/search"
	"plateau/core/study"
)

// Notice is something that the user should know, but need not answer.
type Notice struct {
	Text string
	// Offer is the next step, if there is one.
	Offer Choice
	// SeeNotes says that the next step is among the plan's notes, where Offer cannot lead.
	SeeNotes bool
}

// Notice returns the most pressing notice that has not been dismissed; its Text is empty if there is none.
func (w *Workspace) Notice() Notice {
	if w.study == nil {
		return Notice{}
	}
	for _, n := range append(w.searchNotices(), w.fileNotices()...) {
		if !slices.Contains(w.dismissed, n.Text) {
			return n
		}
	}
	return Notice{}
}

// Dismiss hides a notice for as long as the plan is open.
func (w *Workspace) Dismiss(n Notice) {
	w.dismissed = append(w.dismissed, n.Text)
	w.changed()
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
			Text:  fmt.Sprintf("These schedules were levelled by “%s”. A search for “%s” may find better ones.", c.Objective().Name(), w.objective.Name()),
			Offer: Choice{"Search for it", func() { w.SearchWith(search.Refine) }},
		})
	}
	for _, text := range w.warnings {
		notices = append(notices, Notice{Text: text})
	}
	return notices
}

func (w *Workspace) fileNotices() (notices []Notice) {
	d := w.study.Document()
	if !d.Plan.HasAssignments() && !w.Options().CountTasks {
		notices = append(notices, Notice{
			Text:  "No task in this plan has people or machines assigned, so there is nothing to level yet.",
			Offer: Choice{"Level the number of tasks running at once", func() { w.SetCountTasks(true) }},
		})
	}
	if len(w.alternatives) > 0 || w.run != nil || len(w.study.Scenarios()) > 1 {
		return notices // the rest is news only on opening
	}
	if len(d.Projects) > 1 {
		notices = append(notices, Notice{
			Text:  fmt.Sprintf("This file has %s, and “%s” is open.", study.Count(len(d.Projects), w.projectWord()), d.Project),
			Offer: Choice{Label: "Choose another…"}, SeeNotes: true,
		})
	}
	if notes := w.Notes(); len(notes) > 0 {
		text := "A note on this plan: " + notes[0]
		if len(notes) > 1 {
			text = fmt.Sprintf("There are %d notes on what was assumed, rounded or left out in reading this plan.", len(notes))
		}
		notices = append(notices, Notice{Text: text, Offer: Choice{Label: "Read the notes"}, SeeNotes: true})
	}
	return notices
}

// Invitation says why to search, where there are no schedules yet. Its Text is empty at other times.
func (w *Workspace) Invitation() Notice {
	switch {
	case len(w.alternatives) > 0 || w.run != nil:
		return Notice{}
	case len(w.study.Scenarios()) > 1:
		return Notice{Text: "The settings have changed. The earlier results are kept, in grey, and the search starts from them.", Offer: Choice{"Search again", w.Search}}
	}
	return Notice{Text: "This is your plan as it stands. Find schedules to see how much more even it can be.", Offer: Choice{"Find schedules", w.Search}}
}

// projectWord returns what the open file holds several of, if it does: "sheet" or "project".
func (w *Workspace) projectWord() string {
	if w.IsSheet() {
		return "sheet"
	}
	return "project"
}

// Notes lists all that was assumed, rounded or left out.
func (w *Workspace) Notes() []string {
	notes := w.study.Notices()
	for i, note := range notes {
		notes[i] = sentence(note)
	}
	return notes
}
