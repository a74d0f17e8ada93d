package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"plateau/core/format/internal/limit"
	"plateau/core/notice"
	"plateau/core/plan"
)

func (r *reader) readAssignments() error {
	for _, column := range r.table.columns(roleResources) {
		if err := r.readLists(column); err != nil {
			return err
		}
	}
	var names []string
	for _, column := range r.table.columns(roleResource) {
		if err := r.readAmounts(column); err != nil {
			return err
		}
		if !r.table.measure(column).counts {
			names = append(names, r.table.title(column))
		}
	}
	if r.options.Columns == "" && len(r.pool.limitRows) == 0 && r.pool.listed == 0 {
		r.noteList(notice.Assumed, "These columns were read as amounts of resources", names)
	}
	for _, t := range r.tables(assignmentKind) {
		if err := r.readAssignmentTable(t); err != nil {
			return err
		}
	}
	for _, t := range r.tasks {
		t.Assignments = merged(t.Assignments)
		if err := r.staff(t); err != nil {
			return err
		}
	}
	if r.table.jira {
		r.freeParents()
	}
	r.noteUnlisted()
	return nil
}

// merged adds up the units of a resource that a task names twice. Open places stay apart.
func merged(assignments []plan.Assignment) []plan.Assignment {
	at := map[int]int{}
	var list []plan.Assignment
	for _, a := range assignments {
		switch i, seen := at[a.Resource]; {
		case a.Open != nil:
			list = append(list, a)
		case seen:
			list[i].Units += a.Units
		default:
			at[a.Resource], list = len(list), append(list, a)
		}
	}
	return list
}

// noteUnlisted points out names that may be misspelt.
func (r *reader) noteUnlisted() {
	var unlisted []int
	for k, resource := range r.plan.Resources {
		if r.pool.listed > 0 && k >= r.pool.listed && resource.Unlimited && resource.Kind == plan.Work {
			unlisted = append(unlisted, k)
		}
	}
	r.noteResources(notice.NotModelled, "These resources are not in the table of resources, so their availability is unknown", unlisted)
}

func (r *reader) assign(t *task, name string, units float64) error {
	k, err := r.resource(name)
	if err != nil || units == 0 {
		return err
	}
	t.Assignments = append(t.Assignments, plan.Assignment{Resource: k, Units: units})
	r.pool.assignments++
	return limit.Assignments.Check(r.pool.assignments)
}

var limitInHeader = regexp.MustCompile(`(?i)^(.+?) ?[(\[](?:(?:max\.?|available|limit)[ :=]*([\d.,]+)|([\d.,]+) available)[)\]]$`)

// readAmounts reads a column that holds one resource, whose header may state the availability: "Masons (max 4)".
func (r *reader) readAmounts(column int) error {
	t := r.table
	name, m := r.resourceIn(column)
	stated := limitInHeader.FindStringSubmatch(t.headerOf(column))
	k, err := r.resource(name)
	if err != nil {
		return err
	}
	if n, err := t.numbers.amount(strings.Join(stated[min(2, len(stated)):], "")); err == nil {
		r.plan.Resources[k].Availability, r.plan.Resources[k].Unlimited = n, false
	}
	for _, line := range r.pool.limitRows {
		label, _ := resourceWords.lookup(line.first())
		if err := r.setLimit(&r.plan.Resources[k], label.role, t.cell(line, column), measureOf(line.first())); err != nil {
			return err
		}
	}
	return r.assignColumn(column, name, m)
}

// resourceIn returns the name of a column's resource, and what its numbers measure.
func (r *reader) resourceIn(column int) (string, measure) {
	name := r.table.headerOf(column)
	if _, listed := r.pool.index[key(name)]; listed {
		return name, measure{}
	}
	if stated := limitInHeader.FindStringSubmatch(name); stated != nil {
		name = stated[1]
	}
	m := measureOf(name)
	trade := strings.Join(m.without(fillerWords, estimateWords, workWords, personWords), " ")
	if m.counts || trade == "" && (m.has(workWords) || m.has(estimateWords)) {
		if name = cmp.Or(trade, "Labour"); m.per == (span{}) {
			m.unit, _ = r.table.workUnit(column)
			m.counts = true
			r.notef(notice.Assumed, r.table.place(nil, column), "The column %s was read as the work of %s, spread evenly over each task.", r.table.title(column), name)
		}
	} else if _, stem := r.pool.index[key(withoutBrackets(name))]; stem {
		name = withoutBrackets(name)
	}
	return cmp.Or(name, "Resource "+ColumnName(column)), m
}

