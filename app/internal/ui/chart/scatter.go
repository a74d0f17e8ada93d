package chart

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/plots"
)

// Scatter shows the trade-off. A click or the arrow keys select: left and right walk along the Pareto set,
// up and down through every schedule. The wheel zooms, dragging pans, and a right click brings back the first view.
type Scatter struct {
	surface
	// OnSelect is given the ID of the point that the user selected.
	OnSelect func(id int)

	scatter plots.Scatter
	// zoom is zero until the user leaves the first view.
	zoom plots.View
}

// NewScatter returns an empty scatter.
func NewScatter(do Dispatcher) *Scatter {
	s := &Scatter{}
	s.init(s, do)
	return s
}

// Set replaces what is shown. The zoom stays while the model and the objective do, and follows a new selection.
func (s *Scatter) Set(scatter plots.Scatter) {
	if scatter.Model != s.scatter.Model || scatter.Objective != s.scatter.Objective {
		s.zoom = plots.View{}
	}
	before, _ := s.selected()
	s.scatter = scatter
	if p, ok := s.selected(); ok && p.ID != before.ID && s.zoom != (plots.View{}) {
		s.zoom.X = showing(s.zoom.X, around(float64(p.Duration), s.zoom.X), s.picture.All.X)
		s.zoom.Y = showing(s.zoom.Y, around(p.Value, s.zoom.Y), s.picture.All.Y)
	}
	s.redraw()
}

// around gives a value a margin in proportion to the view.
func around(v float64, view plots.Range) plots.Range {
	return plots.Range{From: v - view.Length()/20, To: v + view.Length()/20}
}

func (s *Scatter) selected() (plots.Point, bool) {
	i := slices.IndexFunc(s.scatter.Points, func(p plots.Point) bool { return p.Selected })
	if i < 0 {
		return plots.Point{}, false
	}
	return s.scatter.Points[i], true
}

// ZoomIn shows less, about the selected point if that is in view.
func (s *Scatter) ZoomIn() {
	across, up := 0.5, 0.5
	if p, ok := s.selected(); ok && s.drawn() {
		v := s.current()
		x, y := (float64(p.Duration)-v.X.From)/v.X.Length(), (p.Value-v.Y.From)/v.Y.Length()
		if min(x, y) >= 0 && max(x, y) <= 1 {
			across, up = x, y
		}
	}
	s.zoomBy(1/zoomStep, across, up)
}

// ZoomOut shows more.
func (s *Scatter) ZoomOut() { s.zoomBy(zoomStep, 0.5, 0.5) }

// Fit brings back the first view, on the useful range.
func (s *Scatter) Fit() { s.moveTo(plots.View{}) }

func (s *Scatter) current() plots.View { return cmp.Or(s.zoom, s.picture.View) }

func (s *Scatter) zoomBy(factor, across, up float64) {
	const leastPeriods, leastShare = 2, 1e-4
	if v, all := s.current(), s.picture.All; s.drawn() {
		s.moveTo(plots.View{X: zoomed(v.X, factor, across, leastPeriods, all.X), Y: zoomed(v.Y, factor, up, all.Y.Length()*leastShare, all.Y)})
	}
}

func (s *Scatter) chart() plots.Chart { return s.scatter }

func (s *Scatter) view() plots.View { return s.zoom }

func (s *Scatter) moveTo(v plots.View) {
	s.zoom = v
	s.redraw()
}

func (s *Scatter) pan(dx, dy float64) {
	if v, all, a := s.current(), s.picture.All, s.picture.Area; s.drawn() {
		s.moveTo(plots.View{X: shifted(v.X, -dx*v.X.Length()/(a.Right-a.Left), all.X), Y: shifted(v.Y, dy*v.Y.Length()/(a.Bottom-a.Top), all.Y)})
	}
}

func (s *Scatter) activate(t plots.Target) {
	if t.Kind == plots.PointTarget && s.OnSelect != nil {
		s.OnSelect(t.Index)
	}
}

// Scrolled implements fyne.Scrollable.
func (s *Scatter) Scrolled(e *fyne.ScrollEvent) {
	across, down := s.shares(e.Position)
	s.zoomBy(wheelZoom(e), across, 1-down)
}

// TappedSecondary implements fyne.SecondaryTappable. A double click would make Fyne delay every single one.
func (s *Scatter) TappedSecondary(*fyne.PointEvent) { s.Fit() }

// TypedRune implements fyne.Focusable.
func (s *Scatter) TypedRune(r rune) { zoomByKey(s, r) }

// TypedKey implements fyne.Focusable.
func (s *Scatter) TypedKey(e *fyne.KeyEvent) {
	points := slices.DeleteFunc(slices.Clone(s.scatter.Points), func(p plots.Point) bool { return p.Earlier != "" })
	slices.SortStableFunc(points, func(a, b plots.Point) int {
		return cmp.Or(cmp.Compare(a.Duration, b.Duration), cmp.Compare(b.Value, a.Value))
	})
	if e.Name == fyne.KeyLeft || e.Name == fyne.KeyUp || e.Name == fyne.KeyEnd {
		slices.Reverse(points)
	}
	after := points[slices.IndexFunc(points, func(p plots.Point) bool { return p.Selected })+1:]
	from, _ := s.selected()
	switch e.Name {
	case fyne.KeyLeft, fyne.KeyRight:
		s.selectFirst(after, func(p plots.Point) bool { return p.Pareto && (!from.Pareto || p.Duration != from.Duration) })
	case fyne.KeyUp, fyne.KeyDown:
		s.selectFirst(after, func(plots.Point) bool { return true })
	case fyne.KeyHome, fyne.KeyEnd:
		s.selectFirst(points, func(p plots.Point) bool { return p.Pareto })
	}
}

func (s *Scatter) selectFirst(points []plots.Point, wanted func(plots.Point) bool) {
	if i := slices.IndexFunc(points, wanted); i >= 0 {
		s.activate(plots.Target{Kind: plots.PointTarget, Index: points[i].ID})
	}
}
