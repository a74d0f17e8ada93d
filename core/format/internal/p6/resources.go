package p6

import (
	"cmp"
	"slices"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

// pool is a kind of thing that can be assigned: resources or, where none is named yet, roles.
type pool struct {
	table, id, name, shortName string
	// rates is the table of prices and limits; limits, if the file has it, states the limits apart.
	rates, limits string
}

var (
	resourcePool = &pool{"RSRC", "rsrc_id", "rsrc_name", "rsrc_short_name", "RSRCRATE", ""}
	rolePool     = &pool{"ROLES", "role_id", "role_name", "role_short_name", "ROLERATE", "ROLELIMIT"}
	pools        = []*pool{resourcePool, rolePool}
)

type resourceKey struct {
	pool *pool
	id   string
}

// assigned returns what a row of TASKRSRC assigns.
func assigned(r *Row) resourceKey {
	if id := r.Text(resourcePool.id); id != "" {
		return resourceKey{resourcePool, id}
	}
	return resourceKey{rolePool, r.Text(rolePool.id)}
}

// readResources adds only the resources that the project uses, since P6 shares them among projects.
func (rd *reader) readResources() error {
	wanted := map[resourceKey]bool{}
	for _, r := range rd.rows("TASKRSRC") {
		if _, own := rd.tasks[r.Text("task_id")]; own {
			wanted[assigned(r)] = true
		}
	}
	for _, pool := range pools {
		for _, r := range rd.rows(pool.table) {
			if key := (resourceKey{pool, r.Text(pool.id)}); wanted[key] {
				delete(wanted, key)
				rd.resources[key] = len(rd.Plan.Resources)
				rd.sources = append(rd.sources, source{key, r})
				rd.Plan.Resources = append(rd.Plan.Resources, rd.resource(r, pool))
			}
		}
	}
	rd.readTeams()
	rd.readLevelList()
	return limit.Resources.Check(len(rd.Plan.Resources))
}

func (rd *reader) resource(r *Row, pool *pool) plan.Resource {
	res := plan.Resource{Name: cmp.Or(r.Text(pool.name), r.Text(pool.shortName), r.Text(pool.id))}
	if r.Text("rsrc_type") == "RT_Mat" {
		res.Kind = plan.Material
	} else if id := r.Text("clndr_id"); rd.calendars.rows[id] != nil {
		res.Calendar = rd.calendars.use(id)
	}
	return res
}

// readTeams gives each resource its primary role or, without one, the role in which it is most skilled.
// A role that is assigned stands for people who are not named yet, and is in no team.
func (rd *reader) readTeams() {
	roles, skills := rd.index("ROLES", "role_id"), rd.group("RSRCROLE", "rsrc_id")
	// Levels run from 1, a master, to 5. XML writes them as "1 - Master".
	level := func(skill *Row) string { return cmp.Or(skill.Text("skill_level"), "3") }
	for _, r := range rd.rows("RSRC") {
		id := r.Text("rsrc_id")
		k, used := rd.resources[resourceKey{resourcePool, id}]
		if !used {
			continue
		}
		role := roles[r.Text("role_id")]
		if role == nil && len(skills[id]) > 0 {
			best := slices.MinFunc(skills[id], func(a, b *Row) int { return cmp.Compare(level(a), level(b)) })
			role = roles[best.Text("role_id")]
		}
		rd.Plan.Resources[k].Team = cmp.Or(role.Text(rolePool.name), role.Text(rolePool.shortName))
	}
}

// readLevelList keeps out of levelling what the project's list leaves out. A list without any of the
// project's resources means nothing.
func (rd *reader) readLevelList() {
	if rd.options == nil || rd.options.Text("level_all_rsrc_flag") == "Y" {
		return
	}
	all := rd.Plan.Resources
	listed := make([]bool, len(all))
	for _, r := range rd.group("RSRCLEVELLIST", "schedoptions_id")[rd.options.Text("schedoptions_id")] {
		if k, used := rd.resources[assigned(r)]; used {
			listed[k] = all[k].Kind == plan.Work
		}
	}
	if slices.Contains(listed, true) {
		for k := range all {
			all[k].NotLevelled = !listed[k] && all[k].Kind == plan.Work
		}
	}
}
