// Package native is what the window needs of the operating system beyond Fyne: its own file dialogs,
// and facts about the display.
package native

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/sqweek/dialog"

	"plateau/app/internal/workspace"
)

// Desktop shows one dialog at a time, always from the same thread, because GTK is not thread-safe.
// Open and Save block, so they must not be called from the window's goroutine. The zero value is ready.
type Desktop struct {
	start sync.Once
	calls chan func()
}

// Open asks for a file to read. The path is empty if the user cancels.
func (d *Desktop) Open(r workspace.FileRequest) (string, error) { return d.show(builder(r).Load) }

// Save asks for a file to write, and before replacing one. The path is empty if the user cancels.
func (d *Desktop) Save(r workspace.FileRequest) (string, error) { return d.show(builder(r).Save) }

func builder(r workspace.FileRequest) *dialog.FileBuilder {
	b := dialog.File().Title(r.Title).SetStartDir(r.Folder).SetStartFile(r.Name)
	for _, f := range r.Filters {
		b.Filter(f.Name, patterns(f.Extensions)...)
	}
	return b
}

func (d *Desktop) show(ask func() (string, error)) (path string, err error) {
	d.start.Do(func() {
		d.calls = make(chan func())
		go func() {
			runtime.LockOSThread()
			for call := range d.calls {
				call()
			}
		}()
	})
	done := make(chan struct{})
	d.calls <- func() {
		defer close(done)
		defer func() {
			// The library panics where GTK could not start.
			if cause := recover(); cause != nil {
				err = fmt.Errorf("the file dialog could not be shown (%v); drop the file on the window instead", cause)
			}
		}()
		path, err = ask()
	}
	<-done
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}

// patterns adds each extension in capitals for GTK, whose filters heed letter case.
func patterns(extensions []string) []string {
	all := slices.Clone(extensions)
	if runtime.GOOS == "linux" {
		for _, extension := range extensions {
			all = append(all, strings.ToUpper(extension))
		}
	}
	return all
}
