package refine

import (
	"slices"

	"plateau/core/internal/effort"
	"plateau/core/schedule"
	"plateau/core/search/internal/level"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/sgs"
)

// Efforts are in schedules. All of these values were found by experiment.
const (
	mostRungs   = 64
	firstEffort = 1500 // per duration, in the first cycle
	firstShare  = 0.06 // of the budget, at most, for the first cycle
	growth      = 4    // from one cycle to the next
	freshShare  = 0.45 // of a cycle, for annealing from scratch
	freshEffort = 600  // per task, above which annealing from scratch is better repeated than slowed
	passEffort  = 30   // per task, for a schedule passed to the next duration
	passHeat    = 0.5
	margin      = 0.08 // see promising
	// patience is the effort per duration and task that a cycle must spend in vain to end the search.
	patience = 1500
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
}

// climb works in cycles of growing effort. Each anneals a few durations from scratch, then passes
// schedules from each duration to its neighbours, then drops the durations that lead nowhere.
// It returns the best schedule for each duration.
func (r *Search) climb(budget *effort.Budget, whole Range, o schedule.Objective) []*schedule.Schedule {
	c := &climb{Search: r, part: whole, ladder: ladder{objective: o}}
	for _, s := range r.known(whole) {
		c.ladder.add(s)
		c.idle = max(c.idle, level.Idle(r.net, network.Narrow(s.Starts)))
	}
	bounds := r.net.Problem.Bounds()
	size := min(firstEffort*float64(min(whole.To-whole.From+1, mostRungs)), firstShare*budget.Remaining())
	for ; budget.LeftNow() && !c.ladder.solved(whole, bounds); size *= growth {
		left := budget.Remaining()
		if size = max(size, 64); size*growth/2 > left {
			size = left
		}
		durations := c.durations(size)
		c.gained = false
		c.cycle(budget.Share(size/left), durations, size)
		if size == left || (!c.gained && size >= patience*float64(len(durations)*r.net.Tasks())) {
			break
		}
		c.part = c.ladder.promising(whole, bounds, margin, 1+(c.part.To-c.part.From)/int32(len(durations)))
	}
	return c.ladder.rungs
}

// durations returns as many of the range's durations as a cycle of this size can serve.
func (c *climb) durations(size float64) []int32 {
	span := int(c.part.To - c.part.From)
	count := min(span+1, max(min(mostRungs, int(size/500)), 6))
	durations := []int32{c.part.From}
	for i := 1; i < count; i++ {
		durations = append(durations, c.part.From+int32(i*span/(count-1)))
	}
	return durations
}

func (c *climb) cycle(budget *effort.Budget, durations []int32, size float64) {
	workers, tasks := len(c.team), float64(c.net.Tasks())

	// With too little effort to cool slowly, it is better to keep some of what is known.
	rounds := max(int(size*freshShare/(freshEffort*tasks))/workers, (4+workers-1)/workers)
	heat := min(1, passHeat+size/float64(rounds*workers)/1000)
	offset, fresh := c.team[0].Rand.Float(), budget.Share(freshShare)
	for round := 0; round < rounds && fresh.LeftNow(); round++ {
		c.anneal(fresh.Share(1/float64(rounds-round)), func(worker int) run {
			duration := durations[int((float64(round*workers+worker)+offset)*float64(len(durations)))/(rounds*workers)]
			return run{duration, c.ladder.nearest(int(duration)), heat}
		})
	}

	// Each worker walks up and down the durations, from its own place on that round trip.
	trip := slices.Clone(durations)
	for i := len(durations) - 2; i > 0; i-- {
		trip = append(trip, durations[i])
	}
	rounds = max(int(size*(1-freshShare)/(passEffort*tasks)), len(trip)+workers-1) / workers
	for round := 0; round < rounds && budget.LeftNow(); round++ {
		c.anneal(budget.Share(1/float64(rounds-round)), func(worker int) run {
			at := round + worker*len(trip)/workers
			return run{trip[(at+1)%len(trip)], c.ladder.nearest(int(trip[at%len(trip)])), passHeat}
		})
	}
}

// anneal gives every worker one run, and takes in the results in the workers' order.
func (c *climb) anneal(budget *effort.Budget, runOf func(worker int) run) {
	found := make([]*schedule.Schedule, len(c.team))
	c.team.Each(budget, func(w *sgs.Worker) {
		run := runOf(w.Index)
		task := level.Task{From: stretch(run.from, run.duration, w.Rand.Float()), Length: run.duration, Capacity: c.part.Capacity, Idle: c.idle, Heat: run.heat}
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
