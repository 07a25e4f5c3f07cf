package luart

import (
	"bufio"
	"io"
	"math"
	"strings"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
	lua "github.com/yuin/gopher-lua"
)

// read reads a value for each format from argument first on, up to the first that is missing.
func (r *Runtime) read(L *lua.LState, s *stream, first int) int {
	if L.GetTop() < first {
		L.Push(lua.LString("*l"))
	}
	last := L.GetTop()
	for n := first; n <= last; n++ {
		v, err := r.readValue(L, s, n)
		if err != nil && err != io.EOF {
			return pushOutcome(L, "", err)
		}
		if L.Push(v); v == lua.LNil {
			break
		}
	}
	return L.GetTop() - last
}

func (r *Runtime) readValue(L *lua.LState, s *stream, n int) (lua.LValue, error) {
	in, err := startReading(L, s)
	if err != nil {
		return lua.LNil, err
	}
	if L.Get(n).Type() == lua.LTNumber {
		if _, err := in.Peek(1); err != nil {
			return lua.LNil, err
		}
		return r.readBytes(L, in, checkInt(L, n))
	}
	// Later Luas leave out the star.
	switch format := strings.TrimPrefix(checkString(L, n), "*") + " "; format[0] {
	case 'l':
		return r.readLine(L, in)
	case 'n':
		return readNumber(L, in)
	case 'a':
		return r.readBytes(L, in, math.MaxInt)
	}
	argError(L, n, "invalid format")
	return nil, nil
}

func startReading(L *lua.LState, s *stream) (*bufio.Reader, error) {
	if s.source == nil {
		return nil, errWrongMode
	}
	return s.reader(Context(L)), s.flush()
}

func (r *Runtime) readBytes(L *lua.LState, in *bufio.Reader, count int) (lua.LValue, error) {
	out := r.newText(L)
	for out.Len() < count {
		Poll(L)
		piece, err := in.Peek(min(count-out.Len(), in.Size()))
		out.add(string(piece))
		if in.Discard(len(piece)); err != nil {
			return out.value(), err
		}
	}
	return out.value(), nil
}

func (r *Runtime) readLine(L *lua.LState, in *bufio.Reader) (lua.LValue, error) {
	out := r.newText(L)
	for {
		piece, err := in.ReadSlice('\n')
		if out.add(strings.TrimSuffix(string(piece), "\n")); err == bufio.ErrBufferFull {
			Poll(L)
		} else if err != nil && out.Len() == 0 {
			return lua.LNil, err
		} else {
			return out.value(), err
		}
	}
}

// readNumber takes white space, then the longest text that could start a number.
func readNumber(L *lua.LState, in *bufio.Reader) (lua.LValue, error) {
	const longest = 1000
	word := ""
	for step := 1; len(word) < longest; step++ {
		pollEvery(L, step)
		b, err := in.ReadByte()
		if err == io.EOF {
			break
		} else if err != nil {
			return lua.LNil, err
		}
		if word == "" && strings.IndexByte(numeral.Space, b) >= 0 {
			continue
		}
		if !numeral.Starts(word + string(b)) {
			in.UnreadByte()
			break
		}
		word += string(b)
	}
	if x, ok := numeral.Parse(word); ok && len(word) < longest {
		return lua.LNumber(x), nil
	}
	return lua.LNil, nil
}

// lines returns an iterator. It holds the handle, which keeps the file open.
func (r *Runtime) lines(L *lua.LState, handle *lua.LUserData, closeAtEnd bool) int {
	if L.GetTop() > 1 {
		argError(L, 2, "Lua 5.1 takes no formats here; use read")
	}
	return push(L, L.NewFunction(func(L *lua.LState) int {
		s := asStream(handle)
		if s.closed {
			fail(L, "file is already closed")
		}
		line := lua.LNil
		in, err := startReading(L, s)
		if err == nil {
			line, err = r.readLine(L, in)
		}
		if err != nil && err != io.EOF {
			Poll(L)
			Raise(L, fileError{s.name, err})
		}
		if line != lua.LNil {
			return push(L, line)
		}
		if closeAtEnd {
			s.close()
		}
		return 0
	}))
}
