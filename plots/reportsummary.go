package plots

import (
	"cmp"
	"slices"
	"strings"

	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/study"
	"plateau/plots/internal/paint"
)

func (r report) summary(name string) {
	r.turn()
	r.section = "Summary"
	title := paint.Font{Color: light.ink, Size: 26, Bold: true}
	box := r.take(38)
	r.canvas.Text(title.Shorten(name, box.Width()), box.Left, box.Middle(), title)
	r.paragraph("", r.standing(), paint.Font{Color: light.muted, Size: 13})
	if missed := r.MissedFinish(); missed != "" {
		r.paragraph("", missed+".", paint.Font{Color: light.alert, Size: 15, Bold: true})
	}
	r.take(8)
	r.tiles()
	r.take(14)
	r.paragraph("", r.Summary()+" "+r.Availability(), paint.Font{Color: light.ink, Size: 13})
}

func (r report) standing() string {
	parts := append([]string{r.Name()}, r.marks(r.Alternative)...)
	if r.ID != study.CurrentID {
		parts = append(parts, "Levelled by "+strings.ToLower(r.Objective.Name()))
	}
	return strings.Join(parts, " · ")
}

func (r report) marks(a study.Alternative) []string {
	if r.study.IsChosen(a.ID) {
		return append([]string{"Chosen"}, a.Marks()...)
	}
	return a.Marks()
}

// measure is a figure of a schedule.
type measure struct {
	title string
	of    func(study.Alternative) string
	// note stands under it in a tile, in place of the current plan's.
	note string
}

// measures returns the figures that some schedules have, the most telling first.
func (r report) measures(list ...study.Alternative) []measure {
	some := func(has func(*plan.Timetable) bool) bool {
		return slices.ContainsFunc(list, func(a study.Alternative) bool { return has(a.Timetable) })
	}
	all := []measure{{title: "Duration", of: func(a study.Alternative) string { return r.words.Length(a.Duration) }}}
	add := func(wanted bool, title string, of func(study.Alternative) string) {
		if wanted {
			all = append(all, measure{title: title, of: of})
		}
	}
	if r.words.Dated() {
		all[0] = measure{title: "Finish date", of: func(a study.Alternative) string { return lastDay(a.FinishTime()) }}
	}
	add(limited(r.outline.Model), "Overload", func(a study.Alternative) string { return overloadText(r.words, a.Timetable.Overload()) })
	switch {
	case some(doubted):
		add(true, "Overload that counts", func(a study.Alternative) string { return overloadText(r.words, a.Timetable.PressingOverload()) })
	case len(r.outline.Model.Unavoidable()) > 0:
		add(true, "Avoidable overload", func(a study.Alternative) string { return overloadText(r.words, a.Timetable.AvoidableOverload()) })
	}
	if some(func(t *plan.Timetable) bool { return t.HandOvers() > 0 }) {
		add(true, "Hand-overs", func(a study.Alternative) string { return study.Number(float64(a.Timetable.HandOvers())) })
	}
	add(true, "Tasks moved", func(a study.Alternative) string { return study.Number(float64(a.Moved() - a.Timetable.ForcedMoves())) })
	all[len(all)-1].note = "of " + study.Count(len(r.outline.Model.Tasks), "task")
	add(true, "Largest shift", func(a study.Alternative) string {
		if a.ID == study.CurrentID || a.Timetable.LargestShift() == 0 {
			return "none"
		}
		return r.words.InDays(a.Timetable.LargestShift())
	})
	all[len(all)-1].note = "of any one task"
	if some(forced) {
		add(true, "Forced moves", func(a study.Alternative) string { return study.Number(float64(a.Timetable.ForcedMoves())) })
		all[len(all)-1].note = "by " + r.Scenario.ForcedBy()
	}
	add(true, "Sum of peaks", func(a study.Alternative) string { return study.Number(a.PeakTotal()) })
	evenness := r.Objective
	if evenness == schedule.Overload {
		evenness = schedule.Variance
	}
	add(evenness != schedule.Peak, evenness.Name(), func(a study.Alternative) string { return study.Number(a.Timetable.Value(evenness)) })
	add(some(func(t *plan.Timetable) bool { return t.PriorityWaits() > 0 }), "Waits for lower priority", func(a study.Alternative) string {
		return study.Number(float64(a.Timetable.PriorityWaits()))
	})
	add(r.Scenario.HasMoney(), "Cost", func(a study.Alternative) string { return study.Cost(a.Cost) })
	return all
}

func doubted(t *plan.Timetable) bool { return t.PressingOverload() < t.AvoidableOverload() }

