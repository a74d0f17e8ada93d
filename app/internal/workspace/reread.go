package workspace

import (
	"os"
	"path/filepath"

	"plateau/core/format"
	"plateau/core/study"
)

// ColumnsForm asks the user what each column of a spreadsheet holds.
type ColumnsForm struct {
	Name, Reason string
	Preview      *format.Preview
	// Submit opens the file with a role for each column.
	Submit func([]format.Role)
}

func (w *Workspace) assignColumns(from source, reason string, preview *format.Preview) {
	w.window.AssignColumns(ColumnsForm{from.name, sentence(reason) + " Check the role above each column, and change any that is wrong.", preview, func(roles []format.Role) {
		from.options.Columns = format.Columns(roles)
		w.load(from)
	}})
}

// offerColumns reports why a file did not open. A spreadsheet may have failed for a wrong guess at its
// columns, so for one of those it offers to assign them.
func (w *Workspace) offerColumns(from source, title string, cause error) {
	var preview *format.Preview
	w.busyWith("", func() (err error) {
		preview, err = from.preview()
		return err
	}, func(err error) {
		if err != nil || preview == nil {
			w.fail(title, cause)
			return
		}
		w.fail(title, cause, Choice{"Assign columns…", func() { w.assignColumns(from, cause.Error(), preview) }})
	})
}

func (s source) preview() (*format.Preview, error) {
	const largest = 64 << 20 // bytes; a larger file that failed is not worth reading again
	if s.data == nil {
		info, err := os.Stat(s.path)
		if err != nil || !info.Mode().IsRegular() || info.Size() > largest || study.IsSaved(s.path) {
			return nil, err
		}
		if s.data, err = os.ReadFile(s.path); err != nil {
			return nil, err
		}
	}
	return format.PreviewColumns(s.name, s.data, s.options)
}

// source returns the open plan's own file.
func (w *Workspace) source() source {
	d := w.study.Document()
	return source{path: w.sourcePath, name: d.Name, data: d.Data, options: d.Options}
}

// IsSheet reports whether the open plan came from a spreadsheet.
func (w *Workspace) IsSheet() bool {
	return w.study != nil && (w.study.Document().Plan.Format == "csv" || w.study.Document().Plan.Format == "xlsx")
}

// IsText reports whether the open plan came from a file that does not state its own encoding.
func (w *Workspace) IsText() bool {
	return w.study != nil && (w.study.Document().Plan.Format == "csv" || w.study.Document().Plan.Format == "xer")
}

// ReassignColumns lets the user correct the guess at an open spreadsheet's columns.
func (w *Workspace) ReassignColumns() {
	if !w.IsSheet() {
		return
	}
	w.unlessUnsaved(func() {
		from := w.source()
		var preview *format.Preview
		w.busyWith("Reading the columns…", func() (err error) {
			preview, err = from.preview()
			return err
		}, func(err error) {
			if err != nil {
				w.fail("Cannot show the columns", err)
				return
			}
			w.assignColumns(from, "This is how the columns were read", preview)
		})
	})
}

// ChooseProject opens another of the file's projects or sheets.
func (w *Workspace) ChooseProject(name string) {
	w.reread(func(o *format.Options) { o.Project, o.Columns = name, "" })
}

// Encodings lists the text encodings to offer, after "" for the reader's own guess.
func Encodings() []string {
	return []string{"", "utf-8", "windows-1250", "windows-1251", "windows-1252", "windows-1253", "windows-1254", "windows-1256", "euc-kr", "gbk", "big5", "shift_jis"}
}

// ChooseEncoding reads the file again in one of Encodings.
func (w *Workspace) ChooseEncoding(name string) {
	w.reread(func(o *format.Options) { o.Encoding = name })
}

func (w *Workspace) reread(change func(*format.Options)) {
	if w.study == nil {
		return
	}
	from := w.source()
	change(&from.options)
	w.unlessUnsaved(func() { w.load(from) })
	w.changed() // if the user refuses, the choice goes back to what is open
}

// Reload reads the plan's file again after it was edited elsewhere, and keeps the what-if settings.
// A saved study does not know where that file is, and asks.
func (w *Workspace) Reload() {
	if w.study == nil {
		return
	}
	if _, err := os.Stat(w.sourcePath); err == nil {
		w.reloadFrom(w.sourcePath)
		return
	}
	request := FileRequest{Title: "Open the latest version of " + w.study.Document().Name, Filters: openFilters}
	w.askPath(w.dialogs.Open, request, w.reloadFrom)
}

func (w *Workspace) reloadFrom(path string) {
	w.unlessUnsaved(func() {
		old := w.study
		if old == nil {
			return
		}
		from := source{path: path, name: filepath.Base(path), options: old.Document().Options}
		from.options.WholeNames = false // it serves only the version that an old study holds
		w.read(from.name, func() (*study.Study, error) {
			document, err := format.ReadFile(path, from.options)
			if err != nil {
				return nil, err
			}
			s, err := old.Reload(document)
			if err != nil {
				return nil, err
			}
			return s.WithSourcePath(path), nil
		}, func(s *study.Study, err error) {
			if err != nil {
				w.explain(from, err)
				return
			}
			// The saved study keeps its results: the reloaded one is saved under a name of its own.
			w.replace(project{study: s, saved: s, sourcePath: path})
			w.status = "Reloaded " + from.name + ". The what-if settings are kept."
		})
	})
}
