package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"plateau/core/schedule"
)

// staffing turns assignments into the problem's resources and demands.
type staffing struct {
	*Model
	// uses lists, for each of the problem's resources, the tasks that use it, in order and once each.
	uses [][]use
}

type use struct {
	task  int
	units float64
}

// countName names the resource that Options.CountTasks adds.
const countName = "Tasks running"

func (m *Model) addResources(options Options) {
	for k, r := range m.Plan.Resources {
		if r.Kind != Work {
			m.grid.notes.add(notLevelled, quote(r.Name))
			continue
		}
		m.Resources = append(m.Resources, k)
		m.Problem.Resources = append(m.Problem.Resources, schedule.Resource{Name: r.Name, Weight: 1})
	}
	if options.CountTasks {
		m.Resources = append(m.Resources, -1)
		m.Problem.Resources = append(m.Problem.Resources, schedule.Resource{Name: countName, Weight: 1})
	}
}

func (m *Model) addDemands(options Options) error {
	s := staffing{m, make([][]use, len(m.Resources))}
	s.gather(options.CountTasks)
	edits := make([]ResourceEdit, len(m.Resources))
	for _, e := range options.Resources {
		if e.Resource < 0 || e.Resource >= len(edits) {
			return fmt.Errorf("resource %d is changed, but the plan has only %d; remove the change", e.Resource+1, len(edits))
		}
		for _, value := range []*float64{e.Availability, e.Weight, e.Ceiling} {
			if value != nil && !isAmount(*value) {
				return fmt.Errorf("%s is given the value %v; use a number from 0 up", m.Problem.ResourceName(e.Resource), *value)
			}
		}
		old := edits[e.Resource]
		edits[e.Resource] = ResourceEdit{Availability: cmp.Or(e.Availability, old.Availability),
			Weight: cmp.Or(e.Weight, old.Weight), Ceiling: cmp.Or(e.Ceiling, old.Ceiling), Ignored: e.Ignored || old.Ignored}
	}
	for k, edit := range edits {
		if err := s.staff(k, edit, options.WithinAvailability); err != nil {
			return err
		}
	}
	return nil
}

func (s staffing) gather(count bool) {
	index := make([]int, len(s.Plan.Resources))
	for k, resource := range s.Resources {
		if resource >= 0 {
			index[resource] = k
		}
	}
	var spans []interval
	for i := range s.Plan.Tasks {
		t := &s.Plan.Tasks[i]
		if !s.Plan.usesWork(i) {
			continue
		}
		carriers := []int{s.grid.entry[i]}
		if t.Summary || t.passive() {
			if spans == nil {
				spans = s.grid.rollUp(s.current)
			}
			carriers = s.carriers(i, spans[i])
			s.grid.notes.add(summaryAssignment, s.Plan.label(i))
		}
		for _, a := range t.Assignments {
			for _, v := range carriers {
				if s.Plan.isWork(a) {
					s.uses[index[a.Resource]] = append(s.uses[index[a.Resource]], use{v, a.Units})
				}
			}
		}
	}
	for v := range s.Tasks {
		if last := len(s.uses) - 1; count && s.Problem.Tasks[v].Duration > 0 {
			s.uses[last] = append(s.uses[last], use{v, 1})
		}
	}
	for k := range s.uses {
		s.uses[k] = merged(s.uses[k])
	}
}

func merged(uses []use) []use {
	slices.SortStableFunc(uses, func(a, b use) int { return a.task - b.task })
	all := uses[:0]
	for _, u := range uses {
		if last := len(all) - 1; last >= 0 && all[last].task == u.task {
			all[last].units += u.units
		} else {
			all = append(all, u)
		}
	}
	return all
}

// carriers returns tasks that follow one another and cover as much of a summary's span as any can.
// A problem has no tasks of varying length, so these carry the summary's resources.
func (s staffing) carriers(task int, span interval) []int {
	from, to := 0, len(s.Plan.Tasks)
	if t := &s.Plan.Tasks[task]; t.Summary {
		from, to = task, s.Plan.groupEnd(task)
	} else if parent := s.grid.parents[task]; t.Kind == GroupSpan && parent >= 0 {
		from, to = parent, s.Plan.groupEnd(parent)
	}
	var inside []int
	for _, v := range s.grid.entry[from:to] {
		if v >= 0 && s.Problem.Tasks[v].Duration > 0 && s.current[v].start >= span.start && s.current[v].finish <= span.finish {
			inside = append(inside, v)
		}
	}
	slices.SortStableFunc(inside, func(a, b int) int { return cmp.Compare(s.current[a].finish, s.current[b].finish) })
	// covered[i] is the most periods that the first i tasks can cover, and before[i] how many end before task i.
	covered, before := make([]int, len(inside)+1), make([]int, len(inside))
	for i, v := range inside {
		before[i], _ = slices.BinarySearchFunc(inside[:i], s.current[v].start+1, func(u int, moment int64) int {
			return cmp.Compare(s.current[u].finish, moment)
		})
		covered[i+1] = max(covered[i], covered[before[i]]+s.Problem.Tasks[v].Duration)
	}
	var chain []int
	for i := len(inside); i > 0; {
		if covered[i] == covered[i-1] {
			i--
		} else {
			chain, i = append(chain, inside[i-1]), before[i-1]
		}
	}
	return chain
}

