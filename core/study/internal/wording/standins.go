package wording

import (
	"plateau/core/internal/base/words"
	"plateau/core/plan"
)

const keptCrew = "stays with its people"

// Staffing words, in full, every one of the options that say who may take which tasks.
func (w Words) Staffing(o plan.Options) (parts []string) {
	if o.FileTeams {
		for _, team := range w.model.Plan.Teams() {
			var names []string
			for _, k := range team.Resources {
				names = append(names, words.OneLine(w.model.Plan.Resources[k].Name))
			}
			parts = append(parts, "The file's team "+words.Quote(team.Name)+": "+words.List(names, len(names)))
		}
	}
	for _, team := range o.Teams {
		parts = append(parts, w.team(team, len(team)))
	}
	for _, s := range o.StandIns {
		parts = append(parts, w.standIn(s))
	}
	for _, e := range o.Tasks {
		if e.KeepCrew {
			parts = append(parts, w.Task(e.Task)+": "+keptCrew)
		}
	}
	return parts
}

// staffing words the teams and stand-ins in short.
func (w Words) staffing(o plan.Options) (parts []string) {
	const shown = 4
	if o.FileTeams {
		parts = append(parts, "The file's teams")
	}
	parts = append(parts, fewOf(o.Teams, func(team []int) string { return w.team(team, shown) }, "more team")...)
	return append(parts, fewOf(o.StandIns, w.standIn, "more stand-in")...)
}

func (w Words) team(members []int, shown int) string {
	names := make([]string, len(members))
	for i, k := range members {
		names[i] = w.Resource(k)
	}
	return "Team: " + words.List(names, shown)
}

func (w Words) standIn(s plan.StandIn) string {
	return w.Resource(s.To) + " may stand in for " + w.Resource(s.From)
}
