package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/plan"
)

// maxUseCells keeps the tables of use quick to write and to open.
const maxUseCells = 500_000

// maxStretchRows does the same for the tables that have a row for each change of load.
const maxStretchRows = maxUseCells / 5

// use is one of the problem's resources, with some load. Its profile is read where it is needed, since those of
// all resources together can be large.
type use struct {
	resource int
	name     string
	// from is when its profile begins.
	from time.Time
}

// uses lists the resources that have any load.
func (p *portable) uses() []use {
	var uses []use
	for k := range p.model.Resources {
		profile := p.timetable.Profile(k)
		if slices.ContainsFunc(profile, func(s plan.Stretch) bool { return s.Load > 0 }) {
			uses = append(uses, use{k, p.resourceName(k), profile[0].From})
		}
	}
	return uses
}

// resourceName names one of the problem's resources as the task list does.
func (p *portable) resourceName(resource int) string {
	if k := p.model.Resources[resource]; k >= 0 {
		return p.Resources[k].Name
	}
	return p.model.Problem.Resources[resource].Name
}

// withLimit adds what there is of a resource to a title.
func (p *portable) withLimit(title string, resource int) string {
	switch limit := p.model.Limit(resource); {
	case !limit.Levelled:
		return title + "\n(not levelled)"
	case math.IsInf(limit.Most, 1):
		return title
	case p.model.Availability(resource) != nil:
		return fmt.Sprintf("%s\n(up to %s available)", title, rounded(limit.Most))
	default:
		return fmt.Sprintf("%s\n(%s available)", title, rounded(limit.Most))
	}
}

// peakTable has a column for each resource, and a row with its peak for each day on which any works or, without a
// calendar, for each period. Overloads are marked. Past maxUseCells, a row holds several days or periods.
func (p *portable) peakTable(uses []use) table {
	first, length, unit := p.Start.Truncate(fullDay), int(math.Ceil(p.timetable.Periods())), "Period"
	if p.Dated() {
		for _, u := range uses {
			first = earlier(first, u.from.Truncate(fullDay))
		}
		length, unit = daysUntil(first, p.timetable.Finish().Add(-time.Second))+1, "Day"
	}
	step := max((length*(len(uses)+1)+maxUseCells-1)/maxUseCells, 1)
	peaks, rows := make([][]cell, len(uses)), []int{}
	for n, u := range uses {
		peaks[n] = p.peaks(u, first, step, (length+step-1)/step)
	}
	for row := 0; row*step < length; row++ {
		if slices.ContainsFunc(peaks, func(column []cell) bool { return column[row].kind != emptyKind }) {
			rows = append(rows, row)
		}
	}
	title := unit + " (peak use)"
	if step > 1 {
		title = fmt.Sprintf("%s (peak of %d from here)", unit, step)
	}
	columns := []column{{title: title, cell: func(i int) cell {
		if !p.Dated() {
			return number(rows[i] * step)
		}
		return day(first.AddDate(0, 0, rows[i]*step))
	}}}
	for n, u := range uses {
		columns = append(columns, column{title: p.withLimit(u.name, u.resource), cell: func(i int) cell { return peaks[n][rows[i]] }})
	}
	t := tabulate("Use per period", len(rows), columns)
	t.frozen = 1
	return t
}

// peaks returns a resource's peak in each row of some days from the first, or of some periods. It is empty in time off.
func (p *portable) peaks(u use, first time.Time, step, rows int) []cell {
	peaks, clock := make([]cell, rows), p.model.ResourceClock(u.resource)
	for _, s := range p.timetable.Profile(u.resource) {
		from, last := int(s.Begin), int(math.Ceil(s.End))-1
		if p.Dated() {
			from, last = daysUntil(first, s.From), daysUntil(first, s.Until.Add(-time.Second))
		}
		for row := max(from/step, 0); row <= min(last/step, rows-1); row++ {
			if p.Dated() && clock.Between(later(s.From, first.AddDate(0, 0, row*step)), earlier(s.Until, first.AddDate(0, 0, (row+1)*step))) <= 0 {
				continue
			}
			peak := rounded(max(peaks[row].number, s.Load))
			peak.look.over, peak.look.faint = peaks[row].look.over || s.Over > 0, peak.number == 0
			peaks[row] = peak
		}
	}
	return peaks
}

const fullDay = 24 * time.Hour

func daysUntil(first, t time.Time) int { return int((t.Unix() - first.Unix()) / 86400) }

func earlier(a, b time.Time) time.Time { return slices.MinFunc([]time.Time{a, b}, time.Time.Compare) }

func later(a, b time.Time) time.Time { return slices.MaxFunc([]time.Time{a, b}, time.Time.Compare) }

// usedStretch is a stretch of one resource's profile.
type usedStretch struct {
	*use
	plan.Stretch
}

// stretchColumns say whose stretch a row is about, and when.
func (p *portable) stretchColumns(stretch func(row int) usedStretch) []column {
	at := func(t time.Time, periods float64) cell {
		if p.Dated() {
			return date(t)
		}
		return rounded(periods * p.model.Days(1))
	}
	return []column{
		{title: "Resource", cell: func(i int) cell { return text(stretch(i).name) }},
		{title: "From", cell: func(i int) cell { return at(stretch(i).From, stretch(i).Begin) }},
		{title: "Until", cell: func(i int) cell { return at(stretch(i).Until, stretch(i).End) }},
	}
}