func (r *reader) assignColumn(column int, name string, m measure) error {
	numbers := r.table.numbers.settled(r.table.rows, column)
	for _, t := range r.tasks {
		text := t.row.cell(column)
		if t.heading || isBlank(text) {
			continue
		}
		if strings.EqualFold(text, "x") {
			text = "1"
		}
		units, err := r.load(t, text, m, numbers)
		if err != nil {
			return r.table.bad(t.row, column, err)
		}
		if err := r.assign(t, name, units); err != nil {
			return err
		}
	}
	return nil
}

// readLists reads a column of names, with the amounts in the names or in a column of units.
func (r *reader) readLists(column int) error {
	unitsColumn := r.table.unitsFor(column)
	for _, t := range r.tasks {
		text := t.row.cell(column)
		if t.heading || isBlank(text) {
			continue
		}
		if r.table.headerOf(column) == "Assignments" {
			text = loadText.ReplaceAllString(text, "$1[$2%]$3")
		}
		items := r.splitResources(text)
		amounts := []string{t.row.cell(unitsColumn)}
		if len(items) > 1 && strings.ContainsAny(amounts[0], ",;\n") {
			if amounts = splitList(amounts[0], func(string) bool { return false }); len(amounts) != len(items) {
				return r.table.bad(t.row, unitsColumn, fmt.Errorf("does not give an amount to each of the %d resources; correct it", len(items)))
			}
		}
		for i, item := range items {
			amount := &cell{r.table, t.row, unitsColumn, amounts[min(i, len(amounts)-1)]}
			if err := r.assignItem(t, &cell{r.table, t.row, column, item}, amount); err != nil {
				return err
			}
		}
	}
	return nil
}

// unitsFor returns the column of units that goes with a column of names: the only one, or the next to its right.
func (t *table) unitsFor(names int) int {
	units := t.columns(roleUnits)
	if len(units) == 1 && len(t.columns(roleResources)) == 1 {
		return units[0]
	}
	if slices.Contains(units, names+1) {
		return names + 1
	}
	return -1
}

var (
	quotedName  = regexp.MustCompile(`["']([^"']*)["']`)
	decimalUnit = regexp.MustCompile(`^[^,;]*[:=x×*] ?\d+,\d+%?$|^\d+,\d+ ?[x×]? \pL[^,;]*$`)
)

func (r *reader) splitResources(text string) []string {
	text = wideSeparators.Replace(text)
	if _, known := r.pool.index[key(text)]; known {
		return []string{text}
	}
	if text[0] == '{' && text[len(text)-1] == '}' || strings.HasPrefix(text, "['") || strings.HasPrefix(text, `["`) {
		text = quotedName.ReplaceAllString(strings.Trim(text, "{}[]"), "$1") // as a program writes it: {'mason': 2}
	}
	var items []string
	for _, item := range splitList(text, r.isOneResource) {
		items = append(items, r.segments(item)...)
	}
	return items
}

func (r *reader) isOneResource(text string) bool {
	if at := strings.LastIndexByte(text, '['); at > 0 && strings.IndexByte(text[at:], ']') == len(text)-at-1 {
		text = strings.TrimSpace(text[:at])
	}
	_, known := r.pool.index[key(text)]
	return known || decimalUnit.MatchString(text)
}

// nameJoint is no plain space: a crane operator is not a crane and an operator.
var nameJoint = regexp.MustCompile(`^ ?[+/&] ?`)

// segments takes apart listed names that follow one another with nothing, "+", "/" or "&" between them.
func (r *reader) segments(item string) []string {
	rest := key(item)
	var names []string
	for rest != "" && len(item) <= 1000 {
		i := slices.IndexFunc(r.pool.lengths, func(n int) bool {
			k, known := r.pool.index[rest[:min(n, len(rest))]]
			return n <= len(rest) && known && key(r.plan.Resources[k].Name) == rest[:n]
		})
		if i < 0 {
			break
		}
		names, rest = append(names, rest[:r.pool.lengths[i]]), nameJoint.ReplaceAllString(rest[r.pool.lengths[i]:], "")
	}
	if rest != "" {
		return strings.Split(item, " + ")
	}
	return names
}

