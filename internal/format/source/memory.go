package source

import (
	"fmt"
	"runtime"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/sys/machine"
)

// Headroom is a variable so that tests can simulate a small machine.
var Headroom = machine.Headroom

// Afford refuses to take more memory than there is, which would end the process.
func Afford(bytes int64, what string) error {
	// Below this, asking the system would cost more than it could save.
	const trifle = 16 << 20
	if bytes <= trifle || bytes <= Headroom() {
		return nil
	}
	runtime.GC()
	if room := Headroom(); bytes > room {
		return fmt.Errorf("%w: %s would take %d MiB of memory, and this process can have only %d MiB more", grid.ErrTooLarge, what, bytes>>20, max(room, 0)>>20)
	}
	return nil
}
