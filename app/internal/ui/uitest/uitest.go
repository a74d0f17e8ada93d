// Package uitest lets tests read a window as a user does: by the text that it shows, and where.
package uitest

import (
	"fmt"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"
)

// Item is a piece of text in view. A widget is an item too, with its type in angle brackets as its text.
type Item struct {
	Text string
	// Box is where the item is, in the canvas's units.
	Box image.Rectangle
}

// Centre returns the point to click.
func (i Item) Centre() image.Point { return i.Box.Min.Add(i.Box.Max).Div(2) }

// Screen is all that is in view, in the order in which it is drawn.
type Screen []Item

// Read returns what the canvas shows: only the topmost dialog or menu, if one is open.
func Read(c fyne.Canvas) Screen {
	var s Screen
	root := c.Content()
	if top := c.Overlays().Top(); top != nil {
		root = top
	}
	s.walk(root, fyne.Position{}, box(fyne.Position{}, c.Size()))
	return s
}

func (s *Screen) walk(object fyne.CanvasObject, origin fyne.Position, clip image.Rectangle) {
	if object == nil || !object.Visible() {
		return
	}
	origin = origin.Add(object.Position())
	area := box(origin, object.Size()).Intersect(clip)
	add := func(text string) {
		if text != "" && !area.Empty() {
			*s = append(*s, Item{text, area})
		}
	}
	var children []fyne.CanvasObject
	switch o := object.(type) {
	case *canvas.Text:
		add(o.Text)
	case *widget.Label:
		add(o.Text)
	case *fyne.Container:
		children = o.Objects
	case fyne.Widget:
		add(fmt.Sprintf("<%T>", o))
		children = test.WidgetRenderer(o).Objects()
		if _, scrolls := o.(*container.Scroll); scrolls {
			clip = area
		}
	}
	for _, child := range children {
		s.walk(child, origin, clip)
	}
}

func box(at fyne.Position, size fyne.Size) image.Rectangle {
	return image.Rect(int(at.X), int(at.Y), int(at.X+size.Width), int(at.Y+size.Height))
}

// Find returns the first item that is the text or, failing that, the first that contains it.
func (s Screen) Find(text string) (Item, bool) {
	for _, matches := range []func(string, string) bool{func(a, b string) bool { return a == b }, strings.Contains} {
		for _, item := range s {
			if matches(item.Text, text) {
				return item, true
			}
		}
	}
	return Item{}, false
}

// Shows reports whether some item contains the text.
func (s Screen) Shows(text string) bool {
	_, found := s.Find(text)
	return found
}

// String gives the texts alone, for the message of a failed test.
func (s Screen) String() string {
	var texts []string
	for _, item := range s {
		if !strings.HasPrefix(item.Text, "<*") {
			texts = append(texts, item.Text)
		}
	}
	return strings.Join(texts, " | ")
}
