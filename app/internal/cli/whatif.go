package cli

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"plateau/core/plan"
	"plateau/core/study"
)

// whatIfFlags say how to depart from the plan as it is in the file.
type whatIfFlags struct {
	flags    *pflag.FlagSet
	switches plan.Options
	steering *steeringFlags
	staffing *staffingFlags

	period, otherProjects, recommend, tolerance string
	availability                                []float64
	limits, confirmed, levelled, priorities     []string
}

// option is a flag that turns one of a model's options on or off.
type option struct {
	name, usage string
	value       *bool
}

func options(o *plan.Options) []option {
	return []option{
		{"ignore-typed-starts", "let tasks without a predecessor start before their typed dates", &o.IgnoreTypedStarts},
		{"ignore-status-date", "let unstarted work stay before the status date", &o.IgnoreStatusDate},
		{"ignore-deadlines", "let deadlines slip; constraints still hold", &o.IgnoreDeadlines},
		{"count-tasks", "also level the number of tasks running at once", &o.CountTasks},
		{"within-availability", "make the file's availability a hard ceiling", &o.WithinAvailability},
		{"allow-unavoidable", "let shortest and --within-availability accept the overload that no schedule can remove", &o.AllowUnavoidable},
		{"trust-limits", "take every limit in the file as meant, however low", &o.TrustLimits},
		{"teams-from-file", "let those in each of the file's own teams take each other's tasks", &o.FileTeams},
		{"stretch", "let a task that needs more of a resource than it ever has take longer for the same work", &o.Stretch},
		{"pause", "let tasks pause for leave, bookings and tasks that cannot move, and started work be resumed later", &o.Pause},
	}
}

func defineWhatIf(flags *pflag.FlagSet) *whatIfFlags {
	f := &whatIfFlags{flags: flags}
	flags.StringVar(&f.period, "period", "", "plan in periods of this `LENGTH`: day, hour, 4h, 30m (default: chosen from the durations)")
	for _, o := range options(&f.switches) {
		flags.BoolVar(o.value, o.name, false, o.usage)
	}
	numbersVar(flags, &f.availability, "availability", "replace the file's availability by these `NUMBERS`: one for all, or one each")
	flags.StringArrayVar(&f.limits, "limit", nil,
		"set one resource's availability, as `NAME=N`, or between two dates, as Crane=2@2027-05-03..2027-05-21; repeatable")
	flags.StringArrayVar(&f.confirmed, "confirm-limit", nil, "take the file's limit on the resource `NAME` as meant; repeatable")
	flags.StringArrayVar(&f.levelled, "level", nil, "level the resource `NAME`, though the file does not; repeatable")
	flags.StringArrayVar(&f.priorities, "priority", nil, "give a task, by its ID or name, a priority from 0 to 1000, as `TASK=N`; repeatable")
	flags.StringVar(&f.otherProjects, "other-projects", "", "say `yes|no` to counting what the file's other projects book (default: as the file says)")
	flags.StringVar(&f.recommend, "recommend", "", "recommend by this `RULE`: gentle (closest to the current plan; default), fit (most level) or knee")
	flags.StringVar(&f.tolerance, "tolerance", "", "count as overload only what is more than this `PERCENTAGE` above availability, as in 10%")
	f.steering = defineSteering(flags)
	f.staffing = defineStaffing(flags)
	return f
}

// check finds the mistakes that show without the plan.
func (f *whatIfFlags) check() error {
	f.otherProjects, f.recommend = strings.ToLower(f.otherProjects), strings.ToLower(f.recommend)
	switch {
	case f.flags.Changed("other-projects") && f.otherProjects != "yes" && f.otherProjects != "no":
		return usagef("--other-projects is %q; use yes or no", f.otherProjects)
	case f.flags.Changed("recommend") && !slices.Contains([]string{"gentle", "fit", "knee"}, f.recommend):
		return usagef("--recommend is %q; use gentle, fit or knee", f.recommend)
	}
	return nil
}

