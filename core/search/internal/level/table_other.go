//go:build !amd64 || purego

package level

const hasVector = false

func chooseAVX2(*table, *choice) int32 { panic("no vector path") }

func shiftAVX2(*table, *item, int32, int32, int32) float32 { panic("no vector path") }
