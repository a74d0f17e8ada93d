// Package notes gathers the cases of each topic into one notice, so that a plan with thousands gets one sentence.
package notes

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/notice"
)

// Topic is a kind of case. Its Text is a sentence without its full stop, to which the cases are added.
type Topic struct {
	Kind notice.Kind
	Text string
}

// List holds notices in the order in which they first came up. The zero value is empty.
type List struct {
	entries []*entry
	byTopic map[Topic]*entry
}

type entry struct {
	notice.Notice
	cases []string
}

// Add adds a notice that is worded in full.
func (l *List) Add(n notice.Notice) { l.entries = append(l.entries, &entry{Notice: n}) }

// Task notes that a topic applies to the plan's task with this index and name.
func (l *List) Task(t Topic, task int, name string) {
	l.Case(t, notice.Notice{Tasks: []int{task}, Text: strconv.Quote(name)})
}

// Resource notes that a topic applies to the plan's resource with this index and name.
func (l *List) Resource(t Topic, resource int, name string) {
	l.Case(t, notice.Notice{Resources: []int{resource}, Text: strconv.Quote(name)})
}

// Name notes that a topic applies to something that is neither a task nor a resource of the plan.
func (l *List) Name(t Topic, name string) { l.Case(t, notice.Notice{Text: strconv.Quote(name)}) }

// Case notes one case of a topic: what it concerns, and its part of the sentence. The first case gives the place.
func (l *List) Case(t Topic, c notice.Notice) {
	e := l.byTopic[t]
	if e == nil {
		if l.byTopic == nil {
			l.byTopic = map[Topic]*entry{}
		}
		e = &entry{Notice: notice.Notice{Kind: t.Kind, Place: c.Place, Text: t.Text}}
		l.byTopic[t], l.entries = e, append(l.entries, e)
	}
	e.Tasks, e.Resources, e.Dates = append(e.Tasks, c.Tasks...), append(e.Resources, c.Resources...), append(e.Dates, c.Dates...)
	if last := len(e.cases) - 1; last < 0 || e.cases[last] != c.Text {
		e.cases = append(e.cases, c.Text)
	}
}

// Notices returns the notices, each topic with its first few cases.
func (l *List) Notices() []notice.Notice {
	var all []notice.Notice
	for _, e := range l.entries {
		n := e.Notice
		n.Tasks, n.Resources = slices.Compact(slices.Clone(n.Tasks)), slices.Compact(slices.Clone(n.Resources))
		n.Dates = slices.CompactFunc(slices.Clone(n.Dates), time.Time.Equal)
		shown := 3
		if n.Kind == notice.UnmetDate { // what the user must act on is named in full, within reason
			shown = 20
		}
		if len(e.cases) > 0 {
			n.Text += ": " + FirstFew(e.cases, shown) + "."
		}
		all = append(all, n)
	}
	return all
}

// FirstFew joins at most so many cases, and counts the rest.
func FirstFew(cases []string, shown int) string {
	if len(cases) <= shown {
		return strings.Join(cases, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(cases[:shown], ", "), len(cases)-shown)
}