// stretchTable has a row for each time in which a resource is in use, and its load and availability stay the same.
func (p *portable) stretchTable(uses []use) table {
	var rows []usedStretch
	more := 0
	for n, u := range uses {
		for _, s := range p.timetable.Profile(u.resource) {
			switch {
			case s.Load <= 0:
			case len(rows) < maxStretchRows:
				rows = append(rows, usedStretch{&uses[n], s})
			default:
				more++
			}
		}
	}
	t := tabulate("Use in detail", len(rows), append(p.stretchColumns(func(i int) usedStretch { return rows[i] }),
		column{"Working hours", func(i int) cell { return when(p.Dated(), rounded(rows[i].Work.Hours())) }, true},
		column{"Load", func(i int) cell { return rounded(rows[i].Load) }, false},
		column{"Of it, done", func(i int) cell { return positive(rows[i].Done) }, true},
		column{"Of it, other projects", func(i int) cell { return positive(rows[i].Booked) }, true},
		column{"Available", func(i int) cell { return when(!math.IsInf(rows[i].Available, 1), rounded(rows[i].Available)) }, true},
		column{"Overload", func(i int) cell { return overload(rows[i].Over) }, false},
	))
	t.frozen = 1
	t.leaveOut(more)
	return t
}

// spell is an unbroken time of overload, with the amounts of its worst stretch.
type spell struct {
	usedStretch
	// total and unavoidable are in the unit of Timetable.Overload.
	total, unavoidable float64
}

func (p *portable) spells(uses []use) []spell {
	var spells []spell
	for n, u := range uses {
		profile := p.timetable.Profile(u.resource)
		for i, s := range profile {
			if s.Over <= 0 {
				continue
			}
			if i == 0 || profile[i-1].Over <= 0 {
				spells = append(spells, spell{usedStretch: usedStretch{&uses[n], s}})
			}
			last, length := &spells[len(spells)-1], s.End-s.Begin
			if p.Dated() {
				length = s.Work.Hours()
			}
			last.total, last.unavoidable = last.total+s.Over*length, last.unavoidable+(s.Over-s.Avoidable)*length
			if last.Until, last.End = s.Until, s.End; s.Over > last.Over {
				last.Over, last.Load, last.Booked, last.Available = s.Over, s.Load, s.Booked, s.Available
			}
		}
	}
	slices.SortStableFunc(spells, func(a, b spell) int { return cmp.Or(a.From.Compare(b.From), cmp.Compare(a.Begin, b.Begin)) })
	return spells
}

// overloadTable says what is overloaded, when and by which tasks, the earliest first.
func (p *portable) overloadTable(uses []use) table {
	spells := p.spells(uses)
	kept := min(len(spells), maxStretchRows)
	t := tabulate("Overloads", kept, append(p.stretchColumns(func(i int) usedStretch { return spells[i].usedStretch }),
		column{"Needed", func(i int) cell { return rounded(spells[i].Load) }, false},
		column{"Of it, other projects", func(i int) cell { return positive(spells[i].Booked) }, true},
		column{"Available", func(i int) cell { return rounded(spells[i].Available) }, false},
		column{p.inOverloadUnit("Overload"), func(i int) cell { return overload(spells[i].total) }, false},
		column{p.inOverloadUnit("Unavoidable"), func(i int) cell { return rounded(spells[i].unavoidable) }, false},
		column{"Tasks", func(i int) cell { return p.taskList(p.timetable.Loading(spells[i].resource, spells[i].Stretch)) }, false},
	))
	t.frozen = 1
	t.leaveOut(len(spells) - kept)
	if len(spells) == 0 {
		t.rows = append(t.rows, []cell{text("Nothing is overloaded.")})
	}
	return t
}

// unavoidableTable explains the overload that no schedule can remove.
func (p *portable) unavoidableTable() table {
	all := p.model.Unavoidable()
	return tabulate("Unavoidable", len(all), []column{
		{"Resource", func(i int) cell { return text(p.resourceName(all[i].Resource)) }, false},
		{"Overload that no schedule can remove", func(i int) cell { return text(all[i].Reason) }, false},
		{"Tasks", func(i int) cell { return p.taskList(all[i].Tasks) }, false},
	})
}

func (p *portable) taskList(tasks []int) cell {
	const shown = 6
	labels := make([]string, len(tasks))
	for n, i := range tasks[:min(len(tasks), shown)] {
		labels[n] = p.Tasks[i].ID + " " + p.Tasks[i].Name
	}
	return text(notes.FirstFew(labels, shown))
}

// inOverloadUnit adds the unit of Timetable.Overload to a title.
func (p *portable) inOverloadUnit(title string) string {
	if p.Dated() {
		return title + " (hours)"
	}
	return title + " (periods)"
}

func positive(n float64) cell { return when(n > 0, rounded(n)) }

func overload(n float64) cell {
	c := rounded(n)
	c.look.over = n > 0
	return c
}
