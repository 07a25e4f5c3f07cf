package pattern

// set is a set of bytes.
type set [4]uint64

func (s *set) has(b byte) bool { return s[b>>6]>>(b&63)&1 != 0 }
func (s *set) add(b byte)      { s[b>>6] |= 1 << (b & 63) }
func (s set) inverse() set     { return set{^s[0], ^s[1], ^s[2], ^s[3]} }

func (s *set) addRange(first, last byte) {
	for b := int(first); b <= int(last); b++ {
		s.add(byte(b))
	}
}

// addEscape adds what % and this byte stand for.
func (s *set) addEscape(b byte) {
	class, ok := classes[b]
	if !ok {
		s.add(b)
	}
	for i := range s {
		s[i] |= class[i]
	}
}

// classes are those of the C locale. A capital letter is the opposite of its small one.
var classes = func() map[byte]set {
	classes := map[byte]set{}
	for letter, ranges := range map[byte]string{
		'a': "azAZ", 'c': "\x00\x1f\x7f\x7f", 'd': "09", 'l': "az", 'p': "!/:@[`{~",
		's': "\t\r  ", 'u': "AZ", 'w': "azAZ09", 'x': "afAF09", 'z': "\x00\x00",
	} {
		var s set
		for i := 0; i < len(ranges); i += 2 {
			s.addRange(ranges[i], ranges[i+1])
		}
		classes[letter], classes[letter-'a'+'A'] = s, s.inverse()
	}
	return classes
}()
