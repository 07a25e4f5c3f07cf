package format

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format/source"
)

// Options settle what a file leaves open. A nil or empty field is detected.
//
// A field with tags is an option of gl.load or gl.load_graph, and a flag:
//
//	gluamapper  its name; and doc, type, min and oneof, as in package bind
//	usage       the flag's help
//	of          "grid", "graph" or both
//	for         the formats that it suits, if only those that list it in [Format.Takes] do
type Options struct {
	Format string `gluamapper:"format" of:"grid graph" doc:"The format, where the name and the content do not tell it." usage:"the 'format', where the file does not tell it"`

	Header  *bool  `gluamapper:"header" of:"grid" for:"delimited text" doc:"Whether the first row names the columns." usage:"the first row names the columns (or --header=false)"`
	Index   *bool  `gluamapper:"index" of:"grid" for:"delimited text" doc:"Whether the first column names the rows." usage:"the first column names the rows (or --index=false)"`
	Skip    *int   `gluamapper:"skip" of:"grid graph" for:"delimited text" min:"0" doc:"The number of lines to pass over at the top." usage:"pass over so many 'lines' at the top"`
	Sep     string `gluamapper:"sep" of:"grid graph" for:"delimited text" doc:"The separator, such as \",\", \";\", \"\\t\" or \" \"." usage:"the separator 'character'"`
	Decimal string `gluamapper:"decimal" of:"grid graph" for:"delimited text" oneof:". ," doc:"The decimal mark." usage:"the decimal 'mark', . or ,"`
	// In NoData the empty string makes rows and columns of empty cells part of the grid.
	NoData   []string `gluamapper:"nodata" of:"grid" type:"number|string|(number|string)[]" doc:"Values that mark a blocked cell." usage:"a 'value' that marks a blocked cell; may be a list, or repeated"`
	Column   string   `gluamapper:"column" of:"grid" for:"delimited text" doc:"The name of the column of weights, in a list of points." usage:"the 'name' of the column of weights, in a list of points that fill a grid"`
	Band     int      `gluamapper:"band" of:"grid" for:"TIFF images" min:"1" doc:"The band of a TIFF image, counted from 1." usage:"the band of a TIFF image, from 1"`
	Sheet    string   `gluamapper:"sheet" of:"grid graph" for:"workbooks" type:"string|integer" doc:"The sheet of a workbook: its name, or its number from 1." usage:"the sheet of a workbook, by its 'name' or number"`
	Array    string   `gluamapper:"array" of:"grid" for:"NumPy archives" doc:"The name of an array in a NumPy archive." usage:"the 'name' of an array in a NumPy archive"`
	Negative string   `gluamapper:"negative" of:"grid" oneof:"zero block" doc:"Reads a negative weight as 0, or blocks its cell. By default it is an error." usage:"read negative weights as 'zero', or block them"`

	Weight    string  `gluamapper:"weight" of:"graph" doc:"The attribute that holds a node's weight, or \"none\" for 1 each. Default \"weight\". Polygons also offer \"area\"." usage:"the 'attribute' that is a node's weight, or none"`
	Cost      string  `gluamapper:"cost" of:"graph" doc:"The attribute that holds an edge's cost, or \"none\" for 1 each. Default \"cost\", the file's edge weights, or the length of the border that two polygons share." usage:"the 'attribute' that is an edge's cost, or none"`
	Name      string  `gluamapper:"name" of:"graph" doc:"The attribute that names a node. Default \"name\", or else its id." usage:"the 'attribute' that names a node"`
	X         string  `gluamapper:"x" of:"graph" doc:"The attribute that holds a node's x. The usual names are found unasked." usage:"the 'attribute' that is a node's x"`
	Y         string  `gluamapper:"y" of:"graph" doc:"The attribute that holds a node's y." usage:"the 'attribute' that is a node's y"`
	Nodes     string  `gluamapper:"nodes" of:"graph" doc:"The path of a table with more attributes of the nodes, which is joined by name." usage:"a 'file' with more attributes of the nodes, joined by name"`
	Layer     string  `gluamapper:"layer" of:"graph" for:"GeoPackages and zipped shapefiles" doc:"Which layer of a GeoPackage or a zip to read." usage:"the 'name' of a layer of a GeoPackage or a zip"`
	Adjacency string  `gluamapper:"adjacency" of:"graph" for:"layers of polygons" oneof:"rook queen" doc:"\"rook\", the default, joins polygons that share a stretch of border. For \"queen\" a point is enough, at cost 0." usage:"join polygons that share a border ('rook', the default) or even a point (queen)"`
	Snap      float64 `gluamapper:"snap" of:"graph" for:"layers of polygons" min:"0" doc:"Borders nearer than this count as shared; in metres, or the file's units where they are unknown." usage:"borders nearer than so many 'metres' count as shared"`
	LinksFile string  `gluamapper:"links" of:"graph" type:"string|[Node, Node][]" doc:"More edges, such as bridges and ferries, at cost 0: pairs of nodes, or the path of a table of them." usage:"a 'file' of pairs of nodes to join at no cost, such as bridges and ferries"`
	// Links are the option links where it lists its pairs.
	Links []Link

	// Spelling is how messages write these options.
	Spelling source.Spelling
	// AnyWeight gives each node the weight 1, in place of the error that asks which attribute to take.
	AnyWeight bool
	// Chosen, if it is set, is told the format.
	Chosen func(*Format)
	// FurtherWeights, if it is set, is told the attributes that a file gives as weights to
	// balance beside the first, unless Weight picks one.
	FurtherWeights func(names []string)
	// Memory is the most bytes that a graph's load may take; 0 means any number.
	Memory int64
	// CheckSize, if it is set, may refuse a grid before its memory is taken.
	CheckSize func(rows, cols int) error
}

// A Link is an edge that the user adds.
type Link [2]Node

// A Node is given by its Number, from 1, or else by its Name.
type Node struct {
	Number int
	Name   string
}

// ErrOption marks an option that does not suit what a file holds.
var ErrOption = errors.New("the option")

// OptionFields returns the fields of [Options] that users set to read something wanted.
func OptionFields(want Content) (fields []reflect.StructField) {
	for field := range reflect.TypeFor[Options]().Fields() {
		if suits(field)&want != 0 {
			fields = append(fields, field)
		}
	}
	return fields
}

func suits(field reflect.StructField) Content {
	return map[string]Content{"grid": Grid, "graph": Graph, "grid graph": Map}[field.Tag.Get("of")]
}

func (o Options) given() []reflect.StructField {
	if o.Band == 1 {
		o.Band = 0 // every grid has a first band
	}
	values := reflect.ValueOf(o)
	return slices.DeleteFunc(OptionFields(Map), func(f reflect.StructField) bool { return values.FieldByIndex(f.Index).IsZero() })
}

// narrow returns what the given options leave of the things wanted, if they leave any.
func (o Options) narrow(want Content) Content {
	left := want
	for _, field := range o.given() {
		left &= suits(field)
	}
	if left == 0 {
		return want
	}
	return left
}

// check refuses a word or a number that an option does not allow.
func (o Options) check() error {
	for _, field := range o.given() {
		name, value := field.Tag.Get("gluamapper"), reflect.Indirect(reflect.ValueOf(o).FieldByIndex(field.Index))
		if words := strings.Fields(field.Tag.Get("oneof")); len(words) > 0 && !slices.Contains(words, value.String()) {
			return fmt.Errorf(`%s must be "%s", not %q`, name, strings.Join(words, `" or "`), value)
		}
		if value.CanInt() && value.Int() < 0 || value.CanFloat() && !(value.Float() >= 0) {
			return fmt.Errorf("%s must be at least %s, not %v", name, field.Tag.Get("min"), value)
		} else if value.CanFloat() && math.IsInf(value.Float(), 0) {
			return fmt.Errorf("%s must be a finite number", name)
		}
	}
	return nil
}

// checkFor refuses an option that does not suit a format, or what is read from it.
func (o Options) checkFor(f *Format, content Content) error {
	for _, field := range o.given() {
		name := field.Tag.Get("gluamapper")
		if suits(field)&content == 0 {
			return fmt.Errorf("%w %s is for %ss, but this is read as %v", ErrOption, o.Spelling.Name(name), field.Tag.Get("of"), content)
		}
		if formats := field.Tag.Get("for"); formats != "" && !slices.Contains(f.Takes, name) {
			return fmt.Errorf("the option %s is for %s, and this is %s", name, formats, f.Title)
		}
	}
	return nil
}
