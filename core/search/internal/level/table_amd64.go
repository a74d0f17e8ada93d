//go:build !purego

package level

import "golang.org/x/sys/cpu"

var hasVector = cpu.X86.HasAVX2

//go:noescape
func chooseAVX2(t *table, c *choice) int32

//go:noescape
func shiftAVX2(t *table, it *item, left, entered, count int32) float32