// staff gives one resource its scale, its limits and its tasks' demands.
func (s staffing) staff(k int, edit ResourceEdit, within bool) error {
	r, availability := &s.Problem.Resources[k], math.Inf(1)
	if source := s.Resources[k]; source >= 0 && !s.Plan.Resources[source].Unlimited {
		availability = s.Plan.Resources[source].Availability
	}
	availability, ceiling := *cmp.Or(edit.Availability, &availability), math.Inf(1)
	if within {
		ceiling = availability
	}
	ceiling, r.Weight = min(ceiling, *cmp.Or(edit.Ceiling, &ceiling)), *cmp.Or(edit.Weight, &r.Weight)
	if edit.Ignored {
		availability, ceiling, r.Weight = math.Inf(1), math.Inf(1), 0
	}
	scale, exact := scaleOf(s.uses[k], availability, ceiling)
	if !exact {
		s.grid.notes.add(roundedUnits, fmt.Sprintf("%q (1/%d)", r.Name, scale))
	}
	if scale > 1 {
		r.Scale = scale
	}
	r.Availability = scaled(availability, scale, math.Floor)
	if limit := scaled(ceiling, scale, math.Floor); limit < schedule.Unlimited {
		r.Ceiling = limit
	}
	amounts := make([]int, len(s.uses[k]))
	for i, u := range s.uses[k] {
		amounts[i] = max(scaled(u.units, scale, math.Ceil), 1)
	}
	s.forgivePast(k, amounts, min(r.Availability, cmp.Or(r.Ceiling, schedule.Unlimited)))
	var excessive []use
	for i, u := range s.uses[k] {
		task := &s.Problem.Tasks[u.task]
		if amounts[i] > 0 {
			task.Demands = append(task.Demands, schedule.Demand{Resource: k, Amount: amounts[i]})
		}
		if task.Duration > 0 && amounts[i] > 0 && ceiling == 0 {
			return fmt.Errorf("task %s needs %q, which is limited to 0; raise the limit", s.grid.label(u.task), r.Name)
		}
		if task.Duration > 0 && amounts[i] > r.Availability {
			excessive = append(excessive, u)
		}
	}
	s.noteExcess(r.Name, availability, excessive)
	return nil
}

// noteExcess names the tasks that need most of a resource, among those that need more than there is.
func (s staffing) noteExcess(resource string, availability float64, uses []use) {
	if len(uses) == 0 {
		return
	}
	short := func(x float64) string { return strconv.FormatFloat(math.Round(x*1000)/1000, 'f', -1, 64) }
	slices.SortStableFunc(uses, func(a, b use) int { return cmp.Compare(b.units, a.units) })
	var needs []string
	for _, u := range uses {
		needs = append(needs, s.grid.label(u.task)+" needs "+short(u.units))
	}
	s.grid.notes.add(overAvailability, fmt.Sprintf("%q has %s (%s)", resource, short(availability), firstFew(needs, 3)))
}

// slack absorbs the error of fractions that files write with six to eight digits.
const slack = 1e-4

func scaled(units float64, scale int, round func(float64) float64) int {
	amount := min(units*float64(scale), schedule.Unlimited)
	if nearest := math.Round(amount); math.Abs(amount-nearest) < slack {
		return int(nearest)
	}
	return int(round(amount))
}

// scaleOf returns the smallest scale that makes the units and limits whole, or else the finest that is allowed.
func scaleOf(uses []use, limits ...float64) (scale int, exact bool) {
	const finest, largestTotal = 1000, 1_000_000
	var fractions []float64
	total := 1.0
	for _, u := range uses {
		total += u.units
		limits = append(limits, u.units)
	}
	for _, x := range limits {
		if x != math.Floor(x) {
			fractions = append(fractions, x)
		}
	}
	slices.Sort(fractions)
	fractions = slices.Compact(fractions)
	most := int(max(1, min(finest, largestTotal/total)))
	for scale := 1; scale <= most; scale++ {
		if !slices.ContainsFunc(fractions, func(x float64) bool { return scaled(x, scale, math.Floor) != scaled(x, scale, math.Ceil) }) {
			return scale, true
		}
	}
	for _, scale := range []int{100, 10} {
		if scale <= most {
			return scale, false
		}
	}
	return 1, false
}

// forgivePast lowers the amounts of work that is over until they fit the limit. No schedule can
// change the past, so it should not decide whether one fits.
func (s staffing) forgivePast(k int, amounts []int, limit int) {
	var started []int
	end := 0
	for i, u := range s.uses[k] {
		if t := s.Problem.Tasks[u.task]; s.grid.nodes[u.task].started && t.Duration > 0 {
			started, end = append(started, i), max(end, t.EarliestStart+t.Duration)
		}
	}
	if limit == schedule.Unlimited || end > s.Problem.Horizon() {
		return
	}
	finish := func(i int) int64 { return s.grid.nodes[s.uses[k][i].task].actual.finish }
	slices.SortStableFunc(started, func(a, b int) int { return cmp.Compare(finish(b), finish(a)) })
	load := make([]int, end)
	for _, i := range started {
		v := s.uses[k][i].task
		t := s.Problem.Tasks[v]
		periods := load[t.EarliestStart : t.EarliestStart+t.Duration]
		over := !s.grid.task(v).ActualFinish.IsZero() || finish(i) <= s.grid.statusDate()
		if free := max(limit-slices.Max(periods), 0); over && amounts[i] > free {
			amounts[i] = free
			s.grid.notes.add(pastOverload, quote(s.Problem.Resources[k].Name))
		}
		for p := range periods {
			periods[p] += amounts[i]
		}
	}
}
