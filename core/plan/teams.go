package plan

import (
	"regexp"
	"slices"
	"strings"

	"plateau/core/internal/base/words"
)

// Team is a group of resources that may be able to take each other's tasks.
type Team struct {
	Name string
	// Resources index Plan.Resources, in order.
	Resources []int
}

// Teams returns the file's own teams of two or more work resources: first those of Resource.Team, and then
// those whose names differ only in a last number, such as "Crane 1" and "Crane 2". A resource can be in one of each.
// A research instance has none, since it numbers resources of different kinds.
func (p *Plan) Teams() []Team {
	if p.Research() {
		return nil
	}
	teams := p.teamsBy(func(r *Resource) string { return r.Team })
	for _, numbered := range p.teamsBy(func(r *Resource) string { return beforeNumber(r.Name) }) {
		known := slices.ContainsFunc(teams, func(t Team) bool { return slices.Equal(t.Resources, numbered.Resources) })
		if !known {
			teams = append(teams, numbered)
		}
	}
	return teams
}

// teamsBy groups the work resources by a name, whatever its case. A resource without one is in no team.
func (p *Plan) teamsBy(nameOf func(*Resource) string) (teams []Team) {
	index := map[string]int{}
	for k := range p.Resources {
		name := words.OneLine(nameOf(&p.Resources[k]))
		if name == "" || p.Resources[k].Kind != Work {
			continue
		}
		key := strings.ToLower(name)
		if _, known := index[key]; !known {
			index[key] = len(teams)
			teams = append(teams, Team{Name: name})
		}
		team := &teams[index[key]]
		team.Resources = append(team.Resources, k)
	}
	return slices.DeleteFunc(teams, func(t Team) bool { return len(t.Resources) < 2 })
}

var lastNumber = regexp.MustCompile(`[\s#_.(-]*\p{Nd}+\)?\s*$`)

// beforeNumber returns "Crane" for "Crane #2", and "" for a name that does not end in a number.
func beforeNumber(name string) string {
	number := lastNumber.FindStringIndex(name)
	if number == nil {
		return ""
	}
	return name[:number[0]]
}
