// Package ui is Plateau's window, a view to a file. Views show what the workspace holds and pass the
// user's commands to it; they decide nothing themselves.
package ui

import (
	"runtime"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"plateau/app/internal/workspace"
	"plateau/resources"
)

var icon = fyne.NewStaticResource("plateau.png", resources.Icon)

// Desktop is what the window needs of the system, beyond Fyne.
type Desktop interface {
	workspace.Dialogs
	// WorkArea returns the pixels that the screen has for windows. It may be called once a window is made.
	WorkArea() (width, height int)
}

// Run shows the window until the user closes it, with the file open unless its path is empty.
func Run(path string, desktop Desktop) {
	app.SetMetadata(fyne.AppMetadata{
		ID: resources.AppID, Name: "Plateau", Version: resources.Version(), Icon: icon,
		Migrations: map[string]bool{"fyneDo": true},
	})
	a := app.NewWithID(resources.AppID)
	// A search keeps a thread busy on every core. Without spare ones, the window and its charts would
	// wait for a worker's time slice to end after each call to the graphics driver.
	const spareThreads = 2
	cores := runtime.GOMAXPROCS(0)
	runtime.GOMAXPROCS(cores + spareThreads)
	var g gate
	w := newWindow(a, workspace.Config{Folder: workspace.DefaultFolder(), Workers: cores, Dispatch: g.do, Dialogs: desktop}, g.do)
	w.ws.LogCrashes()
	a.Lifecycle().SetOnStarted(func() { w.ws.Start(path) })
	w.open(desktop, g.do)
	a.Run()
	g.close()
	w.ws.Shutdown()
}

// open shows the window at its final size. Resized once it shows, it would draw its next frame into a buffer of
// the old size, since Mesa learns of the new one only when that frame is done; and a still window draws no other.
func (w *window) open(desktop Desktop, dispatch func(func())) {
	width, height := desktop.WorkArea()
	screen := fyne.NewSize(float32(width), float32(height))
	w.fit(screen)
	w.frame.CenterOnScreen()
	w.frame.Show()
	// Fyne tells its scale only now. Where that makes the window too large, the resize needs a frame after it.
	if scale := w.frame.Canvas().Scale(); scale > 1 {
		const settled = 500 * time.Millisecond
		w.fit(fyne.NewSize(screen.Width/scale, screen.Height/scale))
		w.frame.CenterOnScreen()
		dispatch(func() { time.AfterFunc(settled, func() { dispatch(w.frame.Content().Refresh) }) })
	}
}

// gate passes work to the window's goroutine until it is closed. Once its loop has ended, Fyne runs such
// work on the caller's goroutine instead, where it would race with the shutdown.
type gate struct {
	mu     sync.Mutex
	closed bool
}

func (g *gate) do(work func()) {
	fyne.Do(func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		if !g.closed {
			work()
		}
	})
}

func (g *gate) close() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.closed = true
}
