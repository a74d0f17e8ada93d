package plots

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"plateau/core/plan"
	"plateau/plots/internal/plotters"
)

// The middle of a bar and of its ghost, as shares of a row's height from the top.
const barMiddle, ghostMiddle = 9.0 / rowHeight, 17.5 / rowHeight

// barKinds are the plotters of a Gantt's bars, or those of its milestones.
type barKinds struct{ ghost, usual, chain, selected plotters.Bars }

// ganttLayers are the plotters of a Gantt.
type ganttLayers struct {
	tasks, milestones                       barKinds
	summaries, pauses, deadlines, missed    plotters.Bars
	handOvers, breaks                       plotters.Bars
	links, chainLinks, waits, selectedLinks plotters.Links
}

func newGanttLayers(colors *palette) *ganttLayers {
	const radius = plotters.MilestoneRadius
	dark, diamond, ring := colors.mix(colors.ink, 0.85), plotters.Glyph(plotters.Diamond, radius), plotters.Ring{Outline: plotters.Diamond, Width: 1.4}
	return &ganttLayers{
		tasks: barKinds{
			ghost:    plotters.Bars{Shape: plotters.Sliver, Color: colors.faint},
			usual:    plotters.Bars{Shape: plotters.Fill, Color: colors.bar},
			chain:    plotters.Bars{Shape: plotters.Striped(plotters.Fade(colors.background, 0.75)), Color: colors.alert},
			selected: plotters.Bars{Shape: plotters.Framed, Color: colors.ink},
		},
		milestones: barKinds{
			ghost:    plotters.Bars{Shape: plotters.Glyph(ring, radius-1), Color: colors.faint},
			usual:    plotters.Bars{Shape: diamond, Color: dark},
			chain:    plotters.Bars{Shape: diamond, Color: colors.alert},
			selected: plotters.Bars{Shape: plotters.Glyph(ring, radius+1.5), Color: colors.ink},
		},
		summaries:     plotters.Bars{Shape: plotters.Bracket, Color: dark},
		pauses:        plotters.Bars{Shape: plotters.Fill, Color: plotters.Fade(colors.background, 0.7)},
		breaks:        plotters.Bars{Shape: plotters.Gap(colors.background), Color: colors.muted},
		deadlines:     plotters.Bars{Shape: plotters.Glyph(plotters.Ring{Outline: plotters.Pointer, Width: 1.3, Fill: colors.background}, 6), Color: colors.green},
		missed:        plotters.Bars{Shape: plotters.Glyph(plotters.Ring{Outline: plotters.Pointer, Width: 1.3, Fill: colors.alert}, 6), Color: colors.ink},
		handOvers:     plotters.Bars{Shape: plotters.Glyph(plotters.Ring{Outline: plotters.Circle, Width: 2.2, Fill: colors.background}, 5), Color: colors.purple},
		links:         plotters.Links{LineStyle: hairline(colors.mix(colors.faint, 0.75))},
		chainLinks:    plotters.Links{LineStyle: hairline(colors.alert)},
		waits:         plotters.Links{LineStyle: line(colors.alert, 1.2, 3, 2)},
		selectedLinks: plotters.Links{LineStyle: line(colors.muted, 1.2)},
	}
}

func (g Gantt) legend(colors *palette) *plotters.Legend {
	o, l, legend := g.outline(), newGanttLayers(colors), colors.legend()
	add := func(wanted bool, label string, thumbnail plot.Thumbnailer) {
		if wanted {
			legend.Add(label, thumbnail)
		}
	}
	some := func(is func(row) bool) bool { return slices.ContainsFunc(o.rows, is) }
	add(true, o.label(), &l.tasks.usual)
	add(o.before != nil, o.beforeLabel(), &l.tasks.ghost)
	add(len(o.Chain) > 0, "Sets the finish", &l.tasks.chain)
	add(slices.ContainsFunc(o.links, func(l link) bool { return l.shared }), "Waits for a resource", &l.waits)
	add(len(o.gaps) > 0, "Pause", &l.breaks)
	add(some(func(r row) bool { return r.milestone }), "Milestone", &l.milestones.usual)
	add(o.now.HandOvers() > 0, "Handed over", &l.handOvers)
	add(len(o.Pinned) > 0, "Pinned", &plotter.Scatter{GlyphStyle: pin(colors)})
	add(some(func(r row) bool { return r.due && !r.late }), "Deadline", &l.deadlines)
	add(some(func(r row) bool { return r.late }), "Missed deadline", &l.missed)
	for _, limit := range o.limits(colors) {
		legend.Add(limit.label, limit)
	}
	return legend
}

