package exact

import "slices"

// step is a stretch of constant load, which lasts until the next step. In a lane, over is the cut load less
// the room for it, and ground indexes the lane's grounds. In a group, over is the cut load of the tasks
// under the summary, and ground is 1 while the summary lasts.
type step struct {
	at, load, over int64
	ground         int32
}

func (s step) same(other step) bool {
	return s.load == other.load && s.over == other.over && s.ground == other.ground
}

// track is a lane's or a group's load over working time. The first step is from Never.
type track struct {
	steps []step
	// last is the step that was last found. The next is mostly near it.
	last int
	rates
	// changes is working space for Quote.
	changes []change
}

// rates say what a lane's load costs.
type rates struct {
	// overWeight weighs avoidable overload, and ceiling is the load above which all is worse than any overload.
	overWeight float64
	ceiling    int64
	// square weighs the load's square, and hinge its part above knee.
	square, hinge float64
	knee          int64
	// jump weighs each change of load within window.
	jump   float64
	window Interval
}

// ceilingWeight is how much worse load above a ceiling is than overload.
const ceilingWeight = 1000

func (r *rates) overload(load, over int64) (cost float64) {
	if over > tolerance {
		cost = r.overWeight * float64(over)
	}
	if load > r.ceiling+tolerance {
		cost += ceilingWeight * float64(load-r.ceiling)
	}
	return cost
}

func (r *rates) unevenness(load int64) float64 {
	return r.square*float64(load)*float64(load) + r.hinge*float64(max(load-r.knee, 0))
}

// marginal returns what a load would add to the cost of each unit of time in a step.
func (t *track) marginal(i int, l *load) Cost {
	s := &t.steps[i]
	return Cost{t.overload(s.load+l.Amount, s.over+l.cut) - t.overload(s.load, s.over), t.unevenness(s.load+l.Amount) - t.unevenness(s.load)}
}

// blocks reports whether more load on a step would add overload.
func (r *rates) blocks(s *step, amount, cut int64) bool {
	return r.overWeight > 0 && cut > 0 && s.over+cut > tolerance || s.load+amount > r.ceiling+tolerance
}

// find returns the step in which a time lies.
func (t *track) find(at int64) int {
	// In a short track, a search is quicker than a guess that may be wrong.
	const short, near = 32, 4
	from, to := 0, len(t.steps)
	if to > short {
		if i := t.last - near; i > 0 && i < to && t.steps[i].at <= at {
			from = i
		}
		if i := t.last + near; i < to && t.steps[i].at > at {
			to = i
		}
	}
	for n := to - from; n > 1; n -= n / 2 {
		from += n / 2 &^ int((at-t.steps[from+n/2].at)>>63) // no branch to mispredict
	}
	t.last = from
	return from
}

func (t *track) end(i int) int64 {
	if i+1 < len(t.steps) {
		return t.steps[i+1].at
	}
	return ever
}

// open makes steps begin at two times, and returns their indices.
func (t *track) open(from, to int64) (i, j int) {
	i = t.split(t.find(from), from)
	for j = i; j+1 < len(t.steps) && t.steps[j+1].at <= to; {
		j++
	}
	return i, t.split(j, to)
}

func (t *track) split(i int, at int64) int {
	if t.steps[i].at == at {
		return i
	}
	t.steps = append(t.steps, step{})
	copy(t.steps[i+1:], t.steps[i:])
	t.steps[i+1].at = at
	return i + 1
}

// close undoes open where the steps have become the same as those before them.
func (t *track) close(i, j int) {
	if t.steps[j].same(t.steps[j-1]) {
		t.steps = slices.Delete(t.steps, j, j+1)
	}
	if t.steps[i].same(t.steps[i-1]) {
		t.steps = slices.Delete(t.steps, i, i+1)
	}
}

