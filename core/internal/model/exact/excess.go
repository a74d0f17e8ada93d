package exact

import "plateau/core/internal/base/worktime"

// Excess says when a resource is overloaded, and how badly at worst.
type Excess struct {
	// During spans all the overload, gaps included. It is Nothing if there is none.
	During Interval
	// Worst is the resource's state at WorstAt, the first moment with the most overload.
	Worst   Amounts
	WorstAt int64
}

// Excesses returns an excess for each resource. It costs far less than their profiles, since it visits no shifts.
func (s *Schedule) Excesses() []Excess {
	b, all := s.board(), make([]Excess, len(s.model.Resources))
	for k := range all {
		all[k] = b.excess(k)
	}
	return all
}

func (b *Board) excess(resource int) Excess {
	e := Excess{During: worktime.Nothing}
	for _, l := range b.Resources[resource].lanes {
		clock, t := b.Model.lanes[l].clock, &b.lanes[l]
		for i := 1; i+1 < len(t.steps); i++ {
			a := b.amounts(l, t.steps[i])
			if a.Over == 0 {
				continue
			}
			during := worktime.Between(clock.StartAt(t.steps[i].at), clock.FinishAt(t.end(i)))
			e.During = e.During.Cover(during)
			if a.Over > e.Worst.Over || a.Over == e.Worst.Over && during.Start < e.WorstAt {
				e.Worst, e.WorstAt = a, during.Start
			}
		}
	}
	return e
}
