package studyfile

import (
	"slices"

	"plateau/core/plan"
)

// Staffing is the settings that say who may take whose tasks.
type Staffing struct {
	StandIns  []StandIn `json:"stand_ins,omitempty"`
	Teams     [][]int   `json:"teams,omitempty"`
	FileTeams bool      `json:"file_teams,omitempty"`
}

// StandIn is a plan.StandIn.
type StandIn struct {
	From int `json:"from"`
	To   int `json:"to"`
}

func staffingOf(o plan.Options) Staffing {
	return Staffing{each(o.StandIns, func(s plan.StandIn) StandIn { return StandIn(s) }), o.Teams, o.FileTeams}
}

// staff adds the scenario's stand-ins and teams to its options, without the resources that the plan has lost.
func (d *Decoder) staff(o *plan.Options) {
	saved := d.saved.WhatIf.Staffing
	o.FileTeams = saved.FileTeams
	for _, s := range saved.StandIns {
		if from, to := d.resources.of(s.From), d.resources.of(s.To); from >= 0 && to >= 0 {
			o.StandIns = append(o.StandIns, plan.StandIn{From: from, To: to})
		}
	}
	for _, team := range saved.Teams {
		o.Teams = append(o.Teams, renumber(team, d.resources, func(member *int) *int { return member }))
	}
}

func (s Staffing) valid(resources int) bool {
	unknown := func(resource int) bool { return outside(resource, resources) }
	return !slices.ContainsFunc(slices.Concat(s.Teams...), unknown) &&
		!slices.ContainsFunc(s.StandIns, func(standIn StandIn) bool { return unknown(standIn.From) || unknown(standIn.To) })
}
