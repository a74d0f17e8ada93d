// Package chart holds the window's interactive charts. Each widget takes a value of package plots that
// describes what to show, and raises On… callbacks. All methods belong to the UI thread.
package chart

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"runtime/debug"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/plots"
)

// Dispatcher runs a function on the UI thread, as fyne.Do does. With a nil Dispatcher, charts are
// rendered at once on the calling goroutine.
type Dispatcher func(func())

// content is what makes one kind of chart differ from another.
type content interface {
	fyne.Widget
	// chart returns a snapshot that another goroutine may draw.
	chart() plots.Chart
	// view returns the part asked for.
	view() plots.View
	// pan moves the view with the pointer.
	pan(dx, dy float64)
	activate(plots.Target)
}

// surface shows a chart's latest picture, and keeps it up to date. One rendering runs at a time; changes
// made meanwhile are drawn together by the next.
type surface struct {
	widget.BaseWidget
	// OnMissing is told of characters that no font has.
	OnMissing func(characters string)
	// OnFault is told of the first panic while drawing, after which the chart keeps its last picture.
	OnFault func(cause, stack string)

	content content
	do      Dispatcher
	raster  *canvas.Raster
	overlay *overlay
	pointer pointer

	picture *plots.Picture
	// frame is that of the latest rendering begun.
	frame plots.Frame
	// scale is device pixels per unit, once painting has shown that it differs from the canvas's.
	scale               float64
	busy, stale, failed bool
	missing             string
}

func (s *surface) init(c content, do Dispatcher) {
	s.content, s.do = c, do
	s.picture = &plots.Picture{Image: image.NewRGBA(image.Rect(0, 0, 1, 1))}
	s.raster = canvas.NewRaster(s.pixels)
	s.raster.ScaleMode = canvas.ImageScalePixels
	s.overlay = newOverlay()
	s.ExtendBaseWidget(c)
}

// pixels runs while the window paints, which is the only time that the device's true scale is known.
func (s *surface) pixels(width, _ int) image.Image {
	// Fyne's scales are whole tenths.
	scale := math.Round(10*float64(width)/float64(s.raster.Size().Width)) / 10
	if s.do != nil && s.drawn() && scale > 0 && scale != s.wanted().Scale {
		s.scale = scale
		s.redraw()
	}
	return s.picture.Image
}

// wanted returns the frame that the widget needs now.
func (s *surface) wanted() plots.Frame {
	size := s.Size()
	frame := plots.Frame{Width: float64(size.Width), Height: float64(size.Height), Scale: s.scale, View: s.content.view()}
	if frame.Scale == 0 {
		frame.Scale = 1
		if c := s.canvas(); c != nil {
			frame.Scale = math.Round(10*float64(c.Scale())) / 10
		}
	}
	gray, _ := color.GrayModel.Convert(theme.ColorForWidget(theme.ColorNameBackground, s.content)).(color.Gray)
	frame.Dark = gray.Y < 0x80
	return frame
}

func (s *surface) canvas() fyne.Canvas {
	return fyne.CurrentApp().Driver().CanvasForObject(s.content)
}

// redraw renders the chart again.
func (s *surface) redraw() {
	if s.stale = s.busy; s.busy {
		return
	}
	s.frame = s.wanted()
	if s.frame.Width < 1 || s.frame.Height < 1 {
		return
	}
	chart, frame := s.content.chart(), s.frame
	if s.do == nil {
		s.present(plots.Render(chart, frame))
		return
	}
	s.busy = true
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				stack := string(debug.Stack())
				s.do(func() { s.fail(fmt.Sprint(cause), stack) })
			}
		}()
		picture := plots.Render(chart, frame)
		s.do(func() { s.present(picture) })
	}()
}

func (s *surface) fail(cause, stack string) {
	s.busy = false
	if !s.failed && s.OnFault != nil {
		s.failed = true
		s.OnFault(cause, stack)
	}
	if s.stale {
		s.redraw()
	}
}

func (s *surface) present(picture *plots.Picture) {
	s.busy, s.picture = false, picture
	// Stretched by even a part of a pixel, the picture would blur.
	size, scale := picture.Image.Rect.Size(), float32(s.frame.Scale)
	s.raster.Resize(fyne.NewSize(float32(size.X)/scale, float32(size.Y)/scale))
	s.raster.Refresh()
	s.overlay.placeBars(s.bars())
	s.hover()
	if picture.Missing != "" && picture.Missing != s.missing && s.OnMissing != nil {
		s.missing = picture.Missing
		s.OnMissing(picture.Missing)
	}
	if s.stale {
		s.redraw()
	}
}

// CreateRenderer implements fyne.Widget.
func (s *surface) CreateRenderer() fyne.WidgetRenderer {
	s.overlay.restyle(s.content)
	return renderer{s}
}

type renderer struct{ *surface }

func (r renderer) Layout(size fyne.Size) {
	r.overlay.Resize(size)
	if r.wanted() != r.frame {
		r.redraw()
	}
}

func (r renderer) Refresh() {
	r.overlay.restyle(r.content)
	r.Layout(r.Size())
}

func (renderer) MinSize() fyne.Size { return fyne.NewSize(120, 100) }

func (r renderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.raster, r.overlay.Container}
}

func (renderer) Destroy() {}
