package instance

import (
	"cmp"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// A PartCount takes the number of parts from the lists by part, which must agree.
type PartCount struct {
	// Parts is 0 until it is known.
	Parts int
	// source is the list that gave it, if any.
	source string
}

// Add takes account of one list.
func (c *PartCount) Add(list string, length int) error {
	switch {
	case length == 0:
		return fmt.Errorf("%s is an empty list; give one item for each part, or leave it out", list)
	case c.Parts == 0:
		c.Parts, c.source = length, "the length of "+list
	case c.Parts != length:
		return fmt.Errorf("the length of %s is %d, but %s is %d; a list needs one item for each part", list, length, cmp.Or(c.source, "parts"), c.Parts)
	}
	return nil
}

// Pin gives the options each part's pins, from the indices of cells or nodes.
func (in Instance) Pin(opts *solve.Options, pins [][]int) {
	if in.Graph != nil {
		opts.PinnedNodes = pins
		return
	}
	opts.Pins = make([][]grid.Cell, len(pins))
	for part, indices := range pins {
		for _, i := range indices {
			opts.Pins[part] = append(opts.Pins[part], in.Grid.Cell(i))
		}
	}
}
