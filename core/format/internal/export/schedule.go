package export

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"plateau/core/format/internal/sheet"
	"plateau/core/plan"
)

// scheduleTable has a row for each task, summaries included.
func (p *portable) scheduleTable() table {
	outlined := slices.ContainsFunc(p.Tasks, func(t plan.Task) bool { return t.Level > 0 })
	ranked := slices.ContainsFunc(p.Tasks, func(t plan.Task) bool { return t.Priority != 0 })
	t := tabulate("Schedule", len(p.Tasks), slices.Concat(
		[]column{
			{"ID", func(i int) cell { return text(p.Tasks[i].ID) }, false},
			{"Name", p.name, false},
			{"Outline level", func(i int) cell { return when(outlined, number(p.Tasks[i].Level+1)) }, true},
			{"Duration", func(i int) cell { return when(!p.Tasks[i].Summary || p.isEmptySummary(i), p.duration(i)) }, false},
			{"Start", p.start, false},
			{"Finish", p.finish, false},
			{"Previous start", p.previousStart, false},
			{"Moved (" + p.unit() + ")", func(i int) cell { return when(p.hasMoved(i), rounded(p.moved(i))) }, false},
		},
		listColumns("Predecessors", p.predecessors()),
		listColumns("Resources", p.assignments()),
		[]column{
			{"Not before", func(i int) cell { return when(p.held[i], p.start(i)) }, true},
			{"Deadline", func(i int) cell { return ending(p.Tasks[i].Deadline) }, true},
			{sheet.PriorityHeader, func(i int) cell { return when(ranked, number(p.Tasks[i].Priority.Scale())) }, true},
			{"Actual start", func(i int) cell { return when(p.Tasks[i].Started() && !p.Tasks[i].Summary, p.start(i)) }, true},
			{"Actual finish", func(i int) cell {
				return when(!p.Tasks[i].ActualFinish.IsZero() && !p.Tasks[i].Summary, p.finish(i))
			}, true},
			{"Calendar", p.calendarCells(), true},
			{"Has pauses", func(i int) cell { return when(p.Tasks[i].Split, yes(true)) }, true},
			{"Notes", func(i int) cell { return text(p.notes[i]) }, true},
		},
	))
	for i, task := range p.Tasks {
		for c := range t.rows[i+1] {
			t.rows[i+1][c].look.bold = task.Summary
		}
	}
	t.frozen, t.rows = 2, p.withoutEmptyGroups(t.rows)
	return t
}

// withoutEmptyGroups drops the rows of summaries that have no task under them and no link: they would come back as milestones.
func (p *portable) withoutEmptyGroups(rows [][]cell) [][]cell {
	linked := make([]bool, len(p.Tasks))
	for _, l := range p.Links {
		linked[l.From], linked[l.To] = true, true
	}
	below := 0 // the level of the next row that stays
	for i, t := range slices.Backward(p.Tasks) {
		if t.Summary && !linked[i] && below <= t.Level {
			rows[i+1] = nil
		} else {
			below = t.Level
		}
	}
	return slices.DeleteFunc(rows, func(row []cell) bool { return row == nil })
}

// movedTable lists the tasks that start at another time than in the current plan, the furthest moved first.
func (p *portable) movedTable() table {
	var tasks []int
	for _, i := range p.model.Tasks {
		if p.hasMoved(i) {
			tasks = append(tasks, i)
		}
	}
	slices.SortStableFunc(tasks, func(a, b int) int { return cmp.Compare(math.Abs(p.moved(b)), math.Abs(p.moved(a))) })
	resources := p.assignments()
	t := tabulate("Moved tasks", len(tasks), []column{
		{"ID", func(n int) cell { return text(p.Tasks[tasks[n]].ID) }, false},
		{"Name", func(n int) cell { return text(p.Tasks[tasks[n]].Name) }, false},
		{"Moved (" + p.unit() + ")", func(n int) cell { return rounded(p.moved(tasks[n])) }, false},
		{"Previous start", func(n int) cell { return p.previousStart(tasks[n]) }, false},
		{"New start", func(n int) cell { return p.start(tasks[n]) }, false},
		{"New finish", func(n int) cell { return p.finish(tasks[n]) }, false},
		{"Resources", func(n int) cell { return text(strings.Join(resources[tasks[n]], ", ")) }, true},
	})
	if len(tasks) == 0 {
		t.rows = append(t.rows, []cell{{}, text("No task has moved.")})
	}
	t.frozen = 2
	return t
}

func (p *portable) isEmptySummary(i int) bool {
	next := slices.IndexFunc(p.Tasks[i+1:], func(t plan.Task) bool { return !t.Summary || t.Level <= p.Tasks[i].Level })
	return next < 0 || p.Tasks[i+1+next].Level <= p.Tasks[i].Level
}

// unit names what lengths of time are counted in.
func (p *portable) unit() string {
	if p.Dated() {
		return "working days"
	}
	return "days"
}

func (p *portable) name(i int) cell {
	c := text(p.Tasks[i].Name)
	c.look.indent = uint8(min(p.Tasks[i].Level, maxIndent))
	return c
}