// apply returns the settings with the changes that the flags give.
func (f *whatIfFlags) apply(w study.WhatIf, p *plan.Plan) (_ study.WhatIf, err error) {
	given := options(&f.switches)
	for i, o := range options(&w.Options) {
		if f.flags.Changed(o.name) {
			*o.value = *given[i].value
		}
	}
	if f.otherProjects != "" {
		w.Options.OtherProjects = new(f.otherProjects == "yes")
	}
	if f.recommend != "" {
		w.Knee, w.Gentle = f.recommend == "knee", f.recommend == "gentle"
	}
	if f.flags.Changed("period") {
		if w.Options.Period, err = parsePeriod(f.period, p); err != nil {
			return w, err
		}
	}
	if f.flags.Changed("tolerance") {
		if w, err = w.WithTolerance(f.tolerance); err != nil {
			return w, usagef("--tolerance: %w", err)
		}
	}
	if w, err = f.steering.applyLimits(w); err != nil {
		return w, err
	}
	named := slices.Concat(f.limits, f.confirmed, f.levelled, f.priorities, f.steering.starts, f.steering.follows,
		f.staffing.standIns, f.staffing.teams, f.staffing.kept)
	if len(f.availability)+len(named) == 0 {
		return w, nil
	}
	// These changes may be what makes the hard limits possible, so names are looked up without any.
	o := w.Options
	filed, err := p.Model(plan.Options{CountTasks: o.CountTasks, IgnoreTypedStarts: o.IgnoreTypedStarts, IgnoreStatusDate: o.IgnoreStatusDate, TrustLimits: o.TrustLimits})
	if err != nil {
		return w, err
	}
	e := &editor{w, filed}
	err = f.edit(e)
	return e.WhatIf, err
}

func (f *whatIfFlags) edit(e *editor) error {
	if err := checkCount("availability", f.availability, e.filed); err != nil {
		return err
	}
	for k := range e.filed.Resources {
		if units, ok := valueFor(f.availability, k); ok {
			e.setAvailability(k, units)
		}
	}
	for _, flag := range []struct {
		name   string
		values []string
		edit   func(string) error
	}{
		{"limit", f.limits, e.limit}, {"confirm-limit", f.confirmed, e.confirm}, {"level", f.levelled, e.level}, {"priority", f.priorities, e.priority},
		{"start", f.steering.starts, e.start}, {"after", f.steering.follows, e.follow},
		{"stand-in", f.staffing.standIns, e.standIn}, {"team", f.staffing.teams, e.team}, {"keep-crew", f.staffing.kept, e.keepCrew},
	} {
		for _, value := range flag.values {
			if err := flag.edit(value); err != nil {
				return usagef("--%s %q: %w", flag.name, value, err)
			}
		}
	}
	return nil
}

// editor changes the settings of resources and tasks that it finds by name in the plan as filed.
type editor struct {
	study.WhatIf
	filed *plan.Model
}

// setAvailability gives a resource one availability for all time. What the file says already is no change.
func (e *editor) setAvailability(resource int, units float64) {
	edit, limit := e.Edit(resource), e.filed.Limit(resource)
	if edit.Availability = &units; units == limit.Most && !limit.Doubtful && e.filed.Availability(resource) == nil {
		edit.Availability = nil
	}
	e.WhatIf = e.WithEdit(edit)
	e.Options.Availability = slices.DeleteFunc(e.Options.Availability, func(a plan.AvailabilityPeriod) bool { return a.Resource == resource })
}

