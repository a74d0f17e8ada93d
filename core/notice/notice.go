// Package notice holds what Plateau tells a user, as values: a kind, a place in the file, and the tasks,
// resources and dates concerned. A message is worded once, where it arises. Callers act on its fields,
// and never on its text.
package notice

import (
	"cmp"
	"slices"
	"time"
)

// Notice is something that the user should know about a plan or a search.
type Notice struct {
	Kind  Kind
	Place Place
	// Tasks and Resources index those of the plan, not those of its problem.
	Tasks, Resources []int
	Dates            []time.Time
	// Text is a sentence or a few, in days and dates where the plan has them.
	Text string
}

// Texts returns the text of each notice.
func Texts(notices []Notice) []string {
	var texts []string
	for _, n := range notices {
		texts = append(texts, n.Text)
	}
	return texts
}

// ByUrgency returns the notices with those that change the answer first, and otherwise in their order.
func ByUrgency(notices []Notice) []Notice {
	sorted := slices.Clone(notices)
	slices.SortStableFunc(sorted, func(a, b Notice) int { return cmp.Compare(a.Kind.urgency(), b.Kind.urgency()) })
	return sorted
}
