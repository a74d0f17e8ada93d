// Package group makes many short lists in one allocation, which on a large plan is several times quicker
// to build and to read than a list grown for each task.
package group

import "iter"

// By returns so many lists, each with the values that were yielded with its index, in their order.
// It runs through the pairs twice.
func By[T any](lists int, pairs iter.Seq2[int, T]) [][]T {
	sizes, total := make([]int32, lists), 0
	for i := range pairs {
		sizes[i]++
		total++
	}
	grouped, space := make([][]T, lists), make([]T, total)
	for i, size := range sizes {
		grouped[i], space = space[:0:size], space[size:]
	}
	for i, value := range pairs {
		grouped[i] = append(grouped[i], value)
	}
	return grouped
}
