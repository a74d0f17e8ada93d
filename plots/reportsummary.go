package plots

import (
	"cmp"
	"slices"
	"strings"

	"plateau/core/notice"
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
	if a.ID != study.CurrentID && a.ID == r.study.ChosenID() {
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

// measures returns the figures that the plan has, the most telling first.
func (r report) measures() []measure {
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
	add(len(r.outline.Model.Unavoidable()) > 0, "Avoidable overload", func(a study.Alternative) string {
		return overloadText(r.words, a.Timetable.AvoidableOverload())
	})
	add(true, "Tasks moved", func(a study.Alternative) string { return study.Number(float64(a.Timetable.Moved())) })
	all[len(all)-1].note = "of " + study.Count(len(r.outline.Model.Tasks), "task")
	add(true, "Sum of peaks", func(a study.Alternative) string { return study.Number(a.PeakTotal()) })
	add(r.Objective != schedule.Overload && r.Objective != schedule.Peak, r.Objective.Name(), func(a study.Alternative) string {
		return study.Number(a.Timetable.Value(r.Objective))
	})
	add(r.Scenario.HasMoney(), "Cost", func(a study.Alternative) string { return study.Cost(a.Cost) })
	return all
}

// tiles draws the schedule's figures, each over the current plan's.
func (r report) tiles() {
	const gap, inset, most = 10, 12, 6
	measures, box := r.measures(), r.take(74)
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

// choices lists the labelled schedules, this one, and the current plan.
func (r report) choices() {
	list := r.Scenario.Labelled(r.Objective)
	own := func(a study.Alternative) bool { return a.ID == r.ID }
	if r.ID != study.CurrentID && !slices.ContainsFunc(list, own) {
		list = append(list, r.Alternative)
	}
	if len(list) == 0 {
		return
	}
	list = append(list, r.Scenario.Current())
	fields, measures := []field{{"Schedule", 12, paint.Left}, {"What sets it apart", 40, paint.Left}}, r.measures()
	for _, m := range measures {
		fields = append(fields, field{m.title, max(11, (light.heading().Width(m.title)+14)/6.5), paint.Right})
	}
	rows := make([][]string, len(list))
	for i, a := range list {
		rows[i] = []string{a.Name(), strings.Join(append(r.marks(a), r.flaws(a)...), " · ")}
		for _, m := range measures {
			rows[i] = append(rows[i], m.of(a))
		}
	}
	r.begin("Schedules to choose from", 120)
	r.table(fields, rows, slices.IndexFunc(list, own))
}

// flaws words the dates and rules of the file that a schedule does not keep.
func (r report) flaws(a study.Alternative) (flaws []string) {
	if date := r.outline.Model.Plan.MustFinish; !date.IsZero() && a.FinishTime().After(date) {
		flaws = append(flaws, "Misses the must-finish date of "+study.Date(date))
	}
	if a.Fault != nil || a.ID == study.CurrentID && r.Scenario.CurrentFault() != nil {
		flaws = append(flaws, "Breaks a link or a limit")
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