// calendarCells names the calendar of each task that does not follow the project's.
func (p *portable) calendarCells() func(int) cell {
	names := sheet.CalendarNames(p.Plan)
	return func(i int) cell {
		if c := p.Tasks[i].Calendar; c > 0 {
			return text(names[c])
		}
		return cell{}
	}
}

// start is a date or, in a plan without a calendar, the days from the project's start; so are the next two.
func (p *portable) start(i int) cell {
	t := p.Tasks[i].Start
	switch {
	case !p.Dated():
		return number(p.model.Days(p.spans[i].From))
	case p.clocks.Calendar(0).Next(t).Equal(t): // even as a whole day, a working midnight reads back as itself
		return date(t)
	}
	return ending(t)
}

func (p *portable) finish(i int) cell {
	if !p.Dated() {
		return number(p.model.Days(p.spans[i].To))
	}
	return ending(p.Tasks[i].Finish)
}

func (p *portable) previousStart(i int) cell {
	if !p.Dated() {
		return number(p.model.Days(p.before[i].From))
	}
	return date(p.previous[i].Start)
}

func (p *portable) hasMoved(i int) bool {
	return p.moved(i) != 0 || p.Dated() && !p.Tasks[i].Start.Equal(p.previous[i].Start)
}

// moved is in the project's working days.
func (p *portable) moved(i int) float64 {
	if !p.Dated() {
		return p.model.Days(p.spans[i].From - p.before[i].From)
	}
	return p.model.Working(p.previous[i].Start, p.Tasks[i].Start).Hours() / p.model.Day().Hours()
}

func (p *portable) duration(i int) cell {
	t := &p.Tasks[i]
	length := t.Duration
	if t.Summary {
		length = 0
	}
	if !p.Dated() && !t.Elapsed && length%(p.Day/4) == 0 {
		return number(length.Seconds() / p.Day.Seconds())
	}
	c := text(p.span(length, t.Elapsed))
	c.look.right = true
	return c
}

// span writes a length of time in the largest unit that states it exactly with two decimals.
func (p *portable) span(length time.Duration, elapsed bool) string {
	day, prefix := p.Day, ""
	if elapsed && length > 0 {
		day, prefix = 24*time.Hour, "e"
	}
	switch {
	case length%(day/4) == 0 && (length == 0 || length >= day):
		return decimal(length.Seconds()/day.Seconds()) + prefix + "d"
	case length%(time.Hour/100) == 0:
		return decimal(length.Hours()) + prefix + "h"
	}
	return decimal(length.Minutes()) + prefix + "m"
}

var linkTypes = [...]string{plan.FinishToStart: "FS", plan.StartToStart: "SS", plan.FinishToFinish: "FF", plan.StartToFinish: "SF"}

// predecessors lists each task's links as MS Project writes them: 3, 4SS, 5FS+2d.
func (p *portable) predecessors() [][]string {
	lists := make([][]string, len(p.Tasks))
	for _, l := range p.Links {
		lag := ""
		switch {
		case l.Percent != 0:
			lag = sign(l.Percent < 0) + decimal(max(l.Percent, -l.Percent)) + "%"
		case l.Lag != 0:
			lag = sign(l.Lag < 0) + p.span(l.Lag.Abs(), l.Elapsed)
		}
		item := p.Tasks[l.From].ID
		if lag != "" || l.Type != plan.FinishToStart {
			item += linkTypes[l.Type] + lag
		}
		lists[l.To] = append(lists[l.To], item)
	}
	return lists
}

func sign(negative bool) string {
	if negative {
		return "-"
	}
	return "+"
}

// assignments lists each task's resources as MS Project writes them: Crew, Crane[200%].
func (p *portable) assignments() [][]string {
	lists := make([][]string, len(p.Tasks))
	for i, t := range p.Tasks {
		for _, a := range t.Assignments {
			resource := p.Resources[a.Resource]
			item := p.withChoice(a)
			switch {
			case resource.Kind != plan.Work:
				item += "[" + decimal(a.Units) + "]"
			case a.Units != 1 || strings.ContainsAny(item, "[(:*"):
				item += "[" + decimal(a.Units*100) + "%]"
			}
			lists[i] = append(lists[i], item)
		}
	}
	return lists
}

// listColumns gives one column, or more of the same title if a list is longer than a spreadsheet's cell holds.
func listColumns(title string, lists [][]string) []column {
	const cellLength = 32_000
	parts := make([][]string, len(lists))
	count := 1
	for i, list := range lists {
		for len(list) > 0 {
			n, length := 1, len(list[0])
			for ; n < len(list) && length+len(list[n]) < cellLength; n++ {
				length += len(", ") + len(list[n])
			}
			parts[i], list = append(parts[i], strings.Join(list[:n], ", ")), list[n:]
		}
		count = max(count, len(parts[i]))
	}
	columns := make([]column, count)
	for c := range columns {
		columns[c] = column{title: title, cell: func(i int) cell {
			if c >= len(parts[i]) {
				return cell{}
			}
			return text(parts[i][c])
		}}
	}
	return columns
}
