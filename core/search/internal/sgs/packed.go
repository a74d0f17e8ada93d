package sgs

import (
	"math/bits"

	"plateau/core/internal/base/group"
	"plateau/core/search/internal/network"
)

// packed is the portable fast path. Each period holds several resources side by side in a 64-bit
// word, in lanes just wide enough for their capacities, so that one addition tests them all.
type packed struct {
	net   *network.Network
	total []int64 // each resource's demands summed: no use can be higher
	rows  [][]uint64
	needs [][]need // by task
	lanes []lane   // by resource
}

// lane is where a resource lives. Its top bit is clear while the use is within capacity.
type lane struct {
	row, shift int
	top, room  uint64
}

// need is a task's demands in one row. Adding probe to a period sets one of the tops if the task does not fit there.
type need struct {
	row                 int
	amount, probe, tops uint64
}

func newPacked(net *network.Network) *packed {
	return &packed{
		net: net, total: net.TotalDemand(), rows: make([][]uint64, net.Resources()),
		lanes: make([]lane, net.Resources()),
	}
}

func (g *packed) setCapacity(capacity []int32) {
	if g.needs == nil { // a search that only takes the vector path never needs them
		g.needs = group.By(g.net.Tasks(), func(yield func(int, need) bool) {
			for j, demands := range g.net.Demands {
				for range demands {
					yield(j, need{})
				}
			}
		})
	}
	row, shift := 0, 0
	for k := range g.lanes {
		room := uint64(min(int64(capacity[k]), g.total[k]))
		width := bits.Len64(room) + 1
		if shift+width > 64 {
			row, shift = row+1, 0
		}
		g.lanes[k] = lane{row, shift, 1 << (width - 1), room}
		shift += width
	}
	for j, demands := range g.net.Demands {
		g.needs[j] = g.needs[j][:0]
		for _, d := range demands {
			l := g.lanes[d.Resource]
			n := g.needIn(j, l.row)
			n.amount |= uint64(d.Amount) << l.shift
			n.probe |= (uint64(d.Amount) + l.top - 1 - l.room) << l.shift
			n.tops |= l.top << l.shift
		}
	}
}

func (g *packed) needIn(task, row int) *need {
	for i := range g.needs[task] {
		if g.needs[task][i].row == row {
			return &g.needs[task][i]
		}
	}
	g.needs[task] = append(g.needs[task], need{row: row})
	return &g.needs[task][len(g.needs[task])-1]
}

func (g *packed) clear(length int32) {
	for _, row := range g.rows {
		clear(row[:min(int(length), len(row))])
	}
}

func (g *packed) book(tasks, starts []int32) {
	for _, j := range tasks {
		g.add(g.needs[j], starts[j], starts[j]+g.net.Duration[j])
	}
}

func (g *packed) add(needs []need, start, finish int32) {
	for i := range needs {
		n := &needs[i]
		if int(finish) > len(g.rows[n.row]) {
			g.rows[n.row] = reach(g.rows[n.row], finish)
		}
		periods, amount := g.rows[n.row][start:finish], n.amount
		for t := range periods {
			periods[t] += amount
		}
	}
}

func (g *packed) place(p *pass, tasks, starts []int32) int32 {
	length := int32(0)
	for _, j := range tasks {
		start, duration, needs := p.ready(j, starts), g.net.Duration[j], g.needs[j]
		if !g.net.IsFixed(j) {
			if len(needs) == 1 && !g.net.Barred {
				start = needs[0].firstFit(g.rows[needs[0].row], start, duration)
			} else {
				start = g.firstFit(p, j, start)
			}
			g.add(needs, start, start+duration)
		}
		starts[j] = start
		length = max(length, start+duration)
	}
	return length
}

// firstFit asks the task's rows and its calendar in turn, until none of them moves it further.
func (g *packed) firstFit(p *pass, task, start int32) int32 {
	needs := g.needs[task]
	for i, agreed := 0, 0; agreed <= len(needs); i, agreed = (i+1)%(len(needs)+1), agreed+1 {
		next := start
		if i < len(needs) {
			next = needs[i].firstFit(g.rows[needs[i].row], start, g.net.Duration[task])
		} else if g.net.Barred {
			next = p.allowed(task, start)
		}
		if next != start {
			start, agreed = next, 0
		}
	}
	return start
}

// firstFit counts free periods in a row without a branch on whether each is free, which no processor could predict.
func (n *need) firstFit(row []uint64, start, duration int32) int32 {
	probe, tops := n.probe, n.tops
	finish := int(start + duration)
	for t := int(start); t < finish && t < len(row); t++ {
		later := t + 1 + int(duration)
		if (row[t]+probe)&tops != 0 {
			finish = later
		}
	}
	return int32(finish) - duration
}
