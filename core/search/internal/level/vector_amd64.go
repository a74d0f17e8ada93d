//go:build !purego

package level

import (
	"golang.org/x/sys/cpu"

	"plateau/core/search/internal/network"
)

const blockPeriods = 16

// block is 16 periods of all four rows: a register each.
type block [vectorRows][blockPeriods]int16

// vector is the AVX2 table. It tries moves on copies of the blocks that they touch, so dropping them costs nothing.
type vector struct {
	blocks [vectorPeriods/blockPeriods + 1]block
	trial  [vectorPeriods/blockPeriods + 1]block //nolint:unused // only the assembly uses it
	// touched has a bit for each block of the trial.
	touched uint64
	changes [vectorRows]int32
	moves   []vectorMove
	form    form
	length  int32
	tasks   []vectorTask
}

// vectorMove is 32 bytes. Each number holds the same 16 bits twice.
type vectorMove struct {
	from, fromEnd, to, toEnd uint32
	amounts                  [vectorRows]uint32
}

type vectorTask struct {
	amounts  [vectorRows]uint32
	duration int32
	// weighs is 0 for a task that changes no cell, and otherwise 1.
	weighs int32
}

//go:noescape
func trySquares(v *vector, moves int)

//go:noescape
func tryDistance(v *vector, moves int)

//go:noescape
func trySteps(v *vector, moves int)

//go:noescape
func keepTrial(v *vector)

func newVector(net *network.Network, f form) table {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasBMI1 || net.Resources() > vectorRows {
		return nil
	}
	v := &vector{form: f, moves: make([]vectorMove, net.Tasks()+1), tasks: make([]vectorTask, net.Tasks())}
	for j, d := range net.Duration {
		v.tasks[j].duration = d
	}
	return v
}

func twice(n int32) uint32 { return uint32(n) * 0x10001 }

func (v *vector) load(cells [][]int32, demands [][]network.Demand) {
	for k, row := range cells {
		v.length = int32(len(row))
		for t, cell := range row {
			v.blocks[t/blockPeriods][k][t%blockPeriods] = int16(cell)
		}
	}
	for j := range v.tasks {
		t := &v.tasks[j]
		t.amounts, t.weighs = [vectorRows]uint32{}, int32(min(len(demands[j]), 1))
		for _, d := range demands[j] {
			t.amounts[d.Resource] = twice(d.Amount)
		}
	}
}

func (v *vector) try(moves []move, weights []float64) float64 {
	count, touched := 0, uint64(0)
	for _, m := range moves {
		t, to := &v.tasks[m.task], &v.moves[count]
		to.from, to.fromEnd, to.to, to.toEnd = twice(m.from), twice(m.from+t.duration), twice(m.to), twice(m.to+t.duration)
		to.amounts = t.amounts
		touched |= blocksOf(m.from, t.duration) | blocksOf(m.to, t.duration)
		count += int(t.weighs)
	}
	if v.touched = touched; count == 0 {
		v.touched = 0
		return 0
	}
	switch v.form {
	case squares:
		trySquares(v, count)
	case distance:
		tryDistance(v, count)
	case steps:
		trySteps(v, count)
	}
	c := &v.changes
	return weigh(&[vectorRows]int64{int64(c[0]), int64(c[1]), int64(c[2]), int64(c[3])}, weights)
}

// blocksOf returns a bit for each block from a task's start to the period after its last.
func blocksOf(start, duration int32) uint64 {
	first, last := uint32(start)/blockPeriods, uint32(start+duration)/blockPeriods
	return 2<<(last&63) - 1<<(first&63)
}

func (v *vector) keep() { keepTrial(v) }

func (v *vector) drop([]move) {}
