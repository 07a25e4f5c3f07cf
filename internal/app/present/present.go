// Package present shows and saves grids, graphs and results, in the same way for scripts
// and for the command line.
package present

import (
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/render/picture"
)

// A Subject is a map, a field or a result, ready to be shown.
type Subject struct {
	summary func() string
	picture *picture.Picture
	// data is what a data file holds. It has no Map if there are only pictures.
	data format.Output
}

// Map returns the grid or the graph that the subject is, or is on.
func (s Subject) Map() grid.Map { return s.picture.Map() }

// Summary describes the subject in one line.
func (s Subject) Summary() string { return s.summary() }

// String returns a line of summary, and the picture too when it is small.
func (s Subject) String() string {
	if !s.picture.Small() {
		return s.summary()
	}
	return s.Show(0, 0, false)
}

// Show returns the summary and, if the map can be drawn, a picture of it at any size.
func (s Subject) Show(width, height int, colour bool) string {
	text, err := s.Draw(width, height, colour)
	if err != nil {
		return s.summary()
	}
	return s.summary() + "\n" + text
}

// Draw returns the picture alone, within so many characters and lines.
func (s Subject) Draw(width, height int, colour bool) (string, error) {
	if !s.picture.Drawable() {
		return "", picture.ErrNoPositions
	}
	return s.picture.Text(width, height, colour), nil
}
