package schedule

// Bounds gives cheap lower bounds for a problem, from its work content alone.
type Bounds struct {
	resources []Resource
	work      []int // amount × periods, per resource
	largest   []int // the largest demand of one task, per resource
}

// Bounds prepares the problem's lower bounds.
func (p *Problem) Bounds() Bounds {
	b := Bounds{p.Resources, make([]int, len(p.Resources)), make([]int, len(p.Resources))}
	for _, t := range p.Tasks {
		for _, d := range t.Demands {
			if t.Duration > 0 {
				b.work[d.Resource] += d.Amount * t.Duration
				b.largest[d.Resource] = max(b.largest[d.Resource], d.Amount)
			}
		}
	}
	return b
}

// Values returns, for each objective, a value that no schedule of exactly this duration can be
// below: that of every resource's work spread as evenly as whole amounts allow. For Peak it also
// counts the largest single demand, and holds for every shorter schedule too.
func (b Bounds) Values(duration int) Values {
	var bound Values
	if duration <= 0 {
		return bound
	}
	periods := float64(duration)
	for k, r := range b.resources {
		if b.work[k] == 0 {
			continue
		}
		// The evenest profile is at its low level, except for one more in `high` periods.
		low, high := b.work[k]/duration, float64(b.work[k]%duration)
		mean, unit := float64(b.work[k])/periods, r.Units(1)
		variance := high * (periods - high) / (periods * periods)
		peak := max(b.largest[k], (b.work[k]+duration-1)/duration)
		bound.add(Values{
			F1: r.Units(peak),
			F2: 2 * variance * periods * unit,
			F3: variance * unit * unit,
			F4: r.Units(peak - low),
			F5: 1 + variance/(mean*mean),
		}, r.Weight)
	}
	return bound
}

// Met reports whether the schedule reaches the lower bound for its duration, and so is optimal there.
func (b Bounds) Met(s Schedule, o Objective) bool {
	return s.Values.Of(o) <= b.Values(s.Duration).Of(o)+tolerance
}
