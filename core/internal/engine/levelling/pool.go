package levelling

import (
	"slices"
	"sync"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/exact"
	"plateau/core/notice"
	"plateau/core/search"
)

// pool is where a search keeps what it has found, for another goroutine to read. Only the search's own
// goroutine changes it. It is the one way out of a search, and lets no schedule through that fails the verifier.
type pool struct {
	run      *run
	verifier func() *verify.Verifier
	// first receives once, when there is a first schedule.
	first chan struct{}
	// overloadFront holds, of all that was ever found, each schedule that has less overload than every earlier one.
	// The user may have no use for those, but later stages begin from them.
	overloadFront []*exact.Schedule

	mutex sync.Mutex
	// kept holds the schedules for the user.
	kept []*exact.Schedule
	// trace and bound come from the search in periods.
	trace []search.Step
	bound int
	notes []notice.Notice
	stage string
	done  float64
	// answers holds the verifier's answer for each schedule that has been kept.
	answers map[*exact.Schedule]func() error
}

func newPool(r *run) *pool {
	return &pool{
		run: r, first: make(chan struct{}, 1), stage: "Starting",
		verifier: sync.OnceValue(func() *verify.Verifier { return verify.New(r.request.Model, r.request.Options) }),
		bound:    r.model.Earliest().Point().Duration, answers: map[*exact.Schedule]func() error{},
	}
}

// change makes a change that the other goroutine may read.
func (p *pool) change(change func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	empty := len(p.kept) == 0
	change()
	if empty && len(p.kept) > 0 {
		select {
		case p.first <- struct{}{}:
		default:
		}
	}
}

func (p *pool) setStage(stage string, done float64) {
	p.change(func() { p.stage, p.done = stage, max(p.done, done) })
}

func (p *pool) progress() (stage string, done float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.stage, p.done
}

// allows reports whether a schedule keeps to the hard limits.
func (p *pool) allows(s *exact.Schedule) bool {
	x := s.Measures()
	return x.Finish <= p.run.request.Limit && x.AboveCeiling < 0 && (!p.run.mustFit || x.Avoidable == 0)
}

// add takes in schedules.
func (p *pool) add(schedules ...*exact.Schedule) { p.replace(nil, schedules) }

// replace takes in schedules in place of some that are kept.
func (p *pool) replace(old, schedules []*exact.Schedule) {
	if len(schedules) == 0 {
		return
	}
	p.remember(schedules)
	all := slices.DeleteFunc(slices.Clone(p.kept), func(s *exact.Schedule) bool { return slices.Contains(old, s) })
	for _, s := range schedules {
		if p.allows(s) && !slices.ContainsFunc(all, s.Same) {
			all = append(all, s)
		}
	}
	all = p.worthKeeping(all)
	p.change(func() {
		p.kept = all
		for s := range p.answers {
			if !slices.Contains(all, s) && s != p.run.model.Earliest() {
				delete(p.answers, s)
			}
		}
	})
}

// worthKeeping returns the one best schedule where one is sought, all that HRCR and SPEA2 find, and else what is useful.
func (p *pool) worthKeeping(all []*exact.Schedule) (kept []*exact.Schedule) {
	r := p.run
	switch {
	case len(all) == 0 || r.request.Settings.Method != search.Refine && !r.request.Shortest:
		return all
	case r.request.Shortest:
		return []*exact.Schedule{slices.MinFunc(all, choice.Order{choice.Finish, choice.HandOvers, choice.Priorities}.Compare)}
	}
	v := choice.Judge(all, r.rule.Terms)
	if r.rule.Kind == choice.Deadline {
		return all[v.Recommended : v.Recommended+1]
	}
	for i, s := range all {
		if v.Useful[i] {
			kept = append(kept, s)
		}
	}
	// A research instance is compared by its whole front.
	for i, s := range all {
		sameFinish := func(other *exact.Schedule) bool { return choice.Finish(s, other) == 0 }
		if r.model.Research && v.Pareto[i] && !slices.ContainsFunc(kept, sameFinish) {
			kept = append(kept, s)
		}
	}
	return kept
}

// remember updates overloadFront, both with doubtful limits and without them.
func (p *pool) remember(found []*exact.Schedule) {
	all := slices.Concat(found, p.overloadFront)
	p.overloadFront = nil
	for _, limits := range []limits{trustedLimits, allLimits} {
		less := limits.order()
		slices.SortStableFunc(all, choice.Order{choice.Finish}.Then(less...).Compare)
		var least *exact.Schedule
		for _, s := range all {
			if least != nil && less.Compare(s, least) >= 0 {
				continue
			}
			least = s
			if !slices.Contains(p.overloadFront, s) {
				p.overloadFront = append(p.overloadFront, s)
			}
		}
	}
}

// known returns all schedules that a job may begin from.
func (p *pool) known() []*exact.Schedule { return slices.Concat(p.kept, p.overloadFront) }

// best returns the best schedule known that ends by a moment, or else the earliest.
func (p *pool) best(finish int64, order choice.Order) *exact.Schedule {
	inTime := slices.DeleteFunc(p.known(), func(s *exact.Schedule) bool { return s.Measures().Finish > finish })
	return slices.MinFunc(append(inTime, p.run.model.Earliest()), order.Compare)
}

// leastOverloaded returns the earliest schedule with the least overload among those that end by a moment.
func (p *pool) leastOverloaded(finish int64, l limits) *exact.Schedule {
	return p.best(finish, l.order())
}

// next returns the earliest schedule known that ends after a moment, if there is one.
func (p *pool) next(finish int64) []*exact.Schedule {
	later := slices.DeleteFunc(p.known(), func(s *exact.Schedule) bool { return s.Measures().Finish <= finish })
	if len(later) == 0 {
		return nil
	}
	return []*exact.Schedule{slices.MinFunc(later, choice.Order{choice.Finish, choice.Avoidable}.Compare)}
}

// judge returns the verdict on the schedules that are kept.
func (p *pool) judge() choice.Verdict { return choice.Judge(p.kept, p.run.rule.Terms) }

// recommended returns the schedule to recommend. Some must be kept.
func (p *pool) recommended() *exact.Schedule { return p.kept[p.judge().Recommended] }

// verify returns the verifier's answer, which is worked out once.
func (p *pool) verify(s *exact.Schedule) error {
	r := p.run
	p.mutex.Lock()
	if p.answers[s] == nil {
		p.answers[s] = sync.OnceValue(func() error {
			r.grid.Bound(s, r.rule.Terms.Objective) // so that the problem's bounds are ready by the end
			return p.verifier().All(s)
		})
	}
	verdict := p.answers[s]
	p.mutex.Unlock()
	return verdict()
}
