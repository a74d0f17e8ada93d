// Package builder makes schedules on dates by serial generation: it takes tasks in the order of an activity
// list, and gives each its first free working time. It also searches over such lists, for the earliest finish
// or the least disturbance.
package builder

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

const (
	never = worktime.Never
	ever  = worktime.Ever
)

const (
	// crowdedSample is how many places are tried for a task that finds no free one. More gain little, since annealing follows.
	crowdedSample = 48
	// postponements is how often one schedule may begin a summary again, on average.
	postponements = 3
)

// Builder builds schedules on a board, by the board's aim. It belongs to one goroutine.
type Builder struct {
	model *exact.Model
	board *exact.Board
	rand  *random.Source
	lists lister

	// late and notBefore bound each node, and movable marks those whose place is a matter of load.
	late      []exact.Interval
	notBefore []int64
	movable   []bool
	// fixed holds the tasks that have only one start, so that the others avoid them.
	fixed *exact.Board
	// released holds the moment before which each span may not begin, and retries how often one may still be postponed.
	released []int64
	retries  int
	// These serve the search over lists, which makes them when it first needs them.
	prefix   *exact.Board
	rivalry  []uint64
	scarcity []float64

	// roster is set if the builder may change crews, which then holds those to build with. If freely, each task may
	// choose another crew, and else only the chooser, or none for -1. wish is working space.
	roster      *exact.Roster
	crews, wish exact.Staffing
	freely      bool
	chooser     int
}

// New returns a builder that works on a board. Prepare must be called before it builds.
func New(board *exact.Board, rand *random.Source) *Builder {
	m := board.Model
	return &Builder{
		model: m, board: board, rand: rand, lists: newLister(m), fixed: m.NewBoard(), chooser: -1,
		notBefore: make([]int64, len(m.Nodes)), movable: make([]bool, len(m.Nodes)), released: make([]int64, m.SpanCount()),
	}
}

// Prepare aims the board, and sets the late dates within which tasks are placed. Each is then placed as early as it can be.
func (b *Builder) Prepare(aim exact.Aim, late []exact.Interval) {
	m := b.model
	b.late = late
	b.board.Clear()
	for v := range m.Nodes {
		b.movable[v] = m.Movable(v, late)
		b.notBefore[v] = never
		switch {
		case v >= m.Leaves || !m.Loaded(v) || b.movable[v] || b.staffs(v):
		case late[v].Start == m.Early[v].Start:
			b.board.Book(v, m.Early[v])
		default: // a milestone, which may not leave home to shorten a summary
			b.notBefore[v] = min(m.Home[v].Start, late[v].Start)
		}
	}
	b.board.Aim(aim)
	if b.roster != nil {
		b.staffFixed()
	}
	b.fixed.Copy(b.board)
}

// staffs reports whether the builder chooses a node's crew.
func (b *Builder) staffs(v int) bool { return b.roster != nil && b.model.Open(v) }

// NotBeforeHome places no task before its home or, if that is sooner, its start in some dates.
func (b *Builder) NotBeforeHome(dates []exact.Interval) {
	for v := range b.model.Leaves {
		b.notBefore[v] = min(b.model.Home[v].Start, dates[v].Start, b.late[v].Start)
	}
}

// Build puts on the board the schedule that takes tasks in the order of their keys. With blocks, the tasks of
// a summary that has resources follow one another, so that nothing gets between them.
func (b *Builder) Build(budget *effort.Budget, keys []int64, blocks bool) {
	list := b.lists.forward(keys, blocks)
	b.begin(b.fixed)
	for i := 0; i < len(list); {
		i = b.place(budget, list, 0, i)
	}
	budget.Spend(len(b.model.Nodes))
}

// begin makes the board ready to place the tasks that another does not have.
func (b *Builder) begin(from *exact.Board) {
	b.board.Copy(from)
	b.retries = postponements * len(b.released)
	for span := range b.released {
		b.released[span] = never
	}
}

// place gives the task at one place of a list its first free working time. If it has none before its late dates,
// it goes where it adds the least overload. place returns where in the list to go on, which is never before first.
func (b *Builder) place(budget *effort.Budget, list []int, first, i int) int {
	m, board, v := b.model, b.board, list[i]
	ready := m.Ready(v, board.Dates).From(b.notBefore[v])
	if !b.movable[v] {
		board.Put(v, m.Place(v, ready))
		return i + 1
	}
	for _, span := range m.Spans(v) {
		ready = ready.From(min(b.released[span], b.late[v].Start))
	}
	from := ready
	if b.staffs(v) {
		from = b.staff(v, ready)
	}
	dates, clash, free := board.FirstFree(v, from, b.late[v].Start)
	if free && (b.roster == nil || b.inTime(v, dates)) {
		board.Book(v, dates)
		return i + 1
	}
	if back, postponed := b.postpone(list[first:i], clash); postponed {
		return first + back
	}
	dates, tried := board.BestPlace(v, ready, b.late[v], never, exact.Preference{Toward: never, Sample: crowdedSample})
	budget.Spend(tried)
	board.Put(v, dates)
	return i + 1
}

// postpone answers a summary that has run into other work for its resources. It takes the summary's tasks, and
// all that came after them, off the board, to begin again after that work. It returns where among the placed that is.
func (b *Builder) postpone(placed []int, clash exact.Clash) (back int, postponed bool) {
	if b.retries == 0 || clash.Span < 0 || clash.Until >= ever || clash.Until <= b.released[clash.Span] {
		return 0, false
	}
	member := func(v int) bool { return slices.Contains(b.model.Spans(v), clash.Span) }
	cannotWait := func(v int) bool { return member(v) && b.late[v].Start < clash.Until }
	back = slices.IndexFunc(placed, member)
	if back < 0 || slices.ContainsFunc(placed[back:], cannotWait) {
		return 0, false
	}
	for _, v := range slices.Backward(placed[back:]) {
		b.board.Put(v, b.fixed.Dates[v])
	}
	b.released[clash.Span] = clash.Until
	b.retries--
	return back, true
}

// packBackward places every task at its last free working time before an end, in the order of the keys.
// It writes their new starts to the keys: building by those often gives a shorter schedule.
func (b *Builder) packBackward(budget *effort.Budget, keys []int64, end int64) {
	m, board := b.model, b.board
	list := b.lists.backward(keys)
	b.begin(b.fixed)
	for _, v := range list {
		if board.Dates[v] == worktime.Nothing {
			by := m.By(v, board.Dates).Within(b.late[v])
			by.Finish = min(by.Finish, end)
			board.Book(v, board.LastFree(v, by))
		}
		keys[v] = board.Dates[v].Start
	}
	budget.Spend(len(m.Nodes))
}
