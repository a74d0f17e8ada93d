package plots

import (
	"math"
	"slices"
	"sync"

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
	return g.outline().rows[row].Range, Range{float64(line) * rowHeight, float64(line+1) * rowHeight}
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
	height = headerHeight(g.outline().words) + rowHeight*float64(len(g.shown())) + legendHeight(exportWidth, g.keys(&light))
	return exportWidth, height, View{Names: g.outline().namesWidth(0.42 * exportWidth)}
}

func (g Gantt) draw(c *paint.Canvas, bounds paint.Rect, view View, colors *palette) layout {
	if g.schedule.empty() {
		return drawEmpty(c, bounds, "No schedule is selected", colors)
	}
	bounds = drawLegend(c, bounds, g.keys(colors), colors)
	d := ganttDrawing{Gantt: g, outline: g.outline(), canvas: c, colors: colors, ruler: newRuler(g.schedule, bounds, view, true), lines: g.shown()}
	if d.area.Empty() {
		return layout{}
	}
	l := d.scrolled(g.schedule, view, rowHeight*float64(len(d.lines)))
	d.top, d.columns = l.view.Y.From, d.outline.columnsWithin(d.names.Width())
	d.drawHeader(c, colors)
	d.drawHeadings()
	c.Within(d.area, func() { d.drawGrid(c, colors) })
	c.Within(d.body(), func() { d.eachLine(d.drawBand) })
	c.Within(d.names, func() { d.eachLine(d.drawName) })
	c.Within(d.area, func() {
		d.eachLine(d.drawGhost)
		d.drawLinks()
		d.eachLine(d.drawBar)
	})
	d.drawFrame(c, g.schedule.FinishBy, colors)
	l.at = d.at
	return l
}

func (g Gantt) keys(colors *palette) []key {
	s, o := g.schedule, g.outline()
	keys := []key{blockKey(s.label(), barHeight, colors.bar)}
	if s.compared() {
		keys = append(keys, blockKey(s.beforeLabel(), ghostHeight, colors.faint))
	}
	if len(s.Chain) > 0 {
		keys = append(keys, key{"Sets the finish", func(c *paint.Canvas, at paint.Point) {
			drawChainBar(c, swatchBox(at, barHeight), colors.alert, colors)
		}})
	}
	if slices.ContainsFunc(o.links, func(l link) bool { return l.shared }) {
		keys = append(keys, lineKey("Waits for a resource", sharedPen(colors)))
	}
	if slices.ContainsFunc(o.rows, func(r row) bool { return r.milestone }) {
		keys = append(keys, key{"Milestone", func(c *paint.Canvas, at paint.Point) { c.Fill(diamond(at, milestoneRadius), colors.ink) }})
	}
	if len(s.Pinned) > 0 {
		keys = append(keys, key{"Pinned", func(c *paint.Canvas, at paint.Point) { drawPin(c, at, colors) }})
	}
	if s.FinishBy > 0 {
		keys = append(keys, lineKey("Finish by", dashed(colors.green)))
	}
	return keys
}

// ganttDrawing is a Gantt as laid out for one view.
type ganttDrawing struct {
	Gantt
	ruler
	outline *outline
	canvas  *paint.Canvas
	colors  *palette
	// lines lists the rows shown, which are scrolled up by top.
	lines   []int
	top     float64
	columns []column
}

// band returns the full width of a line.
func (d ganttDrawing) band(line int) paint.Rect {
	top := d.area.Top - d.top + float64(line)*rowHeight
	return paint.Rect{Left: d.names.Left, Top: top, Right: d.area.Right, Bottom: top + rowHeight}
}

func (d ganttDrawing) lineAt(y float64) int {
	return int(math.Floor((y - d.area.Top + d.top) / rowHeight))
}

// eachLine visits the lines that can be seen on the canvas.
func (d ganttDrawing) eachLine(visit func(index int, band paint.Rect)) {
	visible := d.canvas.Visible()
	for line := max(0, d.lineAt(visible.Top)); line <= min(d.lineAt(visible.Bottom), len(d.lines)-1); line++ {
		visit(d.lines[line], d.band(line))
	}
}

func listed(rows []int, row int) bool {
	_, found := slices.BinarySearch(rows, row)
	return found
}

func (d ganttDrawing) at(x, y float64) Target {
	line := d.lineAt(y)
	if !d.body().Contains(x, y) || line >= len(d.lines) {
		return Target{}
	}
	const reach = 8
	index := d.lines[line]
	r := d.outline.rows[index]
	near := func(stretch Range) bool { return d.x(stretch.From)-reach < x && x < d.x(stretch.To)+reach }
	target := Target{Kind: TaskTarget, Index: index, Box: Box(d.band(line).Intersect(d.body()))}
	if x < d.area.Left || near(r.Range) || r.moved && near(r.before) {
		target.Tip = d.outline.tip(index)
	}
	return target
}
