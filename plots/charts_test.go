package plots

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/study"
	"plateau/plots/internal/paint"
)

var window = Frame{Width: 900, Height: 500}

// across and down return where a value of the view lies in a picture; a scatter's values go up instead.
func across(p *Picture, v float64) float64 {
	return p.Area.Left + (v-p.View.X.From)/p.View.X.Length()*(p.Area.Right-p.Area.Left)
}

func down(p *Picture, v float64) float64 {
	return p.Area.Top + (v-p.View.Y.From)/p.View.Y.Length()*(p.Area.Bottom-p.Area.Top)
}

func painted(p *Picture, x, y float64) uint32 {
	c := p.Image.RGBAAt(int(x), int(y))
	return uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B)
}

// twoTasks needs 5 fitters of 4 on Thursday and Friday, and 3 on Monday.
func twoTasks(t *testing.T) Schedule {
	t.Helper()
	p := &plan.Plan{Start: monday, Resources: []plan.Resource{{Name: "Fitters", Availability: 4}}, Tasks: []plan.Task{
		{ID: "1", Name: "Strip", Duration: 40 * time.Hour, Assignments: []plan.Assignment{{Units: 2}}},
		{ID: "2", Name: "Refit", Duration: 24 * time.Hour, Assignments: []plan.Assignment{{Units: 3}}},
	}}
	m, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return Schedule{Model: m, Starts: []int{0, 3}, Before: m.Current}
}

func TestBarsLieOnTheirDates(t *testing.T) {
	g := twoTasks(t).Gantt()
	day := math.Floor(float64(monday.Unix()) / oneDay.Seconds())
	x, y := g.Locate(1)
	if x != (Range{day + 3, day + 8}) {
		t.Fatalf("Thursday to Monday lies at %v, with Monday at %g", x, day)
	}
	p := Render(g, window)
	middle := down(p, y.From+rowHeight*barMiddle)
	if rgb(painted(p, across(p, day+3.1), middle)) != light.bar || rgb(painted(p, across(p, day+2.9), middle)) == light.bar {
		t.Error("the bar does not begin on Thursday")
	}
	if rgb(painted(p, across(p, day+0.6), down(p, y.From+rowHeight*ghostMiddle))) != light.faint {
		t.Error("the current plan has no ghost bar")
	}
	if rgb(painted(p, across(p, day+5.5), p.Area.Bottom-5)) != light.idle || rgb(painted(p, across(p, day+4.5), p.Area.Bottom-5)) == light.idle {
		t.Error("Saturday should be shaded, and Friday not")
	}
	want := []string{"Refit", "5 Mar 2026 to 9 Mar 2026 · 3 days", "Fitters × 3", "Current plan: 2 Mar 2026 to 4 Mar 2026", "Starts 3 working days later"}
	if got := p.At(across(p, day+4), middle); got.Kind != TaskTarget || got.Index != 1 || !slices.Equal(got.Tip, want) {
		t.Errorf("pointing at the bar gives %+v", got)
	}
}

func TestProfileGivesOverloadInNumbers(t *testing.T) {
	s := twoTasks(t)
	p, gantt := Render(s.Profiles(), window), Render(s.Gantt(), window)
	if p.Area.Left != gantt.Area.Left || p.Area.Right != gantt.Area.Right || p.View.X != gantt.View.X {
		t.Error("the profiles do not line up with the Gantt")
	}
	x, _ := s.Gantt().Locate(1)
	got := p.At(across(p, x.From+0.5), p.Area.Top+20)
	if got.Kind != PeriodTarget || got.Period != 3 || got.Tip[1] != "5 in use, 4 available: 1 over" {
		t.Errorf("pointing at Thursday gives %+v", got)
	}
	if rgb(painted(p, across(p, x.From+0.5), p.Area.Top+headroom+5)) != light.alert {
		t.Error("the overload is not drawn")
	}
	if tip := p.At(20, p.Area.Top+20).Tip; !slices.Contains(tip, "Up to 1 over the 4 available, for 2 days") {
		t.Errorf("the resource's tip is %q", tip)
	}
	if !slices.Equal(s.Loading(0, 4), []int{0, 1}) || !slices.Equal(s.Loading(0, 5), []int{1}) {
		t.Error("the wrong tasks load Friday or Monday")
	}
}

func TestPeakThinnerThanAPixelShows(t *testing.T) {
	for start := 1000; start < 1012; start++ {
		p := &plan.Plan{Resources: []plan.Resource{{Availability: 1}}, Tasks: []plan.Task{
			{ID: "1", Duration: 5000 * 8 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}},
			{ID: "2", Duration: 8 * time.Hour, Assignments: []plan.Assignment{{Units: 3}}},
		}}
		m, err := p.Model(plan.Options{Period: 8 * time.Hour})
		if err != nil {
			t.Fatal(err)
		}
		picture, seen := Render(Schedule{Model: m, Starts: []int{0, start}}.Profiles(), window), false
		for x := picture.Area.Left; x < picture.Area.Right; x++ {
			seen = seen || rgb(painted(picture, x, picture.Area.Top+headroom+5)) == light.alert
		}
		if !seen {
			t.Errorf("the peak on day %d is lost", start)
		}
	}
}

func TestFoldHidesRows(t *testing.T) {
	g := scheduleOf(t, randomPlan(1, 30, 2, true)).Gantt()
	g.Collapsed = []bool{true}
	p := Render(g, window)
	if got := p.At(50, p.Area.Top+1.5*rowHeight); got.Index != 11 || p.All.Y.To != 23*rowHeight {
		t.Errorf("under the folded summary is row %d, of %g", got.Index, p.All.Y.To/rowHeight)
	}
}

