package plan

import (
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/base/notes"
	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/logic"
	"plateau/core/notice"
)

func topic(kind notice.Kind, text string) notes.Topic { return notes.Topic{Kind: kind, Text: text} }

// What a model may have to say.
var (
	idleCalendar        = topic(notice.Assumed, "A calendar's week has no working time, so beyond its exceptions Monday to Friday from 8 to 17 is assumed")
	calendarsNeverMeet  = topic(notice.Assumed, "The task's calendar and its resources' never work at the same time, so the task's alone counts")
	linkToSummaryFinish = topic(notice.Assumed, "A link to the finish of a summary binds the last task under it")
	linkFromSummary     = topic(notice.Assumed, "A link from the start of a summary follows the task under it that can start first")
	summaryConstraint   = topic(notice.Assumed, "On a summary, a constraint only keeps its tasks from starting earlier or finishing later")
	countedOnce         = topic(notice.Assumed, "A resource on a summary and on tasks under it counts once, though MS Project adds the two")
	stretchingTask      = topic(notice.Information, "These tasks stretch with others, and their links hold nothing back")
	inactiveTask        = topic(notice.LeftOut, "Inactive tasks are left out, with their links and resources")
	startedWork         = topic(notice.Information, "Started and finished work stays where it is")
	topPriority         = topic(notice.Information, "Tasks with priority 1000 are not to be levelled, and stay where they are")
	outOfSequence       = topic(notice.Assumed, "Work started before its links allowed, so those links are left out")
	brokenLink          = topic(notice.Assumed, "Typed or mandatory dates break a link in the file, which gets no worse")
	beforeStatusDate    = topic(notice.BeforeStatusDate, "Work that has not started lies before the status date, and moves after it unless that date is ignored")
	typedStart          = topic(notice.Assumed, "A typed start counts as the earliest start, unless typed starts are switched off")
	earlierDelay        = topic(notice.Information, "Delays from an earlier levelling are part of the current plan, and a new schedule replaces them")
	earlierLevelling    = topic(notice.Information, "The current plan has the dates of an earlier levelling, which are later than the early dates")
	storedFinish        = topic(notice.Assumed, "The stored finish does not follow from the start, the duration and the calendar, so the duration counts")
	unmetDate           = topic(notice.UnmetDate, "A constraint or deadline cannot be met, so the task is made no later than it must be")
	movedPin            = topic(notice.UnmetDate, "A pinned task cannot start where it was pinned, and stays as near as it can")
	notWork             = topic(notice.LeftOut, "Material and cost resources are not levelled")
	notLevelled         = topic(notice.NotLevelled, "The file does not level these resources, so they count in neither fit nor overload")
	bookingsOn          = topic(notice.OtherProjects, "The file's other projects use the same resources, and their load counts")
	bookingsOff         = topic(notice.OtherProjects, "The file's other projects use the same resources, and their load can be counted too")
)

func (c *compiler) noteTask(t notes.Topic, row int) {
	c.notes.Case(t, notice.Notice{Tasks: []int{row}, Text: c.plan.label(row)})
}

// note sets Notes and Notices.
func (m *Model) note(c *compiler) {
	g := m.grid()
	c.noteTasks(g.Stored)
	c.noteEasings(g.Rules)
	m.noteResources(c)
	m.noteLimits(c)
	for _, text := range m.Plan.Notices {
		if !slices.ContainsFunc(m.Plan.Notes, func(n notice.Notice) bool { return n.Text == text }) {
			m.Notes = append(m.Notes, notice.Notice{Text: text})
		}
	}
	m.Notes = slices.Concat(m.Notes, m.Plan.Notes, c.notes.Notices())
	m.Notices = notice.Texts(m.Notes)
}

