package plan

import (
	"math"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/internal/model/periods"
)

// addLoads gives the exact model its resources, demands and bookings. resources is Model.Resources.
func (c *compiler) addLoads(in *exact.Input, resources []int, edits []ResourceEdit) {
	index, uses := make([]int, len(c.plan.Resources)), make([][]float64, len(resources))
	for k, source := range resources {
		if source >= 0 {
			index[source] = k
		}
	}
	for row := range c.plan.Tasks {
		if c.plan.usesWork(row) {
			for _, d := range c.demands(row, in.Stored) {
				d.Resource = index[d.Resource]
				in.Demands = append(in.Demands, d)
			}
			for _, a := range c.plan.Tasks[row].Assignments {
				if c.plan.isWork(a) {
					uses[index[a.Resource]] = append(uses[index[a.Resource]], a.Units)
				}
			}
		}
	}
	for v, node := range c.Nodes[:c.Leaves] {
		if c.options.CountTasks && !c.Passive(v) {
			in.Demands = append(in.Demands, exact.Demand{Row: node.Row, Resource: len(resources) - 1, Clock: node.Clock, Pieces: c.flat(v, node.Clock, c.span(v, node.Clock, 0), 1)})
		}
	}
	for k, source := range resources {
		in.Resources = append(in.Resources, c.resource(source, edits[k], uses[k]))
	}
	if c.plan.Dated() {
		c.addDated(in, index)
	}
}

func (c *compiler) resource(source int, edit ResourceEdit, uses []float64) exact.Resource {
	available, ceiling := valueOr(edit.Availability, math.Inf(1)), valueOr(edit.Ceiling, math.Inf(1))
	r := exact.Resource{Levelled: !edit.Ignored, Trusted: c.options.TrustLimits || c.plan.Research() || edit.Confirmed || edit.Availability != nil}
	if source >= 0 {
		if r.Levelled = !c.plan.Resources[source].NotLevelled; !c.plan.Resources[source].Unlimited {
			available = c.plan.Resources[source].Availability
		}
	}
	if r.Levelled {
		r.Weight = valueOr(edit.Weight, 1)
		r.Scale = periods.Scale(uses, available*(1+c.options.Tolerance), ceiling)
	} else {
		r.Scale, ceiling = periods.Scale(uses, available), math.Inf(1)
	}
	r.Available, r.Ceiling = exact.Constant(exact.Amount(available)), exact.Amount(ceiling)
	return r
}

func valueOr(value *float64, unset float64) float64 {
	if value == nil {
		return unset
	}
	return *value
}

// addDated adds what only a plan with a calendar has: changing availability, and bookings.
func (c *compiler) addDated(in *exact.Input, index []int) {
	for _, p := range c.plan.AvailabilityPeriods {
		if r := &in.Resources[index[p.Resource]]; c.plan.Resources[p.Resource].Kind == Work {
			r.Available = r.Available.With(exact.Piece{From: worktime.MomentOr(p.From, never), To: worktime.MomentOr(p.Until, ever), Amount: exact.Amount(p.Units)})
		}
	}
	for _, p := range c.options.Availability {
		in.Resources[p.Resource].Trusted = true
	}
	for _, b := range c.plan.Bookings {
		if c.plan.Resources[b.Resource].Kind == Work && !c.plan.BookingsOff {
			piece := exact.Piece{From: b.From.Unix(), To: b.Until.Unix(), Amount: exact.Amount(b.Units)}
			in.Bookings = append(in.Bookings, exact.Booking{Resource: index[b.Resource], Clock: c.clock(b.Calendar), Piece: piece})
		}
	}
}

