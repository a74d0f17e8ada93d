package workspace

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Dialogs are the operating system's file dialogs. They block, so the workspace calls them from another
// goroutine. The path is empty if the user cancels. Save asks before it returns a file that exists.
type Dialogs interface {
	Open(FileRequest) (path string, err error)
	Save(FileRequest) (path string, err error)
}

// FileRequest sets a file dialog up.
type FileRequest struct {
	Title, Folder string
	// Name is the name to suggest for a new file.
	Name    string
	Filters []Filter
}

// Filter is a kind of file, by its extensions without their dots.
type Filter struct {
	Name       string
	Extensions []string
}

var openFilters = []Filter{
	{"Plans and studies", []string{"mpp", "mpt", "xml", "xer", "gan", "xlsx", "xlsm", "csv", "tsv", "txt", "sm", "rcp", "plateau", "xls"}},
	{"All files", []string{"*"}},
}

// askPath shows a dialog, and goes on unless the user cancels. Shutdown does not wait for it.
func (w *Workspace) askPath(show func(FileRequest) (string, error), request FileRequest, then func(path string)) {
	if w.inDialog {
		return
	}
	w.inDialog = true
	request.Folder = w.workingFolder()
	// The dialog is a window of its own, which can get lost behind this one, and on Linux has no title of ours.
	status := request.Title + ": waiting for the file dialog…"
	w.say(status)
	go func() {
		path, err := show(request)
		w.dispatch(func() {
			if w.inDialog = false; w.status == status {
				w.say("")
			}
			switch {
			case err != nil:
				w.fail("No file dialog", err)
			case path != "":
				then(path)
			}
		})
	}()
}

// askTarget asks where to write a file. A name without one of the extensions gets the first.
func (w *Workspace) askTarget(title, name, kind string, extensions []string, then func(path string)) {
	request := FileRequest{Title: title, Name: name + extensions[0], Filters: []Filter{{kind, []string{extensions[0][1:]}}}}
	w.askPath(w.dialogs.Save, request, func(path string) {
		if slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
			then(path)
			return
		}
		path += extensions[0]
		if _, err := os.Lstat(path); err != nil {
			then(path)
			return
		}
		// The dialog asked about the name as it was typed, and not about this one.
		w.ask("Replace the file?", fmt.Sprintf("%s exists already.", filepath.Base(path)), Choice{"Replace", func() { then(path) }}, cancel)
	})
}

// workingFolder returns the folder of the file that the user was last concerned with, or "".
func (w *Workspace) workingFolder() string {
	if path := cmp.Or(append([]string{w.studyPath, w.sourcePath}, w.preferences.Recent...)...); path != "" {
		return filepath.Dir(path)
	}
	return ""
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }
