package plots

import (
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"plateau/core/format"
	"plateau/core/study"
	"plateau/plots/internal/paint"
)

const (
	exportWidth  = 1280
	exportMargin = 20
	titleHeight  = 52
	// tallestPNG is in pixels. Many programs cannot open an image of more than 32,767 rows.
	tallestPNG = 32000
)

// Kind is what to export. Its text suits a file's name.
type Kind string

// The charts, for .png and .svg files, and the report, for .pdf files.
const (
	TradeOffChart Kind = "trade-off"
	GanttChart    Kind = "gantt"
	ProfilesChart Kind = "profiles"
	Report        Kind = "report"
)

// Export writes a chart of one of a study's schedules, or the report. A path that ends in .pdf gets the
// report whatever the kind. A chart has all its rows, but for a PNG too tall to open, which says what it leaves out.
// Export returns the characters that no font has: see MissingNotice.
func Export(path string, kind Kind, s *study.Study, a study.Alternative) (missing string, err error) {
	if a.Scenario == nil {
		return "", errors.New("there is no schedule to export; find some first")
	}
	if err := s.CheckTarget(path); err != nil {
		return "", err
	}
	var write func(io.Writer) (string, error)
	f, isChart := figureOf(kind, s, a)
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case extension == ".pdf":
		write = report{study: s, Alternative: a}.write
	case isChart && extension == ".png":
		write = f.writePNG
	case isChart && extension == ".svg":
		write = f.writeSVG
	default:
		return "", fmt.Errorf("%s: cannot write %q as such a file; use .png or .svg for a chart, and .pdf for the report", filepath.Base(path), kind)
	}
	err = format.WriteFile(path, func(w io.Writer) (err error) {
		missing, err = write(w)
		return err
	})
	return missing, err
}

// figure is a chart with a title, on its own.
type figure struct {
	chart           Chart
	title, subtitle string
}

func figureOf(kind Kind, s *study.Study, a study.Alternative) (figure, bool) {
	f := figure{title: planName(s), subtitle: strings.Join(append([]string{a.Name()}, a.Marks()...), " · ") + ": " + a.Brief()}
	switch kind {
	case TradeOffChart:
		f.chart = ScatterOf(s, a.Scenario, a.Objective, a.ID)
	case GanttChart:
		f.chart = ScheduleOf(a).Gantt()
	case ProfilesChart:
		f.chart = ScheduleOf(a).profilesToPrint()
	case Report:
	}
	return f, f.chart != nil
}

func planName(s *study.Study) string {
	if name := strings.TrimSpace(s.Active().Model().Plan.Name); name != "" {
		return name
	}
	return s.Document().Name
}

// layOut returns the figure's size, and a function that draws it. Rows past the tallest size are left out.
func (f figure) layOut(tallest float64) (paint.Rect, func(*paint.Canvas)) {
	width, height, view := f.chart.whole()
	height = min(height, tallest-2*exportMargin-titleHeight)
	body := paint.Rect{Left: exportMargin, Top: exportMargin + titleHeight, Right: exportMargin + width, Bottom: exportMargin + titleHeight + height}
	return paint.Rect{Right: body.Right + exportMargin, Bottom: body.Bottom + exportMargin}, func(c *paint.Canvas) {
		title, subtitle := paint.Font{Color: light.ink, Size: 18, Bold: true}, paint.Font{Color: light.muted, Size: 12}
		c.Text(title.Shorten(f.title, width), body.Left, exportMargin+10, title)
		c.Text(subtitle.Shorten(f.subtitle, width), body.Left, exportMargin+32, subtitle)
		f.chart.draw(c, body, view, &light)
	}
}

func (f figure) writeSVG(w io.Writer) (missing string, err error) {
	size, draw := f.layOut(math.Inf(1))
	svg := paint.NewSVG(size.Width(), size.Height(), f.title, light.background)
	draw(svg.Canvas)
	_, err = w.Write(svg.Bytes())
	return svg.Missing(), err
}

func (f figure) writePNG(w io.Writer) (missing string, err error) {
	size, draw := f.layOut(math.Inf(1))
	scale := 2.0
	if scale*size.Height() > tallestPNG {
		scale = 1
	}
	if size.Height() > tallestPNG {
		size, draw = f.abridged().layOut(tallestPNG)
	}
	return paint.WritePNG(w, size, scale, light.background, draw)
}

// abridged folds a Gantt's outline to fit a PNG, if that leaves enough to see, and says what is left out.
func (f figure) abridged() figure {
	const fewestRows, mostRows = 20, tallestPNG/rowHeight - 20 // leaving room for the title, the dates and the legend
	shown := "only the first rows"
	if g, ok := f.chart.(Gantt); ok {
		if g = g.foldedTo(mostRows); fewestRows <= len(g.shown()) && len(g.shown()) <= mostRows {
			f.chart, shown = g, "the outline folded"
		}
	}
	f.subtitle += " · Too tall for a PNG, so this shows " + shown + "; SVG and PDF have every row"
	return f
}
