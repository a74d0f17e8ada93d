package chart

import (
	"fmt"
	"image/color"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"plateau/core/plan"
	"plateau/plots"
)

// relay has 100 tasks of two days, one after another, under ten summaries.
func relay(t *testing.T) plots.Schedule {
	t.Helper()
	p := &plan.Plan{Resources: []plan.Resource{{Name: "Crew", Availability: 1}}}
	var starts []int
	for j := range 100 {
		if j%10 == 0 {
			p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint("S", j), Name: "Phase", Summary: true})
		}
		p.Tasks = append(p.Tasks, plan.Task{ID: fmt.Sprint(j), Name: fmt.Sprint("Étape ", j), Level: 1, Duration: 16 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}})
		starts = append(starts, 2*j)
	}
	m, err := p.Model(plan.Options{Period: 8 * time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	return plots.Schedule{Model: m, Starts: starts}
}

func show(t *testing.T, build func() fyne.CanvasObject) {
	t.Helper()
	test.NewTempApp(t)
	w := test.NewTempWindow(t, build())
	w.Resize(fyne.NewSize(800, 600))
}

func timeCharts(t *testing.T) (g *Gantt, p *Profiles) {
	t.Helper()
	show(t, func() fyne.CanvasObject {
		axis := NewAxis()
		g, p = NewGantt(axis, nil), NewProfiles(axis, nil)
		return container.NewGridWithRows(2, g, p)
	})
	s := relay(t)
	g.Set(s)
	p.Set(s)
	return g, p
}

// find returns a place in the picture that has such a target.
func find(s *surface, wanted func(plots.Target) bool) (fyne.Position, bool) {
	for y := float32(0); y < s.Size().Height; y += 3 {
		for x := float32(10); x < s.Size().Width; x += 2 {
			if at := fyne.NewPos(x, y); wanted(s.targetAt(at)) {
				return at, true
			}
		}
	}
	return fyne.Position{}, false
}

func tap(t *testing.T, s *surface, wanted func(plots.Target) bool) {
	t.Helper()
	at, ok := find(s, wanted)
	if !ok {
		t.Fatal("the target is not in view")
	}
	s.Tapped(&fyne.PointEvent{Position: at})
}

func isRow(row int) func(plots.Target) bool {
	return func(t plots.Target) bool { return t.Kind == plots.TaskTarget && t.Index == row }
}

func inView(g *Gantt, row int) bool {
	_, ok := find(&g.surface, isRow(row))
	return ok
}

func drag(d fyne.Draggable, x, y, dx, dy float64) {
	d.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(x+dx), float32(y+dy))}, Dragged: fyne.NewDelta(float32(dx), float32(dy))})
	d.DragEnd()
}

func TestChartsShareTheirAxis(t *testing.T) {
	g, p := timeCharts(t)
	whole := g.picture.View.X
	g.axis.ZoomIn()
	drag(p, 500, 50, -4000, 0)
	if x := g.picture.View.X; x != p.picture.View.X || x.Length() >= whole.Length() || whole.To-x.To > 1e-9 {
		t.Errorf("the Gantt shows %v and the profiles %v, of %v", x, p.picture.View.X, whole)
	}
	drag(g, g.picture.Area.Left, 100, 60, 0)
	if g.picture.Area.Left != p.picture.Area.Left || g.picture.Area.Left < 290 {
		t.Errorf("the names end at %g and %g", g.picture.Area.Left, p.picture.Area.Left)
	}
	if g.axis.Fit(); p.picture.View.X != whole {
		t.Errorf("Fit shows %v", p.picture.View.X)
	}
}

func TestGanttsSideBySideShowTheSameRows(t *testing.T) {
	var left, right *Gantt
	show(t, func() fyne.CanvasObject {
		axis := NewAxis()
		left, right = NewGantt(axis, nil), NewGantt(axis, nil)
		return container.NewGridWithColumns(2, left, right)
	})
	s := relay(t)
	left.Set(s)
	right.Set(s)
	tap(t, &left.surface, isRow(0))
	drag(right, 300, 300, 0, -100)
	if l, r := left.picture, right.picture; l.View != r.View || l.All != r.All || l.View.Y.From != 100 {
		t.Errorf("they show %v of %v, and %v of %v", l.View, l.All, r.View, r.All)
	}
}

func TestScrollBarReachesTheLastRow(t *testing.T) {
	g, _ := timeCharts(t)
	drag(g, g.picture.Area.Right+4, g.picture.Area.Top+4, 0, g.picture.Area.Bottom-g.picture.Area.Top)
	if !inView(g, 109) {
		t.Errorf("shows %v of %v", g.picture.View.Y, g.picture.All.Y)
	}
	if g.Set(relay(t)); !inView(g, 0) {
		t.Error("another plan does not start at the top")
	}
}

func TestGanttSelectsFoldsAndFinds(t *testing.T) {
	g, _ := timeCharts(t)
	var selected []int
	g.OnSelect = func(task int) { selected = append(selected, task) }
	tap(t, &g.surface, isRow(10))
	g.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	g.TypedKey(&fyne.KeyEvent{Name: fyne.KeyEscape})
	if !slices.Equal(selected, []int{9, 10, -1}) {
		t.Errorf("selected %v", selected)
	}
	g.TypedKey(&fyne.KeyEvent{Name: fyne.KeyHome})
	if tap(t, &g.surface, isRow(0)); inView(g, 1) {
		t.Error("a click on a summary does not fold it")
	}
	g.CollapseAll()
	if n := g.Find("éTAPE 7"); n != 11 || !inView(g, 8) {
		t.Errorf("found %d, and the first is in view: %t", n, inView(g, 8))
	}
	if g.Find("éTAPE 7"); !inView(g, 78) {
		t.Error("searching again does not go to the next match")
	}
}

