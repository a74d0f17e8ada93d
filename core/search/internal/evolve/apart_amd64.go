//go:build !purego

package evolve

import "golang.org/x/sys/cpu"

var hasVector = cpu.X86.HasAVX2

// apartAVX2 takes a count that is a positive multiple of 8.
//
//go:noescape
func apartAVX2(a, b *int32, count int) uint32