func (e *editor) limit(text string) error {
	name, value := cutValue(text)
	amount, dates, dated := strings.Cut(value, "@")
	units, err := strconv.ParseFloat(strings.TrimSpace(amount), 64)
	if err != nil || !inRange(units) {
		return usagef("use a name and a number from 0 up, as in Crane=2 or Crane=2@2027-05-03..2027-05-21")
	}
	k, err := e.resource(name)
	if err != nil {
		return err
	}
	if !dated {
		e.setAvailability(k, units)
		return nil
	}
	period := plan.AvailabilityPeriod{Resource: k, Units: units}
	if period.From, period.Until, err = parseDates(dates); err != nil {
		return err
	}
	// A saved study may have the same change already.
	e.Options.Availability = slices.DeleteFunc(slices.Clone(e.Options.Availability), func(a plan.AvailabilityPeriod) bool {
		return a.Resource == k && a.From.Equal(period.From) && a.Until.Equal(period.Until)
	})
	e.WhatIf = e.WithAvailability(period)
	return nil
}

// parseDates reads one day, or "FROM..UNTIL" with the last day included. An end that is left out is zero.
func parseDates(text string) (from, until time.Time, err error) {
	first, last, both := strings.Cut(text, "..")
	if !both {
		last = first
	}
	if first != "" || last == "" {
		if from, err = study.ParseDate(first); err != nil {
			return from, until, err
		}
	}
	if last == "" {
		return from, until, nil
	}
	if until, err = study.ParseDate(last); err == nil && !plan.EndOf(until).After(from) {
		err = usagef("the dates end before they begin; give the earlier one first")
	}
	return from, plan.EndOf(until), err
}

func (e *editor) confirm(name string) error {
	return e.change(name, func(edit *plan.ResourceEdit) { edit.Confirmed = true })
}

func (e *editor) level(name string) error {
	return e.change(name, func(edit *plan.ResourceEdit) { edit.Levelled, edit.Ignored = true, false })
}

func (e *editor) change(name string, change func(*plan.ResourceEdit)) error {
	k, err := e.resource(name)
	if err == nil {
		edit := e.Edit(k)
		change(&edit)
		e.WhatIf = e.WithEdit(edit)
	}
	return err
}

func (e *editor) priority(text string) error {
	name, value := cutValue(text)
	scale, err := strconv.Atoi(strings.TrimSpace(value))
	if err != nil || scale < 0 || scale > 1000 {
		return usagef("use a task and a whole number from 0 to 1000, as in Roofing=800; 500 is usual, and 1000 does not move")
	}
	task, err := e.task(name)
	if err == nil {
		edit := e.TaskEdit(task)
		edit.Priority = new(plan.PriorityOf(scale))
		e.WhatIf = e.WithTaskEdit(edit)
	}
	return err
}

func (e *editor) task(name string) (int, error) {
	id := func(task int) string { return e.filed.Plan.Tasks[e.filed.Tasks[task]].ID }
	return find("task (summaries aside)", "its ID", name, len(e.filed.Tasks), id, study.WordsFor(e.filed).Task)
}

func (e *editor) resource(name string) (int, error) {
	number := func(resource int) string { return strconv.Itoa(resource + 1) }
	return find("resource", "its number", name, len(e.filed.Resources), study.WordsFor(e.filed).Resource, number)
}

// find returns the one of so many things that has a name. It tries each way of naming them in turn,
// and then each without regard to case.
func find(kind, unique, name string, count int, ways ...func(int) string) (int, error) {
	name = strings.Join(strings.Fields(name), " ")
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for _, nameOf := range ways {
			switch found := slices.DeleteFunc(indices(count), func(i int) bool { return !same(nameOf(i), name) }); {
			case len(found) == 1:
				return found[0], nil
			case len(found) > 1:
				return 0, usagef("%d are called %q; give %s, as inspect shows it", len(found), name, unique)
			}
		}
	}
	return 0, usagef("the plan has no %s called %q; inspect lists those that it has", kind, name)
}

// cutValue cuts NAME=VALUE at the last sign, since a name may hold one too.
func cutValue(text string) (name, value string) {
	if i := strings.LastIndex(text, "="); i >= 0 {
		return text[:i], text[i+1:]
	}
	return text, ""
}