// noteTasks lists how the plan's special tasks are treated.
func (c *compiler) noteTasks(current []worktime.Interval) {
	for v, node := range c.Nodes[:c.Leaves] {
		t := c.task(v)
		note := func(applies bool, about notes.Topic) {
			if applies {
				c.noteTask(about, node.Row)
			}
		}
		note(node.Started && !c.options.Pause, startedWork)
		note(t.Kind == Inactive, inactiveTask)
		note(t.Stretches(), stretchingTask)
		if node.Started || t.passive() || !c.plan.Dated() {
			continue
		}
		note(!c.options.IgnoreStatusDate && current[v].Start < c.Status && node.Clock.Between(current[v].Start, max(c.Status, c.Origin)) > 0, beforeStatusDate)
		note(node.Typed > node.Clock.Next(node.Earliest.Start), typedStart)
		note(t.Delay > 0, earlierDelay)
		note(!t.Start.IsZero() && node.Clock.Between(t.Start.Unix(), node.Stored.Start) > 0, earlierLevelling)
		note(node.Stored.Start != never && node.Stored.Finish != never && node.Clock.Between(node.Stored.Finish, current[v].Finish) != 0, storedFinish)
	}
}

func (c *compiler) noteEasings(rules *logic.Rules) {
	topics := map[logic.EasingKind]notes.Topic{logic.MovedPin: movedPin, logic.BrokenLink: brokenLink, logic.OutOfSequence: outOfSequence, logic.SummaryStart: linkFromSummary}
	for _, e := range rules.Eased {
		row, verb := c.Nodes[e.Node].Row, "finish"
		if t, plain := topics[e.Kind]; plain {
			c.noteTask(t, row)
			continue
		}
		if e.Kind == logic.LateStart {
			verb = "start"
		}
		wanted, reached := worktime.Time(e.Wanted), worktime.Time(e.Reached)
		c.notes.Case(unmetDate, notice.Notice{
			Tasks: []int{row}, Dates: []time.Time{wanted, reached},
			Text: fmt.Sprintf("%s should %s by %s but cannot before %s", c.plan.label(row), verb, words.DateAndTime(wanted), words.DateAndTime(reached)),
		})
	}
}

func (m *Model) noteResources(c *compiler) {
	g := m.grid()
	for k, r := range m.Edited.Resources {
		if r.Kind != Work {
			c.notes.Resource(notWork, k, r.Name)
		} else if r.NotLevelled && m.Plan.Resources[k].NotLevelled {
			c.notes.Resource(notLevelled, k, r.Name)
		}
	}
	for _, row := range g.CountedOnce {
		c.noteTask(countedOnce, row)
	}
	var projects []string
	for _, b := range m.Plan.Bookings {
		projects = append(projects, b.Project)
	}
	about := bookingsOn
	if m.Edited.BookingsOff {
		about = bookingsOff
	}
	slices.Sort(projects)
	for _, project := range slices.Compact(projects) {
		c.notes.Name(about, project)
	}
	if !m.Plan.HasAssignments() && !c.options.CountTasks {
		c.notes.Add(notice.Notice{Kind: notice.NoAssignments, Text: "No task has a resource assigned; the number of tasks running at once can be levelled instead."})
	}
}

func (m *Model) noteLimits(c *compiler) {
	for _, u := range m.Unavoidable() {
		n := notice.Notice{Kind: notice.Unavoidable, Tasks: u.Tasks, Resources: m.planResources(u.Resource), Text: "No schedule fits: " + u.Reason}
		if !u.From.IsZero() {
			n.Dates = []time.Time{u.From, u.Until}
		}
		c.notes.Add(n)
	}
	if must, early := m.Plan.MustFinish, m.Earliest().Finish(); !must.IsZero() && early.After(must) && m.Working(must, early) > 0 {
		c.notes.Add(notice.Notice{Kind: notice.UnmetDate, Dates: []time.Time{must, early}, Text: fmt.Sprintf(
			"The project must finish by %s, but cannot before %s even with unlimited resources.", words.Date(must), words.Date(early))})
	}
}
