package plots

import (
	"cmp"
	"math"
	"slices"
	"time"

	"plateau/core/study"
)

// placed returns the scatter with each point's x.
func (s Scatter) placed() Scatter {
	s.Points = slices.Clone(s.Points)
	for i, p := range s.Points {
		s.Points[i].x = s.across(p.Duration, p.Finish)
	}
	return s
}

// across places a finish among the ends of the periods, by the clock: so a Sunday lies between a Friday and a Monday.
// Without a date, it places the duration.
func (s Scatter) across(duration int, finish time.Time) float64 {
	if finish.IsZero() || !s.Model.Plan.Dated() {
		return float64(duration)
	}
	period := s.Model.PeriodAt(finish.Add(-time.Second))
	before, after := s.Model.End(period-1), s.Model.End(period)
	return float64(period) + finish.Sub(before).Seconds()/max(after.Sub(before).Seconds(), 1)
}

// due is a limit on the finish.
type due struct {
	label string
	x     float64
}

// due returns the limit that the recommended schedule keeps to: the user's, or else the file's.
func (s Scatter) due() (due, bool) {
	if s.FinishBy > 0 {
		label, moment := finishLimit(s.Model, s.FinishBy, s.FinishAt)
		return due{label, s.across(s.FinishBy, moment)}, true
	}
	date := s.Model.Plan.MustFinish
	return due{"Must finish by " + lastDay(date), s.across(0, date)}, !date.IsZero()
}

func (p Point) marked() bool {
	return p.Current || p.Selected || p.Recommended || p.Chosen
}

func (p Point) labelled() bool { return p.Cheapest || len(p.Labels) > 0 }

// firstView shows the useful range: up to one and a half times the shortest duration, the user's limit,
// every marked point, and the labelled ones that do not take three times as long.
func (s Scatter) firstView() View {
	shortest := math.Inf(1)
	for _, p := range s.Points {
		if p.Earlier == "" {
			shortest = min(shortest, p.x)
		}
	}
	limit := max(1.5*shortest, float64(s.FinishBy))
	for _, p := range s.Points {
		if p.marked() || p.labelled() && p.x <= 3*shortest {
			limit = max(limit, p.x)
		}
	}
	highest := s.highestUseful(limit)
	view := s.viewOf(func(p Point) bool { return p.x <= limit })
	view.Y = s.viewOf(func(p Point) bool {
		return p.x <= limit && (p.Value <= highest || p.labelled() || p.marked() && !p.Current)
	}).Y
	return view
}

// highestUseful returns the value above which points would press the Pareto set into a flat line.
func (s Scatter) highestUseful(limit float64) float64 {
	front, count := nothing, 0
	for _, p := range s.front("") {
		if p.x <= limit {
			front, count = front.include(p.Value), count+1
		}
	}
	if count < 3 {
		return math.Inf(1)
	}
	return front.To + 2.5*front.Length()
}

// viewOf returns the view of some points, with a margin.
func (s Scatter) viewOf(wanted func(Point) bool) View {
	x, y := nothing, nothing
	for _, p := range s.Points {
		if wanted(p) {
			x, y = x.include(p.x), y.include(p.Value)
		}
	}
	// The file's date may be long past, or far off.
	if d, ok := s.due(); s.FinishBy > 0 || ok && 0.8*x.From <= d.x && d.x <= 1.2*x.To {
		x = x.include(d.x)
	}
	across, up := max(0.09*x.Length(), 1), cmp.Or(0.1*y.Length(), 0.1*y.To, 1)
	if x.Length() == 0 {
		across = max(0.05*x.To, 1/study.WordsFor(s.Model).Days(1), 1)
	}
	return View{X: Range{x.From - across, x.To + across}, Y: Range{max(y.From-up, -0.1*(y.To+up)), y.To + up}}
}
