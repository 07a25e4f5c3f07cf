package gridtest

import (
	"os"
	"testing"
)

// Long reports whether GRIDLUA_LONG=1 asks for the long tests; -short overrides it.
// It is a variable and not a flag because "go test ./..." refuses a flag that some package lacks.
func Long() bool { return os.Getenv("GRIDLUA_LONG") == "1" && !testing.Short() }

// Pick chooses a count or a size for "go test -short", for a usual run, or for a long one.
func Pick[T any](short, usual, long T) T {
	switch {
	case testing.Short():
		return short
	case Long():
		return long
	}
	return usual
}

// SkipUnlessLong skips a test that cannot be made small.
func SkipUnlessLong(t testing.TB) {
	t.Helper()
	if !Long() {
		t.Skip("a long test; set GRIDLUA_LONG=1 to run it")
	}
}
