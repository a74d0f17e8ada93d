package workspace

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"plateau/core/study"
)

// autosaveInterval is the least time between two autosaves while a search streams its results.
const autosaveInterval = 15 * time.Second

const noAutosave = "Plateau cannot keep a copy for recovery after a crash, so save your study often."

// autosave keeps a copy of unsaved work. Beside the copy lies a lock that the system releases when the
// program dies, which is how another start tells an orphan from the copy of a living window.
type autosave struct {
	lock *flock.Flock
	// kept is the study that the copy holds or is about to; nil if there is no copy.
	kept    *study.Study
	writing bool
	last    time.Time
	// orphan is the copy that the open study was recovered from, until the first copy of its own is safe.
	orphan *flock.Flock
}

func copyPath(lock *flock.Flock) string {
	return strings.TrimSuffix(lock.Path(), ".lock") + study.Extension
}

func (w *Workspace) recoveryFolder() string { return filepath.Join(w.folder, "recovery") }

func (w *Workspace) ownLock() *flock.Flock {
	if w.autosave.lock == nil {
		w.autosave.lock = flock.New(filepath.Join(w.recoveryFolder(), rand.Text()+".lock"))
	}
	return w.autosave.lock
}

// atRisk returns the study if it is unsaved, or nil.
func (w *Workspace) atRisk() *study.Study {
	if w.Unsaved() {
		return w.study
	}
	return nil
}

// keepSafe brings the copy up to date, one write at a time.
func (w *Workspace) keepSafe() {
	a, s := &w.autosave, w.atRisk()
	if a.writing || s == a.kept || w.run != nil && time.Since(a.last) < autosaveInterval {
		return
	}
	a.writing, a.kept, a.last = true, s, time.Now()
	lock, orphan := w.ownLock(), a.orphan
	a.orphan = nil
	w.background(func() error {
		if err := writeCopy(lock, s); err != nil || orphan == nil {
			return err
		}
		return discard(orphan)
	}, func(err error) {
		a.writing = false
		if err != nil {
			w.log("The autosave failed: " + err.Error())
			w.Warn(noAutosave)
		}
		w.keepSafe()
	})
}

// writeCopy writes the copy under its lock. With a nil study, it removes both.
func writeCopy(lock *flock.Flock, s *study.Study) error {
	if s == nil {
		return discard(lock)
	}
	var data bytes.Buffer
	if err := errors.Join(s.Write(&data), os.MkdirAll(filepath.Dir(lock.Path()), 0o700)); err != nil {
		return err
	}
	if _, err := lock.TryLock(); err != nil {
		return err
	}
	return writeOwn(copyPath(lock), data.Bytes())
}

func discard(lock *flock.Flock) error {
	err := os.Remove(copyPath(lock))
	_ = lock.Unlock()
	_ = os.Remove(lock.Path()) // a stray lock file does no harm
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

// finishAutosave runs when no other write can.
func (w *Workspace) finishAutosave() {
	if s := w.atRisk(); s != nil || w.autosave.lock != nil {
		if err := writeCopy(w.ownLock(), s); err != nil {
			w.log("The last autosave failed: " + err.Error())
		}
		_ = w.autosave.lock.Unlock()
	}
}

// Start opens the file, if the path is not empty, and offers to recover what a crash left unsaved.
func (w *Workspace) Start(path string) {
	if path != "" {
		w.Open(path)
	}
	w.offerRecovery()
}

// claimOrphan locks a copy whose window is gone; nil if there is none.
func (w *Workspace) claimOrphan() *flock.Flock {
	entries, _ := os.ReadDir(w.recoveryFolder()) // no folder, no copies
	for _, entry := range entries {
		if name, isCopy := strings.CutSuffix(entry.Name(), study.Extension); isCopy {
			lock := flock.New(filepath.Join(w.recoveryFolder(), name+".lock"))
			if locked, _ := lock.TryLock(); locked {
				return lock
			}
		}
	}
	return nil
}

func (w *Workspace) offerRecovery() {
	lock := w.claimOrphan()
	if lock == nil {
		return
	}
	drop := Choice{"Discard", func() {
		if discard(lock) == nil {
			w.offerRecovery()
		}
	}}
	later := Choice{"Decide later", func() { _ = lock.Unlock() }}
	var s *study.Study
	w.busyWith("Looking at unsaved work…", func() (err error) {
		s, err = source{path: copyPath(lock)}.read()
		return err
	}, func(err error) {
		if err != nil {
			w.ask("Unsaved work cannot be recovered", sentence(err.Error())+"\n\nThe copy is in "+w.recoveryFolder(), drop, later)
			return
		}
		text := fmt.Sprintf("Plateau closed before your work on %s was saved. A copy of it was kept.", s.Document().Name)
		w.ask("Recover unsaved work?", text, Choice{"Recover", func() { w.recoverFrom(lock, s) }}, drop, later)
	})
}

func (w *Workspace) recoverFrom(orphan *flock.Flock, s *study.Study) {
	w.unlessUnsaved(func() {
		w.abandonSearch()
		w.autosave.orphan = orphan
		w.replace(project{study: s})
		w.say("Recovered the work on " + w.Name() + ". It is not saved yet.")
	})
}
