package evolve

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/search/internal/network"
	"plateau/core/search/internal/sgs"
)

const (
	tournament = 3
	spacing    = 1.1 // the first least distance between members, in mean task durations per task
	// earlyWork is the periods of duration that are worth one period of the work's centre of gravity. The mean of
	// the centres in both directions says more about the room in a schedule, and so counts for more.
	earlyWork, earlyWorkBothWays = 2, 5
	// A schedule that is longer than the best by the share behind is not turned again, and a child that is longer
	// than its mother by the share hopeless is not turned at all.
	behind, hopeless = 0.022, 0.05
)

// member is a justified schedule. Its next holds the list from which its children are bred.
type member struct {
	schedule, next *sgs.Solution
	fitness        float64
	// built is for how many of the first tasks of next the starts are known.
	built int
}

// island is one worker's part of the two populations.
type island struct {
	*sgs.Worker
	// twoWay is false if backward schedules are no schedules in their own right; then there is one population.
	twoWay  bool
	members [2][]*member // by direction
	unused  []*member
	best    *sgs.Solution
	weights []float32 // each task's share of the work, with scarce resources counting most
	filled  bool
	_       effort.Gap
}

func newIsland(w *sgs.Worker) *island {
	return &island{
		Worker: w, twoWay: w.Net.Timeless && w.Net.Monotone,
		best: sgs.NewSolution(w.Net), weights: make([]float32, w.Net.Tasks()),
	}
}

// begin empties the island and fills it with its part of the seeds, or failing that with one random member.
func (i *island) begin(goal Goal, enough int64, index, islands int) {
	i.SetCapacity(goal.Capacity)
	i.weigh(goal.Capacity)
	i.unused = slices.Concat(i.unused, i.members[0], i.members[1])
	i.members, i.best.Cost, i.filled = [2][]*member{}, sgs.Worst, false
	for n := index; n < len(goal.Seeds) && (n == index || i.best.Cost > enough && i.Budget.Left()); n += islands {
		m := i.take()
		i.Follow(goal.Seeds[n], m.schedule)
		i.found(m)
	}
	if i.best.Cost == sgs.Worst {
		i.addRandom()
	}
}

func (i *island) weigh(capacity []int32) {
	total := 0.0
	for j, demands := range i.Net.Demands {
		weight := 0.0
		for _, d := range demands {
			room := float64(capacity[d.Resource])
			load := float64(i.Net.Work[d.Resource]) / room
			weight += float64(d.Amount) / room * load * load * float64(i.Net.Duration[j])
		}
		i.weights[j], total = float32(weight), total+weight
	}
	for j := range i.weights {
		i.weights[j] /= float32(max(total, 1e-30))
	}
}

func (i *island) take() *member {
	if len(i.unused) == 0 {
		return &member{schedule: sgs.NewSolution(i.Net), next: sgs.NewSolution(i.Net)}
	}
	m := i.unused[len(i.unused)-1]
	i.unused = i.unused[:len(i.unused)-1]
	m.built = 0
	return m
}

func (i *island) addRandom() {
	m := i.take()
	i.Draw(i.Rand, m.schedule)
	i.Build(m.schedule, 0)
	i.found(m)
}

// found adds a first member to the smaller population.
func (i *island) found(m *member) {
	i.justify(m)
	if d := m.schedule.Direction; i.twoWay && len(i.members[d]) > len(i.members[d.Opposite()]) {
		i.turn(m)
		i.rate(m)
	}
	i.members[m.schedule.Direction] = append(i.members[m.schedule.Direction], m)
}

// evolve breeds until the budget ends. left is the share of the whole search that is still to come.
func (i *island) evolve(size int, left float64, enough int64) {
	for d := range i.members {
		for len(i.members[d]) > size {
			i.drop(network.Direction(d), worst(i.members[d]))
		}
	}
	distance := int64(spacing * float64(i.Net.Busy) * left)
	for parents := network.Forward; i.best.Cost > enough && i.Budget.Left(); {
		if i.twoWay {
			parents = parents.Opposite()
		}
		if count := len(i.members[parents]); count < 2 || (!i.filled && count < size) {
			i.addRandom()
			continue
		}
		i.filled = true
		if child := i.breed(i.members[parents]); child != nil {
			i.admit(child, size, distance)
		}
	}
}

