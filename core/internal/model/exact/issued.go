package exact

import (
	"runtime"
	"slices"
	"sync"
	"weak"
)

// issued remembers the dates behind each list of starts in periods that a schedule has handed out, for as
// long as that list is in use. Programs pass such a list back to date or export its schedule, and must get
// the same one, although rounding has lost where in its period each task starts.
type issued struct {
	mutex sync.Mutex
	dates map[weak.Pointer[int]][]Interval
}

// periodsOf rounds starts down. A task that takes no part has period 0, so that it lengthens nothing.
func (m *Model) periodsOf(dates []Interval) []int {
	starts := make([]int, len(dates), len(dates)+2) // large enough not to share a block with other small values
	for v, d := range dates {
		if v >= m.Leaves {
			starts[v] = max(m.Axis.Ceil(d.Finish), 0)
		} else if !m.Passive(v) {
			starts[v] = max(m.Axis.Floor(d.Start), 0)
		}
	}
	return starts
}

func (m *Model) issue(dates []Interval) []int {
	starts, book := m.periodsOf(dates), m.issued
	key := weak.Make(&starts[0])
	book.mutex.Lock()
	defer book.mutex.Unlock()
	book.dates[key] = dates
	runtime.AddCleanup(&starts[0], func(key weak.Pointer[int]) {
		book.mutex.Lock()
		defer book.mutex.Unlock()
		delete(book.dates, key)
	}, key)
	return slices.Clip(starts)
}

// Issued returns the dates behind the very list of starts that one of the model's schedules has, or nil.
func (m *Model) Issued(starts []int) []Interval {
	if len(starts) != len(m.Nodes) {
		return nil
	}
	m.issued.mutex.Lock()
	dates := m.issued.dates[weak.Make(&starts[0])]
	m.issued.mutex.Unlock()
	if dates == nil || !slices.Equal(starts, m.periodsOf(dates)) {
		return nil
	}
	return dates
}
