// Package present shows and saves grids, graphs and results, in the same way for scripts
// and for the command line.
package present

import (
	"errors"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/render/picture"
)

// A Subject is a grid, a graph or a result, ready to be shown.
type Subject struct {
	summary func() string
	picture *picture.Picture
	// graph says that there is no picture in text.
	graph bool
	// data is what a data file holds. It has no Map if there are only pictures.
	data format.Output
}

// Summary describes the subject in one line.
func (s Subject) Summary() string { return s.summary() }

// String returns a line of summary, and the picture too when it is small.
func (s Subject) String() string {
	if !s.picture.Small() {
		return s.summary()
	}
	return s.Show(0, 0, false)
}

// Show returns the summary and a picture of any size of grid.
func (s Subject) Show(width, height int, colour bool) string {
	if s.graph {
		return s.summary()
	}
	return s.summary() + "\n" + s.picture.Text(width, height, colour)
}

// Draw returns the picture alone, within so many characters and lines.
func (s Subject) Draw(width, height int, colour bool) (string, error) {
	if s.graph {
		return "", errors.New("a graph has no picture in text; save one as .png or .svg")
	}
	return s.picture.Text(width, height, colour), nil
}
