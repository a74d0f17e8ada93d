package spea2

import (
	"cmp"
	"math"
	"slices"
)

// point is where an individual lies. violation is 0 if it meets the date limits and the maximum duration.
type point struct {
	duration, value float64
	violation       int64
}

func (p point) dominates(q point) bool {
	if p.violation != q.violation {
		return p.violation < q.violation
	}
	return p.duration <= q.duration && p.value <= q.value && p != q
}

// cluster is the individuals at one point. SPEA2 gives them all the same fitness, and populations
// are full of them, so the quadratic work is done over clusters.
type cluster struct {
	point
	members  []*individual
	strength int
	fitness  float64
}

// neighbour is so many individuals at some distance.
type neighbour struct {
	distance float64
	count    int
}

// selector does SPEA2's fitness assignment and environmental selection.
type selector struct {
	clusters   []*cluster
	neighbours []neighbour
	// The ranges of the two objectives, by which distances are scaled.
	durations, values float64
}

// keep sets the pool's fitness, and parts it into the next archive and the rest.
func (s *selector) keep(pool []*individual, size int) (archive, dropped []*individual) {
	if len(pool) == 0 {
		return nil, nil
	}
	s.gather(pool)
	s.assignFitness(int(math.Sqrt(float64(len(pool)))))
	slices.SortStableFunc(s.clusters, func(a, b *cluster) int { return cmp.Compare(a.fitness, b.fitness) })
	front, count := 0, 0
	for ; front < len(s.clusters) && s.clusters[front].fitness < 1; front++ {
		count += len(s.clusters[front].members)
	}
	all := s.clusters
	for s.clusters = slices.Clone(all[:front]); count > size; count-- {
		dropped = append(dropped, s.removeMostCrowded())
	}
	for _, c := range all {
		room := min(size-len(archive), len(c.members))
		archive, dropped = append(archive, c.members[:room]...), append(dropped, c.members[room:]...)
	}
	return archive, dropped
}

func (s *selector) gather(pool []*individual) {
	s.clusters = s.clusters[:0]
	at := make(map[point]*cluster, len(pool))
	low, high := pool[0].point, pool[0].point
	for _, x := range pool {
		if at[x.point] == nil {
			at[x.point] = &cluster{point: x.point}
			s.clusters = append(s.clusters, at[x.point])
		}
		at[x.point].members = append(at[x.point].members, x)
		low.duration, low.value = min(low.duration, x.duration), min(low.value, x.value)
		high.duration, high.value = max(high.duration, x.duration), max(high.value, x.value)
	}
	s.durations, s.values = max(high.duration-low.duration, 1), max(high.value-low.value, 1e-12)
}

// assignFitness adds raw fitness, the summed strength of all that dominate an individual, and
// density, which falls with the distance to its k-th nearest neighbour and is below 1.
func (s *selector) assignFitness(k int) {
	for _, c := range s.clusters {
		for _, other := range s.clusters {
			if c.dominates(other.point) {
				c.strength += len(other.members)
			}
		}
	}
	for _, c := range s.clusters {
		raw := 0
		for _, other := range s.clusters {
			if other.dominates(c.point) {
				raw += other.strength * len(other.members)
			}
		}
		c.fitness = float64(raw) + 1/(s.kthDistance(c, k)+2)
		for _, x := range c.members {
			x.fitness = c.fitness
		}
	}
}

func (s *selector) kthDistance(c *cluster, k int) float64 {
	distance := 0.0
	for _, n := range s.nearest(c, k+1) {
		if k > 0 {
			distance, k = n.distance, k-n.count
		}
	}
	return math.Sqrt(distance)
}

// nearest returns at most so many clusters around a member of c, nearest first, with squared distances.
func (s *selector) nearest(c *cluster, most int) []neighbour {
	near := s.neighbours[:0]
	near = append(near, neighbour{0, len(c.members) - 1})
	for _, other := range s.clusters {
		x, y := (c.duration-other.duration)/s.durations, (c.value-other.value)/s.values
		n := neighbour{x*x + y*y, len(other.members)}
		if other == c || (len(near) >= most && n.distance >= near[len(near)-1].distance) {
			continue
		}
		near = append(near[:min(len(near), most-1)], n)
		for i := len(near) - 1; i > 1 && near[i-1].distance > n.distance; i-- {
			near[i], near[i-1] = near[i-1], near[i]
		}
	}
	s.neighbours = near
	return near
}

// removeMostCrowded is one round of archive truncation. It removes the individual whose nearest
// neighbour is nearest, with ties settled by the second nearest, and so on.
func (s *selector) removeMostCrowded() *individual {
	most := len(slices.MaxFunc(s.clusters, func(a, b *cluster) int { return len(a.members) - len(b.members) }).members)
	crowded := -1
	var closest []neighbour
	for i, c := range s.clusters {
		if len(c.members) < most {
			continue
		}
		near := s.nearest(c, len(s.clusters)+1)
		if crowded < 0 || slices.CompareFunc(near, closest, nearer) < 0 {
			crowded, closest = i, append(closest[:0], near...)
		}
	}
	c := s.clusters[crowded]
	oldest := c.members[0] // so that an archive of equal points keeps changing
	if c.members = c.members[1:]; len(c.members) == 0 {
		s.clusters = slices.Delete(s.clusters, crowded, crowded+1)
	}
	return oldest
}

func nearer(a, b neighbour) int { return cmp.Or(cmp.Compare(a.distance, b.distance), b.count-a.count) }
