package cli

import (
	"cmp"
	"math"
	"slices"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/study"
)

// findingsJSON is what solve, shortest and inspect all say about a plan.
type findingsJSON struct {
	Notices     []string          `json:"notices"`
	Notes       []noteJSON        `json:"notes"`
	Unavoidable []unavoidableJSON `json:"unavoidable"`
	Doubtful    []doubtJSON       `json:"doubtful_limits"`
}

type noteJSON struct {
	Kind          notice.Kind `json:"kind"`
	ChangesAnswer bool        `json:"changes_answer"`
	Text          string      `json:"text"`
	Place         string      `json:"place,omitempty"`
	Tasks         []string    `json:"tasks,omitempty"`
	Resources     []string    `json:"resources,omitempty"`
	Dates         []string    `json:"dates,omitempty"`
}

type unavoidableJSON struct {
	Resource string   `json:"resource"`
	Tasks    []string `json:"tasks"`
	Reason   string   `json:"reason"`
	Needed   float64  `json:"needed"`
	From     *string  `json:"from"`
	Until    *string  `json:"until"`
}

type doubtJSON struct {
	Resource string  `json:"resource"`
	Limit    float64 `json:"limit"`
	Enough   float64 `json:"enough"`
}

// newFindingsJSON gathers the findings of the active scenario, and the notes of a run.
func newFindingsJSON(s *study.Study, ofRun []notice.Notice) findingsJSON {
	c, notes := s.Active(), slices.Concat(s.Notes(), ofRun)
	p := c.Model().Plan
	out := findingsJSON{neverNull(notice.Texts(notes)), []noteJSON{}, []unavoidableJSON{}, []doubtJSON{}}
	for _, n := range notes {
		out.Notes = append(out.Notes, noteJSON{
			cmp.Or(n.Kind, "information"), n.Kind.ChangesAnswer(), n.Text, n.Place.String(), taskIDs(p, n.Tasks),
			each(n.Resources, func(k int) string { return p.Resources[k].Name }), each(n.Dates, isoDate),
		})
	}
	for _, u := range c.Model().Unavoidable() {
		out.Unavoidable = append(out.Unavoidable,
			unavoidableJSON{resourceName(c, u.Resource), taskIDs(p, u.Tasks), u.Reason, u.Needed, dateOrNull(u.From), dateOrNull(u.Until)})
	}
	for _, d := range c.Doubts() {
		out.Doubtful = append(out.Doubtful, doubtJSON{resourceName(c, d.Resource), d.Limit, d.Enough})
	}
	return out
}

// resourceJSON has null for an availability where the file states none.
type resourceJSON struct {
	Name         string             `json:"name"`
	Availability *float64           `json:"availability"`
	Periods      []availabilityJSON `json:"availability_periods,omitempty"`
	Levelled     bool               `json:"levelled"`
}

// availabilityJSON has null for an open end.
type availabilityJSON struct {
	From  *string  `json:"from"`
	Until *string  `json:"until"`
	Units *float64 `json:"units"`
}

func newResourcesJSON(c *study.Scenario) []resourceJSON {
	return each(indices(len(c.Model().Resources)), func(k int) resourceJSON {
		limit := c.Model().Limit(k)
		periods := each(c.Model().Availability(k), func(a plan.AvailabilityPeriod) availabilityJSON {
			return availabilityJSON{dateOrNull(a.From), dateOrNull(a.Until), finiteOrNull(a.Units)}
		})
		return resourceJSON{resourceName(c, k), finiteOrNull(limit.Most), periods, limit.Levelled}
	})
}

// resourceName returns the name of one of the problem's resources as the file has it.
func resourceName(c *study.Scenario, resource int) string {
	return cmp.Or(c.Model().Problem.Resources[resource].Name, c.Words().Resource(resource))
}

func taskIDs(p *plan.Plan, tasks []int) []string {
	return each(tasks, func(task int) string { return p.Tasks[task].ID })
}

func dateOrNull(t time.Time) *string {
	if t.IsZero() {
		return nil
	}
	return new(isoDate(t))
}

func finiteOrNull(units float64) *float64 {
	if math.IsInf(units, 0) {
		return nil
	}
	return &units
}

// each converts every item of a list. Its result is never null in JSON.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
