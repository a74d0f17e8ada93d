package plan

import (
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Use is how a timetable uses one resource, over the resource's own working time.
type Use struct {
	// Peak and Mean count work that is over only up to the availability.
	Peak, Mean float64
	// Values are the objectives for this resource alone, without its weight.
	Values schedule.Values
	// Overload and AvoidableOverload are as the timetable's.
	Overload, AvoidableOverload float64
	// Overloaded is the working time with overload.
	Overloaded time.Duration
}

// Use returns the use of one resource.
func (t *Timetable) Use(resource int) Use {
	u := t.exact().Measures().Uses[resource]
	return Use{u.Peak, u.Mean, u.Values, u.Overload, u.Avoidable, time.Duration(u.Overloaded) * time.Second}
}

// Stretch is a time in which a resource's load and availability do not change. It may span nights and days off,
// in which nobody works; between two stretches there is only such time.
type Stretch struct {
	// From and Until are zero in a plan without a calendar. Begin and End say the same in periods, without rounding.
	From, Until time.Time
	Begin, End  float64
	// Work is the resource's working time in the stretch.
	Work time.Duration
	// Load is all load. Done is the part of it that is over, and Booked that of other projects.
	Load, Done, Booked float64
	// Available is infinite where there is no limit.
	Available float64
	// Over is the load that counts as overload, and Avoidable the part of it that some schedule might remove.
	Over, Avoidable float64
}

// Profile returns a resource's load from the project's start to the timetable's finish.
func (t *Timetable) Profile(resource int) []Stretch {
	m, stretches := t.exact().Model(), t.exact().Profile(resource)
	profile := make([]Stretch, len(stretches))
	for i, s := range stretches {
		profile[i] = Stretch{
			m.TimeOf(s.Start), m.TimeOf(s.Finish), periodsIn(m, s.Start), periodsIn(m, s.Finish), time.Duration(s.Work) * time.Second,
			exact.Units(s.Load), exact.Units(s.Done), exact.Units(s.Booked), exact.Units(s.Available), exact.Units(s.Over), exact.Units(s.Avoidable),
		}
	}
	return profile
}

// Loading returns the plan's tasks, summaries included, that load a resource at some time in a stretch.
// It goes by the stretch's dates or, without a calendar, its periods.
func (t *Timetable) Loading(resource int, during Stretch) []int {
	m := t.exact().Model()
	interval := worktime.Between(during.From.Unix(), during.Until.Unix())
	if period := float64(m.Axis.Period); !m.Dated {
		interval = worktime.Between(int64(during.Begin*period+0.5), int64(during.End*period+0.5))
	}
	return t.exact().Loading(resource, interval)
}

// ResourceClock returns all the time in which one of the problem's resources works on its tasks.
func (m *Model) ResourceClock(resource int) Clock { return Clock{m.grid().Resources[resource].Clock} }
