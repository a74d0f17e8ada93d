package gan

import (
	"slices"

	"plateau/core/format/internal/crew"
	"plateau/core/format/internal/xmlscan"
)

// replaceResources gives allocations their new resources. Each keeps its load and its role.
func (r *reader) replaceResources(ed *xmlscan.Editor, byTask []crew.Replacements) {
	var kept []*xmlscan.Element
	for _, e := range r.allocations {
		a := attributes{Element: e}
		j, taskFound := r.taskByID[a.text("task-id")]
		k, resourceFound := r.resourceByID[a.text("resource-id")]
		switch idle := a.load() == 0; {
		case !taskFound || !resourceFound:
		case idle && slices.ContainsFunc(byTask[j], func(c crew.Replacement) bool { return c.To == k }):
			ed.Remove(e) // GanttProject counts one allocation for a resource on a task
			continue
		case !idle && byTask[j].After(k) != k:
			id := r.resources[byTask[j].After(k)].Attr("id")
			ed.SetAttr(e, "resource-id", id)
			setInMemory(e, "resource-id", id)
		}
		kept = append(kept, e)
	}
	r.allocations = kept
}

// setInMemory changes an attribute for the edits that copy it later.
func setInMemory(e *xmlscan.Element, name, value string) {
	for i := range e.Attrs {
		if e.Attrs[i].Name.Local == name {
			e.Attrs[i].Value = value
		}
	}
}
