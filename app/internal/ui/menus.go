package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"plateau/app/internal/workspace"
	"plateau/core/format"
	"plateau/resources"
)

// menuState is all that the menus depend on. Rebuilding them closes an open one, so it holds nothing
// that changes by itself, as a search's state does.
type menuState struct {
	document   *format.Document
	undo, redo bool
	recent     string
	look       workspace.Look
}

func (w *window) refreshMenus() {
	p := w.ws.Preferences()
	state := menuState{undo: w.ws.CanUndo(), redo: w.ws.CanRedo(), recent: strings.Join(p.Recent, "\n"), look: p.Look}
	if s := w.ws.Study(); s != nil {
		state.document = s.Document()
	}
	if w.menus.stale(state) {
		w.frame.SetMainMenu(fyne.NewMainMenu(w.fileMenu(), w.editMenu(), w.searchMenu(), w.viewMenu(), w.helpMenu()))
	}
}

func ctrl(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault}
}

func ctrlShift(key fyne.KeyName) fyne.Shortcut {
	return &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift}
}

var separator = fyne.NewMenuItemSeparator

func (w *window) item(label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	return &fyne.MenuItem{Label: label, Shortcut: shortcut, Action: w.command(action)}
}

// itemIf is an item that may be disabled. Fyne raises the shortcut of a disabled item too, so it gets no action.
func (w *window) itemIf(enabled bool, label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	if !enabled {
		return &fyne.MenuItem{Label: label, Shortcut: shortcut, Disabled: true}
	}
	return w.item(label, shortcut, action)
}

// planItem is an item that needs an open plan.
func (w *window) planItem(label string, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	return w.itemIf(w.ws.Study() != nil, label, shortcut, action)
}

func submenu(label string, items []*fyne.MenuItem) *fyne.MenuItem {
	if len(items) == 0 {
		return &fyne.MenuItem{Label: label, Disabled: true}
	}
	return &fyne.MenuItem{Label: label, ChildMenu: fyne.NewMenu("", items...)}
}

func (w *window) fileMenu() *fyne.Menu {
	quit := w.item("Quit", ctrl(fyne.KeyQ), w.quit)
	quit.IsQuit = true
	return fyne.NewMenu("File",
		w.item("Open…", ctrl(fyne.KeyO), w.ws.Browse),
		submenu("Open recent", w.recentItems()),
		submenu("Open a sample", w.sampleItems()),
		w.item("New template workbook…", ctrl(fyne.KeyN), w.ws.SaveTemplate),
		w.planItem("Reload", ctrl(fyne.KeyL), w.ws.Reload),
		separator(),
		w.planItem("Save study", ctrl(fyne.KeyS), w.ws.Save),
		w.planItem("Save study as…", ctrlShift(fyne.KeyS), w.ws.SaveAs),
		submenu("Export", w.exportItems()),
		separator(),
		w.planItem("Close", ctrl(fyne.KeyW), func() { w.ws.Close(nil) }),
		quit,
	)
}

func (w *window) recentItems() (items []*fyne.MenuItem) {
	for _, path := range w.ws.Preferences().Recent {
		label := filepath.Base(path) + "  (" + filepath.Base(filepath.Dir(path)) + ")"
		items = append(items, w.item(label, nil, func() { w.ws.Open(path) }))
	}
	if items == nil {
		return nil
	}
	return append(items, separator(), w.item("Clear this list", nil, w.ws.ClearRecent))
}

func (w *window) sampleItems() (items []*fyne.MenuItem) {
	for _, sample := range resources.Samples() {
		items = append(items, w.item(sample.Title, nil, func() { w.ws.OpenSample(sample) }))
	}
	return items
}

func (w *window) exportItems() []*fyne.MenuItem {
	plans, report, charts := w.ws.Exports()
	if len(plans) == 0 {
		return nil
	}
	itemsFor := func(exports ...workspace.Export) (items []*fyne.MenuItem) {
		for _, e := range exports {
			items = append(items, w.item(e.Name+"…", nil, func() { w.ws.Export(e) }))
		}
		return items
	}
	first, second := itemsFor(plans...), itemsFor(report)
	first[0].Shortcut, second[0].Shortcut = ctrl(fyne.KeyE), ctrl(fyne.KeyP)
	return slices.Concat(first, []*fyne.MenuItem{separator()}, second, []*fyne.MenuItem{separator()}, itemsFor(charts...))
}

func (w *window) editMenu() *fyne.Menu {
	return fyne.NewMenu("Edit",
		w.itemIf(w.ws.CanUndo(), "Undo", &fyne.ShortcutUndo{}, w.ws.Undo),
		w.itemIf(w.ws.CanRedo(), "Redo", &fyne.ShortcutRedo{}, w.ws.Redo),
		separator(),
		w.planItem("Choose this schedule", ctrl(fyne.KeyReturn), w.ws.ToggleChoice),
		w.planItem("Find a task", ctrl(fyne.KeyF), w.project.findTask),
		separator(),
		w.planItem("Clear the what-if settings", nil, w.ws.ResetWhatIf),
	)
}

func (w *window) searchMenu() *fyne.Menu {
	return fyne.NewMenu("Search",
		w.planItem("Find schedules", ctrl(fyne.KeyR), w.ws.Search),
		w.planItem("Search longer", ctrlShift(fyne.KeyR), w.ws.SearchLonger),
		w.planItem("Stop", ctrl(fyne.KeyPeriod), w.ws.Stop),
		separator(),
		w.item("Search settings…", ctrl(fyne.KeyComma), w.showSettings),
	)
}

func (w *window) viewMenu() *fyne.Menu {
	var items, looks []*fyne.MenuItem
	for i, p := range w.project.pages.all {
		items = append(items, w.planItem(p.title, ctrl(fyne.KeyName(rune('1'+i))), func() { w.project.showPage(p.title) }))
	}
	names := []string{"Light", "Dark", "As the system"}
	for i, look := range []workspace.Look{workspace.Light, workspace.Dark, workspace.SystemLook} {
		looks = append(looks, w.item(names[i], nil, func() { w.ws.SetLook(look) }))
		looks[i].Checked = look == w.ws.Preferences().Look
	}
	axis := w.project.schedule.axis
	return fyne.NewMenu("View", append(items,
		separator(),
		w.planItem("Go to the recommended schedule", nil, w.ws.SelectRecommended),
		w.planItem("Go to the chosen schedule", nil, w.ws.SelectChosen),
		separator(),
		w.planItem("Zoom in on the schedule", ctrl(fyne.KeyEqual), axis.ZoomIn),
		w.planItem("Zoom out", ctrl(fyne.KeyMinus), axis.ZoomOut),
		w.planItem("Show the whole schedule", ctrl(fyne.Key0), axis.Fit),
		separator(),
		submenu("Theme", looks),
	)...)
}

func (w *window) helpMenu() *fyne.Menu {
	return fyne.NewMenu("Help", w.item("How Plateau works", nil, w.showHelp), w.item("About Plateau", nil, w.showAbout))
}
