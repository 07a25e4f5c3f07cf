//go:build !linux

package frontier

// allocate returns so many words, and the function that gives them back.
func allocate(words int64) (memory []uint64, release func(), err error) {
	return make([]uint64, words), func() {}, nil
}
