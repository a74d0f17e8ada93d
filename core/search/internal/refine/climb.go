package refine

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/schedule"
	"plateau/core/search/internal/level"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/seam"
	"plateau/core/search/internal/sgs"
	"plateau/core/search/internal/tidy"
)

// Efforts are in schedules. All of these values were found by experiment.
const (
	rungEffort   = 450    // per duration, at least
	firstEffort  = 500    // per duration, in the first cycle
	firstShare   = 0.06   // of the budget, at most, for the first cycle
	previewShare = 0.02   // the same where a sweep follows
	growth       = 5      // from one cycle to the next
	freshShare   = 0.3    // of a cycle, for annealing from scratch
	focusShare   = 0.6    // the same where only the most level schedule is sought
	freshEffort  = 80     // per task, above which annealing from scratch is better repeated than slowed
	passEffort   = 4      // per task, for a schedule passed to the next duration
	margin       = 0.05   // see promising
	telling      = 500    // per duration, from which a cycle tells which are promising
	scarce       = 14_000 // for a cycle that is not the last
	leastFresh   = 6      // runs from scratch in a cycle, unless the plan is large
	// patience is the effort per duration and task that a cycle must spend in vain to end the search.
	patience = 1500
	// A seam takes as long as seamEffort schedules, so a schedule is stretched by no more than mostSeams of them.
	seamEffort, mostSeams = 20, 3
)

// climb is the annealing of one range of durations.
type climb struct {
	*Search
	part   Range
	ladder ladder
	idle   int32
	gained bool
}

// run is one annealing: at a duration, from a schedule.
type run struct {
	duration int32
	from     *schedule.Schedule
	heat     float64
	// polish says that the schedule is level already, and only a little shorter.
	polish bool
}

// climb works in cycles of growing effort. Each anneals a few durations from scratch, then passes
// schedules from each duration to its neighbours, then drops the durations that lead nowhere.
// The trade-off of a large plan gets one short cycle, for a first picture, and then a sweep.
// It returns the best schedule for each duration.
func (r *Search) climb(budget *effort.Budget, whole Range) []*schedule.Schedule {
	c := &climb{Search: r, part: whole, ladder: ladder{objective: r.Objective}}
	for _, s := range r.known(whole) {
		c.ladder.add(s)
		c.idle = max(c.idle, tidy.Idle(r.net, network.Narrow(s.Starts)))
	}
	sweeps, share := r.large() && !whole.Focus, firstShare
	if sweeps {
		share = previewShare
	}
	size := min(firstEffort*float64(min(int(whole.To-whole.From+1), r.mostRungs())), share*budget.Remaining())
	for first := true; budget.LeftNow() && !c.ladder.solved(whole, r.Bounds); size, first = size*growth, false {
		left := budget.Remaining()
		if sweeps && !first {
			c.sweep(budget, whole.From, left)
			break
		}
		// Where effort is scarce, the second cycle is the last.
		if size = max(size, 64); size*growth/2 > left || (!first && size < scarce && size*growth*growth > left) {
			size = left
		}
		durations := rungs(whole.From, c.part, min(max(int(size/rungEffort), 4), r.mostRungs()))
		c.gained = false
		cycle := budget.Share(size / left)
		if whole.Focus && !first {
			c.fresh(cycle.Share(focusShare), []int32{max(int32(c.ladder.mostLevel(whole.To).Duration), whole.From)}, size*focusShare)
		} else {
			c.fresh(cycle.Share(freshShare), durations, size*freshShare)
		}
		c.walk(cycle, durations, size*(1-freshShare))
		if size == left || (!c.gained && size >= patience*float64(len(durations)*r.net.Tasks())) {
			break
		}
		if whole.Focus || size >= telling*float64(len(durations)) {
			c.part = c.ladder.promising(whole, r.floor(), margin, durations)
		}
	}
	return c.ladder.rungs
}

// floor is the objective's value where all use is perfectly even, taking that of Peak as 0.
func (r *Search) floor() float64 {
	floor := 0.0
	for k, resource := range r.net.Problem.Resources {
		if r.Objective == schedule.Improvement && r.net.Work[k] > 0 {
			floor += resource.Weight
		}
	}
	return floor
}

// rungs returns at most so many durations of a range, but at least its ends. Where it must leave some out, it takes
// round percentages above the shortest duration, and twice as many up to 20% as beyond, since time buys most there.
func rungs(shortest int32, part Range, most int) []int32 {
	base := float64(max(shortest, 1))
	for step := 10.0 / 128; ; step *= 2 {
		durations := []int32{part.From}
		for percent := 0.0; len(durations) <= most && durations[len(durations)-1] < part.To; {
			if percent += step; percent > 20 {
				percent += step * float64(1+int(percent/60))
			}
			if duration := int32(min(base*(100+percent)/100, float64(part.To))); duration > durations[len(durations)-1] {
				durations = append(durations, duration)
			}
		}
		if len(durations) <= max(most, 2) {
			return durations
		}
	}
}

