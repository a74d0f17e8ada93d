package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

// This file reads the places on a task that any of several resources may fill, such as "Welder or Fitter".

// maxOpenPlaces keeps the staffing of one task quick.
const maxOpenPlaces = 500

// bracketedChoice matches "(Welder or Fitter)[50%]".
var bracketedChoice = regexp.MustCompile(`^\(([^()]+)\)([^()]*)$`)

// alternatives returns the parts of an item that "or" separates, outside brackets and outside the names that are known.
func (r *reader) alternatives(item string) []string {
	if r.options.WholeNames || !strings.Contains(key(item), " or ") {
		return []string{item}
	}
	text := oneLine(item)
	if m := bracketedChoice.FindStringSubmatch(text); m != nil && !r.isKnown(text) {
		text = m[1] + m[2]
	}
	parts := splitAtOr(text)
	var names []string
	for len(parts) > 0 {
		count := min(len(parts), maxJoined)
		if !r.pool.listsOr {
			count = 1
		}
		for count > 1 && !r.isKnown(strings.Join(parts[:count], " or ")) {
			count--
		}
		names = append(names, strings.Join(parts[:count], " or "))
		parts = parts[count:]
	}
	return names
}

func splitAtOr(text string) (parts []string) {
	const or = " or "
	depth, from := 0, 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			depth = max(depth-1, 0)
		case depth == 0 && i > from && strings.EqualFold(text[i:min(i+len(or), len(text))], or):
			parts = append(parts, text[from:i])
			from = i + len(or)
		}
	}
	return append(parts, text[from:])
}

// isKnown reports whether an item names a known resource, with an amount or without.
func (r *reader) isKnown(item string) bool {
	name, _ := r.nameAndAmount(item)
	_, known := r.pool.index[key(name)]
	return known
}

// assignChoice gives a task an open place, which staff fills later. The place has one amount.
func (r *reader) assignChoice(t *task, item, amount *cell, alternatives []string) error {
	choice := &plan.OpenChoice{}
	var stated []string
	for _, alternative := range alternatives {
		name, own := r.nameAndAmount(alternative)
		if err := r.checkName(item, name); err != nil {
			return err
		}
		k, err := r.resource(name)
		if err != nil {
			return err
		}
		if !slices.Contains(choice.Resources, k) {
			choice.Resources = append(choice.Resources, k)
		}
		stated = append(stated, own)
	}
	last := stated[len(stated)-1]
	if slices.ContainsFunc(stated, func(own string) bool { return own != "" && own != last }) {
		return item.bad(errors.New("is one place, so it has one amount; write that after the last name, as in Welder or Fitter[50%]"))
	}
	if last != "" {
		amount = &cell{item.table, item.row, item.column, last}
	}
	units, err := r.unitsOf(t, r.plan.Resources[choice.Resources[0]].Name, amount)
	if err != nil || units == 0 {
		return err
	}
	a := plan.Assignment{Resource: choice.Resources[0], Units: units}
	if len(choice.Resources) > 1 {
		a.Open = choice
		r.pool.choices[t] = cmp.Or(r.pool.choices[t], item)
	}
	t.Assignments = append(t.Assignments, a)
	r.pool.assignments += len(choice.Resources)
	return limit.Assignments.Check(r.pool.assignments)
}

// staff fills a task's open places with the first names that leave somebody for every other place.
func (r *reader) staff(t *task) error {
	at := r.pool.choices[t]
	if at == nil {
		return nil
	}
	s := staffing{holders: map[int]*plan.Assignment{}, settled: map[int]bool{}}
	var open []*plan.Assignment
	for i := range t.Assignments {
		if a := &t.Assignments[i]; a.Open != nil {
			open = append(open, a)
		} else {
			s.settled[a.Resource] = true
		}
	}
	if len(open) > maxOpenPlaces {
		return at.table.errorf(at.row, at.column, "the task has %d places with a choice, and the most is %d; split it", len(open), maxOpenPlaces)
	}
	for _, a := range open {
		if i := slices.IndexFunc(a.Open.Resources, func(k int) bool { return r.plan.Resources[k].Kind != plan.Work }); i >= 0 {
			return at.table.errorf(at.row, at.column, `%s is a material or a cost; use "or" only between people or machines`,
				quote(r.plan.Resources[a.Open.Resources[i]].Name))
		}
		if !s.fill(a, map[int]bool{}) {
			return at.table.errorf(at.row, at.column, "%s", r.unstaffed(a.Open))
		}
	}
	for _, a := range open {
		delete(s.holders, a.Resource)
		s.fill(a, map[int]bool{}) // it cannot fail, since the resource that it had is free
		s.settled[a.Resource] = true
	}
	return nil
}

func (r *reader) unstaffed(choice *plan.OpenChoice) string {
	var names []string
	for _, k := range choice.Resources {
		names = append(names, r.plan.Resources[k].Name)
	}
	return fmt.Sprintf("nobody is left for %s, since each place on a task needs a different resource; "+
		"name more of them, remove a place, or write an amount as in Welder or Fitter[2]", quote(strings.Join(names, " or ")))
}

// staffing is a matching of resources to a task's open places.
type staffing struct {
	holders map[int]*plan.Assignment
	// settled marks the resources that stay where they are.
	settled map[int]bool
}

// fill gives a place its first name that is free, or can be freed by refilling other places. tried marks
// the resources that this search has asked for already.
func (s staffing) fill(place *plan.Assignment, tried map[int]bool) bool {
	for _, k := range place.Open.Resources {
		if s.settled[k] || tried[k] {
			continue
		}
		tried[k] = true
		if holder := s.holders[k]; holder == nil || s.fill(holder, tried) {
			place.Resource, s.holders[k] = k, place
			return true
		}
	}
	return false
}
