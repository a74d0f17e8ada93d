package workspace

import (
	"errors"
	"slices"

	"plateau/core/plan"
	"plateau/core/study"
)

// Tolerance returns the tolerance in percent, as it can be typed; "" if there is none.
func (w *Workspace) Tolerance() string {
	if w.Options().Tolerance == 0 {
		return ""
	}
	return study.Number(100*w.Options().Tolerance) + "%"
}

// SetTolerance sets the tolerance as it was typed. An empty text means none.
func (w *Workspace) SetTolerance(text string) {
	w.edit(func(s *study.WhatIf) (err error) {
		*s, err = s.WithTolerance(text)
		return err
	})
}

// TeamRow is a team that is in use, or a stand-in that was set on the command line.
type TeamRow struct {
	Text string
	// Members index the problem's resources, in order. A stand-in has none.
	Members []int
	standIn plan.StandIn
}

// Same reports whether two rows stand for the same setting.
func (r TeamRow) Same(other TeamRow) bool {
	return r.standIn == other.standIn && slices.Equal(r.Members, other.Members)
}

// Teams lists the file's teams if they are in use, then the user's, and then the stand-ins.
func (w *Workspace) Teams() (rows []TeamRow) {
	o := w.Options()
	for _, team := range w.teams(o) {
		rows = append(rows, TeamRow{Members: team})
	}
	for _, s := range o.StandIns {
		rows = append(rows, TeamRow{standIn: s})
	}
	for i, text := range w.Scenario().Staffing()[:len(rows)] {
		rows[i].Text = text
	}
	return rows
}

// teams returns the members of every team that the options use, the file's first.
func (w *Workspace) teams(o plan.Options) (teams [][]int) {
	if !o.FileTeams {
		return slices.Clone(o.Teams)
	}
	m := w.Scenario().Model()
	for _, team := range m.Plan.Teams() {
		members := make([]int, len(team.Resources))
		for i, source := range team.Resources {
			members[i] = slices.Index(m.Resources, source)
		}
		teams = append(teams, members)
	}
	return append(teams, o.Teams...)
}

// Member is a resource that can join a team.
type Member struct {
	// Resource indexes the problem's resources.
	Resource int
	Name     string
}

// Members lists the people and machines.
func (w *Workspace) Members() (members []Member) {
	c := w.Scenario()
	for k, source := range c.Model().Resources {
		if source >= 0 {
			members = append(members, Member{k, c.Words().Resource(k)})
		}
	}
	return members
}

// UnusedFileTeams counts the file's own teams, unless they are in use already.
func (w *Workspace) UnusedFileTeams() int {
	if w.Options().FileTeams {
		return 0
	}
	return len(w.Scenario().Model().Plan.Teams())
}

// UseFileTeams lets those in each of the file's own teams take each other's tasks.
func (w *Workspace) UseFileTeams() {
	w.set(func(s *study.WhatIf) {
		filed := w.teams(plan.Options{FileTeams: true})
		s.Options.FileTeams = true
		s.Options.Teams = slices.DeleteFunc(s.Options.Teams, func(team []int) bool {
			return slices.ContainsFunc(filed, func(other []int) bool { return slices.Equal(team, other) })
		})
	})
}

// SetTeam makes a team of some resources, in place of a row's. The zero row stands for a new team.
func (w *Workspace) SetTeam(old TeamRow, members []int) {
	w.edit(func(s *study.WhatIf) error {
		if len(members) < 2 {
			return errors.New("a team needs two or more members; tick those who can take each other's tasks")
		}
		w.dropTeam(s, old.Members)
		*s = s.WithTeam(members...)
		return nil
	})
}

// RemoveTeam takes a team or a stand-in back.
func (w *Workspace) RemoveTeam(row TeamRow) {
	w.set(func(s *study.WhatIf) {
		w.dropTeam(s, row.Members)
		s.Options.StandIns = slices.DeleteFunc(s.Options.StandIns, func(other plan.StandIn) bool { return other == row.standIn })
	})
}

// dropTeam removes a team. If that is one of the file's, its others become the user's own.
func (w *Workspace) dropTeam(s *study.WhatIf, members []int) {
	same := func(team []int) bool { return slices.Equal(team, members) }
	if slices.ContainsFunc(w.teams(plan.Options{FileTeams: s.Options.FileTeams}), same) {
		s.Options.Teams, s.Options.FileTeams = w.teams(s.Options), false
	}
	s.Options.Teams = slices.DeleteFunc(s.Options.Teams, same)
}

// KeepCrew keeps one of the problem's tasks with its people, or lets others take it again.
func (w *Workspace) KeepCrew(task int, keep bool) {
	w.set(func(s *study.WhatIf) {
		edit := s.TaskEdit(task)
		edit.KeepCrew = keep
		*s = s.WithTaskEdit(edit)
	})
}
