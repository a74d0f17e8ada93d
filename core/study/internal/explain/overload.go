package explain

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
)

// Overload is the load that a schedule puts on one resource above its availability.
type Overload struct {
	// Resource indexes the problem's resources.
	Resource int
	Name     string
	// From and Until span all of it, gaps included, and are zero without a calendar. When words them: "from 3 to 21 May 2027".
	From, Until time.Time
	When        string
	// Days is the working time in which the resource is overloaded.
	Days float64
	// Most is the largest excess, in people or machines. It is first reached at Worst, with Needed and Available.
	Most, Needed, Available float64
	Worst                   time.Time
	// Amount is in hours of one person or machine, or in periods without a calendar. No schedule can remove its Unavoidable part.
	Amount, Unavoidable float64
	// Doubtful says that the limit looks like a default that nobody set.
	Doubtful bool
	Text     string

	during interval
}

// Overloads returns each overloaded resource, the worst first.
func (s Schedule) Overloads() (all []Overload) {
	if s.Measures().Overload == 0 {
		return nil
	}
	excesses := s.Excesses()
	for k, use := range s.Measures().Uses {
		if use.Overload > 0 {
			all = append(all, s.overload(k, use, excesses[k]))
		}
	}
	slices.SortStableFunc(all, func(a, b Overload) int { return cmp.Compare(b.Amount, a.Amount) })
	return all
}

func (s Schedule) overload(resource int, use exact.Use, excess exact.Excess) Overload {
	m, w, during, worst := s.Model(), s.words(), excess.During, excess.Worst
	o := Overload{
		Resource: resource, Name: w.Resource(resource), From: m.TimeOf(during.Start), Until: m.TimeOf(during.Finish), When: w.During(during),
		Days: w.Days(use.Overloaded), Most: exact.Units(worst.Over), Needed: exact.Units(m.Tolerated(worst.Available) + worst.Over), Available: exact.Units(worst.Available),
		Worst: m.TimeOf(excess.WorstAt), Amount: use.Overload, Unavoidable: use.Overload - use.Avoidable, Doubtful: m.Resources[resource].Doubtful, during: during,
	}
	o.Text = fmt.Sprintf("%s is overloaded by %s%s %s (at worst %s).", o.Name, w.Overload(o.Amount), s.tolerance(" beyond"), o.When, o.shortage())
	o.Text += s.unavoidable(use.Overload, use.Avoidable)
	if o.Doubtful {
		o.Text += " Its limit looks like a default that nobody set."
	}
	return o
}

// tolerance returns some words and then the tolerance, or "" if there is none.
func (s Schedule) tolerance(before string) string {
	if s.Model().Tolerance == 0 {
		return ""
	}
	return before + " the tolerance of " + words.Number(100*s.Model().Tolerance) + "%"
}

func (o Overload) shortage() string {
	return words.Number(o.Needed) + " needed, " + words.Number(o.Available) + " available"
}

// unavoidable returns a sentence, after a space, on the part of some overload that no schedule can remove; "" if there is none.
func (s Schedule) unavoidable(overload, avoidable float64) string {
	if s.Current && (s.Options.Stretch || s.Options.Pause) { // stretching or pauses may remove what no move can
		return ""
	}
	switch {
	case avoidable == 0:
		return " No schedule can remove that."
	case avoidable < overload:
		return " Of that, no schedule can remove " + s.words().Overload(overload-avoidable) + "."
	}
	return ""
}

// OverloadSummary says in a sentence or two whether the schedule is overloaded, who, when and by how much.
func (s Schedule) OverloadSummary() string {
	all, w, x := s.Overloads(), s.words(), s.Measures()
	switch {
	case len(all) == 0 && !choice.Limited(s.Model()):
		return "No resource in use has a limit to keep to, so none is overloaded."
	case len(all) == 0:
		return "No resource is overloaded" + s.tolerance(" beyond") + "."
	case len(all) == 1:
		return all[0].Text
	}
	during := worktime.Nothing
	for _, o := range all {
		during = during.Cover(o.during)
	}
	worst := all[0]
	return fmt.Sprintf("%d resources are overloaded, by %s in all%s, %s; most of all %s, by %s (at worst %s).",
		len(all), w.Overload(x.Overload), s.tolerance(" beyond"), w.During(during), worst.Name, w.Overload(worst.Amount), worst.shortage()) + s.excuses()
}

// excuses returns a sentence, after a space, on the overload that a recommended schedule may be left with; "" if there is none.
func (s Schedule) excuses() string {
	x := s.Measures()
	if x.Pressing == x.Avoidable {
		return s.unavoidable(x.Overload, x.Avoidable)
	}
	w, doubted := s.words(), 0.0
	for k, use := range x.Uses {
		if s.Model().Resources[k].Doubtful {
			doubted += use.Overload
		}
	}
	text := fmt.Sprintf(" Limits that look like defaults account for %s of that", words.Percent(min(doubted/x.Overload, 1)))
	if rest := x.Overload - doubted - x.Pressing; rest > 0.01 {
		text += ", and no schedule can remove another " + w.Overload(rest)
	}
	return text + "."
}

// Availability says in a sentence whether the schedule fits the people there are; "" if the plan sets no limit.
func (s Schedule) Availability() string {
	switch resources := s.Model().Resources; {
	case s.Measures().Overload > 0:
		return "It needs more than is available of " + s.shortfall() + "."
	case !slices.ContainsFunc(resources, func(r exact.Resource) bool { return r.Limited() }):
		return ""
	case s.Model().Ranged():
		return "It fits the availability " + words.Days(s.Options.LevelFrom, s.Options.LevelUntil) + s.tolerance(", within") + "; overload on other days is not counted."
	case slices.ContainsFunc(resources, func(r exact.Resource) bool { return !r.Levelled }):
		return "It fits the availability of every resource that is levelled" + s.tolerance(", within") + "."
	}
	return "It fits the availability of every resource" + s.tolerance(", within") + "."
}

// shortfall names the overloaded resources, as "Crane (3 needed, 2 available)".
func (s Schedule) shortfall() string {
	var short []string
	for _, o := range s.Overloads() {
		short = append(short, o.Name+" ("+o.shortage()+")")
	}
	return words.List(short, 4)
}
