package luart

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"weak"

	lua "github.com/yuin/gopher-lua"
)

// maxOpenFiles keeps a sandboxed script from using up the process's descriptors.
const maxOpenFiles = 200

// streams is the state of the io library.
type streams struct {
	stdin         *stream
	input, output *lua.LUserData // the defaults
	fileMeta      *lua.LTable
	open          []openFile
	crowded       int // how many open files were still in use at the last collection
}

type openFile struct {
	*stream
	handle weak.Pointer[lua.LUserData]
}

func (r *Runtime) newHandle(s *stream) *lua.LUserData {
	handle := r.state.NewUserData()
	handle.Value, handle.Metatable = s, r.fileMeta
	if s.release != nil {
		r.open = append(r.open, openFile{s, weak.Make(handle)})
		if s.sink != nil {
			s.out = bufio.NewWriter(s.sink)
		}
	}
	return handle
}

// makeRoom closes the files that scripts have dropped, as Lua's collector would.
func (r *Runtime) makeRoom(L *lua.LState) error {
	r.open = slices.DeleteFunc(r.open, func(f openFile) bool { return f.closed })
	if len(r.open) < maxOpenFiles || !r.config.Sandbox && len(r.open) < 2*r.crowded {
		return nil
	}
	runtime.GC()
	r.crowded = 0
	for _, f := range r.open {
		if f.handle.Value() != nil {
			r.crowded++
		} else if err := f.close(); err != nil {
			Raise(L, fileError{f.name, err})
		}
	}
	if r.config.Sandbox && r.crowded >= maxOpenFiles {
		return fmt.Errorf("too many open files (the sandbox allows %d)", maxOpenFiles)
	}
	return nil
}

var openFlags = map[string]int{
	"r": os.O_RDONLY, "r+": os.O_RDWR,
	"w": os.O_WRONLY | os.O_CREATE | os.O_TRUNC, "w+": os.O_RDWR | os.O_CREATE | os.O_TRUNC,
	"a": os.O_WRONLY | os.O_CREATE | os.O_APPEND, "a+": os.O_RDWR | os.O_CREATE | os.O_APPEND,
}

func (r *Runtime) openFile(L *lua.LState, name, mode string) (*lua.LUserData, error) {
	flags, known := openFlags[strings.NewReplacer("b", "", "t", "").Replace(mode)]
	if !known {
		return nil, fmt.Errorf("invalid mode %q", mode)
	}
	if err := r.makeRoom(L); err != nil {
		return nil, err
	}
	file, err := r.config.Files.OpenFile(name, flags, 0o666)
	if err != nil {
		return nil, err
	}
	s := &stream{name: name, file: file, release: file.Close}
	if flags&os.O_WRONLY == 0 {
		s.source = file
	}
	if flags != os.O_RDONLY {
		s.sink = file
	}
	return r.newHandle(s), nil
}

// flushFiles writes out what scripts have left in buffers.
func (r *Runtime) flushFiles() error {
	var failures []error
	for _, f := range r.open {
		if err := f.flush(); err != nil {
			failures = append(failures, fileError{"cannot write " + f.name, err})
		}
	}
	return errors.Join(failures...)
}

// closeFiles has no failure to report, since each Call has flushed them.
func (r *Runtime) closeFiles() {
	for _, f := range r.open {
		f.close()
	}
	r.open = nil
}
