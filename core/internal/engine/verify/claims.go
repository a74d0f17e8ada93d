package verify

import (
	"cmp"
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/notice"
	"plateau/core/plan"
)

// agree reports whether a claimed figure is the one found, but for rounding.
func agree(found, claimed float64) bool { return math.Abs(found-claimed) <= 0.01+found/1e5 }

func (v *Verifier) checkFinish(dates []interval, claimed int64) error {
	last := int64(worktime.Never)
	for i := range v.plan.Tasks {
		t := &v.plan.Tasks[i]
		if v.works(i) || !t.Summary && t.Kind == plan.LevelOfEffort {
			last = max(last, dates[i].Finish)
		}
	}
	if last != claimed && last != worktime.Never {
		return broken(notice.Notice{}, "the last task ends %s, and not %s", v.when(last), v.when(claimed))
	}
	return nil
}

// checkLoads checks each resource's figures and limits, and then that the schedule's sums are those of the figures.
func (v *Verifier) checkLoads(dates []interval, claimed *exact.Measures) error {
	sweep := v.newSweep(dates, claimed.Finish)
	var overload, avoidable, pressing float64
	for k := range v.resources {
		r, u := &v.resources[k], claimed.Uses[k]
		if err := v.checkUse(r, sweep.measure(r), u); err != nil {
			return err
		}
		overload += u.Overload
		avoidable += u.Avoidable
		if !v.trusted.doubtful[k] {
			pressing += u.Avoidable
		}
	}
	if !agree(overload, claimed.Overload) || !agree(avoidable, claimed.Avoidable) || !agree(pressing, claimed.Pressing) {
		return broken(notice.Notice{}, "its overload sums to %.6g, with %.6g avoidable and %.6g of that on limits beyond doubt, and not to %.6g, %.6g and %.6g",
			overload, avoidable, pressing, claimed.Overload, claimed.Avoidable, claimed.Pressing)
	}
	return nil
}

func (v *Verifier) checkUse(r *resource, found use, claimed exact.Use) error {
	about, name := notice.Notice{}, "running tasks"
	if r.source >= 0 {
		about.Resources, name = []int{r.source}, v.plan.Resources[r.source].Name
	}
	overload, avoidable := found.overload/v.hour, found.avoidable/v.hour
	aboveCeiling := found.peak > r.ceiling+2*slack
	switch {
	case !agree(found.peak, claimed.Peak) || !agree(overload, claimed.Overload):
		return broken(about, "resource %q has a peak of %.6g and an overload of %.6g, and not %.6g and %.6g", name, found.peak, overload, claimed.Peak, claimed.Overload)
	case !agree(avoidable, claimed.Avoidable):
		return broken(about, "resource %q has an avoidable overload of %.6g, and not %.6g", name, avoidable, claimed.Avoidable)
	case aboveCeiling && r.source < 0:
		return broken(about, "it runs %.6g tasks at once, above the ceiling of %.6g", found.peak, r.ceiling)
	case aboveCeiling:
		return broken(about, "it uses %.6g of resource %q, above its ceiling of %.6g", found.peak, name, r.ceiling)
	case v.options.WithinAvailability && (claimed.Avoidable > 0 || overload > 0.01 && !v.options.AllowUnavoidable):
		return broken(about, "it uses more of resource %q than is available", name)
	}
	return nil
}

func (v *Verifier) checkDeparture(dates []interval, claimed exact.Departure) error {
	found := v.departure(dates)
	switch {
	case found.Moved != claimed.Moved || found.Forced != claimed.Forced:
		return broken(notice.Notice{}, "it moves %d tasks, %d of them only as far as it must, and not %d and %d", found.Moved, found.Forced, claimed.Moved, claimed.Forced)
	case !agree(found.LargestShift, claimed.LargestShift):
		return broken(notice.Notice{}, "its largest shift is %.6g days, and not %.6g", found.LargestShift, claimed.LargestShift)
	case !agree(found.Disturbance, claimed.Disturbance):
		return broken(notice.Notice{}, "its disturbance is %.6g, and not %.6g", found.Disturbance, claimed.Disturbance)
	}
	return nil
}

// departure measures how far a schedule lies from the current plan. Shifts are in usual days of the project's calendar.
func (v *Verifier) departure(dates []interval) (d exact.Departure) {
	for i := range v.plan.Tasks {
		t := &v.plan.Tasks[i]
		start, home := dates[i].Start, v.trusted.home[i].Start
		if !t.Summary && start != v.trusted.current[i].Start {
			d.Moved++
			if start == home {
				d.Forced++
			}
		}
		if start == home || !v.works(i) || t.Started() || asLateAsPossible(t) {
			continue
		}
		shift, days := v.shift(i, start), v.days(&cmp.Or(v.unslowed, v).plan.Tasks[i])
		d.LargestShift = max(d.LargestShift, shift)
		d.Disturbance += days * shift * (shift + days)
	}
	return d
}

func asLateAsPossible(t *plan.Task) bool {
	return slices.ContainsFunc(t.Constraints, func(c plan.Constraint) bool { return c.Kind == plan.AsLateAsPossible })
}

// days returns a task's duration as the file gives it in days, or 1 for a milestone.
func (v *Verifier) days(t *plan.Task) float64 {
	switch {
	case t.Duration == 0:
		return 1
	case t.Elapsed:
		return t.Duration.Seconds() / day
	}
	return t.Duration.Hours() / v.day().Hours()
}
