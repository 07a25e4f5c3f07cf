// Package labelfile reads and writes the files that say which part a cell or a
// node is in: saved partitions, starts and pins.
package labelfile

import (
	"encoding/json"
	"io"
	"regexp"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
)

// partName matches x.part, and x.graph.part.4 as METIS names it.
var partName = regexp.MustCompile(`(?i)\.part(\.\d+)?(\.gz)?$`)

// The versions of [gridfile.GraphPartitionFormat]. The second is for a partition that [gridfile.UsesAims].
const jsonVersion, aimsVersion = 1, 2

// writePart writes a line for each node or free cell, with parts counted from 0.
func writePart(w io.Writer, p *grid.Partition) error {
	var line []byte
	for _, label := range p.Labels() {
		if label == 0 {
			continue
		}
		line = append(strconv.AppendInt(line[:0], int64(label-1), 10), '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}

func writeJSON(w io.Writer, p *grid.Partition) error {
	version := jsonVersion
	if gridfile.UsesAims(p) {
		version = aimsVersion
	}
	return json.NewEncoder(w).Encode(struct {
		Format    string           `json:"format"`
		Version   int              `json:"version"`
		Nodes     int              `json:"nodes"`
		Partition gridfile.Outcome `json:"partition"`
		Names     []string         `json:"names,omitempty"`
		Labels    []int32          `json:"labels"`
	}{gridfile.GraphPartitionFormat, version, p.Graph().Len(), gridfile.NewOutcome(p), p.Graph().Names(), p.Labels()})
}
