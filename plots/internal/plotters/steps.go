package plotters

import (
	"image/color"
	"sort"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Step is a stretch over which a band of values stays the same.
type Step struct {
	Span
	Low, High float64
}

// Steps draws a step function: filled from Low to High, as a line along High, or both.
type Steps struct {
	// Steps are in order, and do not overlap.
	Steps []Step
	// Color may be nil, and the line may have no width.
	Color color.Color
	draw.LineStyle
}

// Plot implements plot.Plotter.
func (s *Steps) Plot(c draw.Canvas, plt *plot.Plot) {
	var line []vg.Point
	for _, box := range s.boxes(c, plt) {
		if s.Color != nil {
			Fill(c, box, s.Color)
		}
		if n := len(line); n > 0 && line[n-1].Y == box.Max.Y {
			line[n-1].X = box.Max.X
		} else if s.Width > 0 {
			line = append(line, vg.Point{X: box.Min.X, Y: box.Max.Y}, box.Max)
		}
	}
	c.StrokeLines(s.LineStyle, line)
}

// boxes returns the steps in view. Each is at least a pixel wide, and takes in what it then covers, so that no peak is lost.
func (s *Steps) boxes(c draw.Canvas, plt *plot.Plot) []vg.Rectangle {
	trX, trY := transforms(c, plt)
	var boxes []vg.Rectangle
	for _, step := range s.Steps[sort.Search(len(s.Steps), func(i int) bool { return s.Steps[i].To > plt.X.Min }):] {
		if step.From > plt.X.Max {
			break
		}
		box := Box(trX(step.From), trY(step.Low), trX(step.To), trY(step.High))
		if n := len(boxes); n > 0 && box.Min.X < boxes[n-1].Max.X {
			last := &boxes[n-1]
			last.Min.Y, last.Max.Y, box.Min.X = min(last.Min.Y, box.Min.Y), max(last.Max.Y, box.Max.Y), last.Max.X
		}
		if box.Max.X > box.Min.X {
			box.Max.X = max(box.Max.X, box.Min.X+1)
			boxes = append(boxes, box)
		}
	}
	return boxes
}

// DataRange implements plot.DataRanger.
func (s *Steps) DataRange() (xmin, xmax, ymin, ymax float64) {
	x, y := nothing, nothing
	for _, step := range s.Steps {
		x, y = x.join(step.From, step.To), y.join(step.Low, step.High)
	}
	return x.From, x.To, y.From, y.To
}

// Thumbnail implements plot.Thumbnailer.
func (s *Steps) Thumbnail(c *draw.Canvas) {
	if s.Width > 0 {
		strokeAcross(c, s.LineStyle)
	} else {
		Fill(*c, swatch(c), s.Color)
	}
}
