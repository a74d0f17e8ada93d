package workspace

import (
	"slices"

	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/study"
)

// offers returns the next steps for a notice, by its kind.
func (w *Workspace) offers(n notice.Notice) []Choice {
	m, options := w.Scenario().Model(), w.Options()
	switch kind := n.Kind; {
	case kind == notice.BeforeStatusDate && !options.IgnoreStatusDate:
		return []Choice{{"Ignore the status date", func() { w.SetIgnoreStatusDate(true) }}}
	case kind == notice.OtherProjects && w.CountsOtherProjects():
		return []Choice{{"Leave other projects out", func() { w.SetCountOtherProjects(false) }}}
	case kind == notice.OtherProjects && len(m.Plan.Bookings) > 0:
		return []Choice{{"Count other projects", func() { w.SetCountOtherProjects(true) }}}
	case kind == notice.DeadlinesForbidFit:
		return []Choice{{"Let deadlines slip", func() { w.SetDeadlinesSlip(true) }}}
	case kind == notice.NoFit && w.whatIf().FinishBy > 0:
		return []Choice{{"Lift the finish-by date", func() { w.SetFinishBy("") }}}
	case kind == notice.NoAssignments && !m.Plan.HasAssignments() && !options.CountTasks:
		return []Choice{{"Level the number of tasks running at once", func() { w.SetCountTasks(true) }}}
	case kind == notice.NotLevelled:
		return []Choice{{"Level " + them(len(n.Resources)), func() { w.SetLevelled(true, resourcesOf(m, n)...) }}}
	case kind == notice.Unavoidable:
		return w.cures(n)
	}
	return nil
}

func them(count int) string {
	if count == 1 {
		return "it"
	}
	return "them"
}

// resourcesOf returns the problem's resources that a notice is about.
func resourcesOf(m *plan.Model, n notice.Notice) (resources []int) {
	for k, source := range m.Resources {
		if slices.Contains(n.Resources, source) {
			resources = append(resources, k)
		}
	}
	return resources
}

// cures offers the availability that removes the unavoidable overload of a notice.
func (w *Workspace) cures(n notice.Notice) []Choice {
	m := w.Scenario().Model()
	for _, u := range m.Unavoidable() {
		sameTime := u.From.IsZero() == (len(n.Dates) == 0) && (u.From.IsZero() || u.From.Equal(n.Dates[0]))
		if sameTime && slices.Contains(resourcesOf(m, n), u.Resource) && slices.Equal(u.Tasks, n.Tasks) {
			return []Choice{{"Raise the limit to " + study.Number(u.Needed), func() { w.set(func(s *study.WhatIf) { *s = cured(*s, u) }) }}}
		}
	}
	return nil
}

func cured(s study.WhatIf, u plan.Unavoidable) study.WhatIf {
	if !u.From.IsZero() {
		return s.WithAvailability(plan.AvailabilityPeriod{Resource: u.Resource, From: u.From, Until: u.Until, Units: u.Needed})
	}
	edit := s.Edit(u.Resource)
	edit.Availability = &u.Needed
	return s.WithEdit(edit)
}

// doubts returns the steps that settle all doubtful limits, and where there are several, a notice for each.
func (w *Workspace) doubts() (all []Choice, each []Notice) {
	doubts := w.Scenario().Doubts()
	settle := func(how func(study.WhatIf, study.Doubt) study.WhatIf, which ...study.Doubt) func() {
		return func() {
			w.set(func(s *study.WhatIf) {
				for _, d := range which {
					*s = how(*s, d)
				}
			})
		}
	}
	for _, d := range doubts {
		each = append(each, Notice{Kind: notice.DoubtfulLimit, Text: d.Text, Offers: []Choice{
			{"Use " + study.Number(d.Enough), settle(study.WhatIf.WithEnough, d)},
			{"Confirm " + study.Number(d.Limit), settle(study.WhatIf.WithConfirmed, d)},
		}})
	}
	if len(each) == 1 {
		return each[0].Offers, nil
	}
	return []Choice{
		{"Use the limits that would do", settle(study.WhatIf.WithEnough, doubts...)},
		{"Confirm them all", settle(study.WhatIf.WithConfirmed, doubts...)},
	}, each
}
