package plan

import (
	"fmt"
	"strconv"
	"strings"
)

// topic is a kind of thing that was rounded, assumed or not modelled. Its text takes the list of cases.
type topic string

const (
	idleCalendar        topic = "The week has no working time in calendar %s; beyond its exceptions, Monday to Friday from 8 to 17 is assumed."
	calendarsNeverMeet  topic = "The task's calendar and its resources' never work at the same time, so the task's alone counts: %s."
	linkToSummaryFinish topic = "A link to the finish of a summary binds the last task under it: %s."
	linkFromSummary     topic = "A link from the start of a summary follows the task under it that can start first: %s."
	summaryConstraint   topic = "On a summary, a constraint only keeps its tasks from starting earlier or finishing later: %s."
	summaryAssignment   topic = "Resources on a summary or a level of effort are counted on the chain of tasks that spans it, and not in gaps between those: %s."
	stretchingTask      topic = "These tasks stretch with others, and their links hold nothing back: %s."
	inactiveTask        topic = "Inactive tasks are left out, with their links and resources: %s."
	startedWork         topic = "Started and finished work stays where it is: %s."
	outOfSequence       topic = "Work started before its links allowed, so those links are left out: %s."
	beforeStatusDate    topic = "Work that has not started lies before the status date, and moves after it: %s."
	typedStart          topic = "A typed start counts as the earliest start, unless typed starts are switched off: %s."
	earlierDelay        topic = "Delays from an earlier levelling are part of the current plan, and a new schedule replaces them: %s."
	earlierLevelling    topic = "The current plan has the dates of an earlier levelling, which are later than the early dates: %s."
	lateTask            topic = "Tasks set to be as late as possible are placed like any other: %s."
	splitTask           topic = "A split task moves as a whole, and holds its resources through its pauses: %s."
	storedFinish        topic = "The stored finish does not follow from the start, the duration and the calendar, so the duration counts: %s."
	roundedTask         topic = "Durations or lags are rounded up to whole periods while levelling, and exported as they were: %s."
	roundedStart        topic = "These tasks start within a period, and in a new schedule at the start of one, so the current plan's figures are approximate: %s."
	otherCalendar       topic = "Tasks on another calendar than the time axis start only where their work fits the periods set aside for it: %s."
	unmetConstraint     topic = "A constraint or deadline cannot be met, and is left out: %s."
	movedPin            topic = "A pinned task cannot start where it was pinned, and stays as near as it can: %s."
	notLevelled         topic = "Material and cost resources are not levelled: %s."
	roundedUnits        topic = "Units are rounded up to a small fraction of one for %s."
	overAvailability    topic = "A task needs more than is available, so no schedule fits: %s."
	pastOverload        topic = "Work that is already done overloaded %s; it is counted only up to the availability, so that what remains can still fit."
)

// notes gathers the cases of each topic, so that a plan with thousands gets one sentence.
type notes struct {
	topics []topic
	cases  map[topic][]string
}

func (n *notes) add(t topic, name string) {
	if n.cases == nil {
		n.cases = map[topic][]string{}
	}
	known := n.cases[t]
	if len(known) == 0 {
		n.topics = append(n.topics, t)
	}
	if len(known) == 0 || known[len(known)-1] != name {
		n.cases[t] = append(known, name)
	}
}

func (n *notes) sentences() []string {
	var all []string
	for _, t := range n.topics {
		// What the user must act on is named in full, within reason.
		shown := 3
		if t == unmetConstraint || t == overAvailability {
			shown = 20
		}
		all = append(all, fmt.Sprintf(string(t), firstFew(n.cases[t], shown)))
	}
	return all
}

func firstFew(cases []string, shown int) string {
	if len(cases) <= shown {
		return strings.Join(cases, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(cases[:shown], ", "), len(cases)-shown)
}

func quote(name string) string { return strconv.Quote(name) }

// noteTasks lists how the plan's special tasks are treated.
func (n *network) noteTasks(current []interval) {
	for v := range n.leaves {
		node, t := &n.nodes[v], n.task(v)
		note := func(applies bool, about topic) {
			if applies {
				n.notes.add(about, n.label(v))
			}
		}
		note(node.started, startedWork)
		note(t.Kind == Inactive, inactiveTask)
		note(t.passive() && t.Kind != Inactive, stretchingTask)
		note(t.Split && len(node.crews) == 1 && node.crews[0].work > seconds(t.Duration), splitTask)
		if node.started || t.passive() || !n.plan.Dated() {
			continue
		}
		note(node.clock.work(current[v].start) < node.clock.work(max(n.statusDate(), n.origin())) && current[v].start < n.statusDate(), beforeStatusDate)
		note(node.typed > node.clock.next(node.earliest.start), typedStart)
		note(t.Delay > 0, earlierDelay)
		note(node.late, lateTask)
		stored := t.stored()
		note(!t.Start.IsZero() && node.clock.work(stored.Start.Unix()) > node.clock.work(t.Start.Unix()), earlierLevelling)
		note(!stored.Start.IsZero() && !stored.Finish.IsZero() && node.clock.work(stored.Finish.Unix()) != node.clock.work(current[v].finish), storedFinish)
	}
}
