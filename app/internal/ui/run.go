// Package ui is Plateau's window, a view to a file. Views show what the workspace holds and pass the
// user's commands to it; they decide nothing themselves.
package ui

import (
	"runtime"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"plateau/app/internal/workspace"
	"plateau/resources"
)

var icon = fyne.NewStaticResource("plateau.png", resources.Icon)

// Desktop is what the window needs of the system, beyond Fyne.
type Desktop interface {
	workspace.Dialogs
	// WorkArea returns the pixels that the screen has for windows. It may be called once a window shows.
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
	w.fit(fyne.NewSize(1280, 720)) // the least that a screen has, until there is a window to ask through
	w.frame.Show()
	width, height := desktop.WorkArea()
	scale := w.frame.Canvas().Scale()
	w.fit(fyne.NewSize(float32(width)/scale, float32(height)/scale))
	w.frame.CenterOnScreen()
	a.Run()
	g.close()
	w.ws.Shutdown()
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
