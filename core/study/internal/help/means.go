package help

import (
	"cmp"
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/plan"
)

// Means is another way than delay to resolve overload, which needs nobody new.
type Means struct {
	// FileTeams lets the file's own teams take each other's tasks.
	FileTeams      bool
	StandIns       []plan.StandIn
	Tolerance      float64
	Pause, Stretch bool
}

// None reports whether no means is used.
func (m Means) None() bool { return !m.handsOver() && m.Tolerance == 0 && !m.Pause && !m.Stretch }

func (m Means) handsOver() bool { return m.FileTeams || len(m.StandIns) > 0 }

func (m Means) addTo(o *plan.Options) {
	o.FileTeams = o.FileTeams || m.FileTeams
	o.StandIns = slices.Concat(o.StandIns, m.StandIns)
	o.Tolerance = max(o.Tolerance, m.Tolerance)
	o.Pause, o.Stretch = o.Pause || m.Pause, o.Stretch || m.Stretch
}

// otherMeans tries each means by itself, and returns those that gain something, the best first.
// date is the finish of the selected schedule, and relieved is as for singles.
func (f *finder) otherMeans(g goal, date int64, relieved *exact.Schedule) (offers []Offer) {
	const most = 3
	for i, means := range f.meansToTry(g, cmp.Or(relieved, f.Selected)) {
		if i > 0 && !f.room(meansEnd) {
			break
		}
		for _, o := range f.tryMeans(means, g, date, relieved) {
			// More stand-ins than an earlier offer has must buy more.
			covers := func(other Offer) bool {
				return len(o.StandIns) > 0 && len(other.StandIns) > 0 && slices.Contains(o.StandIns, other.StandIns[0]) && byGain(o, other) >= 0
			}
			if !slices.ContainsFunc(offers, covers) {
				offers = append(offers, o)
			}
		}
	}
	slices.SortStableFunc(offers, byGain)
	return offers[:min(len(offers), most)]
}

// byGain orders offers from the one that buys the most.
func byGain(a, b Offer) int {
	return cmp.Or(cmp.Compare(b.Sooner, a.Sooner), cmp.Compare(b.Relief, a.Relief))
}

func (f *finder) tryMeans(means Means, g goal, date int64, relieved *exact.Schedule) []Offer {
	c := candidate{Change: Change{Means: means}}
	if c.found = f.try(c.Change, goal{fit: true, by: g.by}, f.best(g), relieved); c.found == nil && !g.fit {
		c.found = f.try(c.Change, g, f.best(g), relieved)
	}
	if c.found == nil {
		return nil
	}
	taken := HandOvers(c.found)
	c.StandIns = slices.DeleteFunc(slices.Clone(c.StandIns), func(s plan.StandIn) bool { return !slices.Contains(taken, s) })
	if means.handsOver() && len(taken) == 0 || means.Pause && len((*plan.Timetable)(c.found).Pauses()) == 0 {
		return nil
	}
	if g.fit {
		if offers := f.prove(c, g); offers != nil {
			return offers
		}
	}
	// Any tolerance lessens the overload that is counted, so it is worth a word only if none is left.
	if means.Tolerance > 0 && f.overload(c.found) > 0 {
		return nil
	}
	return f.prove(c, goal{by: max(date, c.found.Measures().Finish)})
}

