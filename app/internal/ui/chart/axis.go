package chart

import (
	"cmp"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"plateau/plots"
)

// Axis is the time axis of Gantt charts and profiles that zoom and scroll together.
// Charts of equal width line up on it, and those of one kind show the same rows, for comparing side by side.
type Axis struct {
	members []*timed
	// zoom is zero while everything is in view.
	zoom plots.Range
	// names is the width of the names; 0 until the user drags their edge.
	names float64
	// ganttTop and profilesTop are how far each kind is scrolled down, and folds is the Gantts' folded summaries.
	ganttTop, profilesTop float64
	folds                 []bool
	// headed says that a Gantt shows the dates, so that profiles need not.
	headed bool
}

// NewAxis returns an axis without charts.
func NewAxis() *Axis { return &Axis{} }

// ZoomIn shows a shorter time.
func (a *Axis) ZoomIn() { a.zoomBy(1/zoomStep, 0.5) }

// ZoomOut shows a longer time.
func (a *Axis) ZoomOut() { a.zoomBy(zoomStep, 0.5) }

// Fit shows the whole project.
func (a *Axis) Fit() { a.moveTo(plots.Range{}) }

// all returns the time that the charts cover between them.
func (a *Axis) all() plots.Range {
	var all plots.Range
	for _, m := range a.members {
		if m.extent != (plots.Range{}) {
			all = cmp.Or(all, m.extent)
			all = plots.Range{From: min(all.From, m.extent.From), To: max(all.To, m.extent.To)}
		}
	}
	return all
}

func (a *Axis) view() plots.Range { return shifted(cmp.Or(a.zoom, a.all()), 0, a.all()) }

func (a *Axis) zoomBy(factor, share float64) {
	// A day of a calendar, or a few periods without one.
	least := 4.0
	for _, m := range a.members {
		if m.schedule.Model != nil && m.schedule.Model.Plan.Dated() {
			least = 1
		}
	}
	a.moveTo(zoomed(a.view(), factor, share, least, a.all()))
}

func (a *Axis) moveTo(r plots.Range) {
	if a.zoom = r; r == a.all() {
		a.zoom = plots.Range{}
	}
	a.update()
}

// update redraws the charts whose view has changed.
func (a *Axis) update() {
	for _, m := range a.members {
		if m.view() != m.frame.View {
			m.redraw()
		}
	}
}

func (a *Axis) redraw() {
	for _, m := range a.members {
		m.redraw()
	}
}

// timed is a chart of rows on a time axis. The wheel scrolls down, with Shift across, and zooms with Ctrl.
// Dragging pans, or moves the edge of the names.
type timed struct {
	surface
	axis     *Axis
	schedule plots.Schedule
	extent   plots.Range
	// top is how far the rows are scrolled.
	top *float64
}

func (t *timed) join(axis *Axis, top *float64) {
	t.axis, t.top = axis, top
	axis.members = append(axis.members, t)
}

// replace takes another schedule, and reports whether it is of another plan, in which case the view starts afresh.
func (t *timed) replace(s plots.Schedule) (fresh bool) {
	old := t.schedule.Model
	if fresh = old == nil || s.Model == nil || old.Plan != s.Model.Plan; fresh {
		*t.top = 0
	}
	if fresh && old != nil {
		t.axis.zoom = plots.Range{}
	}
	t.schedule, t.extent = s, s.Extent()
	return fresh
}

func (t *timed) view() plots.View {
	return plots.View{X: t.axis.view(), Y: plots.Range{From: *t.top}, Names: t.axis.names}
}

// rows returns the rows' part in view, as it will be once drawn.
func (t *timed) rows() plots.Range {
	grown := float64(t.Size().Height - t.raster.Size().Height)
	return plots.Range{From: *t.top, To: *t.top + t.picture.View.Y.Length() + math.Round(grown)}
}

func (t *timed) pan(dx, dy float64) {
	if !t.drawn() {
		return
	}
	x, area, all := t.axis.view(), t.picture.Area, t.picture.All.Y
	*t.top = shifted(shifted(t.rows(), 0, all), -dy, all).From
	t.axis.moveTo(shifted(x, -dx*x.Length()/(area.Right-area.Left), t.axis.all()))
}

// Scrolled implements fyne.Scrollable.
func (t *timed) Scrolled(e *fyne.ScrollEvent) {
	const speed = 3
	dx, dy := speed*float64(e.Scrolled.DX), speed*float64(e.Scrolled.DY)
	switch {
	case t.drawn() && held(fyne.KeyModifierControl|fyne.KeyModifierSuper):
		across, _ := t.shares(e.Position)
		t.axis.zoomBy(wheelZoom(e), across)
	case held(fyne.KeyModifierShift):
		t.pan(dx+dy, 0)
	default:
		t.pan(dx, dy)
	}
}

func (t *timed) onEdge(p fyne.Position) bool {
	const reach = 4
	return t.drawn() && math.Abs(float64(p.X)-t.picture.Area.Left) <= reach
}

// Cursor implements desktop.Cursorable.
func (t *timed) Cursor() desktop.Cursor {
	if t.onEdge(t.pointer.at) {
		return desktop.HResizeCursor
	}
	return t.surface.Cursor()
}

// Dragged implements fyne.Draggable.
func (t *timed) Dragged(e *fyne.DragEvent) {
	if t.pointer.drag == nil && t.onEdge(e.Position.Subtract(e.Dragged)) {
		t.pointer.drag = func(_, _ float64) {
			t.axis.names = max(1, float64(t.pointer.at.X))
			t.axis.update()
		}
	}
	t.surface.Dragged(e)
}

// TappedSecondary implements fyne.SecondaryTappable.
func (t *timed) TappedSecondary(*fyne.PointEvent) { t.axis.Fit() }

// TypedRune implements fyne.Focusable.
func (t *timed) TypedRune(r rune) { zoomByKey(t.axis, r) }

// TypedKey implements fyne.Focusable: the arrows and paging keys scroll.
func (t *timed) TypedKey(e *fyne.KeyEvent) {
	const step = 60
	page, all := 0.9*t.picture.View.Y.Length(), t.picture.All.Y.Length()
	moves := map[fyne.KeyName][2]float64{
		fyne.KeyLeft: {step, 0}, fyne.KeyRight: {-step, 0}, fyne.KeyUp: {0, step}, fyne.KeyDown: {0, -step},
		fyne.KeyPageUp: {0, page}, fyne.KeyPageDown: {0, -page}, fyne.KeyHome: {0, all}, fyne.KeyEnd: {0, -all},
	}
	if move, ok := moves[e.Name]; ok {
		t.pan(move[0], move[1])
	}
}
