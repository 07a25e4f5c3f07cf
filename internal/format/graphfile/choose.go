package graphfile

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// attribute returns nil if the nodes have none of that name.
func (d *draft) attribute(name string) *grid.Field {
	for _, list := range [...][]grid.Attribute{d.attributes, d.derived} {
		if i := slices.IndexFunc(list, func(a grid.Attribute) bool { return a.Name == name }); i >= 0 {
			return list[i].Values
		}
	}
	return nil
}

// numbers returns an attribute that every node must have.
func (d *draft) numbers(option, key string) ([]float64, error) {
	field := d.attribute(key)
	if field == nil {
		return nil, fmt.Errorf("no node has %s for its %s%s", quote(key), option, d.numeric().advice(key))
	}
	values, err := field.Numbers()
	for v := range field.Len() {
		if err == nil && isFinite(values[v]) {
			continue
		}
		text := field.Text(v)
		if x, ok := parseNumber([]byte(text)); !ok && !delimited.IsMissing([]byte(text)) {
			return nil, fmt.Errorf("%s: its %s, %s, is %s and not a number", d.node(v), option, quote(key), quote(text))
		} else if !ok || !isFinite(x) {
			return nil, fmt.Errorf("%s has no %s: %s is missing or not finite", d.node(v), option, quote(key))
		}
	}
	return values, err
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// codeName matches the names of attributes whose digits are no amount.
var codeName = regexp.MustCompile(`(?i)(^|_|geo|osm)id\d*$|fips|fp\d*$|ce\d\d$|code|zip|^name|^label$`)

// numeric lists the attributes that could be a weight. Some tools write every number as a string.
func (d *draft) numeric() (c census) {
	for _, a := range slices.Concat(d.attributes, d.derived) {
		if d.ids != nil && (a.Name == "id" || a.Name == d.idKey) || a.Name == d.nameKey() || a.Type == grid.BooleanType || a.Values.IsText() && codeName.MatchString(a.Name) {
			continue
		}
		values, err := a.Values.Numbers()
		amount := err == nil && slices.ContainsFunc(values, isFinite)
		for v := 0; amount && a.Values.IsText() && v < len(values); v++ {
			amount = !delimited.IsCode(a.Values.Text(v))
		}
		if amount {
			c.add(a.Name)
		}
	}
	return c
}

func (d *draft) weights() (*grid.Builder, error) {
	key := cmp.Or(d.opts.Weight, d.usualWeight)
	if d.opts.Weight == "" && key != None && d.attribute(key) == nil && d.opts.AnyWeight {
		key = None
	} else if d.opts.Weight == "" && key != None && d.attribute(key) == nil {
		if choices := d.numeric().without(d.isPosition); len(choices.keys) > 0 {
			return nil, fmt.Errorf("say which attribute is the weight, as in %s, or %s to count the nodes%s",
				d.opts.Spelling.Text("weight", clip(choices.likeliestWeight())), d.opts.Spelling.Text("weight", None), choices.advice(""))
		}
		if key = None; d.weightless && d.opts.Nodes == "" {
			d.Note("each node weighs 1; to join a table of weights by name, pass %s", d.opts.Spelling.Text("nodes", "FILE"))
		} else {
			d.Note("the nodes have no weights, so each weighs 1")
		}
	}
	b := new(grid.Builder)
	if b.Grow(d.nodes); key == None {
		for range d.nodes {
			b.Add(1)
		}
		return b, nil
	}
	values, err := d.numbers("weight", key)
	for v, w := range values {
		if err := b.AddFloat(w); err != nil {
			return nil, fmt.Errorf("%s: %w", d.node(v), err)
		}
	}
	return b, err
}

// positionPairs are the attributes that are taken for x and y when none are named.
// After our own come those of NetworkX's layouts, of the US Census, and of spreadsheets.
var positionPairs = [][2]string{
	{"x", "y"}, {"pos[0]", "pos[1]"}, {"X", "Y"}, {"lon", "lat"}, {"longitude", "latitude"}, {"C_X", "C_Y"},
	{"INTPTLON", "INTPTLAT"}, {"INTPTLON10", "INTPTLAT10"}, {"INTPTLON20", "INTPTLAT20"},
	{"lng", "lat"}, {"Lon", "Lat"}, {"LON", "LAT"}, {"Longitude", "Latitude"}, {"LONGITUDE", "LATITUDE"},
}

// degreeNames matches the names of a longitude and a latitude, with a space between.
var degreeNames = regexp.MustCompile(`(?i)(lon|lng|long|longitude)\d* .*(lat|latitude)\d*$`)

func (d *draft) isPosition(key string) bool {
	return key == d.opts.X || key == d.opts.Y || slices.ContainsFunc(positionPairs, func(pair [2]string) bool { return key == pair[0] || key == pair[1] })
}

// positions returns nil where the file has none, unless they were asked for.
func (d *draft) positions() ([][2]float64, error) {
	switch {
	case d.opts.X == None || d.opts.Y == None:
		return nil, nil
	case d.opts.X != "":
		return d.positionsFrom(d.opts.X, d.opts.Y)
	case d.places != nil:
		return d.places, nil
	}
	var partial error
	for _, pair := range positionPairs {
		if d.attribute(pair[0]) == nil || d.attribute(pair[1]) == nil {
			continue
		}
		positions, err := d.positionsFrom(pair[0], pair[1])
		if partial = err; err == nil {
			return positions, nil
		}
	}
	if partial != nil {
		d.Note("left out the positions, since %v", partial)
	}
	return nil, nil
}

func (d *draft) positionsFrom(x, y string) ([][2]float64, error) {
	xs, errX := d.numbers("x", x)
	ys, errY := d.numbers("y", y)
	if err := cmp.Or(errX, errY); err != nil {
		return nil, err
	}
	positions := make([][2]float64, d.nodes)
	for v := range positions {
		positions[v] = [2]float64{xs[v], ys[v]}
	}
	offGlobe := func(at [2]float64) bool { return math.Abs(at[0]) > 360 || math.Abs(at[1]) > 90 }
	if d.crs == (grid.CRS{}) && degreeNames.MatchString(x+" "+y) && !slices.ContainsFunc(positions, offGlobe) {
		d.crs = grid.NewCRS("EPSG:4326")
	}
	return positions, nil
}

// names returns nil where the nodes are known only by their numbers.
func (d *draft) names() ([]string, error) {
	field := d.attribute(d.nameKey())
	switch {
	case d.opts.Name == None:
		return nil, nil
	case field == nil && d.opts.Name != "":
		var all census
		for _, a := range d.attributes {
			all.add(a.Name)
		}
		return nil, fmt.Errorf("no node has %s for its name%s", quote(d.opts.Name), all.listed(d.opts.Name, "attributes"))
	case field == nil:
		return d.bareIDs(), nil
	}
	names := texts(field)
	switch unnamed := slices.Index(names, ""); {
	case unnamed < 0 || d.opts.Name == "" && d.ids == nil:
		return names, nil
	case d.opts.Name != "":
		return nil, fmt.Errorf("%s has no name: %s is missing", d.node(unnamed), quote(d.opts.Name))
	default:
		d.Note("the nodes are named by their ids, since %s has no name", d.node(unnamed))
		return d.bareIDs(), nil
	}
}

func texts(field *grid.Field) []string {
	all := make([]string, field.Len())
	for v := range all {
		all[v] = field.Text(v)
	}
	return all
}

func (d *draft) bareIDs() []string {
	names := slices.Clone(d.ids)
	for v, id := range names {
		names[v] = bare(id)
	}
	return names
}

func bare(id string) string {
	if len(id) > 1 && id[0] == '"' && id[len(id)-1] == '"' {
		return id[1 : len(id)-1]
	}
	return id
}

// A census is a list of attributes' names for a message, in the file's order.
type census struct {
	keys []string
	seen map[string]bool
}

func (c *census) add(key string) {
	const mostKeys = 300
	if len(c.keys) < mostKeys && !c.seen[key] {
		if c.seen == nil {
			c.seen = map[string]bool{}
		}
		c.keys, c.seen[key] = append(c.keys, key), true
	}
}

func (c census) without(drop func(key string) bool) census {
	return census{keys: slices.DeleteFunc(slices.Clone(c.keys), drop)}
}

// likeliestWeight returns the attribute to give as an example.
func (c census) likeliestWeight() string {
	for _, start := range []string{"totpop", "tot_pop", "pop"} {
		if i := slices.IndexFunc(c.keys, func(key string) bool { return strings.HasPrefix(strings.ToLower(key), start) }); i >= 0 {
			return c.keys[i]
		}
	}
	return c.keys[0]
}

// advice ends the message about a numeric attribute that is not there.
func (c census) advice(wanted string) string { return c.listed(wanted, "numeric attributes") }

func (c census) listed(wanted, kind string) string {
	if len(c.keys) == 0 {
		return "; there are no " + kind
	}
	shown := make([]string, len(c.keys))
	for i, key := range c.keys {
		shown[i] = clip(key)
	}
	return suggest.Hint(wanted, c.keys) + "; the " + kind + " are " + strings.Join(shown, ", ")
}