// HandOvers returns who takes tasks from whom in a schedule, each pair once.
func HandOvers(s *exact.Schedule) (pairs []plan.StandIn) {
	for _, p := range s.Model().Places {
		taker := p.Candidates[p.Filled]
		pair := plan.StandIn{From: p.Candidates[0].Resource, To: taker.Resource}
		if taker.HandOver && !slices.Contains(pairs, pair) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// meansToTry returns the means that could matter, the most promising first.
func (f *finder) meansToTry(g goal, relieved *exact.Schedule) (all []Means) {
	const mostRelieved = 5
	bottlenecks := f.bottlenecks(g, relieved)
	hasBottleneck := func(t plan.Team) bool {
		return slices.ContainsFunc(bottlenecks, func(k int) bool { return slices.Contains(t.Resources, f.Model.Resources[k]) })
	}
	if !f.Options.FileTeams && slices.ContainsFunc(f.Model.Plan.Teams(), hasBottleneck) {
		all = append(all, Means{FileTeams: true})
	}
	var each [][]plan.StandIn
	for _, k := range bottlenecks {
		var standIns []plan.StandIn
		for _, other := range f.colleagues(k) {
			standIns = append(standIns, plan.StandIn{From: k, To: other})
		}
		if len(standIns) > 0 && len(each) < mostRelieved {
			each = append(each, standIns)
		}
	}
	if len(each) > 0 {
		all = append(all, Means{StandIns: each[0]})
	}
	if !f.Options.Pause && f.hasInterruptions() {
		all = append(all, Means{Pause: true})
	}
	if !f.Options.Stretch && slices.ContainsFunc(f.grid.Unavoidable, func(u exact.Unavoidable) bool { return u.Oversized && !f.aside(u.Resource) }) {
		all = append(all, Means{Stretch: true})
	}
	if len(each) > 1 { // relieving one bottleneck may only bare the next
		all = append(all, Means{StandIns: slices.Concat(each...)})
	}
	if tolerance := f.usefulTolerance(); tolerance > 0 {
		all = append(all, Means{Tolerance: tolerance})
	}
	if len(each) > 1 {
		all = append(all, Means{StandIns: each[1]})
	}
	return all
}

// hasInterruptions reports whether a resource that the earliest schedule overloads has leave, bookings or tasks that cannot move.
func (f *finder) hasInterruptions() bool {
	m := f.grid.Model
	fixed := func(demand int) bool {
		v := m.Node(&m.Demands[demand])
		return v >= 0 && m.Fixed[v]
	}
	for k, u := range m.Earliest().Measures().Uses {
		if !m.Dated || u.Overload == 0 || f.aside(k) {
			continue
		}
		booked := slices.ContainsFunc(m.Bookings, func(b exact.Booking) bool { return b.Resource == k })
		if booked || len(m.Resources[k].Available) > 1 || slices.ContainsFunc(m.DemandsOn(k), fixed) {
			return true
		}
	}
	return false
}

// usefulTolerance returns the smaller of two usual tolerances that would excuse some of the earliest schedule's overload, or 0.
func (f *finder) usefulTolerance() float64 {
	early := f.grid.Earliest()
	for _, tolerance := range []float64{0.1, 0.25} {
		excused := func(s exact.Stretch) bool { return s.Over > 0 && float64(s.Load) <= (1+tolerance)*float64(s.Available) }
		for k, u := range early.Measures().Uses {
			if tolerance > f.Options.Tolerance && u.Overload > 0 && !f.aside(k) && slices.ContainsFunc(early.Profile(k), excused) {
				return tolerance
			}
		}
	}
	return 0
}

// withMeans joins the offers of other means to those that ask for more people. It drops any that asks for
// a second of one person whom a colleague can relieve. A means goes first unless it buys under half as much.
func (f *finder) withMeans(means, others []Offer) []Offer {
	var relieved []int
	for _, o := range means {
		for _, pair := range HandOvers(o.Proof) {
			if o.handsOver() && f.single(pair.From) {
				relieved = append(relieved, pair.From)
			}
		}
	}
	others = slices.DeleteFunc(others, func(o Offer) bool {
		return slices.ContainsFunc(o.Extras, func(e Extra) bool { return slices.Contains(relieved, e.Resource) })
	})
	var strong, weak []Offer
	for _, o := range means {
		if len(others) > 0 && (2*o.Sooner < others[0].Sooner || o.Sooner == 0 && 2*o.Relief < others[0].Relief) {
			weak = append(weak, o)
		} else {
			strong = append(strong, o)
		}
	}
	return slices.Concat(strong, others, weak)
}
