package study

import "slices"

// catalogue is a list of schedules in which one is quickly found by its starts.
type catalogue struct {
	found  []found
	byHash map[uint64][]int
}

func newCatalogue(list []found) *catalogue {
	c := &catalogue{}
	for _, f := range list {
		c.add(f)
	}
	return c
}

func (c *catalogue) add(f found) {
	if c.byHash == nil {
		c.byHash = map[uint64][]int{}
	}
	key := hashStarts(f.schedule.Starts)
	c.byHash[key] = append(c.byHash[key], len(c.found))
	c.found = append(c.found, f)
}

func (c *catalogue) index(starts []int) (int, bool) {
	for _, i := range c.byHash[hashStarts(starts)] {
		if slices.Equal(c.found[i].schedule.Starts, starts) {
			return i, true
		}
	}
	return 0, false
}

func hashStarts(starts []int) uint64 {
	const prime = 1099511628211
	var hash uint64
	for _, start := range starts {
		hash = hash*prime + uint64(start)
	}
	return hash
}
