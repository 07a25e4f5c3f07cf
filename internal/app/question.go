package app

import (
	"context"
	"fmt"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/format/labelfile"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/render/picture"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// A Question is the options of a solve as they are read from text, for one map.
type Question struct {
	solve.Options
	Map grid.Map
	// Codes holds what the start calls each part, if not by its number.
	Codes []string

	ctx  context.Context
	fsys files.FS
	note func(string)
}

// A Setting applies the text of one option, and reads any file that it names.
type Setting func(*Question) error

// Settings hold the options that were given as text, by name.
type Settings map[string]Setting

// Ask applies the settings to a map, and tells note what the user should know.
// [solve.Options.Check] then says whether they agree.
func (s Settings) Ask(ctx context.Context, fsys files.FS, m grid.Map, note func(string)) (*Question, error) {
	q := &Question{Map: m, ctx: ctx, fsys: fsys, note: note}
	for _, option := range Options {
		if set := s[option.Name]; set != nil {
			if err := set(q); err != nil {
				return nil, err
			}
		}
	}
	if doubt := Doubt(q.Options, source.AsFlags); doubt != "" {
		note(doubt)
	}
	return q, nil
}

// Doubt returns a warning about options that are allowed but seldom meant, or "".
func Doubt(o solve.Options, spelling source.Spelling) string {
	t := o.Tolerance
	if t == nil || *t <= 1 || math.IsInf(*t, 1) {
		return ""
	}
	advice := "3% is 0.03"
	if spelling == source.AsFlags {
		advice = fmt.Sprintf("for a percentage write --tolerance %v%%", *t)
	}
	return fmt.Sprintf("the tolerance is a fraction, so %v allows %s; %s", *t, picture.Percent(*t), advice)
}

func (q *Question) loadPins(name string) (Pins, error) {
	pins, err := labelfile.LoadPins(q.ctx, q.fsys, name, q.Map, q.note)
	parts, contradiction := q.Check()
	if err != nil || contradiction != nil || parts > q.Map.Len() { // which the solver refuses
		return nil, err
	}
	// The table cannot mention the parts that have no pins.
	pinned := q.Options
	pinned.PinnedNodes = append(pins, make([][]int, max(parts-len(pins), 0))...)
	if _, err := pinned.Check(); err != nil {
		return nil, fmt.Errorf("%s has a pin for part %d, but there are only %d parts", name, len(pins), parts)
	}
	return pinned.PinnedNodes, nil
}
