//go:build !amd64 || purego

package evolve

const hasVector = false

func apartAVX2(_, _ *int32, _ int) uint32 { panic("no vector path") }
