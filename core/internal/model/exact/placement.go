package exact

// Placement is what a schedule decides for one task. Its finish and its loads follow from it, and from the crews of the schedule's model.
type Placement struct {
	Start int64
}

// Seed is a placement for each task that is not a summary. A search or a saved study rebuilds a schedule
// from it. It may break any rule.
type Seed []Placement

// SeedOf returns the seed in which tasks have these starts.
func SeedOf(starts []int64) Seed {
	seed := make(Seed, len(starts))
	for v, start := range starts {
		seed[v].Start = start
	}
	return seed
}

// Starts returns the start of each task.
func (s Seed) Starts() []int64 {
	starts := make([]int64, len(s))
	for v, p := range s {
		starts[v] = p.Start
	}
	return starts
}

// Placement returns what the schedule decides for a task.
func (s *Schedule) Placement(v int) Placement { return Placement{Start: s.dates[v].Start} }

// Seed returns a new list of the schedule's placements.
func (s *Schedule) Seed() Seed {
	seed := make(Seed, s.model.Leaves)
	for v := range seed {
		seed[v] = s.Placement(v)
	}
	return seed
}

// Same reports whether two schedules of one plan place every task alike, and with the same crew.
func (s *Schedule) Same(other *Schedule) bool {
	if s.measures.Finish != other.measures.Finish || !s.model.sameCrews(other.model) || !s.sameFinishes(other) {
		return false
	}
	for v := range s.model.Leaves {
		if s.Placement(v) != other.Placement(v) {
			return false
		}
	}
	return true
}
