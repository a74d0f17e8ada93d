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
	// Limit is the file's, and Enough a higher one that would do: the peak in the recommended schedule or, before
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
		d := Doubt{Resource: k, Limit: limit.Most, Enough: enough(limit.Most, a.Timetable.Use(k).Peak)}
		d.Text = fmt.Sprintf("%s is limited to %s, far too few for its work. %s would do.",
			c.Words().Resource(k), Number(d.Limit), Number(d.Enough))
		doubts = append(doubts, d)
	}
	return doubts
}

// enough returns a whole limit that is above the present one, and holds a peak.
func enough(limit, peak float64) float64 {
	const slack = 1e-4
	return max(math.Ceil(peak-slack), math.Floor(limit+slack)+1)
}

// TightLimits returns the limits that are levelled as they stand, although waiting for one more than doubles
// the time left. Enough is the peak in the earliest schedule. One that the user has set or confirmed is not listed.
func (c *Scenario) TightLimits() (tight []Doubt) {
	for k, r := range c.grid().Resources {
		limit := c.model.Limit(k).Most
		if !r.Tight || math.IsInf(limit, 1) {
			continue
		}
		d := Doubt{Resource: k, Limit: limit, Enough: enough(limit, c.model.Earliest().Use(k).Peak)}
		name := c.Words().Resource(k)
		question := fmt.Sprintf("Is %s one person, or a trade with more people?", name)
		if limit != 1 {
			question = fmt.Sprintf("Is %s one person or a trade, and is %s all that there is?", name, Number(limit))
		}
		d.Text = fmt.Sprintf("%s Waiting for its limit of %s more than doubles the plan; with %s, no task would wait for it.",
			question, Number(limit), Number(d.Enough))
		tight = append(tight, d)
	}
	return tight
}

// tightNotes returns one notice for all tight limits, if there are any.
func (c *Scenario) tightNotes() []notice.Notice {
	tight := c.TightLimits()
	if len(tight) == 0 {
		return nil
	}
	n := notice.Notice{Kind: notice.TightLimit, Text: tight[0].Text}
	var cases []string
	for _, d := range tight {
		n.Resources = append(n.Resources, c.model.Resources[d.Resource])
		cases = append(cases, c.limitCase(d))
	}
	if len(tight) > 1 {
		n.Text = "Is each of these one person, or a trade with more people? Waiting for any of them more than doubles the plan: " +
			notes.FirstFew(cases, 12) + "."
	}
	return []notice.Notice{n}
}

func (c *Scenario) limitCase(d Doubt) string {
	return fmt.Sprintf("%s has %s (%s would do)", c.Words().Resource(d.Resource), Number(d.Limit), Number(d.Enough))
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
		cases = append(cases, c.limitCase(d))
	}
	if len(cases) == 0 {
		return nil
	}
	n.Text = "These limits look like defaults that nobody set, so the recommended schedule does not wait for them until they are confirmed or changed: " +
		notes.FirstFew(cases, 12) + "."
	return []notice.Notice{n}
}
