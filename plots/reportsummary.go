package plots

import (
	"cmp"
	"slices"
	"strings"

	"plateau/core/study"
	"plateau/plots/internal/paint"
)

// tile is a headline figure.
type tile struct{ title, value, note string }

func (r report) summary(name string) {
	r.turn()
	r.section = "Summary"
	title := paint.Font{Color: light.ink, Size: 26, Bold: true}
	box := r.take(38)
	r.canvas.Text(title.Shorten(name, box.Width()), box.Left, box.Middle(), title)
	r.paragraph("", r.standing(), paint.Font{Color: light.muted, Size: 13})
	r.take(8)
	r.drawTiles(r.tiles())
	r.take(14)
	r.paragraph("", r.Summary()+" "+r.Availability(), paint.Font{Color: light.ink, Size: 13})
}

func (r report) standing() string {
	parts := []string{r.Name()}
	if r.ID != study.CurrentID {
		point := Point{Recommended: r.Recommended, Chosen: r.ID == r.study.ChosenID(), Cheapest: r.Cheapest}
		parts = append(append(parts, point.titles()...), "Levelled by "+strings.ToLower(r.Objective.Name()))
	}
	return strings.Join(parts, " · ")
}

func (r report) tiles() []tile {
	current := r.Scenario.Current()
	compare := func(title string, value func(study.Alternative) string) tile {
		if r.ID == study.CurrentID {
			return tile{title, value(current), ""}
		}
		return tile{title, value(r.Alternative), currentPlan + ": " + value(current)}
	}
	var tiles []tile
	if r.words.Dated() {
		tiles = append(tiles, compare("Finish date", r.finishOf))
	}
	tiles = append(tiles,
		compare("Duration", func(a study.Alternative) string { return r.words.Length(a.Duration) }),
		compare("Sum of peaks", func(a study.Alternative) string { return study.Number(a.PeakTotal()) }),
		compare(r.Objective.Name(), func(a study.Alternative) string { return study.Number(a.Values.Of(r.Objective)) }),
		tile{"Tasks moved", study.Number(float64(r.Moved())), "of " + study.Count(len(r.Scenario.Model().Tasks), "task")},
	)
	if r.Scenario.HasMoney() {
		tiles = append(tiles, compare("Cost", func(a study.Alternative) string { return study.Cost(a.Cost) }))
	}
	return tiles
}

func (r report) finishOf(a study.Alternative) string {
	return study.Date(a.FinishTime())
}

func (r report) drawTiles(tiles []tile) {
	const gap, inset = 10, 12
	box := r.take(74)
	width := (box.Width()+gap)/float64(len(tiles)) - gap
	for _, t := range tiles {
		box.Right = box.Left + width
		r.canvas.Rect(box, light.panel)
		write := func(text string, y float64, font paint.Font) {
			r.canvas.Text(font.Shorten(text, width-inset-4), box.Left+inset, box.Top+y, font)
		}
		write(t.title, 15, light.heading())
		write(t.value, 37, paint.Font{Color: light.blue, Size: 20, Bold: true})
		write(t.note, 59, light.note())
		box.Left = box.Right + gap
	}
}

// tradeOff fills the rest of the page with the scatter and, beside it, the best schedules.
func (r report) tradeOff() {
	r.begin("Trade-off between finish and even use", 330)
	whole := r.free
	chart := paint.Rect{Left: whole.Left - 8, Top: whole.Top - 4, Right: whole.Left + 0.57*whole.Width(), Bottom: whole.Bottom}
	ScatterOf(r.study, r.Scenario, r.Objective, r.ID).draw(r.canvas, chart, View{}, &light)

	r.free.Left = chart.Right + 16
	shown := r.shortlist(int(whole.Height()/(textLine+4)) - 1)
	measure := r.Objective.Name()
	if strings.Contains(measure, " ") {
		measure = "Level (" + string(r.Objective) + ")"
	}
	fields := []field{{"Schedule", 19, paint.Left}, {"Duration", 19, paint.Right}, {"Peaks", 13, paint.Right}, {measure, 18, paint.Right}, {"Fits", 9, paint.Left}}
	if r.words.Dated() {
		fields = slices.Insert(fields, 1, field{"Finish", 20, paint.Right})
	}
	rows := make([][]string, len(shown))
	for i, a := range shown {
		rows[i] = r.listing(a)
	}
	r.table(fields, rows, slices.IndexFunc(shown, func(a study.Alternative) bool { return a.ID == r.ID }))
	r.free = paint.Rect{Left: whole.Left, Top: whole.Bottom, Right: whole.Right, Bottom: whole.Bottom}
}

func (r report) listing(a study.Alternative) []string {
	row := []string{a.Name(), r.words.Length(a.Duration), study.Number(a.PeakTotal()), study.Number(a.Values.Of(r.Objective)), "no"}
	if a.Fits {
		row[4] = "yes"
	}
	if r.words.Dated() {
		row = slices.Insert(row, 1, r.finishOf(a))
	}
	return row
}

// shortlist returns so many schedules at most: the current plan, those that carry a mark, and an even spread of the Pareto set.
func (r report) shortlist(most int) []study.Alternative {
	all := r.Scenario.Alternatives(r.Objective)
	fit := study.CurrentID
	if fitting := slices.DeleteFunc(slices.Clone(all), func(a study.Alternative) bool { return !a.Fits }); len(fitting) > 0 {
		fit = slices.MinFunc(fitting, func(a, b study.Alternative) int {
			return cmp.Or(a.Duration-b.Duration, cmp.Compare(a.Values.Of(r.Objective), b.Values.Of(r.Objective)))
		}).ID
	}
	marked := func(a study.Alternative) bool { return a.ID == r.ID || a.ID == fit || a.Recommended || a.Cheapest }
	list := slices.DeleteFunc(slices.Clone(all), func(a study.Alternative) bool { return !marked(a) })
	front := slices.DeleteFunc(slices.Clone(r.Scenario.Front(r.Objective)), marked)
	count := min(len(front), most-1-len(list))
	for i := range count {
		list = append(list, front[i*(len(front)-1)/max(count-1, 1)])
	}
	slices.SortStableFunc(list, func(a, b study.Alternative) int { return a.Duration - b.Duration })
	return slices.Insert(list, 0, r.Scenario.Current())
}
