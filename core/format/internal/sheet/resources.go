package sheet

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
)

// pool holds what is known of the resources while they are being read.
type pool struct {
	// index gives the plan's resource for the key of a name, or of an ID in the table of resources.
	index map[string]int
	// listed is how many of the plan's first resources are from that table.
	listed int
	// lengths lists the lengths of the keys from that table, longest first.
	lengths []int
	// limitRows are the rows of the task list that give each resource column its availability or its rate.
	limitRows []*row
	// undated marks the resources that the table lists without dates.
	undated     map[int]bool
	assignments int
	// listsOr says that some listed name has the word "or" in it.
	listsOr bool
	// choices holds the first cell that gives a task an open place.
	choices map[*task]*cell
}

// listedResources returns the keys of the names that a table of resources or a row of availabilities states.
func (r *reader) listedResources() map[string]bool {
	listed := map[string]bool{}
	for _, t := range r.tables(resourceKind) {
		for _, line := range t.rows {
			listed[key(line.cell(t.column(roleName)))] = true
		}
	}
	for i := range r.table.rows {
		if line := &r.table.rows[i]; r.table.isLimitRow(line) {
			for column, c := range line.cells {
				if isAmount(c) {
					listed[key(withoutBrackets(r.table.headerOf(column)))] = true
				}
			}
		}
	}
	delete(listed, "")
	return listed
}

// isLimitRow knows a row such as "Available,,,3,2", which has a label and no duration.
func (t *table) isLimitRow(r *row) bool {
	if startsWithDigit(r.first()) || r.filled() < 2 {
		return false
	}
	m, _ := resourceWords.lookup(r.first())
	duration := r.cell(t.column(roleDuration))
	return (isBlank(duration) || duration == r.first()) && isBlank(r.cell(t.column(roleFinish))) &&
		slices.Contains([]Role{roleAvailability, roleDailyRate, roleHourlyRate}, m.role)
}

// resource returns the index of a resource, which it adds if it is new.
func (r *reader) resource(name string) (int, error) {
	k, known := r.pool.index[key(name)]
	if !known {
		k = len(r.plan.Resources)
		r.pool.index[key(name)] = k
		r.plan.Resources = append(r.plan.Resources, plan.Resource{Name: oneLine(name), Unlimited: true})
	}
	return k, limit.Resources.Check(len(r.plan.Resources))
}

func (r *reader) readResources() error {
	r.pool.index, r.pool.undated = map[string]int{}, map[int]bool{}
	r.pool.choices = map[*task]*cell{}
	var twice []int
	for _, t := range r.tables(resourceKind) {
		for i := range t.rows {
			line := &t.rows[i]
			name := line.cell(t.column(roleName))
			if name == "" || isTotal(line) && i == len(t.rows)-1 {
				continue
			}
			if k, known := r.pool.index[key(name)]; known && r.pool.undated[k] && !r.isPeriod(t, line) && t.has(roleAvailability) {
				twice = append(twice, k)
			}
			if err := r.readResource(t, line, name); err != nil {
				return err
			}
		}
	}
	r.noteResources(notice.Assumed, "These resources are listed more than once, and their availabilities were added up", twice)
	r.pool.listed = len(r.plan.Resources)
	for k := range r.pool.index {
		r.pool.lengths = append(r.pool.lengths, len(k))
		r.pool.listsOr = r.pool.listsOr || strings.Contains(k, " or ")
	}
	slices.Sort(r.pool.lengths)
	r.pool.lengths = slices.Compact(r.pool.lengths)
	slices.Reverse(r.pool.lengths)
	return nil
}

func (r *reader) readResource(t *table, line *row, name string) error {
	k, err := r.resource(name)
	if err != nil {
		return err
	}
	if id := key(line.cell(t.column(roleID))); id != "" {
		if _, taken := r.pool.index[id]; !taken {
			r.pool.index[id] = k
		}
	}
	resource := &r.plan.Resources[k]
	if kind := line.cell(t.column(roleKind)); kind != "" {
		resource.Kind = resourceKinds[fold(kind)]
	}
	if team := line.cell(t.column(roleTeam)); !isBlank(team) {
		resource.Team = oneLine(team)
	}
	isPeriod := r.isPeriod(t, line)
	for column, role := range t.roles[:min(len(t.roles), len(line.cells))] {
		if role == roleAvailability && isPeriod {
			continue
		}
		if err := r.setLimit(resource, role, t.cell(line, column), t.measure(column)); err != nil {
			return err
		}
	}
	if isPeriod {
		return r.readPeriod(t, line, k)
	}
	r.pool.undated[k] = r.pool.undated[k] || t.has(roleAvailability)
	return nil
}

var (
	resourceKinds = wordMap(map[plan.ResourceKind]string{
		plan.Material: "material, materials, consumable, non-renewable, rt_mat, matériel, consommable, 재료, 자재",
		plan.Cost:     "cost, costo, coste, coût, kosten, 비용",
	})
	unlimitedWords = wordSet("unlimited, no limit, any, inf, ilimitado, illimité, unbegrenzt, 무제한")
	rateText       = regexp.MustCompile(`^[^\d.,/-]{0,4}([\d.,][\d.,' ]*(?:[eE]\+\d+)?)[^\d/]*?(?:(?:/|\bper )([^/]+))?$`)
)

// setLimit reads a resource's availability, its rate, or whether it is levelled. Other roles mean nothing to it.
func (r *reader) setLimit(resource *plan.Resource, role Role, c *cell, m measure) error {
	if isBlank(c.text) {
		return nil
	}
	switch role {
	case roleAvailability:
		if resourceWords[fold(c.text)].role == roleUnlevelled {
			resource.NotLevelled = true
			return nil
		}
		if unlimitedWords[fold(c.text)] || c.text == "∞" || resource.Kind != plan.Work {
			return nil
		}
		n, err := r.headcount(c.text, m, c.table.numbers)
		if err != nil {
			return c.bad(err)
		}
		resource.Availability, resource.Unlimited = resource.Availability+n, false
	case roleLevelled:
		resource.NotLevelled = noWords[fold(c.text)]
	case roleUnlevelled:
		resource.NotLevelled = yesWords[fold(c.text)]
	case roleDailyRate, roleHourlyRate:
		return r.setRate(resource, role, c)
	}
	return nil
}

var isWord = regexp.MustCompile(`^\pL+\.?$`).MatchString

func (r *reader) setRate(resource *plan.Resource, role Role, c *cell) error {
	m := rateText.FindStringSubmatch(narrow(c.text))
	if m == nil {
		return c.bad(errors.New("is not a rate; write an amount such as 400 or 50/h"))
	}
	rate, err := c.table.numbers.amount(strings.TrimSpace(m[1]))
	if err != nil {
		return c.bad(err)
	}
	period := c.table.unitOf(c.column, oneDay)
	if role == roleHourlyRate {
		period = oneHour
	}
	if unit, ok := unitOf(m[2]); ok {
		period = unit
	} else if m[2] != "" {
		return nil // a price per tonne, or a salary per year
	}
	if resource.Kind == plan.Work {
		resource.DailyRate = rate * r.plan.Day.Hours() / period.in(r.plan.Day, r.weekDays).Hours()
	}
	return nil
}
