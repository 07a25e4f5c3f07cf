// Package dense allocates and scans the slices that hold a value for every cell.
package dense

import "unsafe"

// hugePage is the size of a huge page on the usual processors.
const hugePage = 2 << 20

// Make returns n zeros that are all about to be written. A large slice is given huge pages,
// since to fault in small ones takes longer than a simple pass over the cells.
func Make[T any](n int) []T {
	s := make([]T, n)
	if size := n * int(unsafe.Sizeof(*new(T))); size >= hugePage {
		faultInHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}
