package chart

import (
	"fyne.io/fyne/v2"

	"plateau/plots"
)

const (
	barWidth   = 10
	leastThumb = 28
)

// bar is a scroll bar below or to the right of the data's area.
type bar struct {
	track, thumb plots.Box
	// move scrolls as if the thumb were dragged.
	move func(dx, dy float64)
}

// bars returns the scroll bars of a chart on a time axis that is not all in view.
func (s *surface) bars() []bar {
	if _, scatter := s.content.(*Scatter); scatter || !s.drawn() {
		return nil
	}
	var bars []bar
	p, a := s.picture, s.picture.Area
	if thumb, rate := thumbOf(p.View.X, p.All.X, a.Left, a.Right); rate > 0 {
		bars = append(bars, bar{
			track: plots.Box{Left: a.Left, Top: a.Bottom, Right: a.Right, Bottom: a.Bottom + barWidth},
			thumb: plots.Box{Left: thumb.From, Top: a.Bottom, Right: thumb.To, Bottom: a.Bottom + barWidth},
			move:  func(dx, _ float64) { s.content.pan(-dx*rate, 0) },
		})
	}
	if thumb, rate := thumbOf(p.View.Y, p.All.Y, a.Top, a.Bottom); rate > 0 {
		bars = append(bars, bar{
			track: plots.Box{Left: a.Right, Top: a.Top, Right: a.Right + barWidth, Bottom: a.Bottom},
			thumb: plots.Box{Left: a.Right, Top: thumb.From, Right: a.Right + barWidth, Bottom: thumb.To},
			move:  func(_, dy float64) { s.content.pan(0, -dy*rate) },
		})
	}
	return bars
}

// thumbOf returns where a thumb lies on its track, and how many pixels the chart moves for each of the
// thumb's. That rate is 0 if there is nothing to scroll.
func thumbOf(view, all plots.Range, start, end float64) (thumb plots.Range, rate float64) {
	track, hidden := end-start, all.Length()-view.Length()
	length := max(leastThumb, track*view.Length()/all.Length())
	if hidden <= 0 || track-length < 1 {
		return plots.Range{}, 0
	}
	from := start + (track-length)*(view.From-all.From)/hidden
	return plots.Range{From: from, To: from + length}, hidden / view.Length() * track / (track - length)
}

func (s *surface) barAt(p fyne.Position) (bar, bool) {
	for _, b := range s.bars() {
		if inside(b.track, p) {
			return b, true
		}
	}
	return bar{}, false
}
