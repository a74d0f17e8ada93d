package effort

import (
	"context"
	"strings"
	"testing"
)

func TestSharesAndPartsChargeTheWhole(t *testing.T) {
	whole := New(t.Context(), 10, 0, 100)
	whole.Share(0.5).Split(2, func(_ int, part *Budget) {
		for part.Left() {
			part.Spend(10)
		}
	})
	if whole.Schedules() != 50 || whole.Remaining() != 50 || whole.Used() != 0.5 || !whole.Left() {
		t.Errorf("spent %d, with %v left", whole.Schedules(), whole.Remaining())
	}
}

func TestACancelEndsEveryShare(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	share := New(ctx, 10, 0, 0).Share(1)
	if cancel(); share.Left() {
		t.Error("the share goes on")
	}
}

func TestAWorkersPanicReachesTheCallerWithItsStack(t *testing.T) {
	defer func() {
		if p := Caught(recover()); p.Message != "broken" || !strings.Contains(p.Stack, "TestAWorkersPanic") {
			t.Errorf("got %+v", p)
		}
	}()
	New(t.Context(), 1, 0, 0).Split(3, func(worker int, _ *Budget) {
		if worker == 0 {
			panic("broken")
		}
	})
}