// breed gives the father's order to a window of a sixth to a half of the mother's list, and moves two tasks at random.
// It returns nil for a hopeless child.
func (i *island) breed(parents []*member) *member {
	mother, father := i.choose(parents), i.choose(parents)
	for father == mother {
		father = parents[i.Rand.Below(len(parents))]
	}
	tasks := i.Net.Tasks()
	middle, reach := i.Rand.Below(tasks+1), 1+tasks/14+i.Rand.Below(tasks/7+1)
	child := i.take()
	s := child.schedule
	s.Direction = mother.next.Direction
	i.Cross(s.List, mother.next.List, father.next.List, max(middle-reach, 0), min(middle+reach, tasks))
	for range 2 {
		i.Relocate(i.Rand, s, i.Rand.Below(tasks))
	}
	i.buildFrom(mother, s)
	if i.twoWay && !near(s, mother.schedule, hopeless) {
		i.unused = append(i.unused, child)
		return nil
	}
	i.justify(child)
	return child
}

// near reports whether a schedule is longer than another by no more than a share, or than two periods.
func near(s, other *sgs.Solution, share float64) bool {
	return float64(s.Cost-other.Cost) <= max(share*float64(other.Cost), 2)
}

// buildFrom builds a child. As far as its list agrees with its mother's, so do the starts, and she keeps those that it finds.
func (i *island) buildFrom(mother *member, s *sgs.Solution) {
	same := 0
	for same < len(s.List) && s.List[same] == mother.next.List[same] {
		same++
	}
	copy(s.Starts, mother.next.Starts)
	i.Build(s, min(same, mother.built))
	if same > mother.built {
		copy(mother.next.Starts, s.Starts)
		mother.built = same
	}
}

func (i *island) choose(members []*member) *member {
	best := members[i.Rand.Below(len(members))]
	for range tournament - 1 {
		if other := members[i.Rand.Below(len(members))]; other.fitness < best.fitness {
			best = other
		}
	}
	return best
}

// justify turns the member's schedule round for as long as that shortens it and it is near the best, and rates it.
func (i *island) justify(m *member) {
	if i.twoWay {
		i.Reverse(m.schedule, m.next)
		for shorter := true; shorter; {
			before := m.schedule.Length
			i.turn(m)
			shorter = m.schedule.Length < before && near(m.schedule, i.best, behind) && i.Budget.Left()
		}
	} else {
		i.Justify(m.schedule, m.next)
		m.next.Copy(m.schedule)
	}
	i.rate(m)
}

func (i *island) turn(m *member) {
	i.Build(m.next, 0)
	m.schedule, m.next = m.next, m.schedule
	i.Reverse(m.schedule, m.next)
}

func (i *island) rate(m *member) {
	// The starts of next are those of the turn before or, with one population, the schedule's own.
	centres, starts, others := float32(0), m.schedule.Starts[:len(i.weights)], m.next.Starts[:len(i.weights)]
	for j, weight := range i.weights {
		centres += weight * float32(starts[j]+others[j])
	}
	worth := float64(earlyWork)
	if i.twoWay {
		worth = earlyWorkBothWays
	}
	m.fitness = float64(m.schedule.Cost) + worth*float64(centres)/2
	switch {
	case m.schedule.Cost >= i.best.Cost:
	case m.schedule.Direction == network.Forward:
		i.best.Copy(m.schedule)
	default:
		i.Turn(m.schedule, i.best)
	}
}

// admit lets the child in unless a better member lies within the distance. It takes the place of the
// nearest member within the distance, or else of the worst.
func (i *island) admit(child *member, size int, distance int64) {
	direction := child.schedule.Direction
	members := i.members[direction]
	out := -1
	if len(members) >= size {
		if out = worst(members); child.fitness > members[out].fitness {
			i.unused = append(i.unused, child)
			return
		}
	}
	nearest := distance + 1
	for n, m := range members {
		switch d := apart(child.schedule.Starts, m.schedule.Starts, distance); {
		case d <= distance && m.fitness < child.fitness:
			i.unused = append(i.unused, child)
			return
		case d < nearest:
			out, nearest = n, d
		}
	}
	if out >= 0 {
		i.drop(direction, out)
	}
	i.members[direction] = append(i.members[direction], child)
}

func (i *island) drop(direction network.Direction, n int) {
	members := i.members[direction]
	i.unused = append(i.unused, members[n])
	members[n] = members[len(members)-1]
	i.members[direction] = members[:len(members)-1]
}

func worst(members []*member) int {
	worst, fitness := 0, members[0].fitness
	for n, m := range members {
		if m.fitness > fitness {
			worst, fitness = n, m.fitness
		}
	}
	return worst
}
