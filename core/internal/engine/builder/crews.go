package builder

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/model/exact"
)

// Staffed is a schedule with the crews that it has. Its dates are those of a roster, and so only a guide.
type Staffed struct {
	Dates []exact.Interval
	Crews exact.Staffing
	score score
}

// Staffer searches for crews together with the order of tasks. It belongs to one goroutine.
type Staffer struct{ builder *Builder }

// NewStaffer returns a staffer for a model that has places.
func NewStaffer(m *exact.Model, rand *random.Source) *Staffer {
	roster := m.NewRoster()
	b := New(roster.NewBoard(), rand)
	b.roster, b.crews = roster, m.Staffing()
	return &Staffer{b}
}

// Search returns the best schedule that it finds for a goal, beginning with some crews.
func (st *Staffer) Search(budget *effort.Budget, goal Goal, crews exact.Staffing) Staffed {
	copy(st.builder.crews, crews)
	best := st.builder.search(budget, goal).best
	return Staffed{best.dates, best.crews, best.score}
}

// Finish returns when the schedule ends.
func (s Staffed) Finish() int64 { return s.score.finish }

// Fits reports whether it has no overload that the goal counts.
func (s Staffed) Fits() bool { return !exact.Worse(s.score.over, 0) }

// HandOvers counts its hand-overs.
func (s Staffed) HandOvers() int { return s.score.handOvers }

// Compare orders two schedules by the goal that they were found for.
func (g *Goal) Compare(a, b Staffed) int { return g.compare(a.score, b.score) }

// staff gives an open task its crew, and returns lower bounds on its dates that waste no search for room.
// The crew is the one in crews or, if the task may choose, one that has room soonest.
func (b *Builder) staff(v int, ready exact.Interval) exact.Interval {
	if !b.freely && v != b.chooser {
		b.roster.Staff(v, b.crews)
		b.keepPace(v, ready)
		return ready
	}
	from, to := b.model.PlacesOf(v)
	b.wish = append(b.wish[:0], b.crews[from:to]...)
	wishedFinish := b.finishIfMixed(v, ready)
	start, found := b.roster.FirstCrew(b.board, v, b.model.Stop(ready.Start), b.late[v].Start, b.crews)
	// With another calendar, a crew that starts sooner may end later.
	if found && b.roster.Mixed(v) && b.finishIfMixed(v, ready) >= wishedFinish {
		copy(b.crews[from:to], b.wish)
		found = false
	}
	b.roster.Staff(v, b.crews)
	if b.keepPace(v, ready) && found && len(b.model.Spans(v)) == 0 {
		return ready.From(start)
	}
	return ready
}

// finishIfMixed returns when a task whose pace depends on its crew could end with the one in crews, or Ever.
func (b *Builder) finishIfMixed(v int, ready exact.Interval) int64 {
	if !b.roster.Mixed(v) {
		return ever
	}
	b.roster.Staff(v, b.crews)
	dates, _, free := b.board.FirstFree(v, ready, b.late[v].Start)
	if !free || !b.inTime(v, dates) {
		return ever
	}
	return dates.Finish
}

// keepPace gives a task back to the file's crew if its own is too slow for its late dates. It reports whether the crew stays.
func (b *Builder) keepPace(v int, ready exact.Interval) bool {
	if !b.roster.Mixed(v) || b.inTime(v, b.model.Place(v, ready)) {
		return true
	}
	from, to := b.model.PlacesOf(v)
	clear(b.crews[from:to])
	b.roster.Staff(v, b.crews)
	return false
}

func (b *Builder) inTime(v int, dates exact.Interval) bool {
	return dates.Start <= b.late[v].Start && dates.Finish <= b.late[v].Finish
}

