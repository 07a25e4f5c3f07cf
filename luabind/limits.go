package luabind

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/sys/machine"
)

// limitOptions are the options that every algorithm takes.
type limitOptions struct {
	Timeout float64  `gluamapper:"timeout" above:"0" doc:"Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error."`
	Memory  byteSize `gluamapper:"memory" type:"integer|string" doc:"Working memory, in bytes or as in \"2GiB\". By default, half of what the machine or its control group allows."`
	Threads int      `gluamapper:"threads" min:"1" doc:"The most cores to use; by default, all. It never changes the answer."`
}

var limitsType = reflect.TypeFor[limitOptions]()

type byteSize int64

func (s *byteSize) UnmarshalLua(v lua.LValue) error {
	if n, ok := bind.Whole(v, 1, grid.MaxTotal); ok {
		*s = byteSize(n)
		return nil
	}
	if text, isText := v.(lua.LString); isText {
		if n, ok := machine.ParseSize(string(text)); ok {
			*s = byteSize(n)
			return nil
		}
	}
	return fmt.Errorf(`must be a number of bytes or a size such as "2GiB", not %s`, bind.Show(v))
}

// limits applies the host's ceilings to what a call asked for.
func (m *module) limits(o limitOptions) grid.Limits {
	l := grid.Limits{Timeout: duration(o.Timeout), Memory: m.memory(), Threads: m.threads()}
	mayRaise := m.options.Unsandboxed && m.options.Limits.Memory == 0
	if asked := int64(o.Memory); asked > 0 && (asked < l.Memory || mayRaise) {
		l.Memory = asked
	}
	if o.Threads > 0 {
		l.Threads = min(l.Threads, o.Threads)
	}
	return l
}

// duration converts a positive number of seconds, however large or small.
func duration(seconds float64) time.Duration {
	const century = 100 * 365 * 24 * 3600
	return time.Duration(math.Ceil(min(seconds, century) * float64(time.Second)))
}

func (m *module) memory() int64 { return cmp.Or(m.options.Limits.Memory, machine.Budget()) }

func (m *module) threads() int {
	if m.options.Limits.Threads > 0 {
		return m.options.Limits.Threads
	}
	return runtime.GOMAXPROCS(0)
}

// checkSize refuses a grid past the host's limit.
func (m *module) checkSize(rows, cols int) error {
	if err := grid.CheckSize(rows, cols); err != nil {
		return err
	}
	if most := m.options.Limits.Cells; most > 0 && rows*cols > most {
		return fmt.Errorf("%w: %d×%d is past this host's limit of %d cells", grid.ErrTooLarge, rows, cols, most)
	}
	return nil
}

// Bytes that gopher-lua takes for a number in a list, and for a list of its own.
const (
	numberBytes = 24
	listBytes   = 112
)

// checkTables refuses to copy into Lua more than the memory budget allows, or a
// list longer than gopher-lua can count.
func (m *module) checkTables(lists, length int) error {
	bytes := int64(lists) * (listBytes + int64(length)*numberBytes)
	if bytes > m.memory() || max(lists, length) >= lua.MaxArrayIndex {
		return fmt.Errorf("%w: %d numbers would take about %d MiB as Lua tables; crop the grid, or save to a file instead",
			grid.ErrTooLarge, lists*length, bytes>>20)
	}
	return nil
}