func TestScatterOpensOnTheUsefulRange(t *testing.T) {
	s := Scatter{Model: twoTasks(t).Model, Points: []Point{
		{ID: 1, Duration: 100, Value: 90, Pareto: true},
		{ID: 2, Duration: 140, Value: 40, Pareto: true, Fits: true},
		{ID: 3, Duration: 600, Value: 5, Pareto: true, Fits: true},
		{ID: 4, Duration: 120, Value: 70, Earlier: "Fitters: 2 available"},
	}}
	p := Render(s, window)
	if !p.View.X.contains(100) || !p.View.X.contains(140) || p.View.X.contains(600) || !p.All.X.contains(600) {
		t.Errorf("shows %v of %v", p.View.X, p.All.X)
	}
	at := func(q Point) Target {
		return p.At(across(p, float64(q.Duration))+3, p.Area.Top+p.Area.Bottom-down(p, q.Value))
	}
	if got := at(s.Points[1]); got.Kind != PointTarget || got.Index != 2 || !slices.Contains(got.Tip, "Fits availability") {
		t.Errorf("pointing at a schedule gives %+v", got)
	}
	if got := at(s.Points[3]); got.Kind != NoteTarget {
		t.Errorf("a result of earlier settings can be selected: %+v", got)
	}
	if s.Points[2].Selected = true; !Render(s, window).View.X.contains(600) {
		t.Error("the selected schedule is out of view")
	}
}

func TestCurrentPlanFarAboveStaysInSight(t *testing.T) {
	s := Scatter{Model: twoTasks(t).Model, Points: []Point{{ID: 7, Duration: 100, Value: 900, Current: true}}}
	for i := range 4 {
		s.Points = append(s.Points, Point{ID: i, Duration: 100 + 5*i, Value: float64(50 - 5*i), Pareto: true})
	}
	p := Render(s, window)
	got := p.At(across(p, 100), p.Area.Top+15)
	if p.View.Y.To > 100 || p.All.Y.To < 900 || got.Index != 7 || got.Tip[1] != "Variance: 900" {
		t.Errorf("shows %v of %v, with %+v at the top", p.View.Y, p.All.Y, got)
	}
	if s.Points = append(s.Points, Point{Duration: 110, Value: 200, Fits: true, Labels: []study.Label{study.EarliestFit}}); !Render(s, window).View.Y.contains(200) {
		t.Error("the shortest schedule that fits is out of view")
	}
}

func TestEveryMarkLooksDifferent(t *testing.T) {
	model, seen := twoTasks(t).Model, map[string]int{}
	for i, p := range []Point{
		{}, {Pareto: true}, {Fits: true}, {Current: true}, {Recommended: true}, {Chosen: true}, {Cheapest: true}, {Selected: true},
		{Method: "refine"}, {Method: "hrcr"}, {Method: "spea2"},
	} {
		p.Duration, p.Value = 10, 10
		// Whatever is not the background counts alike, so that colour alone tells nothing apart.
		pixels := Render(Scatter{Model: model, Compact: true, Points: []Point{p}}, Frame{Width: 200, Height: 200}).Image.Pix
		for k := range pixels {
			pixels[k] /= 0xff
		}
		if other, ok := seen[string(pixels)]; ok {
			t.Errorf("points %d and %d have the same shape", other, i)
		}
		seen[string(pixels)] = i
	}
}

func TestDatesAreLabelledAtEveryZoom(t *testing.T) {
	g := twoTasks(t).Gantt()
	from := g.schedule.Extent().From
	for length := 0.5; length < 40000; length *= 1.3 {
		svg := paint.NewSVG(900, 100, "", light.background)
		newRuler(g.outline().scene, paint.Rect{Right: 900, Bottom: 100}, View{X: Range{from, from + length}}, true).drawBackdrop(svg.Canvas, &light)
		if labels := strings.Count(string(svg.Bytes()), "<text") - strings.Count(string(svg.Bytes()), "> </text>"); labels < 4 || labels > 45 {
			t.Errorf("%.1f days have %d labels", length, labels)
		}
	}
}

func TestAnyChartDrawsInAnyFrame(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for seed := range uint64(40) {
		s, a := studyOf(t, randomPlan(seed, 1+random.IntN(1+int(seed)), random.IntN(4), seed%2 == 0))
		shown := ScheduleOf(a)
		shown.FinishBy, shown.Pinned = random.IntN(60), []int{0, -1, 9999}
		charts := []Chart{ScatterOf(s, s.Active(), schedule.Peak, a.ID), shown.Gantt(), shown.Profiles(), Scatter{}, Gantt{}, Profiles{}}
		for _, chart := range charts {
			frame := Frame{Width: float64(1 + random.IntN(700)), Height: float64(1 + random.IntN(400)), Scale: 1 + random.Float64(), Dark: seed%3 == 0}
			all := Render(chart, frame).All
			from := all.X.From + random.Float64()*all.X.Length()
			frame.View = View{X: Range{from, from + random.Float64()*all.X.Length()}, Y: Range{random.Float64() * all.Y.To, all.Y.To}, Names: 900 * random.Float64()}
			p := Render(chart, frame)
			if got, want := float64(p.Image.Bounds().Dx()), frame.Width*frame.Scale; math.Abs(got-want) > 0.5 {
				t.Errorf("seed %d: %T is %g pixels wide, want %g", seed, chart, got, want)
			}
			for range 30 {
				x, y := random.Float64()*frame.Width, random.Float64()*frame.Height
				if target := p.At(x, y); target.Kind == TaskTarget && !paint.Rect(target.Box).Contains(x, y) {
					t.Errorf("seed %d: the row at %g, %g lies at %v", seed, x, y, target.Box)
				}
			}
		}
	}
}
