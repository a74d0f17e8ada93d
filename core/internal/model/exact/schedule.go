package exact

import (
	"math"
	"slices"
	"sync"

	"plateau/core/schedule"
)

// Schedule is dates for every node, with all that follows from them. Its fields are hidden so that
// plan.Timetable can be the same type. Slices that it returns must not be changed.
type Schedule struct {
	model    *Model
	dates    []Interval
	measures Measures
	// periods is the schedule in periods, but for its starts, which are issued only if a caller asks for them.
	periods schedule.Schedule
	starts  func() []int
	// board has the schedule on it, once that has been asked for. It must only be read.
	board func() *Board
}

// Measures is what a schedule is judged by.
type Measures struct {
	Finish int64
	Uses   []Use
	// Overload and Avoidable are sums over Uses, and Pressing is Avoidable without the doubtful limits.
	Overload, Avoidable, Pressing float64
	// AboveCeiling is a resource whose peak is above its ceiling, or -1.
	AboveCeiling int
	Departure
	// Jumped counts the times that a task waits for a resource which one of lower priority holds.
	Jumped int
	// HandOvers counts the places that stand-ins fill.
	HandOvers int
}

// Measure returns the schedule with these dates, which it takes over.
func (m *Model) Measure(dates []Interval) *Schedule {
	b := m.NewBoard()
	b.Fill(dates)
	return b.measure(dates)
}

// measureUnless is Measure, unless one of some schedules has the dates already.
func (m *Model) measureUnless(dates []Interval, known ...*Schedule) *Schedule {
	for _, s := range known {
		if slices.Equal(s.dates, dates) {
			return s
		}
	}
	return m.Measure(dates)
}

// Measure returns the schedule that is on the board. It changes the board's aim if tasks are ranked.
func (b *Board) Measure() *Schedule { return b.measure(slices.Clone(b.Dates)) }

func (b *Board) measure(dates []Interval) *Schedule {
	m := b.Model
	s := &Schedule{model: m, dates: dates}
	s.board = sync.OnceValue(s.filledBoard)
	rows, x := m.RollUp(dates), &s.measures
	x.Finish, x.AboveCeiling = m.Finish(rows), -1
	x.Uses = make([]Use, 0, len(m.Resources))
	for k := range m.Resources {
		s.addUse(k, b.use(k, x.Finish))
	}
	x.Departure, x.HandOvers = m.departure(rows), m.handOvers
	if m.Ranked {
		b.Aim(Aim{})
		x.Jumped = b.Jumped()
	}
	s.starts = sync.OnceValue(func() []int { return m.issue(dates) })
	s.periods.Duration, s.periods.Fits = max(m.Axis.Ceil(x.Finish), 0), x.Overload == 0
	return s
}

func (s *Schedule) addUse(k int, u Use) {
	r, x, p := &s.model.Resources[k], &s.measures, &s.periods
	x.Uses = append(x.Uses, u)
	x.Overload, x.Avoidable = tidy(x.Overload+u.Overload), tidy(x.Avoidable+u.Avoidable)
	if !r.Doubtful {
		x.Pressing = tidy(x.Pressing + u.Avoidable)
	}
	if Amount(u.Peak) > r.Ceiling+tolerance && x.AboveCeiling < 0 {
		x.AboveCeiling = k
	}
	p.Peaks = append(p.Peaks, int(math.Ceil((u.Peak-Units(tolerance))*float64(r.Scale))))
	v, w := &p.Values, r.Weight
	v.F1, v.F2, v.F3, v.F4, v.F5 = v.F1+w*u.Values.F1, v.F2+w*u.Values.F2, v.F3+w*u.Values.F3, v.F4+w*u.Values.F4, v.F5+w*u.Values.F5
}

// Model returns the model that the schedule belongs to.
func (s *Schedule) Model() *Model { return s.model }

// Dates returns the dates of each node.
func (s *Schedule) Dates() []Interval { return s.dates }

// Measures returns what the schedule is judged by.
func (s *Schedule) Measures() *Measures { return &s.measures }

// InPeriods returns the schedule with its starts rounded down and its duration up, and its exact measures.
// It serves the released API, whose callers may hand its Starts back: see issued.
func (s *Schedule) InPeriods() schedule.Schedule {
	inPeriods := s.periods
	inPeriods.Starts = s.starts()
	return inPeriods
}

// Point returns InPeriods without the starts.
func (s *Schedule) Point() schedule.Schedule { return s.periods }

// Value returns the value of an objective.
func (s *Schedule) Value(o schedule.Objective) float64 {
	if o == schedule.Overload {
		return s.measures.Avoidable
	}
	return s.periods.Values.Of(o)
}

// Padded returns the variance that the schedule would have with idle time added up to another's length.
func (s *Schedule) Padded(like *Schedule) (variance float64) {
	for k, u := range s.measures.Uses {
		if length := float64(max(u.Length, like.measures.Uses[k].Length)); length > 0 {
			mean := u.Mean * float64(u.Length) / length
			variance += s.model.Resources[k].Weight * (u.squares/length - mean*mean)
		}
	}
	return variance
}

// Profile returns a resource's load from the schedule's start to its finish. It is worked out anew each time,
// since those of all resources together can take hundreds of megabytes.
func (s *Schedule) Profile(resource int) []Stretch {
	return s.board().profileUntil(resource, s.measures.Finish)
}

func (s *Schedule) filledBoard() *Board {
	b := s.model.NewBoard()
	b.Fill(s.dates)
	return b
}

// Loading returns the plan's tasks that load a resource at some time during an interval.
func (s *Schedule) Loading(resource int, during Interval) (rows []int) {
	for _, i := range s.model.DemandsOn(resource) {
		if d := &s.model.Demands[i]; s.model.Works(d, s.dates, during) {
			rows = append(rows, d.Row)
		}
	}
	return rows
}
