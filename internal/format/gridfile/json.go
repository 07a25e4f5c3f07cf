package gridfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A file's version rises when older readers would misread it. New keys alone do not
// raise it, since readers skip the keys they do not know.
const (
	jsonVersion = 1
	// termsVersion is for a partition whose bound is about something other than
	// the balance of all partitions, which is what it means in version 1.
	termsVersion = 2
	// aimsVersion is for a partition that [UsesAims], which older readers would not know of.
	aimsVersion = 3
)

// jsonHead starts every JSON file of ours.
type jsonHead struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Rows    int    `json:"rows"`
	Cols    int    `json:"cols"`
}

func newJSONHead(kind string, g *grid.Grid) jsonHead {
	return jsonHead{"gridlua-" + kind, jsonVersion, g.Rows(), g.Cols()}
}

func checkVersion(version int) error { return CheckVersion(version, jsonVersion) }

// CheckVersion refuses a file of our own whose version is not from 1 to the latest.
func CheckVersion(version, latest int) error {
	if version > latest {
		return fmt.Errorf("the file is in version %d of gridlua's format, and this gridlua reads up to version %d; upgrade gridlua", version, latest)
	}
	if version < 1 {
		return errors.New("the file gives no valid version of gridlua's format")
	}
	return nil
}

type jsonGeoref struct {
	X          float64 `json:"x"`
	Y          float64 `json:"y"`
	Centred    bool    `json:"centred"`
	CellWidth  float64 `json:"cell_width"`
	CellHeight float64 `json:"cell_height"`
	Projection string  `json:"projection,omitempty"`
}

func newJSONGeoref(g *grid.Grid) *jsonGeoref {
	if ref, ok := g.Georef(); ok {
		return (*jsonGeoref)(&ref)
	}
	return nil
}

// UnmarshalJSON leaves a missing coordinate NaN, so that it is not taken for 0.
func (j *jsonGeoref) UnmarshalJSON(text []byte) error {
	type plain jsonGeoref
	j.X, j.Y = math.NaN(), math.NaN()
	return json.Unmarshal(text, (*plain)(j))
}

func (j *jsonGeoref) georef() (grid.Georef, error) {
	if j == nil || math.IsNaN(j.X) || math.IsNaN(j.Y) || j.CellWidth <= 0 || j.CellHeight <= 0 {
		return grid.Georef{}, errors.New("georef needs x and y, and a cell_width and a cell_height above zero")
	}
	return grid.Georef(*j), nil
}

type jsonConnector struct {
	S          [2]int      `json:"s"`
	T          [2]int      `json:"t"`
	Weight     json.Number `json:"weight"`
	Bound      json.Number `json:"bound"`
	Optimal    bool        `json:"optimal"`
	Separating bool        `json:"separating"`
	Path       bool        `json:"path"`
	Cells      [][2]int    `json:"cells"`
}

// writeJSON writes all but the rows on the first line, and then one row a line.
func writeJSON(w io.Writer, s sheet) error {
	g := s.grid
	exact := func(w int64) json.Number { return json.Number(g.Scale().Format(w)) }
	fromOne := func(c grid.Cell) [2]int { return [2]int{c.Row + 1, c.Col + 1} }
	head := struct {
		jsonHead
		Georef    *jsonGeoref    `json:"georef,omitempty"`
		Partition *Outcome       `json:"partition,omitempty"`
		Connector *jsonConnector `json:"connector,omitempty"`
	}{jsonHead: newJSONHead("grid", g), Georef: newJSONGeoref(g)}
	key := "weights"
	if p := s.partition; p != nil {
		key, head.jsonHead = "labels", newJSONHead("partition", g)
		head.Partition, head.Version = new(NewOutcome(p)), partitionVersion(p)
	}
	if c := s.connector; c != nil {
		from, to := c.Ends()
		key, head.jsonHead = "labels", newJSONHead("connector", g)
		head.Connector = &jsonConnector{S: fromOne(from), T: fromOne(to), Weight: exact(c.Weight()), Bound: exact(c.Bound()),
			Optimal: c.Optimal(), Separating: c.Separating(), Path: c.IsPath()}
		for _, i := range c.Indices() {
			head.Connector.Cells = append(head.Connector.Cells, fromOne(g.Cell(int(i))))
		}
	}
	text, err := json.Marshal(head)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(w, "%s,%q:[\n[", text[:len(text)-1], key); err != nil {
		return err
	}
	return writeRows(w, g, ",", "],\n[", "]\n]}\n", func(dst []byte, i int) []byte { return s.appendCell(dst, i, "null") })
}
