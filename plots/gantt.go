package plots

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/plot"

	"plateau/core/plan"
	"plateau/plots/internal/paint"
)

const rowHeight = 21

// Gantt is a schedule's tasks over time; Schedule.Gantt makes one. Its rows are the plan's tasks, summaries
// included, and its fields number them as the plan does. Its view is in days across, and in pixels down.
type Gantt struct {
	// Selected is a row, or -1.
	Selected int
	// Lit and Found list rows in rising order: those that load a period, and those that match a search.
	Lit, Found []int
	// Collapsed says for each row whether the tasks under it are hidden; nil hides none.
	Collapsed []bool

	schedule Schedule
	// outline is worked out on first use, and shared by all copies.
	outline func() *outline
}

// Gantt returns the schedule's Gantt chart, with nothing selected.
func (s Schedule) Gantt() Gantt {
	return Gantt{Selected: -1, schedule: s, outline: sync.OnceValue(s.outline)}
}

// Locate returns where a row's bar lies in the units of a View. A hidden row has the place of the next one shown.
func (g Gantt) Locate(row int) (x, y Range) {
	if g.schedule.empty() || row < 0 || row >= len(g.outline().rows) {
		return Range{}, Range{}
	}
	line, _ := slices.BinarySearch(g.shown(), row)
	return g.outline().spans[row].Range, Range{float64(line) * rowHeight, float64(line+1) * rowHeight}
}

func (g Gantt) collapsed(row int) bool { return row < len(g.Collapsed) && g.Collapsed[row] }

// shown lists the rows that no fold hides.
func (g Gantt) shown() []int {
	tasks := g.schedule.Model.Plan.Tasks
	rows := make([]int, 0, len(tasks))
	hiddenBelow := math.MaxInt
	for row := range tasks {
		if level := tasks[row].Level; level <= hiddenBelow {
			rows, hiddenBelow = append(rows, row), math.MaxInt
			if g.collapsed(row) {
				hiddenBelow = level
			}
		}
	}
	return rows
}

// foldedTo folds the outline, a level at a time from the deepest, until at most so many rows show or all is folded.
func (g Gantt) foldedTo(rows int) Gantt {
	tasks := g.schedule.Model.Plan.Tasks
	g.Collapsed = make([]bool, len(tasks))
	deepest := slices.MaxFunc(tasks, func(a, b plan.Task) int { return a.Level - b.Level }).Level
	for level := deepest - 1; level >= 0 && len(g.shown()) > rows; level-- {
		for row, t := range tasks {
			g.Collapsed[row] = t.Summary && t.Level >= level
		}
	}
	return g
}

func (g Gantt) whole() (width, height float64, view View) {
	height = headerHeight(g.outline().words) + rowHeight*float64(len(g.shown())) + g.legend(&light).Height(exportWidth)
	return exportWidth, height, View{Names: g.outline().namesWidth(0.42 * exportWidth)}
}

func (g Gantt) draw(c *paint.Canvas, bounds paint.Rect, view View, colors *palette) layout {
	if g.schedule.empty() {
		return drawEmpty(c, bounds, "No schedule is selected", colors)
	}
	bounds = drawLegend(c, bounds, g.legend(colors))
	d := ganttView{Gantt: g, outline: g.outline(), colors: colors, ruler: newRuler(g.outline().scene, bounds, view, true), lines: g.shown()}
	if d.area.Empty() {
		return layout{}
	}
	l := d.scrolled(view, rowHeight*float64(len(d.lines)))
	d.top = l.view.Y.From
	d.first, d.last = d.linesIn(c.Visible().Intersect(d.area))
	d.drawBackdrop(c, colors)

	p := paint.NewPlot()
	p.Add(table{d, d.outline.columnsWithin(d.names.Width())}, d.plotters())
	// The y axis counts lines, downwards.
	View{X: d.view, Y: Range{l.view.Y.From / rowHeight, l.view.Y.To / rowHeight}}.apply(p)
	p.Y.Scale = plot.InvertedScale{Normalizer: plot.LinearScale{}}
	c.Plot(p, d.area)
	d.drawFrame(c, colors)
	l.at = d.at
	return l
}

// ganttView is a Gantt as laid out for one view.
type ganttView struct {
	Gantt
	ruler
	outline *outline
	colors  *palette
	// lines lists the rows shown, which are scrolled up by top. Those from first up to last can be seen on the canvas.
	lines       []int
	top         float64
	first, last int
}

func (d ganttView) lineAt(y float64) int {
	return int(math.Floor((y - d.area.Top + d.top) / rowHeight))
}

// linesIn returns the first line in a box, and the one after the last.
func (d ganttView) linesIn(box paint.Rect) (first, last int) {
	return d.lineAt(box.Top), min(d.lineAt(box.Bottom-0.5)+1, len(d.lines))
}

func listed(rows []int, row int) bool {
	_, found := slices.BinarySearch(rows, row)
	return found
}

func (d ganttView) at(x, y float64) Target {
	line := d.lineAt(y)
	if !d.body().Contains(x, y) || line >= len(d.lines) {
		return Target{}
	}
	const reach = 8
	index := d.lines[line]
	near := func(stretch Range) bool { return d.x(stretch.From)-reach < x && x < d.x(stretch.To)+reach }
	band := d.body()
	band.Top += float64(line)*rowHeight - d.top
	band.Bottom = band.Top + rowHeight
	target := Target{Kind: TaskTarget, Index: index, Box: Box(band.Intersect(d.body()))}
	if x < d.area.Left || near(d.spans[index].Range) || d.outline.rows[index].moved && near(d.spansBefore[index].Range) {
		target.Tip = d.outline.tip(index)
	}
	return target
}