// staffFixed puts on the board the open tasks that have only one start. Each keeps its crew if that has room.
func (b *Builder) staffFixed() {
	m := b.model
	b.freely = true
	for v := range m.Leaves {
		if m.Open(v) && !b.movable[v] {
			b.staff(v, m.Early[v])
			b.board.Put(v, m.Place(v, m.Early[v]))
		}
	}
}

// handOvers counts those of a task in the crews being tried.
func (b *Builder) handOvers(v int) int {
	if !b.staffs(v) {
		return 0
	}
	return b.roster.HandOvers(v, b.crews)
}

// sameCrew reports whether a task has the same crew in two staffings.
func sameCrew(m *exact.Model, v int, a, b exact.Staffing) bool {
	from, to := m.PlacesOf(v)
	return len(a) == 0 || slices.Equal(a[from:to], b[from:to])
}

// crewMoves are the ways to change the crew of the task at one place of the list. Each returns the end of the part
// of the list that it has changed, or 0.
var crewMoves = [...]func(s *listSearch, at int) int{
	(*listSearch).letChoose, (*listSearch).giveAway, (*listSearch).exchange, (*listSearch).giveAndTakeBack,
}

// letChoose lets the task take whatever crew has room soonest.
func (s *listSearch) letChoose(at int) int {
	if s.builder.freely {
		return s.giveAway(at)
	}
	s.builder.chooser = s.list[at]
	return at + 1
}

// giveAway gives one of the task's places to another candidate. A stand-in mostly gives it back.
func (s *listSearch) giveAway(at int) int {
	if !s.restaff(s.list[at]) {
		return 0
	}
	return at + 1
}

func (s *listSearch) restaff(v int) bool {
	place, crews := s.drawPlace(v), s.builder.crews
	candidates := s.model.Places[place].Candidates
	next := (crews[place] + 1 + int32(s.rand.Below(len(candidates)-1))) % int32(len(candidates))
	if candidates[crews[place]].HandOver && s.rand.Below(3) > 0 {
		next = 0
	}
	return s.builder.roster.Give(crews, place, next)
}

func (s *listSearch) drawPlace(v int) int {
	from, to := s.model.PlacesOf(v)
	return from + s.rand.Below(to-from)
}

// exchange lets the task and a later one change a resource each.
func (s *listSearch) exchange(at int) int {
	crews, places := s.builder.crews, s.model.Places
	mine := s.drawPlace(s.list[at])
	candidate := func(place, from int) int32 {
		k := places[from].Candidates[crews[from]].Resource
		return int32(slices.IndexFunc(places[place].Candidates, func(c exact.Candidate) bool { return c.Resource == k }))
	}
	for i := at + 1 + s.drawDistance(at); i < len(s.list); i++ {
		if v := s.list[i]; s.model.Open(v) && s.builder.movable[v] {
			theirs := s.drawPlace(v)
			taken, given := candidate(mine, theirs), candidate(theirs, mine)
			if taken >= 0 && given >= 0 && taken != crews[mine] {
				s.builder.roster.Give(crews, mine, taken)
				s.builder.roster.Give(crews, theirs, given)
				return i + 1
			}
		}
	}
	return 0
}

// giveAndTakeBack is giveAway, with the opposite for a later task of the same owner: so a hand-over moves to another task.
func (s *listSearch) giveAndTakeBack(at int) int {
	b, v := s.builder, s.list[at]
	owner, before := s.model.Places[s.drawPlace(v)].Candidates[0].Resource, b.handOvers(v)
	if !s.restaff(v) {
		return 0
	}
	gave := b.handOvers(v) > before
	for i := at + 1 + s.drawDistance(at); i < len(s.list); i++ {
		from, to := s.model.PlacesOf(s.list[i])
		for p := from; p < to && b.movable[s.list[i]]; p++ {
			candidates := s.model.Places[p].Candidates
			if candidates[0].Resource == owner && candidates[b.crews[p]].HandOver == gave && s.restaff(s.list[i]) {
				return i + 1
			}
		}
	}
	return at + 1
}
