package help

import (
	"cmp"
	"context"
	"slices"
	"time"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
	"plateau/core/search"
	"plateau/core/study/internal/staffing"
)

// Request asks what would help one schedule.
type Request struct {
	// Options are those that Model was made with, with at most one edit for each resource.
	Model   *plan.Model
	Options plan.Options
	// Settings give the budget for all searches together, the seed and the workers.
	Settings search.Settings
	// Limit is the user's finish-by moment, or Ever.
	Limit int64
	// Selected is the schedule to help, and Known holds the legal ones that have been found.
	Selected *exact.Schedule
	Known    []*exact.Schedule
}

// Offer is a change, and what it buys.
type Offer struct {
	Change
	Options plan.Options
	// Slipped lists the problem's tasks that end after their deadlines.
	Slipped []int
	// Individuals lists the resources of the extras that stand for one certain person or machine.
	Individuals []int
	// Proof is a verified schedule under Options.
	Proof *exact.Schedule
	// Fits says that Proof has no avoidable overload, doubtful limits aside.
	Fits bool
	// Sooner is the working time by which Proof ends before the earliest fit without the change.
	// Where that is 0, Relief is the overload that it has less than the least without the change.
	Sooner int64
	Relief float64
	// Enough says that the extras are the least found with which a given finish fits.
	Enough bool
}

// finder is one request under way.
type finder struct {
	Request
	ctx  context.Context
	grid *periods.Grid
	// plain is the model in which the unchanged plan is searched, and building how long it took to make.
	plain    *plan.Model
	building time.Duration
	begun    time.Time
	// spent counts schedules, and last is the share of the budget that the latest trial took.
	spent int
	last  float64
	err   error
	// reserved is the share that went to other means. The later stages divide the rest.
	reserved float64
}

// Find returns the offers, best first. If the context ends, it returns none and the context's error.
func Find(ctx context.Context, r Request) ([]Offer, error) {
	if r.Settings.Time == 0 && r.Settings.Schedules == 0 {
		r.Settings.Time = defaultTime
	}
	f := &finder{Request: r, ctx: ctx, grid: periods.Of(r.Model), begun: time.Now()}
	f.Known = slices.DeleteFunc(slices.Clone(f.Known), func(s *exact.Schedule) bool { return s.Measures().Finish > r.Limit })
	early := f.grid.Earliest().Measures()
	if early.Finish > r.Limit || early.Overload == 0 && r.Selected.Measures().Overload == 0 {
		return nil, nil
	}
	offers := f.find()
	if err := cmp.Or(f.err, ctx.Err()); err != nil {
		return nil, err
	}
	return offers, nil
}

// The shares of the budget by which the stages end. What is left is for proving the offers.
const (
	meansEnd = 0.5
	// These are shares of what other means have left.
	singlesEnd = 0.45
	enoughEnd  = 0.72
	narrowEnd  = 0.9
)

func (f *finder) find() []Offer {
	x := f.Selected.Measures()
	date := min(max(x.Finish, f.grid.Earliest().Measures().Finish), f.Limit)
	// A schedule that fits was late for the sake of it, so the finish worth buying is the current plan's.
	target := date
	if f.pressing(f.Selected) == 0 {
		target = min(date, choice.SameFinish(f.grid.Model))
	}
	relieved := f.improve(goal{by: target})
	g := goal{fit: true, by: f.due(date)}
	if f.improve(g) == nil {
		g = goal{by: date}
	}
	before := f.done()
	means := f.otherMeans(g, date, relieved)
	f.reserved = min(f.done()-before, 1)
	singles := f.singles(g, relieved)
	var offers []Offer
	if target < date && x.Overload > 0 {
		offers = f.prove(f.enough(date, (singlesEnd+enoughEnd)/2), goal{by: date})
	}
	enough := f.enough(target, enoughEnd)
	f.narrow(singles, g)
	offers = append(offers, f.prove(enough, goal{fit: f.pressing(f.Selected) == 0 && target < date, by: target})...)
	var others []Offer
	for _, c := range singles {
		others = append(others, f.prove(c, g)...)
	}
	return f.withMeans(means, ranked(offers, others, f.pressing(f.Selected) > 0))
}

