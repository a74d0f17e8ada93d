package mpp_test

import (
	"fmt"
	"testing"

	"plateau/core/format/internal/mpp"
)

func BenchmarkRead10000Tasks(b *testing.B) {
	f := shed(14)
	for uid := 4; uid <= 10_000; uid++ {
		t := task(uid, fmt.Sprint("Task ", uid), 1, 3)
		f.tasks, f.assignments = append(f.tasks, t), append(f.assignments, assignment(uid, t, 1))
		f.links = append(f.links, fields{0: uid, 2: uid / 2, 5: uid, 7: uint16(3)})
	}
	data := f.bytes()
	b.ReportAllocs()
	for b.Loop() {
		must(mpp.Read(data))
	}
}
