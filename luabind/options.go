package luabind

import (
	"context"
	"io"
	"os"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/render/chart"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// Options configures a [Host]. The zero value is a sandbox with no files and no output.
type Options struct {
	// Stdin is what scripts read; nil is empty.
	Stdin io.Reader
	// Stdout and Stderr take what scripts write; nil discards it.
	Stdout, Stderr io.Writer

	// Root is the one folder that sandboxed scripts may read and write: for
	// gl.load, save, journals, require and the io library. The host does not
	// close it. With nil they have no files.
	Root *os.Root
	// Files, in place of Root, decides file by file what sandboxed scripts may read and write.
	Files FileSystem
	// Unsandboxed gives scripts all that the process may do: any file, other
	// programs and the environment. It cannot be combined with Root.
	Unsandboxed bool
	// Limits bounds what scripts may spend.
	Limits Limits

	// Progress, if set, receives reports on sweeps and long calls. Warn takes notes and
	// warnings, which otherwise go to Stderr. Both may be called from any
	// goroutine, though never two at once, and must not use the host.
	Progress func(Progress)
	Warn     func(message string)

	// Plotter draws for results:plot, which is an error without one.
	Plotter Plotter
	// Viewer opens the page of gl.view, which is an error without one.
	Viewer Viewer
	// Shard makes a sweep run one share of its cases, and then end the script.
	Shard Shard
	// Fresh makes sweeps set old journals aside rather than resume them.
	Fresh bool
}

// Limits bounds what a script may spend. Time is bounded by the context of each
// run. These catch mistakes; a hostile script needs a process of its own.
type Limits struct {
	// Memory is the working memory of the algorithms, in bytes, which a script
	// may lower but not raise. 0 means half of what the machine allows, and then
	// an unsandboxed script may ask for more.
	Memory int64
	// Heap, if not 0, stops a script with [ErrMemory] once the live heap of the whole
	// process passes so many bytes, not counting Memory for the algorithms at work.
	// Go cannot tell whose data it is: allow for your own and for other hosts', and
	// expect the script that is stopped not always to be the one at fault.
	Heap int64
	// Threads is the most cores that algorithms and sweeps use; 0 means all.
	Threads int
	// Cells is the size of the largest grid that a script may make; 0 means 10^8.
	Cells int
	// Instructions is the number of Lua instructions in one run; 0 means any.
	// A run that passes it fails with [ErrInstructions].
	Instructions int64
	// StringBytes is the length of the longest string that a script may build;
	// 0 means 64 MiB in the sandbox and 1 GiB outside it. Heap bounds it too.
	StringBytes int
}

// Progress is one report on a long task.
type Progress struct {
	// Task is the Lua function at work, such as "exact" or "sweep".
	Task string
	// Detail is a few words for people, such as "12 of 40 cases", or empty.
	Detail string
	// Done is the share of the work done. A task's last report, and only that
	// one, has Done = 1, even if the task failed.
	Done float64
}

// A Plotter draws plots. Get one from [github.com/gridlua/gridlua/luabind/plots.New],
// which stands apart so that other programs link no plotting library.
type Plotter = chart.Renderer

// A Viewer shows a map, with a partition of it or nil, until the user has done. It returns
// the partition that was then shown, if any. Get one from [github.com/gridlua/gridlua/luabind/view.Viewer],
// which stands apart so that other programs link no web server.
type Viewer func(ctx context.Context, m grid.Map, p *grid.Partition) (*grid.Partition, error)

// A FileSystem has the methods OpenFile, Stat, Readlink, Rename and Remove of an [os.Root].
type FileSystem = files.FS

// A Shard is share Index, from 1, of Count. The zero value is the whole sweep.
type Shard struct{ Index, Count int }
