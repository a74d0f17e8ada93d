package workspace

import (
	"math"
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
	case kind == notice.NoFit && options.MaxShift != nil:
		return []Choice{{"Lift the largest shift", func() { w.SetMaxShift("") }}}
	case kind == notice.NoAssignments && !m.Plan.HasAssignments() && !options.CountTasks:
		return []Choice{{"Level the number of tasks running at once", func() { w.SetCountTasks(true) }}}
	case kind == notice.BrokenRule:
		return []Choice{{"Search again", w.Search}}
	case kind == notice.NotLevelled:
		return []Choice{{"Level " + them(len(n.Resources)), func() { w.SetLevelled(true, resourcesOf(m, n)...) }}}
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

// unavoidable explains the overload that no schedule can remove, case by case, with the availability that would.
func (w *Workspace) unavoidable() Notice {
	cases := w.Scenario().Model().Unavoidable()
	for i := range cases { // the reason words it so, and the button must agree
		cases[i].Needed = math.Ceil(100*cases[i].Needed-0.01) / 100
	}
	var each []Notice
	var names []string
	for _, u := range cases {
		each = append(each, Notice{
			Kind: notice.Unavoidable, Text: u.Reason, Tasks: w.tasksOf(u.Tasks),
			Offers: []Choice{{"Raise the limit to " + study.Number(u.Needed), setEach(w, cured, u)}},
		})
		if name := w.Scenario().Words().Resource(u.Resource); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(each) == 1 {
		each[0].Text = "Some overload is unavoidable: " + each[0].Text
		return each[0]
	}
	return Notice{
		Kind: notice.Unavoidable, Offers: []Choice{{"Raise all these limits", setEach(w, cured, cases...)}}, Parts: each,
		Text: "Some overload of " + firstFew(names) + " is unavoidable, since single tasks, or work that cannot move, need more than there is. Levelling resolves the rest.",
	}
}

// setEach returns a command that changes the settings for each of some cases, in one step.
func setEach[Case any](w *Workspace, change func(study.WhatIf, Case) study.WhatIf, cases ...Case) func() {
	return func() {
		w.set(func(s *study.WhatIf) {
			for _, c := range cases {
				*s = change(*s, c)
			}
		})
	}
}

func cured(s study.WhatIf, u plan.Unavoidable) study.WhatIf {
	if !u.From.IsZero() {
		return s.WithAvailability(plan.AvailabilityPeriod{Resource: u.Resource, From: u.From, Until: u.Until, Units: u.Needed})
	}
	edit := s.Edit(u.Resource)
	edit.Availability = &u.Needed
	return s.WithEdit(edit)
}

// doubts returns the notice of doubtful or tight limits with the steps that settle them, all together and each alone.
func (w *Workspace) doubts(n notice.Notice, doubts []study.Doubt) Notice {
	var each []Notice
	for _, d := range doubts {
		each = append(each, Notice{Kind: n.Kind, Text: d.Text, Offers: []Choice{
			{"Use " + study.Number(d.Enough), setEach(w, study.WhatIf.WithEnough, d)},
			{"Confirm " + study.Number(d.Limit), setEach(w, study.WhatIf.WithConfirmed, d)},
		}})
	}
	if len(each) == 1 {
		return Notice{Kind: n.Kind, Text: n.Text, Offers: each[0].Offers}
	}
	return Notice{Kind: n.Kind, Text: n.Text, Parts: each, Offers: []Choice{
		{"Use the limits that would do", setEach(w, study.WhatIf.WithEnough, doubts...)},
		{"Confirm them all", setEach(w, study.WhatIf.WithConfirmed, doubts...)},
	}}
}
