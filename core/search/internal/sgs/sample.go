package sgs

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/search/internal/network"
)

// Sampler draws activity lists by regret-based biased random sampling on latest finish time.
// It belongs to one goroutine.
type Sampler struct {
	net      *network.Network
	finish   []int32
	waiting  []int32
	eligible []int32
	_        effort.Gap
}

// shortlist is the most eligible tasks that one draw weighs, which keeps a list of a very wide project linear to make.
const shortlist = 256

// NewSampler returns a sampler for the network.
func NewSampler(net *network.Network) *Sampler {
	finish := net.LateStarts(net.CriticalPath)
	for j := range finish {
		finish[j] += net.Duration[j]
	}
	return &Sampler{net: net, finish: finish, waiting: make([]int32, net.Tasks())}
}

// Draw gives s a forward list. Among the tasks whose predecessors are listed, each is next with a
// chance in proportion to one more than the time by which its latest finish precedes the last one's.
func (r *Sampler) Draw(rng *random.Source, s *Solution) {
	s.Direction, r.eligible = network.Forward, r.eligible[:0]
	for j, links := range r.net.Before[network.Forward] {
		if r.waiting[j] = int32(len(links)); len(links) == 0 {
			r.eligible = append(r.eligible, int32(j))
		}
	}
	for i := range s.List {
		at := r.pick(rng, r.eligible[:min(len(r.eligible), shortlist)])
		s.List[i] = r.eligible[at]
		last := len(r.eligible) - 1
		r.eligible[at], r.eligible = r.eligible[last], r.eligible[:last]
		for _, l := range r.net.After[s.List[i]] {
			if r.waiting[l.Task]--; r.waiting[l.Task] == 0 {
				r.eligible = append(r.eligible, l.Task)
			}
		}
	}
}

func (r *Sampler) pick(rng *random.Source, tasks []int32) int {
	last, sum := int32(0), 0
	for _, j := range tasks {
		last, sum = max(last, r.finish[j]), sum+int(r.finish[j])
	}
	left := rng.Below(len(tasks)*int(last+1) - sum)
	for i, j := range tasks {
		if left -= int(last - r.finish[j] + 1); left < 0 {
			return i
		}
	}
	return len(tasks) - 1
}
