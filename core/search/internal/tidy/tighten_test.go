package tidy

import (
	"slices"
	"testing"

	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

func TestTightenClosesOnlyTheGapsThatNothingForces(t *testing.T) {
	p := &schedule.Problem{
		Tasks: []schedule.Task{{Duration: 2}, {Duration: 1}, {}, {Duration: 3}},
		Links: []schedule.Link{{From: 0, To: 1, Distance: 4}, {From: 1, To: 2, Distance: 1}, {From: 2, To: 3}},
	}
	net, _ := network.New(p)
	starts := []int32{1, 8, 12, 12}
	if Tighten(net, starts); !slices.Equal(starts, []int32{0, 4, 5, 5}) {
		t.Errorf("starts are %v; only the lag of two periods should remain", starts)
	}
}
