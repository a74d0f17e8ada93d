package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"plateau/core/plan"
)

// staffingFlags say who may take whose tasks.
type staffingFlags struct{ standIns, teams, kept []string }

func defineStaffing(flags *pflag.FlagSet) *staffingFlags {
	f := &staffingFlags{}
	flags.StringArrayVar(&f.standIns, "stand-in", nil, "let each TO take the tasks of FROM, as `FROM=TO,TO`; repeatable")
	flags.StringArrayVar(&f.teams, "team", nil, "let the resources `A,B,C` take each other's tasks; repeatable")
	flags.StringArrayVar(&f.kept, "keep-crew", nil, "keep a `TASK`, by its ID or name, with the people that it has; repeatable")
	return f
}

// clears reports whether a flag's value asks to drop what a study has. A resource of that name goes first.
func (e *editor) clears(text string) bool {
	_, err := e.resource(text)
	return err != nil && strings.EqualFold(text, "none")
}

func (e *editor) team(text string) error {
	if e.clears(text) {
		e.Options.Teams = nil
		return nil
	}
	members, err := e.people(text)
	if err != nil {
		return err
	}
	if len(members) < 2 {
		return usagef("a team needs two or more resources, with commas between them")
	}
	e.WhatIf = e.WithTeam(members...)
	return nil
}

func (e *editor) standIn(text string) error {
	if e.clears(text) {
		e.Options.StandIns = nil
		return nil
	}
	parts := strings.Split(text, "=")
	if len(parts) < 2 || strings.TrimSpace(parts[len(parts)-1]) == "" {
		return usagef("use a resource and those who may take its tasks, as in Junior=Senior,Lead")
	}
	from, count, err := e.leading(parts[:len(parts)-1], "=")
	if err != nil {
		return err
	}
	others, err := e.people(strings.Join(parts[count:], "="))
	if err != nil {
		return err
	}
	if slices.Contains(others, from) {
		return usagef("a resource cannot stand in for itself; name others after the sign")
	}
	for _, to := range others {
		e.WhatIf = e.WithStandIn(plan.StandIn{From: from, To: to})
	}
	return nil
}

func (e *editor) keepCrew(name string) error {
	task, err := e.task(name)
	if err == nil {
		edit := e.TaskEdit(task)
		edit.KeepCrew = true
		e.WhatIf = e.WithTaskEdit(edit)
	}
	return err
}

// people returns the different resources in a list with commas, which their names may have too.
func (e *editor) people(list string) (found []int, err error) {
	for parts := strings.Split(list, ","); len(parts) > 0; {
		k, count, err := e.leading(parts, ",")
		if err != nil {
			return nil, err
		}
		if !slices.Contains(found, k) {
			found = append(found, k)
		}
		parts = parts[count:]
	}
	return found, nil
}

// leading returns the resource with the longest name that the first parts make with a separator, and how many it takes.
func (e *editor) leading(parts []string, separator string) (resource, count int, err error) {
	const mostParts = 8
	for count = min(len(parts), mostParts); count > 0; count-- {
		name := strings.Join(parts[:count], separator)
		if e.named(name) >= 0 || count == 1 {
			resource, err = e.person(name)
			break
		}
	}
	return resource, count, err
}

// named returns the first of the plan's resources, of any kind, that has a name; or -1.
func (e *editor) named(name string) int {
	return slices.IndexFunc(e.filed.Plan.Resources, func(r plan.Resource) bool {
		return slices.EqualFunc(strings.Fields(r.Name), strings.Fields(name), strings.EqualFold)
	})
}

// person finds a resource that can take tasks. The error lists those that can.
func (e *editor) person(name string) (int, error) {
	k, err := e.resource(name)
	name = strings.TrimSpace(name)
	switch source := e.named(name); {
	case err == nil && e.filed.Resources[k] >= 0:
		return k, nil
	case source < 0:
		return 0, usagef("the plan has no person or machine called %q; %s", name, e.possible())
	case e.filed.Plan.Resources[source].Kind != plan.Work:
		return 0, usagef("%q is a material or a cost, so it has no tasks to give or take; %s", name, e.possible())
	}
	return 0, err
}

func (e *editor) possible() string {
	const shown = 20
	var names []string
	for _, r := range e.filed.Plan.Resources {
		if r.Kind == plan.Work {
			names = append(names, strconv.Quote(r.Name))
		}
	}
	switch {
	case len(names) == 0:
		return "the plan has no people or machines"
	case len(names) > shown:
		return fmt.Sprintf("choose among %s and %d more that inspect lists", strings.Join(names[:shown], ", "), len(names)-shown)
	}
	return "choose among " + strings.Join(names, ", ")
}

// resourceNames returns the names of some of a plan's resources.
func resourceNames(p *plan.Plan, resources []int) []string {
	return each(resources, func(k int) string { return p.Resources[k].Name })
}

// printStaffing lists the file's own teams and open choices.
func (in inspection) printStaffing(c *console, most int) {
	title := "The file's teams, which --teams-from-file lets take each other's tasks:"
	if in.scenario.WhatIf().Options.FileTeams {
		title = "The file's teams, who may take each other's tasks:"
	}
	printList(c, title, each(in.plan.Teams(), func(t plan.Team) string {
		return t.Name + ": " + strings.Join(resourceNames(in.plan, t.Resources), "; ")
	}), most)
	var choices []string
	for task, row := range in.scenario.Model().Tasks {
		for _, a := range in.plan.Tasks[row].Assignments {
			if a.Open != nil {
				names := strings.Join(resourceNames(in.plan, a.Open.Resources), " or ")
				choices = append(choices, fmt.Sprintf("%s: %s (now %s)", in.words.Task(task), names, in.plan.Resources[a.Resource].Name))
			}
		}
	}
	printList(c, "Open choices:", choices, most)
}
