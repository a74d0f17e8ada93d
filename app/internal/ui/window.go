package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app/internal/ui/chart"
	"plateau/app/internal/workspace"
	"plateau/core/study"
	"plateau/plots"
)

// firstSize is the window's size until the user changes it, on a screen that has the room.
var firstSize = fyne.NewSize(1440, 880)

// view is a part of the window. Its refresh makes it show what the workspace holds now.
type view interface {
	object() fyne.CanvasObject
	refresh()
}

// holder gives a view its object.
type holder struct{ content fyne.CanvasObject }

func (h holder) object() fyne.CanvasObject { return h.content }

// memo lets a view skip work when what it shows has not changed.
type memo[Key comparable] struct {
	key   Key
	valid bool
}

// stale reports whether the key differs from the last one, and remembers it.
func (m *memo[Key]) stale(key Key) bool {
	was := *m
	*m = memo[Key]{key, true}
	return was != *m
}

// window ties the views to the workspace.
type window struct {
	app   fyne.App
	frame fyne.Window
	ws    *workspace.Workspace
	// draw brings finished drawings back to the window's goroutine; nil draws on that goroutine.
	draw chart.Dispatcher

	start   *startView
	project *projectView
	status  *statusBar
	prompts prompts
	menus   memo[menuState]
	look    memo[workspace.Look]
}

func newWindow(a fyne.App, config workspace.Config, draw chart.Dispatcher) *window {
	w := &window{app: a, frame: a.NewWindow("Plateau"), draw: draw}
	config.Window = w
	w.ws = workspace.New(config)
	w.applyLook()
	w.start, w.project, w.status = newStartView(w), newProjectView(w), newStatusBar(w.ws)
	w.frame.SetPadded(false)
	w.frame.SetContent(container.NewBorder(nil, w.status.object(), nil, nil, container.NewStack(w.start.object(), w.project.object())))
	w.frame.SetCloseIntercept(w.quit)
	w.frame.SetOnDropped(w.dropped)
	w.frame.Canvas().SetOnTypedKey(w.typedKey)
	w.Changed()
	return w
}

// fit gives the window the size that it last had, as far as the screen allows.
func (w *window) fit(screen fyne.Size) {
	size := firstSize
	if p := w.ws.Preferences(); p.Width > 0 && p.Height > 0 {
		size = fyne.NewSize(p.Width, p.Height)
	}
	const border, titleBar = 4, 36
	w.frame.Resize(size.Min(screen.SubtractWidthHeight(border, titleBar)))
}

// Changed implements workspace.Window.
func (w *window) Changed() {
	open := w.ws.Study() != nil
	if open {
		w.project.refresh()
	} else {
		w.start.refresh()
	}
	if !open && w.project.object().Visible() {
		w.frame.Canvas().Unfocus() // a hidden view must not get keys
	}
	setVisible(w.project.object(), open)
	setVisible(w.start.object(), !open)
	w.status.refresh()
	w.refreshMenus()
	w.applyLook()
	if title := w.title(); title != w.frame.Title() {
		w.frame.SetTitle(title)
	}
}

func (w *window) title() string {
	switch {
	case w.ws.Study() == nil:
		return "Plateau"
	case w.ws.Unsaved():
		return "*" + w.ws.Name() + " - Plateau"
	}
	return w.ws.Name() + " - Plateau"
}

func (w *window) applyLook() {
	if look := w.ws.Preferences().Look; w.look.stale(look) {
		w.app.Settings().SetTheme(newTheme(look))
	}
}

func (w *window) quit() {
	if w.prompts.showing {
		return
	}
	size := w.frame.Canvas().Size()
	w.ws.SetWindowSize(size.Width, size.Height)
	w.ws.Close(w.frame.Close)
}

func (w *window) dropped(_ fyne.Position, files []fyne.URI) {
	if len(files) > 0 {
		w.command(func() { w.ws.Open(files[0].Path()) })()
	}
}

// typedKey gets the keys that no widget has the focus for.
func (w *window) typedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyLeft, fyne.KeyUp:
		w.command(func() { w.ws.Step(-1) })()
	case fyne.KeyRight, fyne.KeyDown:
		w.command(func() { w.ws.Step(1) })()
	case fyne.KeyEscape:
		w.ws.Stop()
	}
}

// command guards an action that a shortcut can raise at any time. What was typed into a field counts first,
// and nothing happens behind an open question.
func (w *window) command(action func()) func() {
	return func() {
		if w.commit(); !w.prompts.showing {
			action()
		}
	}
}

// commit hands over what is being typed into a field, since a click on a button or a tab leaves the focus there.
func (w *window) commit() {
	if f, typing := w.frame.Canvas().Focused().(*field); typing {
		f.commit()
	}
}

// missing tells the user of characters that a chart could not draw.
func (w *window) missing(characters string) { w.ws.Warn(plots.MissingNotice(characters)) }

func (w *window) newScatter() *chart.Scatter {
	s := chart.NewScatter(w.draw)
	s.OnMissing, s.OnFault = w.missing, w.ws.ChartFailed
	s.OnSelect = func(id int) { w.ws.Select(study.ID(id)) }
	return s
}

func (w *window) newGantt(axis *chart.Axis) *chart.Gantt {
	g := chart.NewGantt(axis, w.draw)
	g.OnMissing, g.OnFault, g.OnSelect = w.missing, w.ws.ChartFailed, w.ws.SelectTask
	return g
}

func (w *window) newProfiles(axis *chart.Axis) *chart.Profiles {
	p := chart.NewProfiles(axis, w.draw)
	p.OnMissing, p.OnFault = w.missing, w.ws.ChartFailed
	return p
}
