package luart

import (
	"slices"

	lua "github.com/yuin/gopher-lua"
)

// A traversal in progress needs the places of removed keys: it may stand on one, or put
// one back, as a backtracking search does. Lua lets only a new key end all traversals.
// So removed keys are dropped for good only when a traversal begins and a new key has
// come since the last one began. Until then they keep their places, and those at the
// front of the list are skipped as a [gap].

// A gap is a marker that fills keys[0], and the places of the removed keys after it.
// k2i gives the last of those places. The library's Next goes on from k2i[keys[0]], so
// it passes them all in one step.
type gap struct {
	lua.LValue
	// places holds the keys that the gap took out of k2i. The library appends such a key
	// if it comes back, which is how that is noticed.
	places map[lua.LValue]int
	seen   int // keys[seen:] were appended since restoreKeys last ran
}

func (s *storage) gap() *gap {
	if len(s.keys) == 0 {
		return nil
	}
	g, _ := s.keys[0].(*gap)
	return g
}

// get returns the value of a key outside the list, or Go's nil.
func (s *storage) get(key lua.LValue) lua.LValue {
	switch key := key.(type) {
	case lua.LString:
		return s.strdict[string(key)]
	case *gap:
		return nil
	}
	return s.dict[key]
}

// after returns the entry outside the list that follows key, or the first if key is nil.
func (s *storage) after(key lua.LValue) (lua.LValue, lua.LValue) {
	g := s.gap()
	if g != nil {
		s.restoreKeys(g)
	}
	place, known := -1, false
	if !isNil(key) {
		place, known = s.k2i[key]
	}
	if !known && g != nil {
		if place, known = g.places[key]; !known {
			place = s.k2i[g]
		}
	} else if !known {
		place = -1
	}
	for _, key := range s.keys[place+1:] {
		if v := s.get(key); v != nil {
			return key, v
		}
	}
	return lua.LNil, lua.LNil
}

func (s *storage) beginTraversal() {
	if len(s.keys) <= negligible {
		return
	}
	g := s.gap()
	if g != nil {
		s.restoreKeys(g)
	}
	if s.k2i[keysAtStart] != len(s.keys) {
		if g != nil {
			g.places = nil
		}
		if live := len(s.dict) + len(s.strdict); len(s.keys) > 2*live+negligible {
			s.compactKeys(live)
		}
	}
	s.widenGap()
	s.k2i[keysAtStart] = len(s.keys)
}

func (s *storage) compactKeys(live int) {
	keys, k2i := make([]lua.LValue, 0, live), make(map[lua.LValue]int, live)
	for _, key := range s.keys {
		if s.get(key) != nil {
			k2i[key] = len(keys)
			keys = append(keys, key)
		}
	}
	s.keys, s.k2i = keys, k2i
}

// widenGap extends the gap to the first live key, or makes one if that is far enough in.
func (s *storage) widenGap() {
	g := s.gap()
	if g == nil {
		live := func(key lua.LValue) bool { return s.get(key) != nil }
		if len(s.keys) <= negligible || slices.ContainsFunc(s.keys[:negligible], live) {
			return
		}
		g = &gap{LValue: lua.LNil, seen: len(s.keys) + 1}
		s.keys = slices.Insert(s.keys, 0, lua.LValue(g))
		for i, key := range s.keys {
			s.k2i[key] = i
		}
	}
	end := s.k2i[g]
	for ; end+1 < len(s.keys) && s.get(s.keys[end+1]) == nil; end++ {
		if key := s.keys[end+1]; key != g {
			if g.places == nil {
				g.places = map[lua.LValue]int{}
			}
			delete(s.k2i, key)
			g.places[key], s.keys[end+1] = end+1, g
		}
	}
	s.k2i[g] = end
}

// restoreKeys moves the keys that have come back from the end to their old places.
func (s *storage) restoreKeys(g *gap) {
	for _, key := range s.keys[g.seen:] {
		place, back := g.places[key]
		if back {
			delete(g.places, key)
			s.k2i[g] = min(s.k2i[g], place-1)
		} else {
			place = g.seen
			g.seen++
		}
		s.keys[place], s.k2i[key] = key, place
	}
	s.keys = s.keys[:g.seen]
}
