package plots

import (
	"cmp"
	"math"

	"plateau/core/study"
)

func (p Point) marked() bool {
	return p.Current || p.Selected || p.Recommended || p.Chosen || p.Cheapest
}

// shortestFit returns the index of the shortest point that fits, or -1 if none does or all do.
func (s Scatter) shortestFit() int {
	best, all := -1, true
	for i, p := range s.Points {
		if p.Earlier != "" || p.Current {
			continue
		}
		all = all && p.Fits
		if p.Fits && (best < 0 || cmp.Or(cmp.Compare(p.Duration, s.Points[best].Duration), cmp.Compare(p.Value, s.Points[best].Value)) < 0) {
			best = i
		}
	}
	if all {
		return -1
	}
	return best
}

// firstView shows the useful range: up to one and a half times the shortest duration, and every marked point.
func (s Scatter) firstView() View {
	shortest, limit := math.MaxInt32, 0
	for _, p := range s.Points {
		if p.Earlier == "" {
			shortest = min(shortest, p.Duration)
		}
		if p.marked() {
			limit = max(limit, p.Duration)
		}
	}
	highest := 0.0
	if i := s.shortestFit(); i >= 0 {
		limit, highest = max(limit, s.Points[i].Duration), s.Points[i].Value
	}
	limit = max(limit, s.FinishBy, shortest+min(shortest/2, math.MaxInt32-shortest))
	highest = max(highest, s.highestUseful(limit))
	view := s.viewOf(func(p Point) bool { return p.Duration <= limit })
	view.Y = s.viewOf(func(p Point) bool { return p.Duration <= limit && (p.Value <= highest || p.marked() && !p.Current) }).Y
	return view
}

// highestUseful returns the value above which points would press the Pareto set into a flat line.
func (s Scatter) highestUseful(duration int) float64 {
	front, count := nothing, 0
	for _, p := range s.front("") {
		if p.Duration <= duration {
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
			x, y = x.include(float64(p.Duration)), y.include(p.Value)
		}
	}
	if s.FinishBy > 0 {
		x = x.include(float64(s.FinishBy))
	}
	across, up := max(0.09*x.Length(), 1), cmp.Or(0.1*y.Length(), 0.1*y.To, 1)
	if x.Length() == 0 {
		across = max(0.05*x.To, 1/study.WordsFor(s.Model).Days(1), 1)
	}
	return View{X: Range{x.From - across, x.To + across}, Y: Range{max(y.From-up, -0.1*(y.To+up)), y.To + up}}
}
