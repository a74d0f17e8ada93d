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
				rd.Plan.Resources = append(rd.Plan.Resources, rd.resource(r, pool))
			}
		}
	}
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
