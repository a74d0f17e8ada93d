package study

import (
	"fmt"
	"math"

	"plateau/core/internal/base/notes"
	"plateau/core/notice"
)

// Doubt is an availability in the file that looks like a default which nobody set: see plan.Limit.
// Until the user confirms or changes it, the recommended schedule does not wait for that resource.
type Doubt struct {
	// Resource indexes the problem's resources.
	Resource int
	// Limit is the file's, and Enough one that would do: the peak in the recommended schedule or, before
	// there is one, in the earliest.
	Limit, Enough float64
	Text          string
}

// Doubts returns the doubtful limits.
func (c *Scenario) Doubts() (doubts []Doubt) {
	var a Alternative
	for k := range c.model.Resources {
		limit := c.model.Limit(k)
		if !limit.Doubtful {
			continue
		}
		if a.Timetable == nil {
			var found bool
			if a, found = c.Recommended(c.Objective()); !found {
				a = c.early()
			}
		}
		d := Doubt{Resource: k, Limit: limit.Most, Enough: math.Ceil(a.Timetable.Use(k).Peak - 1e-4)}
		d.Text = fmt.Sprintf("%s is limited to %s, far too few for its work. %s would do.",
			c.Words().Resource(k), Number(d.Limit), Number(d.Enough))
		doubts = append(doubts, d)
	}
	return doubts
}

// WithEnough returns the settings with the limit that would do, in place of a doubtful one.
func (w WhatIf) WithEnough(d Doubt) WhatIf {
	edit := w.Edit(d.Resource)
	edit.Availability = &d.Enough
	return w.WithEdit(edit)
}

// WithConfirmed returns the settings with a doubtful limit taken as meant.
func (w WhatIf) WithConfirmed(d Doubt) WhatIf {
	edit := w.Edit(d.Resource)
	edit.Confirmed = true
	return w.WithEdit(edit)
}

func (c *Scenario) doubtNotes() []notice.Notice {
	n := notice.Notice{Kind: notice.DoubtfulLimit}
	var cases []string
	for _, d := range c.Doubts() {
		n.Resources = append(n.Resources, c.model.Resources[d.Resource])
		cases = append(cases, fmt.Sprintf("%s has %s (%s would do)", c.Words().Resource(d.Resource), Number(d.Limit), Number(d.Enough)))
	}
	if len(cases) == 0 {
		return nil
	}
	n.Text = "These limits look like defaults that nobody set, so the recommended schedule does not wait for them until they are confirmed or changed: " +
		notes.FirstFew(cases, 12) + "."
	return []notice.Notice{n}
}
