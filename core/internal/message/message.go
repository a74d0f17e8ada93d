// Package message makes the errors and notices about a problem in periods. A message keeps its tasks,
// resources and periods as values, so that a caller who knows the calendar can word it in days and dates.
//
// It lies outside the folders of the layers, because released aliases in package schedule name it by its path.
package message

import (
	"fmt"

	"plateau/core/notice"
)

// Message is an error or a notice.
type Message struct {
	Kind notice.Kind
	// Tasks and Resources index those of the problem. Periods holds the lengths, starts and finishes.
	// All three are in the order in which the text names them.
	Tasks, Resources, Periods []int

	format    string
	arguments []any
	cause     error
}

// New returns a message whose text is as from fmt.Sprintf. Among the arguments, a Name, a Time and
// another *Message take the verb %v, and fill the message's fields.
func New(kind notice.Kind, format string, arguments ...any) *Message {
	m := &Message{Kind: kind, format: format, arguments: arguments}
	for _, argument := range arguments {
		switch a := argument.(type) {
		case Name:
			m.Tasks, m.Resources = append(m.Tasks, a.Tasks...), append(m.Resources, a.Resources...)
		case Time:
			m.Periods = append(m.Periods, a.periods)
		case *Message:
			m.Tasks, m.Resources = append(m.Tasks, a.Tasks...), append(m.Resources, a.Resources...)
			m.Periods = append(m.Periods, a.Periods...)
		}
	}
	return m
}

// Wrap returns a copy of the message in which errors.Is finds the cause.
func Wrap(cause error, m *Message) *Message {
	wrapped := *m
	wrapped.cause = cause
	return &wrapped
}

// Text words the message. With a nil Wording it counts in periods.
func (m *Message) Text(w Wording) string {
	worded := make([]any, len(m.arguments))
	for i, argument := range m.arguments {
		switch a := argument.(type) {
		case Name:
			worded[i] = a.Text
		case Time:
			worded[i] = a.text(w)
		case *Message:
			worded[i] = a.Text(w)
		default:
			worded[i] = a
		}
	}
	return fmt.Sprintf(m.format, worded...)
}

// Error words the message in periods.
func (m *Message) Error() string { return m.Text(nil) }

// Unwrap returns the cause, or nil.
func (m *Message) Unwrap() error { return m.cause }

// Name is the words for some tasks or resources.
type Name struct {
	Text             string
	Tasks, Resources []int
}

// Namer is a problem, which knows what its tasks and resources are called.
type Namer interface {
	TaskName(task int) string
	ResourceName(resource int) string
}

// Task names one task.
func Task(p Namer, task int) Name { return Name{Text: p.TaskName(task), Tasks: []int{task}} }

// Resource names one resource.
func Resource(p Namer, resource int) Name {
	return Name{Text: p.ResourceName(resource), Resources: []int{resource}}
}
