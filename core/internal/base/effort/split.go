package effort

import (
	"fmt"
	"runtime/debug"
	"sync"
)

// Gap ends a struct that one worker writes often, to keep the next worker's off its cache lines.
type Gap [64]byte

// Panic carries a worker's panic to the goroutine that started the worker.
type Panic struct{ Message, Stack string }

// Caught describes a recovered value. It must be called from the deferred function that recovered it.
func Caught(recovered any) *Panic {
	if p, ok := recovered.(*Panic); ok {
		return p
	}
	return &Panic{fmt.Sprint(recovered), string(debug.Stack())}
}

// Split runs work on so many goroutines and waits for them. Each has all of the time that is left,
// and an equal part of the work, so the outcome does not depend on which runs faster.
// A worker's panic is raised again here, as a *Panic, once all have ended.
func (b *Budget) Split(workers int, work func(worker int, part *Budget)) {
	parts := make([]*Budget, workers)
	panics := make([]*Panic, workers)
	var group sync.WaitGroup
	for w := range parts {
		parts[w] = b.Share(1)
		parts[w].parent = nil
		if parts[w].limit < unlimited {
			parts[w].limit = (parts[w].limit + int64(workers-1)) / int64(workers)
		}
		run := func() {
			defer func() {
				if recovered := recover(); recovered != nil {
					panics[w] = Caught(recovered)
				}
			}()
			work(w, parts[w])
		}
		if w < workers-1 {
			group.Go(run)
		} else {
			run()
		}
	}
	group.Wait()
	for w, part := range parts {
		b.Spend(int(part.spent))
		if panics[w] != nil {
			panic(panics[w])
		}
	}
}
