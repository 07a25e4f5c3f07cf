package labelfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// Load reads a label for each of a map's cells or nodes, from a file that we or others saved.
// It checks the shape, but not that the labels make a partition: 0 stands for no part. It
// tells note how it numbered the parts, and of nodes that have none. codes are as [Number] returns them.
func Load(ctx context.Context, fsys files.FS, name string, m grid.Map, note func(string)) (labels []int32, codes []string, err error) {
	err = source.Read(ctx, fsys, name, source.Telling(note, func(file *source.File) error {
		parts, err := readParts(file, m)
		if err == nil {
			labels, codes, err = Number(m, parts, func(text string) { file.Note("%s", text) })
		}
		return err
	}))
	return labels, codes, err
}

// readParts returns each node's part as the file has it.
func readParts(file *source.File, m grid.Map) (*grid.Field, error) {
	if partName.MatchString(file.Name) {
		return readList(file, m, 1)
	}
	g, isGraph := m.(*grid.Graph)
	if !isGraph {
		return readRaster(file, m.(*grid.Grid))
	}
	head, _ := file.Text().Peek(64) // a fault recurs when the file is read
	if source.Extension(file.Name) == ".json" || source.StartsWith(source.Trim(head), "{", "[") {
		return readJSON(file, g)
	}
	return readTable(file, g)
}

// pointless drops the fraction of 3,0, as pandas writes a whole number where the decimal mark is a comma.
func pointless(text string) string { return strings.TrimSuffix(text, ",0") }

// whole reads a number from lo up, which pandas may have written as 3.0, and NumPy as 3.0e+00.
func whole(text string, lo int) (int, bool) {
	x, err := strconv.ParseFloat(pointless(text), 64)
	if err != nil || x != math.Trunc(x) || x < float64(lo) || x >= math.MaxInt32 {
		return 0, false
	}
	return int(x), true
}

var errNoList = errors.New("a line must hold one part's number, from 0")

// readList reads a line for each node or free cell, as METIS, KaHIP and hMETIS write them, and adds shift to each.
func readList(file *source.File, m grid.Map, shift int) (*grid.Field, error) {
	weights, next, number := m.Weights(), 0, 0
	parts := make([]float64, len(weights))
	skipBlocked := func() {
		for ; next < len(weights) && weights[next] == grid.Blocked; next++ {
			parts[next] = math.NaN()
		}
	}
	for line, err := range file.Lines() {
		if number++; err != nil {
			return nil, err
		}
		if line = source.Trim(line); len(line) == 0 || bytes.ContainsAny(line[:1], "#%") {
			continue
		}
		part, ok := whole(string(line), 0)
		if !ok {
			return nil, source.ErrorAt(number, 0, "%w, not %s", errNoList, source.Quote(line))
		}
		if skipBlocked(); next == len(parts) {
			return nil, source.ErrorAt(number, 0, "there are more labels than %s needs", m.Dimensions())
		}
		parts[next], next = float64(part+shift), next+1
	}
	if skipBlocked(); next < len(parts) {
		return nil, fmt.Errorf("there are fewer labels than %s needs", m.Dimensions())
	}
	return grid.NewField(parts), nil
}