// amountPatterns give the groups of the name and the amount. "Crew 2" is a name.
var amountPatterns = []struct {
	*regexp.Regexp
	name, amount int
}{
	{regexp.MustCompile(`^(.+?) ?\[([^\[]*\d[^\[]*)\]$`), 1, 2},
	{regexp.MustCompile(`^(.+?) ?\( ?[x×]?([\d.,]+ ?%?) ?\)$`), 1, 2},
	{regexp.MustCompile(`^(.+?)(?: ?[:=*×] ?| [xX] ?)(-?[\d.,]+ ?%?)$`), 1, 2},
	{regexp.MustCompile(`^(.+?) ?([\d.,]+ ?[%명대])$`), 1, 2},
	{regexp.MustCompile(`^([\d.,]+ ?%?)(?: ?[×*] ?| ?[xX] | )(\pL.*)$`), 2, 1},
}

// assignItem reads an item of a list. Where that states no amount, the other cell does, or it is 1.
func (r *reader) assignItem(t *task, item, amount *cell) error {
	if alternatives := r.alternatives(item.text); len(alternatives) > 1 {
		return r.assignChoice(t, item, amount, alternatives)
	}
	name, own := r.nameAndAmount(item.text)
	if err := r.checkName(item, name); err != nil {
		return err
	}
	if own != "" {
		amount = &cell{item.table, item.row, item.column, own}
	}
	units, err := r.unitsOf(t, name, amount)
	if err != nil {
		return err
	}
	return r.assign(t, name, units)
}

// nameAndAmount takes an item apart. The amount is "" if it states none.
func (r *reader) nameAndAmount(item string) (name, amount string) {
	name = strings.TrimSpace(item)
	if _, known := r.pool.index[key(name)]; known {
		return name, ""
	}
	for _, p := range amountPatterns {
		if m := p.FindStringSubmatch(strings.ReplaceAll(name, "−", "-")); m != nil {
			return r.sameTrade(m[p.name]), m[p.amount]
		}
	}
	return r.sameTrade(name), ""
}

// checkName refuses what is left of an item if it cannot be a new resource's name.
func (r *reader) checkName(item *cell, name string) error {
	if _, known := r.pool.index[key(name)]; !known && (isNumber(name) || strings.Count(name, "[") != strings.Count(name, "]")) {
		return item.bad(errors.New("is not a resource; write names with amounts as in Crane[200%], or list the name in the table of resources"))
	}
	return nil
}

// sameTrade matches "2 masons" with "1 mason", and a name with itself before a full stop.
func (r *reader) sameTrade(name string) string {
	for _, spelling := range []string{name, strings.TrimSuffix(name, "s"), name + "s", strings.TrimSuffix(name, "."), name + "."} {
		if _, known := r.pool.index[key(spelling)]; known && (spelling == name || len(name) > 4) {
			return spelling
		}
	}
	return name
}

var (
	materialAmount = regexp.MustCompile(`^[\d.,' ]+\pL.*$`)
	costAmount     = regexp.MustCompile(`\p{Sc}`)
	peopleWords    = wordSet("x, people, persons, workers, men, fte, unit, units, personas, personnes, personen, 명, 대")
)

// unitsOf reads an assignment's amount, which is 1 in an empty cell.
// MS Project writes a material's with its unit, and a cost's with its currency.
func (r *reader) unitsOf(t *task, name string, c *cell) (float64, error) {
	if isBlank(c.text) {
		return 1, nil
	}
	k, err := r.resource(name)
	if err != nil {
		return 0, err
	}
	resource, text := &r.plan.Resources[k], narrow(strings.TrimSpace(c.text))
	number, rest := cutNumber(strings.TrimSpace(costAmount.ReplaceAllString(text, "")))
	_, isTime := unitOf(strings.Split(rest, "/")[0])
	switch {
	case k < r.pool.listed && resource.Kind == plan.Work || isAmount(text) || peopleWords[fold(rest)]:
	case costAmount.MatchString(text):
		resource.Kind, text = plan.Cost, number
	case materialAmount.MatchString(text) && (!isTime || len(rest) == 1 && rest != "h" && rest != "d"): // metres and tonnes
		resource.Kind, text = plan.Material, number
	}
	m := c.table.measure(c.column)
	if resource.Kind != plan.Work {
		m = measure{}
	}
	units, err := r.load(t, text, m, c.table.numbers)
	if err != nil {
		return 0, c.bad(err)
	}
	return units, nil
}