// demands returns a demand for each of a task's assignments, with the plan's index of its resource.
func (c *compiler) demands(row int, current []worktime.Interval) (demands []exact.Demand) {
	t, v := &c.plan.Tasks[row], c.Rows[row].Entry
	if t.Summary && len(c.Members(row)) == 0 {
		return nil
	}
	var crews logic.Crews
	if c.Rows[row].Kind == logic.Task {
		crews = c.Nodes[v].Crews
	}
	if len(crews) == 0 {
		crews = c.resourceCrews(row, 1)
	}
	for _, a := range t.Assignments {
		if !c.plan.isWork(a) {
			continue
		}
		d := exact.Demand{Row: row, Resource: a.Resource, Clock: clockOf(crews, a.Resource, c.ownClock(t))}
		if c.Rows[row].Kind != logic.Task {
			d.Pieces = []exact.Piece{{To: 1, Amount: exact.Amount(a.Units)}}
		} else if d.Pieces = c.shaped(a.Shape, d.Clock, c.origin(v, current), c.span(v, d.Clock, a.Duration.Seconds())); d.Pieces == nil {
			d.Pieces = c.flat(v, d.Clock, c.span(v, d.Clock, a.Duration.Seconds()), a.Units)
		}
		demands = append(demands, d)
	}
	return demands
}

// origin returns the start that a task's stints are dated from.
func (c *compiler) origin(v int, current []worktime.Interval) int64 {
	if node := &c.Nodes[v]; !node.Started && node.Stored.Start != never {
		return node.Stored.Start
	}
	return current[v].Start
}

// span returns how long a resource that works by a clock is on a task. own is the assignment's duration in seconds.
func (c *compiler) span(v int, clock *worktime.Clock, own float64) int64 {
	switch node := &c.Nodes[v]; {
	case node.Started:
		return clock.Between(node.Actual.Start, node.Actual.Finish)
	case len(node.Crews) == 1:
		return node.Crews[0].Work
	case len(node.Crews) > 1 && own > 0:
		return int64(math.Round(own))
	}
	return c.length(c.task(v).Duration, c.task(v).Elapsed)
}

// flat returns an even load. Started work pauses from the status date until it resumes.
func (c *compiler) flat(v int, clock *worktime.Clock, span int64, units float64) []exact.Piece {
	amount, node := exact.Amount(units), &c.Nodes[v]
	if !node.Started || c.Status == never || node.Resume <= c.Status {
		return []exact.Piece{{To: span, Amount: amount}}
	}
	offset := func(moment int64) int64 { return min(max(clock.Between(node.Actual.Start, moment), 0), span) }
	return []exact.Piece{{To: offset(c.Status), Amount: amount}, {From: offset(node.Resume), To: span, Amount: amount}}
}

// shaped returns the load of an assignment's stints within its span, or nil if they have no work there.
func (c *compiler) shaped(shape *Shape, clock *worktime.Clock, origin, span int64) (pieces []exact.Piece) {
	if shape == nil || !c.plan.Dated() {
		return nil
	}
	for _, s := range shape.Stints {
		from, to := int64(0), span
		if !s.From.IsZero() {
			from = max(clock.Between(origin, s.From.Unix()), 0)
		}
		if !s.Until.IsZero() {
			to = min(clock.Between(origin, s.Until.Unix()), span)
		}
		if from < to && s.Work > 0 {
			pieces = append(pieces, spread(s, from, to)...)
		}
	}
	return pieces
}

// spread divides a stint's work among the parts of its curve, which end on whole minutes.
func spread(s Stint, from, to int64) (pieces []exact.Piece) {
	total := 0.0
	for _, share := range s.Curve {
		total += max(share, 0)
	}
	parts, minutes := int64(len(s.Curve)), (to-from)/60
	if !(total > 0) || minutes < parts {
		return []exact.Piece{{From: from, To: to, Amount: exact.Amount(s.Work.Seconds() / float64(to-from))}}
	}
	for i, share := range s.Curve {
		p := exact.Piece{From: from + int64(i)*minutes/parts*60, To: from + int64(i+1)*minutes/parts*60}
		p.Amount = exact.Amount(s.Work.Seconds() * max(share, 0) / total / (float64(to-from) / float64(parts)))
		if int64(i+1) == parts {
			p.To = to
		}
		pieces = append(pieces, p)
	}
	return pieces
}
