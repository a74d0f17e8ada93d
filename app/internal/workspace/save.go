package workspace

import (
	"path/filepath"

	"plateau/core/format"
	"plateau/core/study"
)

// Save writes the study to its file, and asks for one if it has none.
func (w *Workspace) Save() { w.inTurn(func() { w.save(func() {}) }) }

// SaveAs writes the study to a file that the user names.
func (w *Workspace) SaveAs() { w.inTurn(func() { w.saveAs(func() {}) }) }

func (w *Workspace) save(then func()) {
	if w.studyPath == "" {
		w.saveAs(then)
		return
	}
	w.saveTo(w.studyPath, then)
}

func (w *Workspace) saveAs(then func()) {
	if w.study != nil {
		w.askTarget("Save the study", stem(w.Name()), "Plateau study", []string{study.Extension}, func(path string) { w.saveTo(path, then) })
	}
}

func (w *Workspace) saveTo(path string, then func()) {
	s, name := w.study, filepath.Base(path)
	if s == nil {
		return
	}
	if w.saving {
		// Two writes at once could end in either order.
		w.nextSaves = append(w.nextSaves, func() {
			if w.study != nil && w.study.Document() == s.Document() {
				w.saveTo(path, then)
			}
		})
		return
	}
	w.saving = true
	w.busyWith("Saving "+name+"…", func() error { return s.Save(path) }, func(err error) {
		w.saving = false
		if err != nil {
			w.fail("The study was not saved", err, Choice{"Save elsewhere…", func() { w.saveAs(then) }})
			w.resumeSaves()
			return
		}
		w.status = "Saved " + name + "."
		if w.study != nil && w.study.Document() == s.Document() {
			w.saved, w.studyPath = s, path
			w.keepSafe()
		}
		w.addRecent(path)
		w.resumeSaves()
		then()
	})
}

// resumeSaves begins the saves that waited for another, whether that worked or not.
func (w *Workspace) resumeSaves() {
	saves := w.nextSaves
	w.nextSaves = nil
	for _, save := range saves {
		save()
	}
}

// SaveTemplate writes an empty workbook with the columns that Plateau reads.
func (w *Workspace) SaveTemplate() {
	w.askTarget("Save a template workbook", "plan", "Excel workbook", []string{".xlsx"}, func(path string) {
		name := filepath.Base(path)
		w.busyWith("Saving "+name+"…", func() error { return format.WriteFile(path, format.WriteTemplate) }, func(err error) {
			if err != nil {
				w.fail("The template was not saved", err)
				return
			}
			w.ask("The template is saved",
				"Type your tasks into "+name+" with a spreadsheet program, and open it here. After later edits, use Reload in the File menu.",
				Choice{"Open it here", func() { w.Open(path) }}, Choice{Label: "Later"})
		})
	})
}
