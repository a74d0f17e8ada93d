package ui

import "fyne.io/fyne/v2/container"

type page struct {
	title string
	view  view
}

// pages shows one of several views, under tabs. Only the one in view is kept up to date.
type pages struct {
	holder
	all  []page
	tabs *container.AppTabs
}

func newPages(w *window, all ...page) *pages {
	v := &pages{all: all, tabs: container.NewAppTabs()}
	for _, p := range all {
		v.tabs.Append(container.NewTabItem(p.title, p.view.object()))
	}
	v.tabs.OnSelected = func(*container.TabItem) {
		w.commit()
		w.Changed()
	}
	v.content = v.tabs
	return v
}

func (v *pages) refresh() { v.all[v.tabs.SelectedIndex()].view.refresh() }
