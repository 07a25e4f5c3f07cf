package luart

import (
	"strings"

	"github.com/gridlua/gridlua/internal/lua/luart/pattern"
	lua "github.com/yuin/gopher-lua"
)

// search is a pattern at work on a subject, and its latest match.
type search struct {
	*pattern.Matcher
	pattern    *pattern.Pattern
	L          *lua.LState // the thread that is searching
	subject    string
	start, end int
}

type patternKey struct {
	text    string
	anchors bool
}

// newSearch reads a subject and a pattern. Scripts use few patterns many times, so
// short ones are kept.
func (r *Runtime) newSearch(L *lua.LState, anchors bool) *search {
	s := &search{L: L, subject: checkString(L, 1)}
	key := patternKey{checkString(L, 2), anchors}
	if s.pattern = r.patterns[key]; s.pattern == nil {
		var err error
		if s.pattern, err = pattern.Compile(key.text, anchors); err != nil {
			fail(L, "%v", err)
		}
		const most, longest = 64, 200
		if len(r.patterns) == most || r.patterns == nil {
			r.patterns = map[patternKey]*pattern.Pattern{}
		}
		if len(key.text) <= longest {
			r.patterns[key] = s.pattern
		}
	}
	s.Matcher = s.pattern.Matcher(s.subject, func() { Poll(s.L) })
	return s
}

func (s *search) find(from int) (found bool) {
	s.start, s.end, found = s.Find(from)
	return found
}

// capture counts from 0. A pattern that has none captures the whole match.
func (s *search) capture(i int) lua.LValue {
	if i == 0 && s.pattern.Captures() == 0 {
		return lua.LString(s.subject[s.start:s.end])
	} else if i >= s.pattern.Captures() {
		fail(s.L, "invalid capture index")
	}
	text, position := s.Capture(i)
	if position > 0 {
		return lua.LNumber(position)
	}
	return lua.LString(text)
}

func (s *search) pushCaptures(atLeast int) int {
	n := max(s.pattern.Captures(), atLeast)
	for i := range n {
		s.L.Push(s.capture(i))
	}
	return n
}

// startOffset reads where find and match begin, counting from 0.
func startOffset(L *lua.LState, subject string) int {
	return min(max(fromEnd(subject, optInt(L, 3, 1))-1, 0), len(subject))
}

func (r *Runtime) stringFind(L *lua.LState) int {
	subject, wanted := checkString(L, 1), checkString(L, 2)
	from := startOffset(L, subject)
	if L.ToBool(4) || !strings.ContainsAny(wanted, "^$*+?.([%-") {
		if i := strings.Index(subject[from:], wanted); i >= 0 {
			return push(L, lua.LNumber(from+i+1), lua.LNumber(from+i+len(wanted)))
		}
	} else if s := r.newSearch(L, true); s.find(from) {
		return push(L, lua.LNumber(s.start+1), lua.LNumber(s.end)) + s.pushCaptures(0)
	}
	return push(L, lua.LNil)
}

func (r *Runtime) stringMatch(L *lua.LState) int {
	if s := r.newSearch(L, true); s.find(startOffset(L, s.subject)) {
		return s.pushCaptures(1)
	}
	return push(L, lua.LNil)
}

// resumeAt is where to look after the latest match, which must move on if it was empty.
func (s *search) resumeAt() int { return max(s.end, s.start+1) }

func (r *Runtime) stringGmatch(L *lua.LState) int {
	s, from := r.newSearch(L, false), 0
	return push(L, L.NewFunction(func(L *lua.LState) int {
		if s.L = L; !s.find(from) {
			return 0
		}
		from = s.resumeAt()
		return s.pushCaptures(1)
	}))
}

func (r *Runtime) stringGsub(L *lua.LState) int {
	s, with := r.newSearch(L, true), L.Get(3)
	template, isText := asString(with)
	if !isText && with.Type() != lua.LTTable && with.Type() != lua.LTFunction {
		argError(L, 3, "string/function/table expected")
	}
	most := optInt(L, 4, len(s.subject)+1)
	if s.pattern.Anchored() {
		most = min(most, 1)
	}
	out := r.newText(L)
	count, copied := 0, 0
	for from := 0; count < most && s.find(from); from = s.resumeAt() {
		count++
		pollEvery(L, count)
		if out.add(s.subject[copied:s.start]); isText {
			s.expand(out, template)
		} else {
			out.add(s.replacement(with))
		}
		copied = s.end
	}
	out.add(s.subject[copied:])
	return push(L, out.value(), lua.LNumber(count))
}

// expand adds a replacement string, with %0 to %9 filled in.
func (s *search) expand(out *text, template string) {
	for step := 1; ; step++ {
		pollEvery(s.L, step)
		plain, rest, escaped := strings.Cut(template, "%")
		switch out.add(plain); {
		case !escaped:
			return
		case rest == "":
			fail(s.L, "invalid use of '%%' in replacement string")
		case rest[0] == '0':
			out.add(s.subject[s.start:s.end])
		case '1' <= rest[0] && rest[0] <= '9':
			captured, _ := asString(s.capture(int(rest[0] - '1')))
			out.add(captured)
		default:
			out.add(rest[:1])
		}
		template = rest[1:]
	}
}

// replacement asks a table or a function what to put for the latest match.
func (s *search) replacement(with lua.LValue) string {
	var v lua.LValue
	if with.Type() == lua.LTTable {
		v = s.L.GetTable(with, s.capture(0))
	} else {
		s.L.Push(with)
		s.L.Call(s.pushCaptures(1), 1)
		v = s.L.Get(-1)
		s.L.Pop(1)
	}
	if lua.LVIsFalse(v) {
		return s.subject[s.start:s.end]
	}
	text, ok := asString(v)
	if !ok {
		fail(s.L, "invalid replacement value (a %s)", v.Type())
	}
	return text
}
