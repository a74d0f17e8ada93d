package ui

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"plateau/app/internal/ui/uitest"
	"plateau/app/internal/workspace"
	"plateau/core/search"
	"plateau/resources"
)

// user works a window of Fyne's test driver by the text that it shows.
type user struct {
	*window
	t     testing.TB
	files string
	inbox chan func()
	// answer is the path that the next file dialog gives.
	answer string
}

func (u *user) Open(workspace.FileRequest) (string, error) { return u.answer, nil }
func (u *user) Save(workspace.FileRequest) (string, error) { return u.answer, nil }

func newUser(t testing.TB) *user {
	u := &user{t: t, files: t.TempDir(), inbox: make(chan func(), 4096)}
	config := workspace.Config{Folder: t.TempDir(), Dispatch: func(f func()) { u.inbox <- f }, Dialogs: u}
	u.window = newWindow(test.NewTempApp(t), config, nil)
	u.fit(fyne.NewSize(1280, 720))
	if err := u.ws.SetSettings(workspace.SettingsForm{Methods: []search.Method{search.Refine}, Schedules: "2000"}); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(u.ws.Shutdown)
	return u
}

// searched has a sample open, with schedules found.
func searched(t *testing.T) *user {
	u := newUser(t)
	u.ws.OpenSample(resources.Samples()[0])
	u.click("Find schedules")
	u.see("Search finished")
	return u
}

func (u *user) open(name, content string) {
	path := filepath.Join(u.files, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		u.t.Fatal(err)
	}
	u.ws.Open(path)
}

// screen lays the window out first, as the real driver does before each frame.
func (u *user) screen() uitest.Screen {
	uitest.Lay(u.frame.Canvas())
	return uitest.Read(u.frame.Canvas())
}

// see lets the work in the background go on until the window shows the text.
func (u *user) see(text string) uitest.Item {
	u.t.Helper()
	for {
		if !u.ws.Busy() && !u.ws.Searching() {
			if item, found := u.screen().Find(text); found {
				return item
			}
		}
		select {
		case f := <-u.inbox:
			f()
		case <-time.After(time.Minute):
			u.t.Fatalf("the window does not show %q, but: %v", text, u.screen())
		}
	}
}

func (u *user) click(text string) {
	u.t.Helper()
	at := u.see(text).Centre()
	test.TapCanvas(u.frame.Canvas(), fyne.NewPos(float32(at.X), float32(at.Y)))
}

func (u *user) key(name fyne.KeyName) {
	u.frame.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
}

// fill types into the entry that shows a text or a placeholder, and leaves the focus there.
func (u *user) fill(shown, text string) {
	u.t.Helper()
	u.see(shown)
	entry := u.screen().Entry(shown)
	if entry == nil {
		u.t.Fatalf("%q is in no entry", shown)
	}
	u.frame.Canvas().Focus(entry)
	entry.(fyne.Shortcutable).TypedShortcut(&fyne.ShortcutSelectAll{})
	for _, r := range text {
		entry.TypedRune(r)
	}
}

// menu raises an item, as its shortcut would.
func (u *user) menu(title, label string) {
	u.t.Helper()
	for _, m := range u.frame.MainMenu().Items {
		for _, item := range m.Items {
			if m.Label == title && item.Label == label && item.Action != nil {
				item.Action()
				return
			}
		}
	}
	u.t.Fatalf("the menu %s has no enabled item %q", title, label)
}
