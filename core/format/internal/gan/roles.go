package gan

import (
	"maps"
	"strings"
)

// builtInRoles names the roles that GanttProject has itself. "Default:0" is undefined, and
// "SoftwareDevelopment:10" is no specific role, so neither makes a team.
var builtInRoles = map[string]string{
	"Default:1":             "Project manager",
	"SoftwareDevelopment:2": "Developer",
	"SoftwareDevelopment:3": "Doc writer",
	"SoftwareDevelopment:4": "Tester",
	"SoftwareDevelopment:5": "Graphic designer",
	"SoftwareDevelopment:6": "Doc translator",
	"SoftwareDevelopment:7": "Packager",
	"SoftwareDevelopment:8": "Analysis",
	"SoftwareDevelopment:9": "Web designer",
}

// roleNames returns the name of each role, by the value that a resource has for it.
func (f *file) roleNames() map[string]string {
	names := maps.Clone(builtInRoles)
	for _, e := range f.roles {
		names[e.Attr("id")] = strings.TrimSpace(e.Attr("name"))
	}
	delete(names, "")
	return names
}
