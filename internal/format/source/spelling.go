package source

import (
	"strconv"
	"strings"
)

// A Spelling is a way to write an option in a message.
type Spelling int

const (
	// AsFields writes skip = 3.
	AsFields Spelling = iota
	// AsFlags writes --skip=3.
	AsFlags
)

// Name writes an option alone.
func (s Spelling) Name(name string) string {
	if s == AsFlags {
		return "--" + strings.ReplaceAll(name, "_", "-")
	}
	return name
}

// Option writes an option with a value, which is in quotes if it is text.
func (s Spelling) Option(name, value string) string {
	if s == AsFlags {
		return s.Name(name) + "=" + value
	}
	return name + " = " + value
}

// Text writes an option whose value is text.
func (s Spelling) Text(name, value string) string { return s.Option(name, strconv.Quote(value)) }

// Either writes the choice between true and false.
func (s Spelling) Either(name string) string {
	return s.Option(name, "true") + " or " + s.Option(name, "false")
}
