package exact

import (
	"slices"
	"sort"

	"plateau/core/internal/base/worktime"
)

// Slowing is what a model has in which tasks are stretched or may pause. Its Rules and Demands then have the
// slower crews and clocks. Its Source has the stretched crews, but clocks that know of no pause.
type Slowing struct {
	// Unslowed is the model with the same crews, but without either. It is nil in that model itself.
	Unslowed *Model
	// Halts holds, for each node that may pause, the times in which it does no work wherever it lies.
	Halts map[int][]Interval
}

// keepDoubts takes over from Unslowed which limits are doubtful, since slower tasks would hide that.
func (m *Model) keepDoubts() {
	if m.Unslowed == nil {
		return
	}
	for k := range m.Resources {
		r := &m.Resources[k]
		r.Doubtful = m.Unslowed.Resources[k].Doubtful
		r.Tight = r.Tight && m.Unslowed.Resources[k].Tight
	}
}

// Pauses returns the pauses of a node with some dates. Each begins and ends with working time.
func (m *Model) Pauses(v int, dates Interval) (pauses []Interval) {
	halts, crews := m.Halts[v], m.Source.Nodes[v].Crews
	first := sort.Search(len(halts), func(i int) bool { return halts[i].Finish > dates.Start })
	for _, halt := range halts[first:] {
		if halt.Start >= dates.Finish {
			break
		}
		pause, goesOn := worktime.Nothing, len(pauses) > 0
		for _, c := range crews {
			from, until := c.Clock.Next(max(halt.Start, dates.Start)), c.Clock.Previous(min(halt.Finish, dates.Finish))
			if from < until {
				pause = pause.Cover(worktime.Between(from, until))
			}
			goesOn = goesOn && c.Clock.Between(pauses[len(pauses)-1].Finish, halt.Start) == 0
		}
		switch {
		case pause == worktime.Nothing:
		case goesOn:
			pauses[len(pauses)-1].Finish = pause.Finish
		default:
			pauses = append(pauses, pause)
		}
	}
	return pauses
}

// sameFinishes tells a schedule with slower tasks from one without, where all their starts agree.
func (s *Schedule) sameFinishes(other *Schedule) bool {
	if s.model == other.model || s.model.Unslowed == nil && other.model.Unslowed == nil {
		return true
	}
	return slices.Equal(s.dates[:s.model.Leaves], other.dates[:s.model.Leaves])
}

// Exceeds reports whether an amount is more than a limit, rounding aside.
func Exceeds(amount, limit int64) bool { return amount > limit+tolerance }
