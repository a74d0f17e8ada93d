package levelling

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"time"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/search"
)

// pool is where a search keeps what it has found, for another goroutine to read. Only the search's own
// goroutine changes it. It is the one way out of a search, and lets no schedule through that fails the verifier.
type pool struct {
	job   *job
	begun time.Time
	// first receives once, when there is a first schedule.
	first chan struct{}
	// nearest is the best schedule that passes a hard limit, from which to try again and to say what went wrong.
	nearest *exact.Schedule
	// stop is why the search ended, if it was not for lack of anything to gain.
	stop search.Stop

	mutex sync.Mutex
	kept  []*exact.Schedule
	// record has the trace and the bound of the search in periods.
	record search.Result
	notes  []notice.Notice
	stage  string
	done   float64
	// verdicts holds the verifier's answer for each schedule that has been kept.
	verdicts map[*exact.Schedule]func() error
}

func newPool(j *job) *pool {
	p := &pool{job: j, begun: time.Now(), first: make(chan struct{}, 1), stage: "Starting", verdicts: map[*exact.Schedule]func() error{}}
	p.record.DurationBound = j.Earliest().InPeriods().Duration
	return p
}

func (p *pool) change(change func()) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	empty := len(p.kept) == 0
	if change(); empty && len(p.kept) > 0 {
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
	if limit := p.job.Settings.Time; limit > 0 {
		p.done = max(p.done, min(float64(time.Since(p.begun))/float64(limit), 1))
	}
	return p.stage, p.done
}

func (p *pool) allows(x *exact.Measures) bool {
	return x.Finish <= p.job.Limit && x.AboveCeiling < 0 && (!p.job.mustFit() || x.Avoidable == 0)
}

// add takes in schedules. Refine keeps only those that are worth having, and the other methods all.
func (p *pool) add(schedules ...*exact.Schedule) {
	all := slices.Clone(p.kept)
	for _, s := range schedules {
		switch x := s.Measures(); {
		case p.allows(x) && !slices.ContainsFunc(all, s.Same):
			all = append(all, s)
		case !p.allows(x) && (p.nearest == nil || lessOverloaded(1)(s, p.nearest) < 0):
			p.nearest = s
		}
	}
	if len(all) == len(p.kept) {
		return
	}
	if p.job.Shortest {
		all = []*exact.Schedule{slices.MinFunc(all, lessOverloaded(1))}
	} else if p.job.Settings.Method == search.Refine {
		all = p.worthHaving(all)
	}
	p.change(func() {
		p.kept = all
		for s := range p.verdicts {
			if !slices.Contains(all, s) && s != p.job.first {
				delete(p.verdicts, s)
			}
		}
	})
}

// worthHaving keeps what is listed. A research instance is compared by its whole front, and keeps that too.
func (p *pool) worthHaving(all []*exact.Schedule) (kept []*exact.Schedule) {
	research := p.job.Request.Model.Plan.Research()
	if !research && !p.job.terms.Deadline {
		all = choice.WorthTheirMoves(all, p.job.terms)
	}
	v := choice.Judge(all, p.job.terms)
	if p.job.terms.Deadline {
		return all[v.Recommended : v.Recommended+1]
	}
	newFinish := func(s *exact.Schedule) bool {
		return !slices.ContainsFunc(kept, func(other *exact.Schedule) bool { return other.Measures().Finish == s.Measures().Finish })
	}
	for i, s := range all {
		if v.Listed[i] {
			kept = append(kept, s)
		}
	}
	for i, s := range all {
		if !v.Listed[i] && v.Pareto[i] && research && newFinish(s) {
			kept = append(kept, s)
		}
	}
	return kept
}

// verify returns the verifier's answer, which is worked out once.
func (p *pool) verify(s *exact.Schedule) error {
	p.mutex.Lock()
	if p.verdicts[s] == nil {
		p.verdicts[s] = sync.OnceValue(func() error {
			p.job.Bound(s, p.job.terms.Objective) // so that the problem's bounds are ready by the end
			return Verify(p.job.Request.Model, p.job.Options, s)
		})
	}
	verdict := p.verdicts[s]
	p.mutex.Unlock()
	return verdict()
}

// outcome returns what has been found, in order and marked, and verifies it on so many goroutines.
func (p *pool) outcome(workers int) (Outcome, error) {
	p.mutex.Lock()
	o := Outcome{Result: p.record, Schedules: slices.Clone(p.kept), Notes: slices.Clip(p.notes)}
	p.mutex.Unlock()
	var group sync.WaitGroup
	for first := 1; first < min(workers, len(o.Schedules)); first++ {
		group.Go(func() {
			for i := first; i < len(o.Schedules); i += workers {
				_ = p.verify(o.Schedules[i]) // the answer is kept
			}
		})
	}
	for i := 0; i < len(o.Schedules); i += workers {
		_ = p.verify(o.Schedules[i])
	}
	group.Wait()
	var failure error
	o.Schedules = slices.DeleteFunc(o.Schedules, func(s *exact.Schedule) bool {
		err := p.verify(s)
		if err != nil {
			failure = fmt.Errorf("internal error: a schedule failed verification and was left out: %w", err)
		}
		return err != nil
	})
	p.mark(&o)
	return o, failure
}

func (p *pool) mark(o *Outcome) {
	j, r := p.job, &o.Result
	r.Objective, r.Elapsed, r.Stop, r.Alternatives, r.Messages, r.Notices = j.terms.Objective, time.Since(p.begun), "", nil, nil, notice.Texts(o.Notes)
	slices.SortStableFunc(o.Schedules, func(a, b *exact.Schedule) int {
		return cmp.Or(cmp.Compare(a.Measures().Finish, b.Measures().Finish), cmp.Compare(a.Value(r.Objective), b.Value(r.Objective)),
			slices.Compare(a.InPeriods().Starts, b.InPeriods().Starts))
	})
	v := choice.Judge(o.Schedules, j.terms)
	for i, s := range o.Schedules {
		a := search.Alternative{Schedule: s.InPeriods(), Method: j.Settings.Method, Pareto: v.Pareto[i], Recommended: i == v.Recommended}
		if a.Bound, a.Optimal = j.Bound(s, r.Objective); j.Shortest {
			a.Optimal = s.Measures().Finish == j.Earliest().Measures().Finish || j.Exact && a.Duration <= r.DurationBound
		}
		r.Alternatives = append(r.Alternatives, a)
	}
}

// Verify returns the first rule that a schedule breaks. Without a calendar, exact periods are its dates.
func Verify(m *plan.Model, options plan.Options, s *exact.Schedule) error {
	if g := periods.Of(m); g.Exact && !g.Dated && len(g.Unavoidable) == 0 && m.Problem.Verify(s.InPeriods().Starts) == nil &&
		m.Problem.Evaluate(s.InPeriods().Starts).Fits == s.InPeriods().Fits {
		return nil
	}
	return verify.All(m, options, s)
}
