package plots

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"plateau/core/study"
	"plateau/plots/internal/paint"
)

// at describes the use at x: that of the period there, for as long as the load and its tasks stay the same.
func (p panel) at(x float64) Target {
	// Where steps are thinner than the pointer, it means the busiest of them.
	pointer := p.worked(Range{p.place(x), p.place(x + leastGap)})
	pointer.To = min(pointer.To, pointer.From+2/p.dayWidth())
	steps := p.after.within(pointer)
	if pointer.Length() <= 0 || len(steps)+len(p.former.within(pointer)) == 0 {
		return Target{}
	}
	s := step{pointer, amounts{Available: math.Inf(1)}}
	if len(steps) > 0 {
		s = slices.MaxFunc(steps, func(a, b step) int { return cmp.Or(cmp.Compare(a.Over, b.Over), cmp.Compare(a.Load, b.Load)) })
	} else {
		s.Range = p.former.within(pointer)[0].Range
	}
	place := max(pointer.From, s.From)
	period := p.periodAt(place)
	cell := Range{p.periodStart(period), p.periodEnd(period)}
	if place >= cell.To {
		// Work outside the periods' calendar goes by the day.
		cell = Range{max(cell.To, math.Floor(place)), min(p.periodStart(period+1), math.Floor(place)+1)}
	}
	s.Range = p.worked(p.sameTasks(place, cell.intersect(s.Range)))
	box := paint.Rect{Left: p.x(s.From), Top: p.box.Top + 1, Right: max(p.x(s.To), p.x(s.From)+2), Bottom: p.box.Bottom}
	rows := p.loading(p.resource, s.Range)
	return Target{Kind: PeriodTarget, Index: p.resource, Period: max(period, 0), During: s.Range, Rows: rows, Box: Box(box.Intersect(p.area)), Tip: p.tip(s, rows)}
}

// sameTasks narrows a stretch of the axis, by the minute, to where no tasks load the resource but those at a place.
func (p panel) sameTasks(place float64, r Range) Range {
	minute := 1 / (p.Closes - p.Opens).Minutes()
	minutes := int(math.Round(r.Length() / minute))
	at := max(0, min(int((place-r.From)/minute+1e-3), minutes-1))
	count := func(from, to int) int {
		return len(p.loading(p.resource, Range{r.From + float64(from)*minute, r.From + float64(to)*minute}))
	}
	here := count(at, at+1)
	if here == count(0, minutes) {
		return r
	}
	from := sort.Search(at, func(i int) bool { return count(i, at+1) == here })
	to := at + 1 + sort.Search(minutes-at-1, func(i int) bool { return count(at, at+2+i) > here })
	return Range{r.From + float64(from)*minute, r.From + float64(to)*minute}
}

// worked returns a stretch of the axis without the resource's time off at either end.
func (p panel) worked(r Range) Range {
	if !p.words.Dated() {
		return r
	}
	clock := p.model.ResourceClock(p.resource)
	return p.between(clock.Next(p.Moment(r.From)), lastWork(clock, p.Moment(r.To))).Range
}

func (p panel) tip(s step, rows []int) []string {
	const mostTasks = 4
	when, use := p.when(p.spanOf(s.Range)), study.Number(s.Load)+" in use"
	if !p.words.Dated() {
		when = p.words.Start(p.periodAt(s.From))
	}
	if !math.IsInf(s.Available, 1) {
		use += ", " + study.Number(s.Available) + " available"
		if tolerance := p.model.Tolerance(); tolerance > 0 {
			use += " plus " + study.Number(100*tolerance) + "%"
		}
	}
	if s.Over > 0 {
		use += ": " + study.Number(s.Over) + " over"
	}
	tip := []string{p.words.Resource(p.resource) + " · " + when, use}
	for _, part := range []struct {
		label  string
		amount float64
	}{{"Unavoidable overload", s.Over - s.Avoidable}, {"Other projects", s.Booked}, {"Already done", s.Done}} {
		if part.amount > 1e-9 {
			tip = append(tip, part.label+": "+study.Number(part.amount))
		}
	}
	if p.before != nil {
		most := 0.0
		for _, former := range p.former.within(s.Range) {
			most = max(most, former.Load)
		}
		tip = append(tip, p.beforeLabel()+": "+study.Number(most))
	}
	for _, row := range rows[:min(len(rows), mostTasks)] {
		text := "• " + p.words.PlanTask(row)
		for _, a := range p.model.Edited.Tasks[row].Assignments {
			if a.Resource == p.model.Resources[p.resource] && a.Shape == nil {
				text += " × " + study.Number(a.Units)
			}
		}
		tip = append(tip, text)
	}
	if len(rows) > mostTasks {
		tip = append(tip, "and "+study.Count(len(rows)-mostTasks, "more task"))
	}
	return tip
}

func (p panel) describe() []string {
	lines := append([]string{p.words.Resource(p.resource), p.peakText() + " · " + p.meanText(), p.fitTexts()[0]}, p.remarks()...)
	if p.former.Overload > 0 {
		lines = append(lines, p.beforeLabel()+": overloaded for "+p.length(p.former.Overloaded))
	}
	return lines
}

func (p panel) peakText() string {
	peak, former := study.Number(p.after.Peak), study.Number(p.former.Peak)
	switch {
	case p.before == nil || former == peak:
		return "Peak " + peak
	case p.beforeLabel() == currentPlan:
		return "Peak " + peak + " (was " + former + ")"
	}
	return "Peak " + peak + " (against " + former + ")"
}

func (p panel) meanText() string { return "mean " + study.Number(rounded(p.after.Mean)) }

// fitTexts words the use against the availability, from the longest form to the shortest.
func (p panel) fitTexts() []string {
	available := "the " + study.Number(p.limit.Most) + " available"
	if len(p.available) > 1 {
		available = "what is available"
	}
	if tolerance := p.model.Tolerance(); tolerance > 0 {
		available += " plus " + study.Number(100*tolerance) + "%"
	}
	switch {
	case !p.limit.Levelled:
		return []string{"Not levelled"}
	case p.available == nil:
		return []string{"No limit given"}
	case p.after.Overload == 0:
		return []string{"Within " + available, "Fits"}
	}
	over, length := study.Number(p.after.mostOver), quantity(p.roughly(p.after.Overloaded))
	return []string{"Up to " + over + " over " + available + ", for " + length, "Up to " + over + " over, for " + length, over + " over, " + length}
}

// remarks are more lines about the overload, for where there is room.
func (p panel) remarks() (lines []string) {
	if u := p.after.Use; u.Overload > 0 {
		lines = append(lines, "Overload: "+overloadAndAvoidable(p.words, u.Overload, u.AvoidableOverload))
	}
	if p.limit.Doubtful {
		lines = append(lines, "The limit looks like a default")
	}
	return lines
}
