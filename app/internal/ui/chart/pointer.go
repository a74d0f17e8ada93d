package chart

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"plateau/plots"
)

// pointer is the state of the mouse over a chart.
type pointer struct {
	inside bool
	at     fyne.Position
	target plots.Target
	// drag carries out the drag under way, if any.
	drag func(dx, dy float64)
}

func inside(b plots.Box, p fyne.Position) bool {
	return b.Left <= float64(p.X) && float64(p.X) < b.Right && b.Top <= float64(p.Y) && float64(p.Y) < b.Bottom
}

func (s *surface) targetAt(p fyne.Position) plots.Target {
	return s.picture.At(float64(p.X), float64(p.Y))
}

// hover shows what is under the pointer, without drawing the chart again.
func (s *surface) hover() {
	s.pointer.target = plots.Target{}
	if _, onBar := s.barAt(s.pointer.at); s.pointer.inside && s.pointer.drag == nil && !onBar {
		s.pointer.target = s.targetAt(s.pointer.at)
	}
	s.overlay.point(s.pointer.target, s.pointer.at)
}

// MouseIn implements desktop.Hoverable.
func (s *surface) MouseIn(e *desktop.MouseEvent) { s.MouseMoved(e) }

// MouseMoved implements desktop.Hoverable.
func (s *surface) MouseMoved(e *desktop.MouseEvent) {
	s.pointer.inside, s.pointer.at = true, e.Position
	s.hover()
}

// MouseOut implements desktop.Hoverable.
func (s *surface) MouseOut() {
	s.pointer.inside = false
	s.hover()
}

// Cursor implements desktop.Cursorable.
func (s *surface) Cursor() desktop.Cursor {
	if kind := s.pointer.target.Kind; kind == plots.PointTarget || kind == plots.PeriodTarget {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

// Tapped implements fyne.Tappable.
func (s *surface) Tapped(e *fyne.PointEvent) {
	if c := s.canvas(); c != nil {
		if focusable, ok := s.content.(fyne.Focusable); ok {
			c.Focus(focusable)
		}
	}
	if b, ok := s.barAt(e.Position); ok {
		b.move(float64(e.Position.X)-(b.thumb.Left+b.thumb.Right)/2, float64(e.Position.Y)-(b.thumb.Top+b.thumb.Bottom)/2)
		return
	}
	s.content.activate(s.targetAt(e.Position))
}

// Dragged implements fyne.Draggable: it moves a scroll bar, or else the chart.
func (s *surface) Dragged(e *fyne.DragEvent) {
	if s.pointer.drag == nil {
		s.pointer.drag = s.content.pan
		if b, ok := s.barAt(e.Position.Subtract(e.Dragged)); ok {
			s.pointer.drag = b.move
		}
		s.hover()
	}
	s.pointer.at = e.Position
	s.pointer.drag(float64(e.Dragged.DX), float64(e.Dragged.DY))
}

// DragEnd implements fyne.Draggable.
func (s *surface) DragEnd() { s.pointer.drag = nil }

// FocusGained implements fyne.Focusable.
func (s *surface) FocusGained() { s.overlay.focus(true) }

// FocusLost implements fyne.Focusable.
func (s *surface) FocusLost() { s.overlay.focus(false) }

// wheelZoom returns the factor by which a turn of the wheel scales the view: one step at most.
func wheelZoom(e *fyne.ScrollEvent) float64 {
	const notch = 10
	return math.Pow(zoomStep, -max(-1, min(1, float64(e.Scrolled.DY)/notch))/2)
}

// shares returns how far across and how far down the data's area a place is, from 0 to 1.
func (s *surface) shares(p fyne.Position) (across, down float64) {
	a := s.picture.Area
	return max(0, min(1, (float64(p.X)-a.Left)/(a.Right-a.Left))), max(0, min(1, (float64(p.Y)-a.Top)/(a.Bottom-a.Top)))
}

// drawn reports whether the picture has data to move about in.
func (s *surface) drawn() bool {
	a := s.picture.Area
	return a.Left < a.Right && a.Top < a.Bottom
}

func held(modifiers fyne.KeyModifier) bool {
	driver, ok := fyne.CurrentApp().Driver().(desktop.Driver)
	return ok && driver.CurrentKeyModifiers()&modifiers != 0
}

// zoomer is a chart or an axis that zooms.
type zoomer interface {
	ZoomIn()
	ZoomOut()
	Fit()
}

func zoomByKey(z zoomer, key rune) {
	switch key {
	case '+', '=':
		z.ZoomIn()
	case '-':
		z.ZoomOut()
	case '0':
		z.Fit()
	}
}
