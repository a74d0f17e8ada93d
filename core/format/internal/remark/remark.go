// Package remark gathers what a reader assumed or did not model into one sentence per topic.
package remark

import (
	"fmt"
	"strconv"
	"strings"
)

// List holds the topics in the order in which they first came up. The zero value is empty.
type List struct {
	topics []string
	names  map[string][]string
}

// Add notes that a topic, a sentence without its full stop, applies to something with the given name.
func (l *List) Add(topic, name string) {
	if l.names == nil {
		l.names = map[string][]string{}
	}
	known := l.names[topic]
	if len(known) == 0 {
		l.topics = append(l.topics, topic)
	}
	if quoted := strconv.Quote(name); len(known) == 0 || known[len(known)-1] != quoted {
		l.names[topic] = append(known, quoted)
	}
}

// Sentences returns each topic with its first few names.
func (l *List) Sentences() []string {
	const shown = 3
	var all []string
	for _, topic := range l.topics {
		names, more := l.names[topic], ""
		if len(names) > shown {
			names, more = names[:shown], fmt.Sprintf(" and %d more", len(names)-shown)
		}
		all = append(all, fmt.Sprintf("%s: %s%s.", topic, strings.Join(names, ", "), more))
	}
	return all
}
