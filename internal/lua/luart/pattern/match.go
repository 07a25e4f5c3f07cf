package pattern

import "strings"

const (
	pollEvery   = 1 << 14 // steps
	maxMemoBits = 1 << 31
)

// Matcher searches one subject. Each search must start at or after the end of the
// previous match.
type Matcher struct {
	pattern *Pattern
	subject string
	poll    func()
	spans   []span
	steps   int // since the last poll
	total   int

	// tried has a bit for each item and position from which a match was attempted.
	// Ordinary searches end before it would pay for itself, so it starts as nil.
	tried []uint64
}

type span struct{ start, end int }

// Matcher returns a matcher that calls poll now and then. To end a search, poll panics.
func (p *Pattern) Matcher(subject string, poll func()) *Matcher {
	return &Matcher{pattern: p, subject: subject, poll: poll, spans: make([]span, p.Captures())}
}

// Find returns the first match that starts at or after from.
func (m *Matcher) Find(from int) (start, end int, found bool) {
	// The last match left marks at its end that were not failures.
	for i := 0; m.tried != nil && from <= len(m.subject) && i < len(m.pattern.items); i++ {
		word, bit := m.mark(i, from)
		*word &^= bit
	}
	for start = from; start <= len(m.subject); start++ {
		if end = m.match(0, start); end >= 0 {
			return start, end, true
		}
		if m.pattern.anchored {
			break
		}
	}
	return 0, 0, false
}

// Capture returns a capture of the last match, counting from 0. For (), it returns
// the position instead, counting from 1.
func (m *Matcher) Capture(i int) (text string, position int) {
	s := m.spans[i]
	if m.pattern.isPosition[i] {
		return "", s.start + 1
	}
	return m.subject[s.start:s.end], 0
}

func (m *Matcher) work(steps int) {
	if m.steps += steps; m.steps < pollEvery {
		return
	}
	m.total, m.steps = m.total+m.steps, 0
	m.poll()
	bits := len(m.pattern.items) * (len(m.subject) + 1)
	if m.tried == nil && m.total > 2*bits && bits <= maxMemoBits && !m.pattern.refersBack {
		m.tried = make([]uint64, bits/64+1)
	}
}

func (m *Matcher) mark(item, at int) (word *uint64, bit uint64) {
	n := item*(len(m.subject)+1) + at
	return &m.tried[n/64], 1 << (n % 64)
}

// fresh records an attempt to match, and returns false if the same one has failed before.
func (m *Matcher) fresh(item, at int) bool {
	if m.work(1); m.tried == nil {
		return true
	}
	word, bit := m.mark(item, at)
	seen := *word&bit != 0
	*word |= bit
	return !seen
}

func (m *Matcher) accepts(it *item, at int) bool {
	return at < len(m.subject) && it.set.has(m.subject[at])
}

// match returns where items[i:] end if they start at the position, or -1.
func (m *Matcher) match(i, at int) int {
	for ; i < len(m.pattern.items) && at >= 0; i++ {
		if !m.fresh(i, at) {
			return -1
		}
		switch it := &m.pattern.items[i]; it.kind {
		case optional:
			if m.accepts(it, at) {
				if end := m.match(i+1, at+1); end >= 0 {
					return end
				}
			}
		case greedy:
			return m.longest(i, at)
		case lazy:
			return m.shortest(i, at)
		default:
			at = m.step(it, at)
		}
	}
	return at
}

func (m *Matcher) longest(i, at int) int {
	it, last := &m.pattern.items[i], at
	for m.accepts(it, last) && m.fresh(i, last+1) {
		last++
	}
	for ; last >= at; last-- {
		if end := m.match(i+1, last); end >= 0 {
			return end
		}
	}
	return -1
}

func (m *Matcher) shortest(i, at int) int {
	for it := &m.pattern.items[i]; ; at++ {
		if end := m.match(i+1, at); end >= 0 {
			return end
		}
		if !m.accepts(it, at) || !m.fresh(i, at+1) {
			return -1
		}
	}
}

// step passes an item that leaves no choice, and returns the new position, or -1.
func (m *Matcher) step(it *item, at int) int {
	ok := true
	switch it.kind {
	case one:
		ok = m.accepts(it, at)
		at++
	case open, position:
		m.spans[it.capture].start = at
	case shut:
		m.spans[it.capture].end = at
	case repeated:
		text, position := m.Capture(it.capture)
		m.work(len(text) / 16)
		ok = position == 0 && strings.HasPrefix(m.subject[at:], text)
		at += len(text)
	case balanced:
		return m.balance(it, at)
	case frontier:
		ok = !it.set.has(m.byteAt(at-1)) && it.set.has(m.byteAt(at))
	case end:
		ok = at == len(m.subject)
	}
	if !ok {
		return -1
	}
	return at
}

// byteAt is 0 outside the subject.
func (m *Matcher) byteAt(at int) byte {
	if at < 0 || at >= len(m.subject) {
		return 0
	}
	return m.subject[at]
}

func (m *Matcher) balance(it *item, at int) int {
	if at == len(m.subject) || m.subject[at] != it.left {
		return -1
	}
	depth := 1
	for at++; at < len(m.subject); at++ {
		switch m.work(1); m.subject[at] {
		case it.right:
			if depth--; depth == 0 {
				return at + 1
			}
		case it.left:
			depth++
		}
	}
	return -1
}
