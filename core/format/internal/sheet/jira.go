package sheet

import (
	"maps"
	"slices"

	"plateau/core/notice"
)

// Jira exports a search, and not a plan: it has estimates in place of durations, some issues have none,
// and links and parents can lead to issues that the search left out.

// jiraWords are taskWords, with Jira's own fields before them.
var jiraWords = func() vocabulary {
	words := maps.Clone(taskWords)
	for word, m := range newVocabulary(map[Role]string{
		roleID:           `issue key, work item key`,
		roleName:         `summary`,
		roleResources:    `assignee`,
		roleWork:         `original estimate, Σ original estimate, remaining estimate`,
		roleComplete:     `status category, status`,
		roleParent:       `parent key, parent id, parent, custom field (epic link)`,
		rolePredecessors: `inward issue link (blocks), inward work item link (blocks)`,
		roleSuccessors:   `outward issue link (blocks), outward work item link (blocks)`,
		roleStart:        `start date, custom field (start date), custom field (target start)`,
		roleFinish:       `due date, custom field (target end)`,
	}) {
		words[word] = meaning{m.role, m.rank - 100}
	}
	return words
}()

var (
	jiraFields  = wordSet("issue key, issue id, issue type, work item key")
	jiraNumbers = wordSet("issue id, work item id")
)

func isJira(header []string) bool {
	roles := jiraWords.match(header)
	return slices.ContainsFunc(header, func(h string) bool { return jiraFields[fold(h)] }) &&
		slices.Contains(roles, roleWork) && !slices.Contains(roles, roleDuration)
}

// aliasIssues lets a parent be given by its number, where the IDs are the issues' keys.
func (r *reader) aliasIssues() {
	column := slices.IndexFunc(r.table.header, func(h string) bool { return jiraNumbers[fold(h)] })
	for _, t := range r.tasks {
		if number := idKey(t.row.cell(column)); r.finder.ids[number] == nil && number != "" {
			r.finder.ids[number] = t
		}
	}
}

// dropOutsiders takes the links to issues that are not in the file.
func (r *reader) dropOutsiders(mentions []mention) []mention {
	var owners []*task
	mentions = slices.DeleteFunc(mentions, func(m mention) bool {
		_, known := r.formOf(m.text)
		if !known {
			owners = append(owners, m.owner)
		}
		return !known
	})
	r.noteTasks(notice.NotModelled, "These issues have links to issues that are not in the file, which were left out", owners, (*task).label)
	return mentions
}

// freeParents takes the assignee off each epic or parent, who would else count as busy from its start to its finish.
func (r *reader) freeParents() {
	var parents []*task
	for _, t := range r.tasks {
		if t.Summary && (len(t.Assignments) > 0 || t.work != span{}) {
			t.Assignments, parents = nil, append(parents, t)
		}
	}
	r.noteTasks(notice.NotModelled, "These issues have others under them, so their own assignees and estimates do not count", parents, (*task).label)
}