func forced(t *plan.Timetable) bool { return t.ForcedMoves() > 0 }

// tiles draws the schedule's figures, each over the current plan's.
func (r report) tiles() {
	const gap, inset, most = 10, 12, 6
	measures, box := r.measures(r.Alternative, r.Scenario.Current()), r.take(74)
	measures = measures[:min(len(measures), most)]
	width := (box.Width()+gap)/float64(len(measures)) - gap
	for _, m := range measures {
		box.Right = box.Left + width
		r.canvas.Rect(box, light.panel)
		write := func(text string, y float64, font paint.Font) {
			r.canvas.Text(font.Shorten(text, width-inset-4), box.Left+inset, box.Top+y, font)
		}
		write(m.title, 15, light.heading())
		write(m.of(r.Alternative), 37, paint.Font{Color: light.blue, Size: 20, Bold: true})
		if r.ID != study.CurrentID {
			write(cmp.Or(m.note, currentPlan+": "+m.of(r.Scenario.Current())), 59, light.note())
		}
		box.Left = box.Right + gap
	}
}

// choices lists the schedules of the short list, this one, and the current plan.
func (r report) choices() {
	list := r.Scenario.Shortlist(r.Objective)
	own := func(a study.Alternative) bool { return a.ID == r.ID }
	if r.ID != study.CurrentID && !slices.ContainsFunc(list, own) {
		list = append(list, r.Alternative)
	}
	if len(list) == 0 {
		return
	}
	list = append(list, r.Scenario.Current())
	fields, measures := []field{{"Schedule", 12, paint.Left}, {"What sets it apart", 34, paint.Left}}, r.measures(list...)
	for _, m := range measures {
		width := 0.0
		for _, text := range strings.Fields(m.title) {
			width = max(width, light.heading().Width(text))
		}
		for _, a := range list {
			width = max(width, light.text().Width(m.of(a)))
		}
		fields = append(fields, field{m.title, (width + 24) / 6.5, paint.Right})
	}
	rows := make([][]string, len(list))
	for i, a := range list {
		marks := append(r.marks(a), r.flaws(a)...)
		if amount := a.Disturbs(list[0]); amount != "" && list[0].Recommended {
			marks = append(marks, "Disturbs "+amount+" than recommended")
		}
		rows[i] = []string{a.Name(), strings.Join(marks, " · ")}
		for _, m := range measures {
			rows[i] = append(rows[i], m.of(a))
		}
	}
	r.begin("Schedules to choose from", 120)
	r.table(fields, rows, slices.IndexFunc(list, own))
	r.take(4)
	if slices.ContainsFunc(list, func(a study.Alternative) bool { return doubted(a.Timetable) }) {
		r.paragraph("", "The overload that counts is what moves could remove, without that of doubtful limits. The recommendation goes by it.", light.note())
	}
	if slices.ContainsFunc(list, func(a study.Alternative) bool { return forced(a.Timetable) }) {
		r.paragraph("", "Forced moves are of further tasks, and come only from "+r.Scenario.ForcedBy()+".", light.note())
	}
}

// flaws words the dates and rules of the file that a schedule does not keep.
func (r report) flaws(a study.Alternative) (flaws []string) {
	if missed := a.MissedFinish(); missed != "" {
		flaws = append(flaws, missed)
	}
	if fault := a.Breaks(); fault != nil {
		flaws = append(flaws, "Breaks a rule: "+fault.Error())
	}
	return flaws
}

// warnings lists the notices that change the answer, with doubtful limits first. Unavoidable overload has its own section.
func (r report) warnings(notes []notice.Notice) {
	var doubts, others []string
	for _, n := range notes {
		switch {
		case n.Kind == notice.DoubtfulLimit:
			doubts = append(doubts, n.Text)
		case n.Kind.ChangesAnswer() && n.Kind != notice.Unavoidable:
			others = append(others, n.Text)
		}
	}
	r.bullets("Check these first", append(doubts, others...))
}

// tradeOff draws the scatter, if there are two schedules or more beside the current plan.
func (r report) tradeOff() {
	const least, most = 300, 420
	scatter, title := ScatterOf(r.study, r.Scenario, r.Objective, r.ID), "Trade-off between finish and even use"
	if len(scatter.Points) < 3 {
		return
	}
	if r.Objective == schedule.Overload {
		title = "Trade-off between finish and overload"
	}
	r.begin(title, least)
	box := r.take(min(r.free.Height(), most))
	box.Left -= 8
	scatter.draw(r.canvas, box, View{}, &light)
}
