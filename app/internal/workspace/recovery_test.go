package workspace

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/search"
)

func (u *user) copies() int {
	entries, _ := os.ReadDir(u.recoveryFolder())
	return len(entries)
}

// crash leaves the files as a killed program would: the system has released the lock, and no more.
func (u *user) crash() {
	_ = u.autosave.lock.Unlock()
	u.autosave, u.project = autosave{}, project{}
}

func TestWorkIsRecoveredAfterACrash(t *testing.T) {
	u := searched(t)
	u.do(u.ToggleChoice)
	want := u.Selected()
	next := newUserIn(t, u.folder)
	next.do(func() { next.Start("") }) // the first window is alive, so its copy is not offered

	u.crash()
	next.Start("")
	next.answer("yard.csv", "Decide later")
	next.Start("")
	next.answer("yard.csv", "Recover")
	if !next.IsChosen() || !next.Unsaved() || !slices.Equal(next.Selected().Starts, want.Starts) {
		t.Errorf("recovered %q, unsaved: %v", next.Headline(), next.Unsaved())
	}
	equal(t, "the files for one copy and its lock", next.copies(), 2)

	next.crash()
	next.Start("")
	next.answer("yard.csv", "Discard")
	equal(t, "the files left", next.copies(), 0)
}

func TestCopyGoesWhenWorkIsSavedOrGivenUp(t *testing.T) {
	u := searched(t)
	u.paths <- u.path("yard.plateau")
	u.do(u.Save)
	equal(t, "the files after saving", u.copies(), 0)
	u.do(u.ToggleChoice)
	u.Close(nil)
	u.prompts[0].Choices[1].Do()
	u.Shutdown()
	equal(t, "the files after quitting", u.copies(), 0)
}

func TestShutdownInASearchKeepsWhatWasFound(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	report := u.script(nil)
	u.Search()
	report(rough)
	report(rough, longer)
	u.Shutdown()
	next := newUserIn(t, u.folder)
	next.Start("")
	next.answer("yard.csv", "Recover")
	equal(t, "the schedules", len(next.Alternatives()), 2)
}

func TestFolderThatCannotBeWrittenIsANoticeOnly(t *testing.T) {
	file := newUser(t).write("file", "")
	u := newUserIn(t, filepath.Join(file, "plateau")).open("yard.csv", yard)
	u.do(u.Search)
	if !slices.ContainsFunc(u.searchNotices(), func(n Notice) bool { return n.Text == noAutosave }) {
		t.Errorf("the notices are %v", u.searchNotices())
	}
}

// Commands come in any order, without waiting for the one before. Run this with -race too.
func TestCyclesLeakNothing(t *testing.T) {
	u := newUser(t)
	u.settings.shared = search.Settings{Time: time.Hour, StepSchedules: 200}
	// The long name makes each study large enough for a leak of studies to show.
	path := u.write("yard.csv", strings.Replace(yard, "Roof", strings.Repeat("Roof", 25_000), 1))
	random := rand.New(rand.NewPCG(1, 2))
	commands := []func(){
		func() { u.Open(path) }, u.Search, u.Search, func() { u.SearchWith(search.Methods()...) }, u.SearchLonger, u.Stop,
		func() { u.Close(nil) }, u.Reload, u.Undo, u.ToggleChoice, func() { u.SetWithinAvailability(true) },
	}
	cycle := func() {
		u.do(func() { u.Open(path) })
		for range 8 {
			commands[random.IntN(len(commands))]()
			for range random.IntN(4) {
				if u.Busy() || u.Searching() && len(u.alternatives) == 0 || len(u.inbox) > 0 {
					(<-u.inbox)()
				}
			}
			for ; len(u.prompts) > 0; u.prompts = u.prompts[1:] {
				if p := u.prompts[0]; p.Title != "Save this study first?" {
					t.Fatalf("%s: %s", p.Title, p.Text)
				}
				u.prompts[0].Choices[1].Do()
			}
		}
		u.saved = u.study
		u.do(func() { u.Close(nil) })
	}
	measure := func(cycles int) (goroutines int, heap uint64) {
		for range cycles {
			cycle()
		}
		u.workers.Wait()
		u.until(func() bool { return len(u.inbox) == 0 })
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return runtime.NumGoroutine(), stats.HeapAlloc
	}
	goroutines, heap := measure(5)
	_, heapAfter := measure(200)
	if heapAfter > heap+2<<20 {
		t.Errorf("the heap grew from %d to %d bytes", heap, heapAfter)
	}
	// A goroutine that has done its work may not have ended yet.
	for end := time.Now().Add(time.Minute); runtime.NumGoroutine() > goroutines; time.Sleep(time.Millisecond) {
		if time.Now().After(end) {
			t.Fatalf("there are %d goroutines, and were %d", runtime.NumGoroutine(), goroutines)
		}
	}
	equal(t, "the recovery files left", u.copies(), 0)
}
