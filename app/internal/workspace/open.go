package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"plateau/core/format"
	"plateau/core/study"
	"plateau/resources"
)

// source is something to open: a file, or content that has no file here.
type source struct {
	path    string
	name    string
	data    []byte
	options format.Options
}

func (s source) read() (*study.Study, error) {
	if s.path != "" {
		return study.Open(s.path, s.options, study.WhatIf{Gentle: true})
	}
	document, err := format.Read(s.name, s.data, s.options)
	if err != nil {
		return nil, err
	}
	return study.New(document, study.WhatIf{Gentle: true})
}

// Name returns the name of the open file, or "".
func (w *Workspace) Name() string {
	switch {
	case w.study == nil:
		return ""
	case w.studyPath != "":
		return filepath.Base(w.studyPath)
	}
	return w.study.Document().Name
}

// Browse asks for a file, and opens it.
func (w *Workspace) Browse() {
	w.askPath(w.dialogs.Open, FileRequest{Title: "Open a plan or a study", Filters: openFilters}, w.Open)
}

// Open opens a plan or a saved study. If that fails, what was open stays.
func (w *Workspace) Open(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	w.unlessUnsaved(func() { w.load(source{path: path, name: filepath.Base(path)}) })
}

// OpenSample opens one of the built-in projects.
func (w *Workspace) OpenSample(sample resources.Sample) {
	w.unlessUnsaved(func() { w.load(source{name: sample.FileName, data: sample.Data}) })
}

// Close closes the plan, and then calls done if that is not nil. The user may refuse.
func (w *Workspace) Close(done func()) {
	w.unlessUnsaved(func() {
		w.replace(project{})
		w.say("")
		if done != nil {
			done()
		}
	})
}

// unlessUnsaved goes on when nothing would be lost, or when the user has saved it or given it up.
func (w *Workspace) unlessUnsaved(proceed func()) {
	if w.building {
		w.inTurn(func() { w.unlessUnsaved(proceed) })
		return
	}
	if !w.Unsaved() {
		proceed()
		return
	}
	w.ask("Save this study first?",
		fmt.Sprintf("The schedules, settings and choice for %s have not been saved.", w.Name()),
		Choice{"Save", func() {
			w.abandonSearch()
			w.save(proceed)
		}},
		Choice{"Don't save", proceed}, cancel)
}

// replace forgets the open project, and any that is still being read.
func (w *Workspace) replace(p project) {
	w.abandonSearch()
	w.dropAdvice()
	w.opening++
	w.project = p
	w.selection = noSelection
	if p.study != nil {
		w.objective = usualObjective(p.study.Active())
	}
	w.setStudy(p.study)
}

// read gets a study in the background. Of two reads under way, only the later one counts.
// If the user has worked on meanwhile, it asks before that is lost.
func (w *Workspace) read(name string, get func() (*study.Study, error), done func(*study.Study, error)) {
	w.opening++
	opening, before, searching, decisions := w.opening, w.study, w.run != nil, len(w.history.undo)
	var s *study.Study
	w.busyWith("Opening "+name+"…", func() (err error) {
		s, err = get()
		return err
	}, func(err error) {
		// A search that was running then has been given up already; anything else is new work.
		worked := w.building || w.study != before && (!searching || len(w.history.undo) != decisions)
		switch {
		case opening != w.opening:
		case worked && err == nil:
			w.unlessUnsaved(func() { done(s, nil) })
		default:
			done(s, err)
		}
	})
}

func (w *Workspace) load(from source) {
	w.read(from.name, from.read, func(s *study.Study, err error) {
		if err != nil {
			w.explain(from, err)
			return
		}
		p := project{study: s, saved: s, sourcePath: s.SourcePath()}
		if p.sourcePath == "" {
			p.studyPath = from.path
		}
		w.replace(p)
		w.status = "Opened " + from.name + "."
		if from.path != "" {
			w.addRecent(from.path)
		}
	})
}

// explain asks for what would let a file open, or says why nothing would.
func (w *Workspace) explain(from source, err error) {
	title := "Cannot open " + from.name
	if columns, ok := errors.AsType[*format.ColumnsError](err); ok && columns.Preview != nil {
		w.assignColumns(from, columns.Reason, columns.Preview)
		return
	}
	if errors.Is(err, format.ErrDateOrder) {
		inOrder := func(order string) func() {
			return func() {
				from.options.DateOrder = order
				w.load(from)
			}
		}
		w.ask("Which comes first in the dates?", fmt.Sprintf("The dates in %s can be read both ways. Is 03/04 the 3rd of April, or March the 4th?", from.name),
			Choice{"Day first", inOrder("dmy")}, Choice{"Month first", inOrder("mdy")}, cancel)
		return
	}
	if _, missing := os.Stat(from.path); from.path != "" && errors.Is(missing, fs.ErrNotExist) {
		w.dropRecent(from.path)
		w.ask(title, "There is no such file. It may have been moved, renamed or deleted:\n"+from.path, Choice{Label: "OK"})
		return
	}
	w.offerColumns(from, title, err)
}
