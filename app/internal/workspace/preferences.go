package workspace

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
)

// Look is the choice of theme.
type Look string

// The looks.
const (
	Light      Look = ""
	SystemLook Look = "system"
	Dark       Look = "dark"
)

const (
	preferencesFile = "preferences.json"
	mostRecent      = 8
)

// Preferences are what is remembered from one run of the program to the next.
type Preferences struct {
	// Recent holds the paths of the files last opened or saved, the latest first.
	Recent []string `json:"recent,omitempty"`
	Look   Look     `json:"look,omitempty"`
	// Width and Height are the window's size, before scaling; 0 if unknown.
	Width  float32 `json:"width,omitempty"`
	Height float32 `json:"height,omitempty"`
}

// readPreferences gives the defaults where the file is missing or damaged: nothing in it is worth a message.
func readPreferences(folder string) Preferences {
	var p Preferences
	data, err := os.ReadFile(filepath.Join(folder, preferencesFile))
	if err != nil || json.Unmarshal(data, &p) != nil {
		return Preferences{}
	}
	return p
}

// Preferences returns the user's preferences.
func (w *Workspace) Preferences() Preferences { return w.preferences }

// SetLook remembers the choice of theme.
func (w *Workspace) SetLook(look Look) { w.prefer(func(p *Preferences) { p.Look = look }) }

// SetWindowSize remembers the window's size.
func (w *Workspace) SetWindowSize(width, height float32) {
	w.prefer(func(p *Preferences) { p.Width, p.Height = width, height })
}

// ClearRecent empties the list of recent files.
func (w *Workspace) ClearRecent() { w.prefer(func(p *Preferences) { p.Recent = nil }) }

func (w *Workspace) addRecent(path string) {
	w.prefer(func(p *Preferences) {
		p.Recent = slices.Insert(without(p.Recent, path), 0, path)
		p.Recent = p.Recent[:min(len(p.Recent), mostRecent)]
	})
}

func (w *Workspace) dropRecent(path string) {
	w.prefer(func(p *Preferences) { p.Recent = without(p.Recent, path) })
}

func without(paths []string, path string) []string {
	return slices.DeleteFunc(slices.Clone(paths), func(p string) bool { return p == path })
}

// prefer makes a change here and in the file. It reads the file again, so as to keep what another
// window has changed there.
func (w *Workspace) prefer(change func(*Preferences)) {
	change(&w.preferences)
	stored := readPreferences(w.folder)
	change(&stored)
	data, err := json.MarshalIndent(stored, "", "  ")
	if err == nil {
		err = writeOwn(filepath.Join(w.folder, preferencesFile), data)
	}
	if err != nil {
		w.log("The preferences were not saved: " + err.Error())
	}
	w.changed()
}