// price adds to a cost what more load from one time to another would add. It returns the end of the last
// step whose overload would rise, or Never.
func (t *track) price(c *Cost, from, to, amount, cut int64) (clash int64) {
	first := t.find(from)
	i, clash := first, int64(never)
	for at := from; ; i++ {
		s, end := &t.steps[i], t.end(i)
		length := float64(min(end, to) - at)
		if rise := t.overload(s.load+amount, s.over+cut) - t.overload(s.load, s.over); rise != 0 {
			if c.Over += length * rise; rise > 0 {
				clash = end
			}
		}
		c.Level += length * (t.unevenness(s.load+amount) - t.unevenness(s.load))
		if at = end; at >= to {
			break
		}
	}
	if t.jump > 0 {
		c.Level += t.jumpAt(from, first, amount) + t.jumpAt(to, t.find(to), -amount)
	}
	return clash
}

// jumpAt returns the cost of one more change of load at a time within step i.
func (t *track) jumpAt(at int64, i int, change int64) float64 {
	if at <= t.window.Start || at >= t.window.Finish {
		return 0
	}
	jump := int64(0)
	if t.steps[i].at == at {
		jump = t.steps[i].load - t.steps[i-1].load
	}
	return t.jump * float64(max(jump+change, -jump-change)-max(jump, -jump))
}

func (t *track) add(from, to, amount, cut int64) {
	i, j := t.open(from, to)
	for k := i; k < j; k++ {
		t.steps[k].load += amount
		t.steps[k].over += cut
	}
	t.close(i, j)
}

// total adds the cost of all of a lane's load.
func (t *track) total(c *Cost) {
	for i := 1; i < len(t.steps); i++ {
		s := &t.steps[i]
		if i+1 < len(t.steps) { // the last step has no load
			length := float64(t.end(i) - s.at)
			c.Over += length * t.overload(s.load, s.over)
			c.Level += length * t.unevenness(s.load)
		}
		if change := s.load - t.steps[i-1].load; t.window.Start < s.at && s.at < t.window.Finish {
			c.Level += t.jump * float64(max(change, -change))
		}
	}
}

// firstRoom returns the first time from the given one on at which a load has room for its length, or Ever.
func (t *track) firstRoom(from, length, amount, cut int64) int64 {
	mostOver, mostLoad := int64(Unlimited), t.ceiling+tolerance-amount
	if t.overWeight > 0 && cut > 0 {
		mostOver = tolerance - cut
	}
	i, last := t.find(from), len(t.steps)-1
	for ; i < last; i++ {
		s, end := &t.steps[i], t.steps[i+1].at
		// This is blocks without a branch, since none could be predicted.
		blocked := ((mostOver - s.over) | (mostLoad - s.load)) >> 63
		from += (end - from) & blocked
		if end >= from+length {
			break
		}
	}
	t.last = i
	if i == last && t.blocks(&t.steps[i], amount, cut) {
		return ever
	}
	return from
}

// blockedUntil returns the end of the last stretch between two times that has no room for a load, or Never.
func (t *track) blockedUntil(from, to, amount, cut int64) int64 {
	for i := t.find(to - 1); ; i-- {
		if t.blocks(&t.steps[i], amount, cut) {
			for i+1 < len(t.steps) && t.blocks(&t.steps[i+1], amount, cut) {
				i++
			}
			return t.end(i)
		}
		if t.steps[i].at <= from {
			return never
		}
	}
}

// blockedFrom returns the start of the first stretch between two times that has no room for a load, or Ever.
func (t *track) blockedFrom(from, to, amount, cut int64) int64 {
	for i := t.find(from); i < len(t.steps) && t.steps[i].at < to; i++ {
		if t.blocks(&t.steps[i], amount, cut) {
			for i > 0 && t.blocks(&t.steps[i-1], amount, cut) {
				i--
			}
			return t.steps[i].at
		}
	}
	return ever
}

func (t *track) function(amount func(step) int64) Steps {
	f := Constant(0)
	for _, s := range t.steps {
		f = f.then(s.at, amount(s))
	}
	return f
}
