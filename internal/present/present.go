// Package present shows and saves grids and results, in the same way for scripts
// and for the command line.
package present

import (
	"context"

	"github.com/gridlua/gridlua/internal/files"
	"github.com/gridlua/gridlua/internal/picture"
)

// A Subject is a grid or a result, ready to be shown.
type Subject struct {
	summary func() string
	picture *picture.Picture // nil for a graph and its partitions
	data    func(ctx context.Context, fsys files.FS, name string) error
}

// Summary describes the subject in one line.
func (s Subject) Summary() string { return s.summary() }

// String returns a line of summary, and the picture too when it is small.
func (s Subject) String() string {
	if s.picture == nil || !s.picture.Small() {
		return s.summary()
	}
	return s.Show(0, 0, false)
}

// Show returns the summary and a picture of any size of grid.
func (s Subject) Show(width, height int, colour bool) string {
	if s.picture == nil {
		return s.summary()
	}
	return s.summary() + "\n" + s.picture.Text(width, height, colour)
}

// Draw returns the picture alone, within so many characters and lines.
func (s Subject) Draw(width, height int, colour bool) (string, error) {
	if s.picture == nil {
		return "", errGraph
	}
	return s.picture.Text(width, height, colour), nil
}