// ranked puts first what answers the question: the cure of a schedule that is overloaded, or else the largest
// gain from one change. It leaves out an offer that asks for the same as another, and gives no more.
func ranked(enough, singles []Offer, overloaded bool) (offers []Offer) {
	all := slices.Concat(singles, enough)
	if overloaded {
		all = slices.Concat(enough, singles)
	}
	for _, o := range all {
		i := slices.IndexFunc(offers, func(other Offer) bool {
			return o.Slip == other.Slip && slices.EqualFunc(o.Extras, other.Extras, func(a, b Extra) bool { return a.Resource == b.Resource && a.Units == b.Units })
		})
		if i < 0 {
			offers = append(offers, o)
		} else if x, y := o.Proof.Measures(), offers[i].Proof.Measures(); x.Finish < y.Finish && x.Overload <= y.Overload {
			offers[i] = o
		}
	}
	return offers
}

// due returns the moment by which a fit is of use: the user's limit or the file's, or else a later one that was selected.
func (f *finder) due(selected int64) int64 {
	return max(choice.Terms{Limit: f.Limit}.Due(f.grid.Model), selected)
}

// aside reports whether a resource's limit is doubtful, and not waited for.
func (f *finder) aside(resource int) bool {
	return f.grid.Resources[resource].Doubtful && !f.grid.Within
}

// pressing returns a schedule's avoidable overload, and overload all of it, without the limits left aside.
func (f *finder) pressing(s *exact.Schedule) float64 {
	return f.sum(s, func(u exact.Use) float64 { return u.Avoidable })
}

func (f *finder) overload(s *exact.Schedule) float64 {
	return f.sum(s, func(u exact.Use) float64 { return u.Overload })
}

func (f *finder) sum(s *exact.Schedule, of func(exact.Use) float64) (sum float64) {
	for k, u := range s.Measures().Uses {
		if !f.aside(k) {
			sum += of(u)
		}
	}
	return sum
}

// best returns the best schedule known for a goal without any change, or nil.
func (f *finder) best(g goal) (best *exact.Schedule) {
	for _, s := range f.Known {
		if s.Measures().Finish > g.by || g.fit && f.pressing(s) > 0 {
			continue
		}
		if best == nil || g.fit && s.Measures().Finish < best.Measures().Finish || !g.fit && f.overload(s) < f.overload(best) {
			best = s
		}
	}
	return best
}

// improve searches the unchanged plan, and returns the best schedule known for the goal, or nil.
func (f *finder) improve(g goal, from ...*exact.Schedule) *exact.Schedule {
	f.learn(f.try(Change{}, g, append(from, f.best(g), f.Selected)...))
	return f.best(g)
}

// learn takes a schedule that a change led to as known, if the unchanged plan's links and dates allow it too.
func (f *finder) learn(s *exact.Schedule) {
	if s != nil && len(slipped(s)) == 0 {
		f.Known = append(f.Known, s)
	}
}

// prove returns the candidate as an offer, if its schedule is legal under the change and gains something.
func (f *finder) prove(c candidate, g goal) []Offer {
	if c.empty() || f.ctx.Err() != nil {
		return nil
	}
	o := Offer{Change: c.Change, Options: f.options(c.Change), Enough: c.enough, Slipped: slipped(c.found)}
	for _, e := range c.Extras {
		if f.individual(e.Resource) {
			o.Individuals = append(o.Individuals, e.Resource)
		}
	}
	model, err := f.Model.Plan.Model(o.Options)
	if err != nil {
		f.err = err
		return nil
	}
	if o.Proof, err = staffing.Carry(c.found, model); err != nil {
		return nil
	}
	model = model.Of((*plan.Timetable)(o.Proof))
	if o.Fits = f.pressing(o.Proof) == 0; verify.All(model, o.Options, o.Proof) != nil || (g.fit || c.enough) && !o.Fits {
		return nil
	}
	if g.fit {
		if o.Sooner = f.sooner(o.Proof); o.Sooner == 0 {
			return nil
		}
		return []Offer{o}
	}
	without := cmp.Or(f.best(g), f.Selected)
	if o.Relief = f.overload(without) - f.overload(o.Proof); c.enough {
		o.Relief = without.Measures().Overload - o.Proof.Measures().Overload
	}
	if o.Relief < noticeable {
		return nil
	}
	return []Offer{o}
}

// noticeable is the least overload whose removal is worth a word.
const noticeable = 0.01

// sooner returns the working time by which a schedule ends before the earliest known to fit without a change,
// or 0 if that is less than a period or a day.
func (f *finder) sooner(s *exact.Schedule) int64 {
	axis, without := f.grid.Axis, cmp.Or(f.best(goal{fit: true, by: f.Limit}), f.Selected)
	gain := axis.Clock.Between(s.Measures().Finish, without.Measures().Finish)
	if gain < min(axis.Period, axis.Clock.UsualDay) {
		return 0
	}
	return gain
}
