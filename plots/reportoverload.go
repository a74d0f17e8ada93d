package plots

import (
	"plateau/core/study"
	"plateau/plots/internal/paint"
)

// overloads says who is overloaded, by how much and when.
func (r report) overloads() {
	var rows [][]string
	for _, o := range r.Overloads() {
		use, worst := r.Timetable.Use(o.Resource), study.Number(o.Needed)+" needed, "+study.Number(o.Available)+" available"
		if r.words.Dated() {
			worst += ", on " + study.Date(o.Worst)
		}
		if o.Doubtful {
			o.Name += " (doubtful limit)"
		}
		rows = append(rows, []string{
			o.Name, quantity(rounded(o.Days), r.words.Unit()) + " " + o.When, worst,
			overloadAndAvoidable(r.words, use.Overload, use.AvoidableOverload), overloadText(r.words, r.Scenario.Current().Timetable.Use(o.Resource).Overload),
		})
	}
	if len(rows) > 0 {
		r.begin("Who is overloaded, and when", 110)
		r.table([]field{
			{"Resource", 18, paint.Left}, {"When", 27, paint.Left}, {"At worst", 26, paint.Left}, {"Overload", 19, paint.Right}, {currentPlan, 10, paint.Right},
		}, rows, -1)
	}
}

func (r report) unavoidable() {
	var reasons []string
	for _, u := range r.outline.Model.Unavoidable() {
		reasons = append(reasons, u.Reason)
	}
	r.bullets("Overload that no schedule can remove", reasons)
}

func (r report) slips() {
	var texts []string
	for _, slip := range r.Slips() {
		texts = append(texts, slip.Text)
	}
	r.bullets("Deadlines missed", texts)
}
