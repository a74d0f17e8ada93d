// Package workspace holds what the window has open, running and selected, and carries out the user's
// commands. It knows nothing of Fyne.
//
// A Workspace belongs to one goroutine, the window's. Slow work runs on others, and comes back through
// Config.Dispatch, so no method blocks for long and none needs a lock.
package workspace

import (
	"fmt"
	"runtime/debug"
	"sync"

	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

// Config ties a workspace to its surroundings.
type Config struct {
	// Folder holds the preferences, the log and the autosaves. It is made when first needed.
	Folder string
	// Workers is the number of goroutines that a search uses; 0 means one per core.
	Workers int
	// Dispatch runs a function on the workspace's goroutine, soon and in order. It must not block.
	Dispatch func(func())
	Window   Window
	Dialogs  Dialogs
}

// Window is the workspace's way to the user.
type Window interface {
	// Changed says that something to show may be different now.
	Changed()
	Ask(Prompt)
	AssignColumns(ColumnsForm)
}

// Workspace is the state of one window.
type Workspace struct {
	folder      string
	dispatch    func(func())
	window      Window
	dialogs     Dialogs
	runSearch   searchFunc
	searchers   int
	workers     sync.WaitGroup
	preferences Preferences
	autosave    autosave
	settings    settings

	// pending counts the reads and writes under way, and opening those reads that were ever begun or
	// made pointless, so that a late one can tell.
	pending, opening int
	inDialog, saving bool
	// nextSaves holds the saves that wait for the one under way.
	nextSaves []func()
	status    string
	project
}

// project is all that closing a plan forgets.
type project struct {
	study *study.Study
	// saved is the study as it was opened or last saved.
	saved *study.Study
	// studyPath and sourcePath are empty where there is no such file, or its place is unknown.
	studyPath, sourcePath string

	// objective follows the plan until objectivePicked says that the user has chosen it.
	objective       schedule.Objective
	objectivePicked bool
	alternatives    []study.Alternative
	selection       selection
	history         history
	run             *run
	comparison      comparison
	// advice is for the schedule on view, and unasked for the recommended one.
	advice, unasked *advice
	// building says that a change is being applied in the background, and waiting holds the commands given since.
	building bool
	waiting  []func()
	// refusals counts the changes that could not be made.
	refusals int
	// longer counts the times that the user has asked to search longer.
	longer int
	// warnings come from the last search, and from drawing.
	warnings  []string
	dismissed []topic
	// notes keeps what Notes returned for the study as it is; nil if it has not been asked.
	notes []Notice
}

// New returns a workspace with nothing open.
func New(c Config) *Workspace {
	return &Workspace{
		folder: c.Folder, dispatch: c.Dispatch, window: c.Window, dialogs: c.Dialogs, runSearch: study.Job.Run, searchers: c.Workers,
		preferences: readPreferences(c.Folder), settings: settings{methods: []search.Method{search.Refine}},
	}
}

// Study returns what is open, or nil. Methods that read a study may be called only while there is one;
// commands do nothing without it.
func (w *Workspace) Study() *study.Study { return w.study }

// Unsaved reports whether closing would lose something.
func (w *Workspace) Unsaved() bool { return w.study != w.saved }

// Busy reports whether a file is being read or written, or a change applied.
func (w *Workspace) Busy() bool { return w.pending > 0 }

// Status says what is going on, or what was done last.
func (w *Workspace) Status() string { return w.status }

// Shutdown ends all work and waits for it. Whatever is still unsaved stays for the next start to recover.
// Dispatch need not run anything after it.
func (w *Workspace) Shutdown() {
	w.abandonSearch()
	w.dropAdvice()
	w.opening++
	w.workers.Wait()
	w.finishAutosave()
}

func (w *Workspace) changed() { w.window.Changed() }

func (w *Workspace) say(status string) {
	w.status = status
	w.changed()
}

// setStudy is the one way in which the study changes. The caller reports the change.
func (w *Workspace) setStudy(s *study.Study) {
	w.study, w.notes = s, nil
	w.reselect()
	w.keepSafe()
}

// background runs work on another goroutine, and then done on the workspace's own.
func (w *Workspace) background(work func() error, done func(error)) {
	w.workers.Go(func() {
		err := guarded(work)
		w.dispatch(func() { done(err) })
	})
}

// busyWith is background for work that the user waits for.
func (w *Workspace) busyWith(status string, work func() error, done func(error)) {
	w.pending++
	w.say(status)
	w.background(work, func(err error) {
		w.pending--
		if w.status == status {
			w.status = ""
		}
		done(err)
		w.changed()
	})
}

// internalError is a panic, caught so that the user's work outlives it.
type internalError struct{ cause, stack string }

func (e *internalError) Error() string { return "an internal error occurred: " + e.cause }

func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &internalError{fmt.Sprint(cause), string(debug.Stack())}
		}
	}()
	return work()
}
