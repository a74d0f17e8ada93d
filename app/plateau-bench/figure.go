package main

import (
	"fmt"
	"image/color"
	"io"
	"os"
	"path/filepath"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"plateau/core/format"
	"plateau/core/schedule"
)

type series struct {
	name      string
	schedules []schedule.Schedule
}

// panel is a scatter of duration against one objective.
type panel struct {
	title     string
	objective schedule.Objective
	series    []series
}

var glyphs = []draw.GlyphStyle{
	{Color: color.RGBA{0, 114, 178, 255}, Radius: 3.5, Shape: draw.RingGlyph{}},
	{Color: color.RGBA{213, 94, 0, 255}, Radius: 3.5, Shape: draw.PyramidGlyph{}},
	{Color: color.RGBA{90, 90, 90, 255}, Radius: 3, Shape: draw.CrossGlyph{}},
	{Color: color.RGBA{0, 158, 115, 255}, Radius: 3, Shape: draw.BoxGlyph{}},
}

// draw writes the panels as one PNG, three to a row.
func (b *bench) draw(name string, panels ...panel) error {
	tiles := draw.Tiles{Cols: min(len(panels), 3), Rows: (len(panels) + 2) / 3, PadX: 16, PadY: 16, PadTop: 8, PadRight: 12, PadLeft: 8, PadBottom: 8}
	image := vgimg.New(vg.Length(300+200*tiles.Cols), vg.Length(100+220*tiles.Rows))
	for i, each := range panels {
		p := plot.New()
		p.Title.Text, p.X.Label.Text = each.title, "Duration"
		p.Y.Label.Text = fmt.Sprintf("%s (%s)", each.objective.Name(), each.objective)
		p.Legend.Top = true
		for n, s := range each.series {
			points := make(plotter.XYs, len(s.schedules))
			for j, x := range s.schedules {
				points[j] = plotter.XY{X: float64(x.Duration), Y: x.Values.Of(each.objective)}
			}
			scatter := &plotter.Scatter{XYs: points, GlyphStyle: glyphs[n]}
			p.Add(scatter)
			p.Legend.Add(s.name, scatter)
		}
		p.Draw(tiles.At(draw.New(image), i%3, i/3))
	}
	if err := os.MkdirAll(b.out, 0o755); err != nil {
		return err
	}
	return format.WriteFile(filepath.Join(b.out, name), func(w io.Writer) error {
		_, err := vgimg.PngCanvas{Canvas: image}.WriteTo(w)
		return err
	})
}
