package level

import (
	"math"

	"plateau/core/search/internal/network"
)

const (
	// lanes is how many periods the assembly takes at once. The portable code rounds in the same order,
	// so both give exactly the same numbers.
	lanes = 8
	// widest is the most starts that one choice weighs.
	widest = 64
)

// term is what a task adds to one row of cells, and what that costs.
//
// In a row of use, the task adds its amount to each of its periods. That costs weight × the cell without the
// task, held between low and high. So one formula serves for squares (no limits), for the distance from a
// mean and for the excess over a capacity (an amount below it, and the level itself).
//
// In a row of steps, a cell is the change of use from the period before, and costs half of weight × its size.
type term struct {
	row                       int32 // the cell of period 0
	amount, low, high, weight float32
}

// item is a task as the table sees it. Its terms run from uses to steps for rows of use, and on to end for rows of steps.
type item struct{ duration, uses, steps, end int32 }

// table holds the cells of one schedule, with a margin of lanes at either end.
type table struct {
	cells []float32
	terms []term
	items []item
	// crests says that a row of use costs the square of its excess over a level instead. A term's low is then
	// an amount below that level, and its high the amount.
	crests bool
	// vector says to use the assembly.
	vector bool
}

// choice is a task's start, and those from first to last that it may take instead: at most widest.
type choice struct {
	task, start, first, last int32
	temperature              float32
	// noise has a random number for each start, and lanes more.
	noise *[widest + lanes]float32
}

func clamp(x, low, high float32) float32 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

// difference returns how much more a term costs on one cell of use than on another.
func (t *table) difference(m *term, gained, lost float32) float32 {
	if t.crests {
		return float32(m.weight * (m.crest(gained) - m.crest(lost)))
	}
	return float32(m.weight * (clamp(gained, m.low, m.high) - clamp(lost, m.low, m.high)))
}

func (m *term) crest(cell float32) float32 {
	above := clamp(cell-m.low, 0, math.MaxFloat32)
	own := clamp(above, 0, m.high)
	return float32(own * (above + above - own))
}

// choose prices every start, takes temperature × noise off each, and returns the cheapest.
func (t *table) choose(c *choice) int32 {
	if t.vector {
		return chooseAVX2(t, c)
	}
	least, carry := float32(math.MaxFloat32), float32(0)
	for first := c.first; first <= c.last; first += lanes {
		count := min(c.last-first+1, lanes)
		var costs [lanes]float32
		t.addSlopes(c, first, costs[:count])
		carry = accumulate(&costs, carry)
		t.addSteps(c, first, costs[:count])
		for i, cost := range costs[:count] {
			// The last bits of the price carry the start's place.
			place := uint32(first-c.first) + uint32(i)
			price := math.Float32frombits(math.Float32bits(cost-float32(c.temperature*c.noise[place]))&^(widest-1) | place)
			if price < least {
				least = price
			}
		}
	}
	return c.first + int32(math.Float32bits(least)&(widest-1))
}

// addSlopes adds by how much each start from first on is dearer than the one before, in the rows of use:
// the task gains a last period, and loses a first.
func (t *table) addSlopes(c *choice, first int32, slopes []float32) {
	it := t.items[c.task]
	for _, m := range t.terms[it.uses:it.steps] {
		lost, gained := t.cells[m.row+first-1:][:len(slopes)], t.cells[m.row+first-1+it.duration:][:len(slopes)]
		for i := range slopes {
			l, g := lost[i], gained[i]
			if away := first + int32(i) - c.start; uint32(away-1) < uint32(it.duration) {
				l -= m.amount
			} else if uint32(-away) < uint32(it.duration) {
				g -= m.amount
			}
			slopes[i] += t.difference(&m, g, l)
		}
	}
}

// accumulate turns slopes into running sums from carry on, and returns the last.
func accumulate(x *[lanes]float32, carry float32) float32 {
	x[1], x[2], x[3] = x[1]+x[0], x[2]+x[1]+x[0], (x[3]+x[2])+(x[1]+x[0])
	x[4], x[5], x[6], x[7] = x[4]+x[3], x[5]+x[4]+x[3], x[6]+x[5]+x[4]+x[3], (x[7]+x[6])+(x[5]+x[4])+x[3]
	for i := range x {
		x[i] += carry
	}
	return x[lanes-1]
}

// addSteps adds the cost of each start from first on, in the rows of steps.
func (t *table) addSteps(c *choice, first int32, costs []float32) {
	it := t.items[c.task]
	for _, m := range t.terms[it.steps:it.end] {
		rises, falls := t.cells[m.row+first:][:len(costs)], t.cells[m.row+first+it.duration:][:len(costs)]
		for i := range costs {
			rise, fall := rises[i], falls[i]
			switch first + int32(i) - c.start {
			case 0:
				rise, fall = rise-m.amount, fall+m.amount
			case it.duration:
				rise += m.amount
			case -it.duration:
				fall -= m.amount
			}
			costs[i] += float32(m.weight * (clamp(rise, -m.amount, 0) - clamp(fall, 0, m.amount)))
		}
	}
}

// shift moves a task, and returns the change in cost.
func (t *table) shift(task, from, to int32) float32 {
	it := &t.items[task]
	left, entered, count := network.Changed(from, to, it.duration)
	var change float32
	if t.vector {
		change = shiftAVX2(t, it, left, entered, count)
	} else {
		change = t.shiftUses(it, left, entered, count)
	}
	for _, m := range t.terms[it.steps:it.end] {
		row := t.cells[m.row:]
		sizes := step(&row[from], -m.amount) + step(&row[from+it.duration], m.amount) +
			step(&row[to], m.amount) + step(&row[to+it.duration], -m.amount)
		change += float32(m.weight / 2 * sizes)
	}
	return change
}

func (t *table) shiftUses(it *item, left, entered, count int32) float32 {
	var sums [lanes]float32
	for done := int32(0); done < count; done += lanes {
		part := min(count-done, lanes)
		for _, m := range t.terms[it.uses:it.steps] {
			lost, gained := t.cells[m.row+left+done:][:part], t.cells[m.row+entered+done:][:part]
			for i := range lost {
				lost[i] -= m.amount
				sums[i%lanes] += t.difference(&m, gained[i], lost[i])
				gained[i] += m.amount
			}
		}
	}
	return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
}

// step adds to a cell, and returns by how much its size grows.
func step(cell *float32, amount float32) float32 {
	before := *cell
	*cell += amount
	return size(*cell) - size(before)
}

func size(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }
