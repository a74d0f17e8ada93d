package export

import (
	"slices"
	"strings"

	"plateau/core/format/internal/crew"
	"plateau/core/plan"
)

// noteHandOvers names the hand-overs in the task list, which is all that a CSV file has. The names must be unique by now.
func (p *portable) noteHandOvers() {
	for i, replacements := range crew.ByTask(p.model) {
		for _, r := range replacements {
			if r.HandOver {
				p.note(i, "Handed over from %s to %s.", p.Resources[r.From].Name, p.Resources[r.To].Name)
			}
		}
	}
}

// handOverTable lists the places that go to stand-ins.
func (p *portable) handOverTable() table {
	var tasks []int
	var rows []crew.Replacement
	for i, replacements := range crew.ByTask(p.model) {
		for _, r := range replacements {
			if r.HandOver {
				tasks, rows = append(tasks, i), append(rows, r)
			}
		}
	}
	t := tabulate("Hand-overs", len(rows), []column{
		{"ID", func(n int) cell { return text(p.Tasks[tasks[n]].ID) }, false},
		{"Name", func(n int) cell { return text(p.Tasks[tasks[n]].Name) }, false},
		{"Handed over from", func(n int) cell { return text(p.Resources[rows[n].From].Name) }, false},
		{"Handed over to", func(n int) cell { return text(p.Resources[rows[n].To].Name) }, false},
		{"New start", func(n int) cell { return p.start(tasks[n]) }, false},
		{"New finish", func(n int) cell { return p.finish(tasks[n]) }, false},
	})
	t.frozen = 2
	return t
}

// withChoice returns the name of an assignment's resource, and after it the other names of its open choice. A task list
// opens with the first names, and so with this crew. Where the names could be misread, the choice is left out.
func (p *portable) withChoice(a plan.Assignment) string {
	names := []string{p.Resources[a.Resource].Name}
	if a.Open == nil || slices.ContainsFunc(p.Resources, hasOr) {
		return names[0]
	}
	for _, k := range a.Open.Resources {
		if k != a.Resource {
			names = append(names, p.Resources[k].Name)
		}
	}
	if choice := strings.Join(names, " or "); !strings.ContainsAny(choice, `[](){}:*=×,;+/&"`) {
		return choice
	}
	return names[0]
}

func hasOr(r plan.Resource) bool { return strings.Contains(strings.ToLower(r.Name), " or ") }