// fresh anneals from scratch at the first of the durations, and at some others, evenly spread.
// If each worker has only one run,
// they are those from which walk sets out.
func (c *climb) fresh(budget *effort.Budget, durations []int32, size float64) {
	workers := len(c.team)
	rounds := max(int(size/(freshEffort*float64(c.net.Tasks())))/workers, 1)
	if !c.large() { // a few large tasks can freeze in a bad order, which no neighbour would mend
		rounds = max(rounds, (leastFresh+workers-1)/workers)
	}
	offset := 0.0
	if rounds > 1 {
		offset = c.team[0].Rand.Float()
	}
	// With too little effort to cool slowly, it is better to keep some of what is known.
	heat := min(1, 0.5+size/float64(rounds*workers)/500)
	for round := 0; round < rounds && budget.LeftNow(); round++ {
		c.anneal(budget.Share(1/float64(rounds-round)), func(worker int) run {
			n := float64(round*workers + worker)
			duration := durations[int((n+min(n, offset))*float64(len(durations)))/(rounds*workers)]
			return run{duration: duration, from: c.ladder.nearest(int(duration)), heat: heat}
		})
	}
}

// walk has each worker go up and down the durations, from its own place, and anneal each from the one
// before, unless a better schedule lies between them.
// It goes up first, because stretching a schedule spoils it less than squeezing it.
func (c *climb) walk(budget *effort.Budget, durations []int32, size float64) {
	workers := len(c.team)
	trip := slices.Clone(durations)
	for i := len(durations) - 2; i > 0; i-- {
		trip = append(trip, durations[i])
	}
	rounds := max(int(size/max(passEffort*float64(c.net.Tasks()), rungEffort))/workers, (len(durations)-1)/workers, 1)
	for round := 0; round < rounds && budget.LeftNow(); round++ {
		c.anneal(budget.Share(1/float64(rounds-round)), func(worker int) run {
			at := round + worker*len(durations)/workers
			to, from := trip[(at+1)%len(trip)], c.ladder.nearest(int(trip[at%len(trip)]))
			if best := c.ladder.mostLevel(to); best.Duration > from.Duration {
				from = best
			}
			return run{duration: to, from: from, heat: c.passHeat()}
		})
	}
}

// passHeat is for a schedule passed to the next duration. It keeps the more, the nearer the durations are.
func (c *climb) passHeat() float64 {
	if c.large() {
		return 0.5
	}
	return 0.35
}

// anneal gives every worker one run, and takes in the results in the workers' order. It returns them, with nil for a run that failed.
func (c *climb) anneal(budget *effort.Budget, runOf func(worker int) run) []*schedule.Schedule {
	found := make([]*schedule.Schedule, len(c.team))
	c.team.Each(budget, func(w *sgs.Worker) {
		run := runOf(w.Index)
		task := level.Task{From: c.startsFor(w, run), Length: run.duration, Capacity: c.part.Capacity, Idle: c.idle, Heat: run.heat, Polish: run.polish}
		if starts := c.annealers[w.Index].Anneal(w.Budget, task); starts != nil {
			found[w.Index] = c.measure(starts)
		}
	})
	for _, s := range found {
		if s != nil {
			c.gained = c.ladder.add(s) || c.gained
			c.keep(s)
		}
	}
	c.Tick()
	return found
}

// startsFor returns the starts from which a run sets out.
func (c *climb) startsFor(w *sgs.Worker, r run) []int32 {
	added := r.duration - int32(r.from.Duration)
	if !r.polish || added < 0 || added > mostSeams {
		return stretch(r.from, r.duration, w.Rand.Float())
	}
	starts := network.Narrow(r.from.Starts)
	for length := r.duration - added + 1; length <= r.duration; length++ {
		seam.Stretch(c.net, c.Objective, starts, length)
		w.Budget.Spend(seamEffort * len(starts))
	}
	return starts
}

// stretch scales a schedule's starts to another duration. phase, from 0 to 1, decides where the periods are added or cut.
func stretch(s *schedule.Schedule, duration int32, phase float64) []int32 {
	starts := make([]int32, len(s.Starts))
	factor := float64(duration) / float64(max(s.Duration, 1))
	for j, start := range s.Starts {
		starts[j] = int32(float64(start)*factor + phase)
	}
	return starts
}