func TestSelectedTaskStaysInViewAsTheChartShrinks(t *testing.T) {
	g, _ := timeCharts(t)
	g.Select(50)
	if g.Resize(g.Size().SubtractWidthHeight(0, 100)); !inView(g, 56) {
		t.Errorf("shows %v", g.picture.View.Y)
	}
}

func TestPeriodLightsItsTasks(t *testing.T) {
	g, p := timeCharts(t)
	p.OnPeriod = func(_, _ int, tasks []int) { g.Light(tasks) }
	period := func(t plots.Target) bool { return t.Kind == plots.PeriodTarget && t.Period == 150 }
	if tap(t, &p.surface, period); !slices.Equal(g.gantt.Lit, []int{83}) || !inView(g, 83) {
		t.Errorf("rows %v are lit", g.gantt.Lit)
	}
	if tap(t, &p.surface, period); len(g.gantt.Lit) > 0 {
		t.Error("a second click does not clear them")
	}
}

func TestScatterSelectsByClickAndKey(t *testing.T) {
	var s *Scatter
	show(t, func() fyne.CanvasObject { s = NewScatter(nil); return s })
	scatter := plots.Scatter{Model: relay(t).Model, Points: []plots.Point{
		{ID: 1, Duration: 100, Value: 90, Pareto: true}, {ID: 2, Duration: 110, Value: 95},
		{ID: 3, Duration: 120, Value: 50, Pareto: true}, {ID: 4, Duration: 125, Value: 30, Pareto: true, Earlier: "Before"},
	}}
	var selected []int
	s.OnSelect = func(id int) {
		selected, scatter.Points = append(selected, id), slices.Clone(scatter.Points)
		for i := range scatter.Points {
			scatter.Points[i].Selected = scatter.Points[i].ID == id
		}
		s.Set(scatter)
	}
	s.Set(scatter)
	tap(t, &s.surface, func(t plots.Target) bool { return t.Index == 1 })
	s.ZoomIn()
	s.ZoomIn()
	for _, key := range []fyne.KeyName{fyne.KeyRight, fyne.KeyRight, fyne.KeyUp, fyne.KeyLeft, fyne.KeyEnd} {
		s.TypedKey(&fyne.KeyEvent{Name: key})
	}
	if !slices.Equal(selected, []int{1, 3, 2, 1, 3}) {
		t.Errorf("selected %v", selected)
	}
	if v := s.picture.View; v.X.From < 105 || v.X.To < 120 || v.Y.From > 50 {
		t.Errorf("the zoomed view did not follow the selection: %v", v)
	}
}

func TestHoverDrawsNothingAgain(t *testing.T) {
	g, _ := timeCharts(t)
	before := g.picture
	at, _ := find(&g.surface, isRow(3))
	g.MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}})
	if !g.overlay.tip.Visible() || g.overlay.lines[0] != "Étape 2" || g.picture != before {
		t.Errorf("the tip is %q", g.overlay.lines)
	}
	if g.MouseOut(); g.overlay.tip.Visible() {
		t.Error("the tip stays")
	}
}

func TestChartsFollowTheTheme(t *testing.T) {
	g, _ := timeCharts(t)
	for variant, dark := range map[fyne.ThemeVariant]bool{theme.VariantDark: true, theme.VariantLight: false} {
		fyne.CurrentApp().Settings().SetTheme(forced{theme.DefaultTheme(), variant})
		if g.Refresh(); (g.picture.Image.RGBAAt(0, 0).R < 0x80) != dark {
			t.Errorf("the chart is not dark: %t", dark)
		}
	}
}

type forced struct {
	fyne.Theme
	variant fyne.ThemeVariant
}

func (f forced) Color(name fyne.ThemeColorName, _ fyne.ThemeVariant) color.Color {
	return f.Theme.Color(name, f.variant)
}

func TestChangesDuringARenderingAreDrawnTogether(t *testing.T) {
	var g *Gantt
	queue := make(chan func(), 8)
	show(t, func() fyne.CanvasObject { g = NewGantt(NewAxis(), func(f func()) { queue <- f }); return g })
	s := relay(t)
	s.Model.Plan.Tasks[1].Name = "\U00050123"
	var missing string
	g.OnMissing = func(characters string) { missing += characters }
	g.Set(s)
	for range 50 {
		g.axis.ZoomIn()
	}
	renderings := 0
	for ; g.busy; renderings++ {
		(<-queue)()
	}
	if renderings != 2 || g.picture.View.X != g.axis.view() || missing != "\U00050123" {
		t.Errorf("%d renderings ended at %v, missing %q", renderings, g.picture.View.X, missing)
	}
}

func TestPanicWhileDrawingIsReported(t *testing.T) {
	var g *Gantt
	queue := make(chan func(), 8)
	show(t, func() fyne.CanvasObject { g = NewGantt(NewAxis(), func(f func()) { queue <- f }); return g })
	faults := 0
	g.OnFault = func(_, _ string) { faults++ }
	broken := relay(t)
	broken.Model.Tasks[0], broken.Pinned = -1, []int{0}
	for _, s := range []plots.Schedule{broken, broken, relay(t)} {
		for g.Set(s); g.busy; {
			(<-queue)()
		}
	}
	if faults != 1 || !inView(g, 1) {
		t.Errorf("%d faults were reported, and the next plan is drawn: %t", faults, inView(g, 1))
	}
}
