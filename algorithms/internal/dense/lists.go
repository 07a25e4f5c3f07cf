package dense

import "slices"

// Members lists the nodes with each label from 0 to parts, in order.
func Members(labels []int32, parts int) [][]int32 {
	counts, members, all := make([]int, parts+1), make([][]int32, parts+1), make([]int32, len(labels))
	for _, part := range labels {
		counts[part]++
	}
	for part, count := range counts {
		members[part], all = all[:0:count], all[count:]
	}
	for v, part := range labels {
		members[part] = append(members[part], int32(v))
	}
	return members
}

// Resized returns a list of n entries, in the memory of another if that is enough. It does not clear them.
func Resized[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }
