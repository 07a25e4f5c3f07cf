package graphfile

import (
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/column"
	"github.com/gridlua/gridlua/internal/format/delimited"
)

// newColumns collects the attributes of a format in which each node lists its own.
func (d *draft) newColumns() *column.Set { return column.NewSet(d.File, d.opts, d.spend) }

func (d *draft) addColumns(columns *column.Set) error {
	attributes, err := columns.Attributes(d.nodes)
	d.attributes = append(d.attributes, attributes...)
	return err
}

func numberAttribute(name string, values []float64) grid.Attribute {
	return grid.Attribute{Name: name, Type: delimited.NumberType(values), Values: grid.NewField(values)}
}
