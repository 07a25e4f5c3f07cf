package gridfile

import (
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
)

// Scattered reports whether a file is delimited text with a header that names x and y, whose
// points fill no lattice. Such a table holds a graph, where one that fills a lattice holds a grid.
func Scattered(probe *format.Probe) bool {
	o := probe.Options
	sep, err := delimited.Separator(o)
	if err != nil || o.Format == XYZ.Name || probe.Ext == ".xyz" {
		return false
	}
	t := newTable(&loader{Spelling: o.Spelling, name: probe.File.Name, src: probe.File, opts: o}, sep)
	sample, err := t.sample()
	if err != nil {
		return false
	}
	p, _ := t.findPoints(sample) // which column has the weights is of no account here
	if p == nil || p.names == nil || !p.axis.onMap() {
		return false
	}
	p.value = -1
	if _, err := p.eachPoint(p.readPoint); err != nil || len(p.xs) == 0 {
		return false
	}
	_, _, err = p.lattices()
	return err != nil
}
