//go:build !purego

package sgs

import (
	"math"
	"slices"

	"golang.org/x/sys/cpu"

	"plateau/core/search/internal/network"
)

const (
	window      = 64       // periods that the assembly tests at once
	longestTask = 32       // periods that it books at once
	largestRows = 64 << 20 // bytes
	linkGroup   = 3        // links that it reads at once
	evenDemands = 4        // up to here, all tasks are given equally many demands
)

// vector is the AVX2 path: a byte per resource and period. It compares 64 periods into a bit mask,
// and finds the first long enough run of free periods by shifts.
//
// Links and demands are padded with ones that have no effect, so that the assembly's inner loops
// run equally often for nearly every task, and their branches are predicted.
type vector struct {
	net     *network.Network
	total   []int64
	use     []uint8 // a row per resource, and a last one for the padding
	stride  int
	tasks   [2][]vectorTask // by direction
	links   [2][]network.Link
	demands []vectorDemand
}

// vectorTask is 32 bytes, which the assembly relies on.
type vectorTask struct {
	firstLink, endLink     int32
	firstDemand, endDemand int32
	duration               int32
	// searchEnd is endDemand, or firstDemand for a fixed task, which is booked beforehand.
	searchEnd int32
	// shifts shorten every run of set bits by duration-1 in all.
	shifts [8]uint8
}

// vectorDemand is 16 bytes. amount and room hold the same byte four times.
type vectorDemand struct {
	row, resource int32
	amount, room  uint32
}

// vectorCall holds the assembly's arguments.
type vectorCall struct {
	list, starts, release *int32
	count                 int
	tasks                 *vectorTask
	links                 *network.Link
	demands               *vectorDemand
	use                   *uint8
}

//go:noescape
func placeAVX2(call *vectorCall) int32

//go:noescape
func bookAVX2(call *vectorCall)

// newVector returns nil if the processor or the problem is outside the path's range.
func newVector(net *network.Network) vectorPlacer {
	// A backward pass waits for its anchor, which is at most Serial, before it needs at most Serial.
	stride := 2*net.Serial() + 2*window
	if !cpu.X86.HasAVX2 || !cpu.X86.HasBMI1 || !cpu.X86.HasBMI2 || net.Barred || net.Tasks() == 0 ||
		slices.Max(net.Duration) > longestTask || stride*int64(net.Resources()+1) > largestRows {
		return nil
	}
	g := &vector{net: net, total: net.TotalDemand(), stride: int(stride)}
	g.use = make([]uint8, g.stride*(net.Resources()+1))
	tasks := g.addDemands()
	for direction, before := range net.Before {
		g.tasks[direction] = slices.Clone(tasks)
		g.links[direction] = addLinks(g.tasks[direction], before)
	}
	return g
}

func (g *vector) addDemands() []vectorTask {
	most := 0
	for _, demands := range g.net.Demands {
		most = max(most, len(demands))
	}
	padding := vectorDemand{row: int32(g.stride * g.net.Resources()), resource: -1}
	g.demands = []vectorDemand{padding}
	tasks := make([]vectorTask, g.net.Tasks())
	for j, demands := range g.net.Demands {
		t := &tasks[j]
		t.duration, t.firstDemand = g.net.Duration[j], int32(len(g.demands))
		for _, d := range demands {
			g.demands = append(g.demands, vectorDemand{d.Resource * int32(g.stride), d.Resource, fourTimes(d.Amount), 0})
		}
		for i := len(demands); i > 0 && i < most && most <= evenDemands; i++ {
			g.demands = append(g.demands, padding)
		}
		t.endDemand, t.searchEnd = int32(len(g.demands)), int32(len(g.demands))
		if g.net.IsFixed(int32(j)) {
			t.searchEnd = t.firstDemand
		}
		for i, run := 0, int32(1); run < t.duration; i++ {
			shift := min(run, t.duration-run)
			t.shifts[i], run = uint8(shift), run+shift
		}
	}
	return tasks
}

func addLinks(tasks []vectorTask, before [][]network.Link) []network.Link {
	var links []network.Link
	for j := range tasks {
		tasks[j].firstLink = int32(len(links))
		links = append(links, before[j]...)
		for len(links)%linkGroup != 0 || len(links) == int(tasks[j].firstLink) {
			links = append(links, network.Link{Task: int32(j), Distance: -2 * network.Never})
		}
		tasks[j].endLink = int32(len(links))
	}
	return links
}

func fourTimes(b int32) uint32 { return uint32(uint8(b)) * 0x01010101 }

func (g *vector) accepts(capacity []int32) bool {
	for k, c := range capacity {
		if min(int64(c), g.total[k]) > math.MaxUint8 {
			return false
		}
	}
	return true
}

func (g *vector) setCapacity(capacity []int32) {
	for i := range g.demands {
		if d := &g.demands[i]; d.resource >= 0 {
			d.room = fourTimes(min(capacity[d.resource], math.MaxUint8)) - d.amount
		}
	}
}

func (g *vector) clear(length int32) {
	for k := range g.net.Resources() {
		clear(g.use[k*g.stride:][:length])
	}
}

func (g *vector) book(tasks, starts []int32) {
	if len(tasks) > 0 {
		bookAVX2(&vectorCall{
			list: &tasks[0], count: len(tasks), starts: &starts[0],
			tasks: &g.tasks[network.Forward][0], demands: &g.demands[0], use: &g.use[0],
		})
	}
}

func (g *vector) place(p *pass, tasks, starts []int32) int32 {
	if len(tasks) == 0 {
		return 0
	}
	return placeAVX2(&vectorCall{
		list: &tasks[0], count: len(tasks), starts: &starts[0], release: &p.release[0],
		tasks: &g.tasks[p.direction][0], links: &g.links[p.direction][0], demands: &g.demands[0], use: &g.use[0],
	})
}
