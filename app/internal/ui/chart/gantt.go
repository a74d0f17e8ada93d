package chart

import (
	"slices"
	"sort"
	"strings"

	"fyne.io/fyne/v2"
	"golang.org/x/text/unicode/norm"

	"plateau/core/plan"
	"plateau/plots"
)

// Gantt shows a schedule's tasks. A click or the up and down keys select one, and a click on a summary folds it.
// Its methods number tasks as the model's problem does; -1 is none.
type Gantt struct {
	timed
	// OnSelect is given the task that the user selected, or -1 on Escape.
	OnSelect func(task int)

	gantt plots.Gantt
	query string
	// found is the place in gantt.Found of the match last gone to.
	found int
}

// NewGantt returns an empty chart on the axis.
func NewGantt(axis *Axis, do Dispatcher) *Gantt {
	g := &Gantt{gantt: plots.Schedule{}.Gantt()}
	g.init(g, do)
	g.join(axis, &axis.ganttTop)
	axis.headed = true
	return g
}

// Set replaces the schedule. The selection, folds, matches and scrolling stay while the plan does.
func (g *Gantt) Set(s plots.Schedule) {
	old := g.gantt
	g.gantt = s.Gantt()
	if g.replace(s) {
		g.query, g.axis.folds = "", nil
	} else {
		g.gantt.Selected, g.gantt.Lit, g.gantt.Found = old.Selected, old.Lit, old.Found
	}
	g.redraw()
	g.axis.update()
}

func (g *Gantt) tasks() []plan.Task {
	if g.schedule.Model == nil {
		return nil
	}
	return g.schedule.Model.Plan.Tasks
}

// row returns the place in the plan of one of the problem's tasks, or -1.
func (g *Gantt) row(task int) int {
	if m := g.schedule.Model; m != nil && task >= 0 && task < len(m.Tasks) {
		return m.Tasks[task]
	}
	return -1
}

// Select marks a task, and brings it into view unless it was selected already.
func (g *Gantt) Select(task int) {
	if row := g.row(task); row != g.gantt.Selected {
		g.gantt.Selected = row
		g.reveal(row)
	}
}

// Light lights up these tasks and dims the others; with none, all are shown alike.
// If none of them is in view, it scrolls to the first.
func (g *Gantt) Light(tasks []int) {
	var rows []int
	for _, task := range tasks {
		if row := g.row(task); row >= 0 {
			rows = append(rows, row)
		}
	}
	if slices.Sort(rows); slices.Equal(rows, g.gantt.Lit) {
		return
	}
	g.gantt.Lit = rows
	g.unfold(rows...)
	place := func(i int) plots.Range {
		_, y := g.folded().Locate(rows[i])
		return y
	}
	below := sort.Search(len(rows), func(i int) bool { return place(i).From >= g.rows().From })
	if len(rows) > 0 && (below == len(rows) || place(below).To > g.rows().To) {
		*g.top = place(0).From
	}
	g.axis.redraw()
}

// Find marks the tasks whose name contains the text or whose ID is the text, in any letter case, and returns
// their number. It goes to the first of them or, given the same text again, to the next.
func (g *Gantt) Find(text string) int {
	if text = plain(text); text == g.query {
		g.found++
	} else {
		g.query, g.found, g.gantt.Found = text, 0, nil
		for row, t := range g.tasks() {
			if text != "" && (strings.Contains(plain(t.Name), text) || plain(t.ID) == text) {
				g.gantt.Found = append(g.gantt.Found, row)
			}
		}
	}
	row := -1
	if matches := g.gantt.Found; len(matches) > 0 {
		row = matches[g.found%len(matches)]
	}
	g.reveal(row)
	return len(g.gantt.Found)
}

func plain(text string) string { return strings.ToLower(norm.NFC.String(strings.TrimSpace(text))) }

// CollapseAll folds every summary, but for one that holds the whole plan.
func (g *Gantt) CollapseAll() {
	tasks := g.tasks()
	g.axis.folds, *g.top = make([]bool, len(tasks)), 0
	for row, t := range tasks {
		holdsAll := t.Level == row && !slices.ContainsFunc(tasks[row+1:], func(u plan.Task) bool { return u.Level <= t.Level })
		g.axis.folds[row] = t.Summary && !holdsAll
	}
	g.axis.redraw()
}

// ExpandAll unfolds every summary.
func (g *Gantt) ExpandAll() {
	g.axis.folds = nil
	g.axis.redraw()
}

// folds returns a copy of the folds to edit, since a rendering may be reading them.
func (g *Gantt) folds() []bool {
	folds := make([]bool, len(g.tasks()))
	copy(folds, g.axis.folds)
	return folds
}

// unfold opens the summaries above the rows.
func (g *Gantt) unfold(rows ...int) {
	if g.axis.folds == nil {
		return
	}
	folds, tasks := g.folds(), g.tasks()
	for _, row := range rows {
		for level := tasks[row].Level; row >= 0 && level > 0; row-- {
			if tasks[row].Level < level {
				folds[row], level = false, tasks[row].Level
			}
		}
	}
	g.axis.folds = folds
}

// reveal brings a row, if there is one, and its bar into view, and redraws.
func (g *Gantt) reveal(row int) {
	if row >= 0 {
		g.unfold(row)
		x, y := g.folded().Locate(row)
		g.scrollTo(y)
		if v := g.axis.view(); x.To < v.From || x.From > v.To {
			g.axis.moveTo(shifted(v, x.From-v.From-v.Length()/4, g.axis.all()))
		}
	}
	g.axis.redraw()
}

func (g *Gantt) scrollTo(y plots.Range) {
	*g.top = max(0, min(y.From, max(*g.top, y.To-g.rows().Length())))
}

// Resize keeps the selected task in view, as when its details open under the chart.
func (g *Gantt) Resize(size fyne.Size) {
	before := g.rows()
	g.timed.Resize(size)
	if _, y := g.folded().Locate(g.gantt.Selected); y.Length() > 0 && y.From >= before.From && y.To <= before.To {
		g.scrollTo(y)
		g.axis.update()
	}
}

func (g *Gantt) folded() plots.Gantt {
	gantt := g.gantt
	gantt.Collapsed = g.axis.folds
	return gantt
}

func (g *Gantt) chart() plots.Chart { return g.folded() }

func (g *Gantt) activate(t plots.Target) {
	switch {
	case t.Kind == plots.NoTarget || t.Index >= len(g.tasks()):
	case g.tasks()[t.Index].Summary:
		folds := g.folds()
		folds[t.Index] = !folds[t.Index]
		g.axis.folds = folds
		g.axis.redraw()
	default:
		g.choose(slices.Index(g.schedule.Model.Tasks, t.Index))
	}
}

func (g *Gantt) choose(task int) {
	g.Select(task)
	if g.OnSelect != nil {
		g.OnSelect(task)
	}
}

// TypedKey implements fyne.Focusable.
func (g *Gantt) TypedKey(e *fyne.KeyEvent) {
	if g.schedule.Model == nil {
		return
	}
	tasks := g.schedule.Model.Tasks
	switch selected := slices.Index(tasks, g.gantt.Selected); e.Name {
	case fyne.KeyDown:
		g.choose(min(selected+1, len(tasks)-1))
	case fyne.KeyUp:
		g.choose(max(selected-1, 0))
	case fyne.KeyEscape:
		g.choose(-1)
	default:
		g.timed.TypedKey(e)
	}
}
