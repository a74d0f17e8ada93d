// Package uitest lets tests read a window as a user does: by the text that it shows, and where.
package uitest

import (
	"fmt"
	"image"
	"slices"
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
	Box    image.Rectangle
	Object fyne.CanvasObject `json:"-"`
}

// Centre returns the point to click.
func (i Item) Centre() image.Point { return i.Box.Min.Add(i.Box.Max).Div(2) }

// Screen is all that is in view, in the order in which it is drawn.
type Screen []Item

// Read returns what the canvas shows: only the topmost dialog or menu, if one is open.
func Read(c fyne.Canvas) Screen {
	var s Screen
	s.walk(topmost(c), fyne.Position{}, box(fyne.Position{}, c.Size()))
	return s
}

func topmost(c fyne.Canvas) fyne.CanvasObject {
	if top := c.Overlays().Top(); top != nil {
		return top
	}
	return c.Content()
}

// Lay lays the canvas out again. The real driver does that whenever a size has changed; the test driver never.
func Lay(c fyne.Canvas) {
	var lay func(fyne.CanvasObject)
	lay = func(object fyne.CanvasObject) {
		var children []fyne.CanvasObject
		switch o := object.(type) {
		case *fyne.Container:
			if children = o.Objects; o.Layout != nil {
				o.Layout.Layout(o.Objects, o.Size())
			}
		case fyne.Widget:
			test.WidgetRenderer(o).Layout(o.Size())
			children = test.WidgetRenderer(o).Objects()
		}
		for _, child := range children {
			if child != nil && child.Visible() {
				lay(child)
			}
		}
	}
	lay(topmost(c))
	lay(topmost(c)) // wrapped text knows its height only once it has its width
}

// Entry returns the first widget that can be typed into and shows the text, or nil.
func (s Screen) Entry(text string) fyne.Focusable {
	for _, item := range s {
		_, types := item.Object.(interface{ Undo() })
		if types && slices.ContainsFunc(s, func(i Item) bool { return i.Text == text && i.Centre().In(item.Box) }) {
			return item.Object.(fyne.Focusable)
		}
	}
	return nil
}

func (s *Screen) walk(object fyne.CanvasObject, origin fyne.Position, clip image.Rectangle) {
	if object == nil || !object.Visible() {
		return
	}
	origin = origin.Add(object.Position())
	area := box(origin, object.Size()).Intersect(clip)
	add := func(text string) {
		if text != "" && !area.Empty() {
			*s = append(*s, Item{text, area, object})
		}
	}
	var children []fyne.CanvasObject
	switch o := object.(type) {
	case *canvas.Text:
		if o.Alignment == fyne.TextAlignLeading {
			area.Max.X = min(area.Max.X, int(origin.X+o.MinSize().Width)) // a tick box ignores clicks beyond its text
		}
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
