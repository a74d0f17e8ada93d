package export

import "plateau/core/internal/base/words"

// noteSlowing says which tasks the schedule stretches or pauses.
func (p *portable) noteSlowing() {
	for _, s := range p.model.Stretched(p.timetable) {
		p.note(s.Task, "Stretched from %s, for the same work.", p.span(s.Before, p.model.Plan.Tasks[s.Task].Elapsed))
	}
	for i := range p.Tasks {
		if pauses := p.timetable.PausesOf(i); len(pauses) > 0 {
			p.note(i, "Levelling adds %s.", words.Count(len(pauses), "pause"))
		}
	}
}

// pauseTable lists the pauses that levelling adds.
func (p *portable) pauseTable() table {
	pauses := p.timetable.Pauses()
	return tabulate("Pauses", len(pauses), []column{
		{"ID", func(n int) cell { return text(p.Tasks[pauses[n].Task].ID) }, false},
		{"Name", func(n int) cell { return text(p.Tasks[pauses[n].Task].Name) }, false},
		{"Pauses from", func(n int) cell { return date(pauses[n].Start) }, false},
		{"Pauses until", func(n int) cell { return ending(pauses[n].Finish) }, false},
	})
}
