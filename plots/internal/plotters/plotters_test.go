package plotters

import (
	"image"
	"image/color"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/plot"

	"plateau/plots/internal/paint"
)

var (
	white = color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	black = color.NRGBA{A: 0xff}
	font  = paint.Font{Color: black, Size: 11}
)

// inked draws a plot's data in the middle 100×100 of an image, and returns what it covers there and around.
func inked(p *plot.Plot) (area image.Rectangle) {
	c, img := paint.NewImage(paint.Rect{Left: -20, Top: -20, Right: 120, Bottom: 120}, 1, white)
	c.Plot(p, paint.Rect{Right: 100, Bottom: 100})
	for y := -20; y < 120; y++ {
		for x := -20; x < 120; x++ {
			if img.RGBAAt(x, y).R < 0x80 {
				area = area.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return area
}

func TestAxesTakeTheirRangeFromThePlotters(t *testing.T) {
	p := paint.NewPlot()
	p.Add(Clip{
		&Steps{Steps: []Step{{Span{2, 4}, 0, 3}, {Span{4, 6}, 1, 7}}},
		&Bars{Bars: []Bar{{Span: Span{1, 3}, Y: 9}}},
		&Rule{X: 11},
		&Bands{Spans: []Span{{-50, 50}}},
		&Steps{},
	})
	if got := [4]float64{p.X.Min, p.X.Max, p.Y.Min, p.Y.Max}; got != [4]float64{1, 11, 0, 9} {
		t.Errorf("the axes cover %v", got)
	}
}

func TestPlottersFollowTheAxesAndStayInside(t *testing.T) {
	for name, c := range map[string]struct {
		plotter plot.Plotter
		want    image.Rectangle
	}{
		"bar":       {&Bars{Bars: []Bar{{Span: Span{2, 1e12}, Y: 5}}, Shape: Fill, Color: black}, image.Rect(20, 45, 100, 55)},
		"short bar": {&Bars{Bars: []Bar{{Span: Span{2, 2}, Y: 5}}, Shape: Fill, Color: black}, image.Rect(19, 45, 21, 55)},
		"steps":     {&Steps{Steps: []Step{{Span{-9, 3}, 1, 2}, {Span{3, 4}, 1, 30}}, Color: black}, image.Rect(0, 0, 40, 90)},
		"thin peak": {&Steps{Steps: []Step{{Span{3, 3.01}, 0, 1}, {Span{3.01, 3.02}, 0, 8}}, Color: black}, image.Rect(30, 20, 31, 100)},
		"band":      {&Bands{Spans: []Span{{7, 20}}, Color: black}, image.Rect(70, 0, 100, 100)},
	} {
		p := paint.NewPlot()
		p.Add(Clip{c.plotter})
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 10, 0, 10
		if got := inked(p); got != c.want {
			t.Errorf("%s covers %v, want %v", name, got, c.want)
		}
	}
}

func TestCalendarTicksSuitTheZoom(t *testing.T) {
	days := Days{Opens: 8 * time.Hour, Closes: 17 * time.Hour}
	wednesday := days.Place(time.Date(2026, time.March, 4, 0, 0, 0, 0, time.UTC))
	for _, c := range []struct {
		length float64
		upper  bool
		want   []string
	}{
		{1.0 / 3, false, []string{" 08:00", " 09:00", " 10:00"}},
		{3, false, []string{" Wed 4", " Thu 5", " Fri 6"}},
		{19, false, []string{" 2 Mar", " 9 Mar", " 16 Mar"}},
		{58, true, []string{" March 2026", " April 2026"}},
		{300, false, []string{" Q1", " Q2", " Q3", " Q4"}},
	} {
		ticks := Calendar{Days: days, Width: 240, Font: font, Upper: c.upper}.Ticks(wednesday, wednesday+c.length-1e-6)
		var got []string
		for _, tick := range ticks {
			got = append(got, tick.Label)
		}
		if !slices.Equal(got, c.want) || ticks[0].Value != wednesday {
			t.Errorf("%g days have the ticks %v, want %q from %g", c.length, ticks, c.want, wednesday)
		}
	}
}

func TestLegendWraps(t *testing.T) {
	l := Legend{Font: font}
	for range 4 {
		l.Add("Overload", &Rule{})
	}
	if wide, narrow := l.Height(400), l.Height(200); narrow != wide+legendLine {
		t.Errorf("four keys are %g high at 400, and %g at 200", wide, narrow)
	}
}