// plotters returns the bars and the links in view, from the back to the front.
func (d ganttView) plotters() plotters.Clip {
	l := newGanttLayers(d.colors)
	for line := d.first; line < d.last; line++ {
		d.addBar(l, line)
	}
	d.addLinks(l)
	t, m := &l.tasks, &l.milestones
	all := plotters.Clip{
		&t.ghost, &m.ghost, &l.links, &l.chainLinks, &l.waits, &l.selectedLinks,
		&l.summaries, &t.usual, &t.chain, &l.pauses, &l.breaks, &l.deadlines, &l.missed, &m.usual, &m.chain, &t.selected, &m.selected,
	}
	all = append(all, &l.handOvers)
	for _, limit := range d.limits(d.colors) {
		all = append(all, limit)
	}
	return all
}

func (d ganttView) addBar(l *ganttLayers, line int) {
	index := d.lines[line]
	r, kinds, ghost := d.outline.rows[index], &l.tasks, ghostMiddle
	if r.milestone {
		kinds, ghost = &l.milestones, barMiddle
	}
	add := func(to *plotters.Bars, stretch Range, middle float64, faded bool) {
		to.Bars = append(to.Bars, plotters.Bar{Span: plotters.Span(stretch), Y: float64(line) + middle, Faded: faded})
	}
	bars := &kinds.usual
	switch {
	case d.model.Plan.Tasks[index].Summary:
		bars = &l.summaries
	case r.chain:
		bars = &kinds.chain
	}
	add(bars, d.spans[index].Range, barMiddle, len(d.Lit) > 0 && !listed(d.Lit, index))
	// A bar pales where its own calendar rests while the project works.
	for _, gap := range d.gaps(d.model.Clock(index, -1), d.spans[index].Range) {
		if bars != &l.summaries && !d.idle(gap) {
			add(&l.pauses, gap, barMiddle, false)
		}
	}
	for _, gap := range d.outline.gaps[index] {
		clock := d.model.Clock(index, -1) // a gap takes in the time off at both its ends
		add(&l.breaks, d.between(lastWork(clock, gap.Start), clock.Next(gap.Finish)).intersect(d.spans[index].Range), barMiddle, false)
	}
	if r.moved {
		add(&kinds.ghost, d.spansBefore[index].Range, ghost, false)
	}
	if due := d.Place(d.model.Edited.Tasks[index].Deadline); r.late {
		add(&l.missed, Range{due, due}, barMiddle, false)
	} else if r.due {
		add(&l.deadlines, Range{due, due}, barMiddle, false)
	}
	if start := d.spans[index].From; d.outline.handedOver(index) {
		add(&l.handOvers, Range{start, start}, barMiddle, false)
	}
	if index == d.Selected {
		add(&kinds.selected, d.spans[index].Range, barMiddle, false)
	}
}

// addLinks adds the links that have an end in view: those that only pass through would hide the bars of a large plan.
func (d ganttView) addLinks(l *ganttLayers) {
	first, last := d.linesIn(d.area)
	inView := func(row int) bool { return d.lines[first] <= row && row <= d.lines[last-1] }
	for _, k := range d.outline.links {
		if !inView(k.from) && !inView(k.to) {
			continue
		}
		links := &l.links
		switch {
		case k.shared:
			links = &l.waits
		case k.from == d.Selected || k.to == d.Selected:
			links = &l.selectedLinks
		case k.chain:
			links = &l.chainLinks
		}
		from, shown := d.port(k.from, k.kind == plan.FinishToStart || k.kind == plan.FinishToFinish)
		to, alsoShown := d.port(k.to, k.kind == plan.FinishToFinish || k.kind == plan.StartToFinish)
		if shown && alsoShown {
			links.Links = append(links.Links, plotters.Link{From: from, To: to})
		}
	}
}

// port returns an end of a row's bar, unless a fold hides the row.
func (d ganttView) port(index int, finish bool) (p plotters.Port, shown bool) {
	line, shown := slices.BinarySearch(d.lines, index)
	p = plotters.Port{X: d.spans[index].From, Y: float64(line) + barMiddle, Finish: finish, Milestone: d.outline.rows[index].milestone}
	if finish {
		p.X = d.spans[index].To
	}
	return p, shown
}
