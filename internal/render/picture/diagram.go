package picture

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"
)

// A diagram is the layout of a graph's image: a disc for each node, at its position.
type diagram struct {
	*scene
	page
	at []point
	// largest is the radius of the heaviest node, whose weight is heaviest.
	largest  float64
	heaviest int64
}

const (
	diagramWidth = 900
	// mostNamedNodes is the most nodes whose names are worth trying to fit.
	mostNamedNodes = 150
	// batch is the number of shapes between looks at the context.
	batch = 1 << 10
)

func (p *Picture) diagram(ctx context.Context, o Options, zoom int) (*diagram, error) {
	if p.graph.Positions() == nil {
		return nil, ErrNoPositions
	}
	s, err := p.scene(ctx)
	if err != nil {
		return nil, err
	}
	if s.partition == nil {
		s.hues = []hue{blue}
	}
	d := &diagram{scene: s, page: newPage(o, diagramWidth, zoom), heaviest: slices.Max(p.graph.Weights())}
	d.place()
	d.largest = min(max(0.42*d.spacing(), 1), 1.5*float64(d.em))
	return d, nil
}

// place fits the positions to the page, at one scale for both axes and with north up.
func (d *diagram) place() {
	positions := d.graph.Positions()
	low, high := positions[0], positions[0]
	for _, at := range positions {
		for axis, x := range at {
			low[axis], high[axis] = min(low[axis], x), max(high[axis], x)
		}
	}
	// Coordinates are halved first, so that their differences cannot overflow.
	wide, tall := high[0]/2-low[0]/2, high[1]/2-low[1]/2
	margin := 3 * d.em
	span, room := max(wide, tall), float64(d.width-2*margin)
	scaled := func(half float64) float64 {
		if span == 0 {
			return 0
		}
		return half / span * room
	}
	d.plot = image.Rect(0, d.belowTitle(), d.width, d.belowTitle()+int(scaled(tall))+2*margin-d.em)
	left, top := (float64(d.width)-scaled(wide))/2, float64(d.plot.Min.Y+margin-d.em/2)
	d.at = make([]point, len(positions))
	for v, at := range positions {
		d.at[v] = point{left + scaled(at[0]/2-low[0]/2), top + scaled(high[1]/2-at[1]/2)}
	}
}

// spacing returns the usual distance from a node to its nearest neighbour.
func (d *diagram) spacing() float64 {
	const sampled = 5000
	var nearest []float64
	for v := 0; v < len(d.at); v += ceilDiv(len(d.at), sampled) {
		least := math.Inf(1)
		for _, u := range d.graph.Neighbours(v) {
			least = min(least, d.at[v].distance(d.at[u]))
		}
		nearest = append(nearest, least)
	}
	slices.Sort(nearest)
	// Long edges say little of how crowded the page is.
	even := math.Sqrt(float64(d.plot.Dx()*d.plot.Dy()) / float64(len(d.at)))
	return min(max(nearest[len(nearest)/2], even/3), even)
}

// leastRadius is the share of the largest radius that a weightless node keeps, so that it shows.
const leastRadius = 0.3

func (d *diagram) radius(v int) float64 {
	if d.heaviest == 0 {
		return d.largest / 2
	}
	share := float64(d.graph.Weights()[v]) / float64(d.heaviest)
	return d.largest * math.Sqrt(leastRadius*leastRadius+(1-leastRadius*leastRadius)*share)
}

func (d *diagram) hueOf(v int) hue {
	if d.regions == nil {
		return d.hues[0]
	}
	return d.hues[d.regions[v]]
}

// colour returns that of the edges within a part, and of its nodes that have not moved.
func (d *diagram) colour(h hue) color.RGBA {
	if d.before != nil {
		return h.ofChange(false)
	}
	return h.solid()
}

func (d *diagram) size() image.Point { return image.Pt(d.width, d.paintLegend(blank{})+d.em/2) }

// colours has each hue's own, and as many tints for their soft edges as there is room for.
func (d *diagram) colours() color.Palette {
	palette, hues := color.Palette{color.RGBA{}}, d.huesInUse()
	for _, shade := range []func(hue) color.RGBA{
		d.colour,
		func(h hue) color.RGBA { return h.ofChange(true) },
		func(h hue) color.RGBA { return blend(d.colour(h), paper, 0x80) },
		func(h hue) color.RGBA { return blend(d.colour(h), paper, 0x40) },
		func(h hue) color.RGBA { return blend(d.colour(h), paper, 0xc0) },
	} {
		for _, h := range hues {
			palette = append(palette, shade(h))
		}
	}
	return palette[:min(len(palette), paletteRoom)]
}

func (d *diagram) paint(ctx context.Context, c canvas) error {
	d.paintTitle(c)
	if err := d.paintEdges(ctx, c); err != nil {
		return err
	}
	var bridges []segment
	for _, ends := range d.terms().Bridges {
		bridges = append(bridges, segment{d.at[ends[0]], d.at[ends[1]]})
	}
	d.paintBridges(c, bridges)
	if err := d.paintNodes(ctx, c); err != nil {
		return err
	}
	d.paintNames(c, d.paintPartNumbers(c))
	var pins []point
	for _, v := range slices.Concat(d.terms().Pins...) {
		pins = append(pins, d.at[v])
	}
	paintPins(c, pins, float64(d.em)*0.45)
	d.paintLegend(c)
	return nil
}

// paintEdges draws those within a part boldly in its colour, over the others in thin grey.
func (d *diagram) paintEdges(ctx context.Context, c canvas) error {
	lines := map[hue][]segment{}
	for v, from := range d.at {
		for _, u := range d.graph.Neighbours(v) {
			h := grey
			if d.regions != nil && d.regions[u] == d.regions[v] {
				h = d.hueOf(v)
			}
			if int(u) < v {
				lines[h] = append(lines[h], segment{from, d.at[u]})
			}
		}
	}
	thin := min(float64(d.hairline()), max(d.largest/4, 0.5))
	for _, h := range append([]hue{grey}, d.huesInUse()...) {
		colour, width := hatch, thin
		if h != grey {
			colour, width = d.colour(h), min(2.5*thin, max(d.largest/2, 1))
		}
		for some := range slices.Chunk(lines[h], batch) {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			c.stroke(colour, width, some...)
		}
	}
	return nil
}

// paintNodes draws light nodes over heavy ones, and those that moved over all.
func (d *diagram) paintNodes(ctx context.Context, c canvas) error {
	order := d.heaviestFirst()
	rim := min(float64(d.hairline()), d.largest/8)
	for _, moved := range [...]bool{false, true} {
		for i, v := range order {
			if i%batch == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			switch h, r := d.hueOf(v), d.radius(v); {
			case d.moved(v) != moved:
			case moved:
				c.disc(ink, d.at[v], r+2*rim)
				c.disc(h.ofChange(true), d.at[v], r)
			case rim < 0.5:
				c.disc(d.colour(h), d.at[v], r)
			default:
				c.disc(faint, d.at[v], r+rim/2)
				c.disc(d.colour(h), d.at[v], r-rim/2)
			}
		}
	}
	return ctx.Err()
}

func (d *diagram) heaviestFirst() []int {
	order, weights := make([]int, len(d.at)), d.graph.Weights()
	for v := range order {
		order[v] = v
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(weights[b], weights[a]), a-b) })
	return order
}

// paintPartNumbers sets each beside its part's middle node, and returns the room that they take.
func (d *diagram) paintPartNumbers(c canvas) (taken []image.Rectangle) {
	if d.partition == nil {
		return nil
	}
	listed := d.listed()
	for i, v := range d.middleNodes() {
		if d.partition.Parts() > mostNumbered && !slices.Contains(listed, i) {
			continue
		}
		name := strconv.Itoa(i + 1)
		radius := d.badgeRadius(name)
		shift := 0.75 * (d.radius(v) + float64(radius))
		at := point{d.at[v].x - shift, d.at[v].y - shift}.pixel()
		c.disc(d.colour(d.hues[i+1]), pointOf(at), float64(radius+4*d.hairline()))
		d.badge(c, at, radius, name, paper, ink)
		taken = append(taken, image.Rectangle{at, at}.Inset(-radius))
	}
	return taken
}

// middleNodes returns, for each part, the node that lies nearest to its centroid.
func (d *diagram) middleNodes() []int {
	parts := d.partition.Parts()
	centroids, sizes, middles := make([]point, parts), make([]int, parts), make([]int, parts)
	for v, part := range d.regions {
		sizes[part-1]++
		centroids[part-1], middles[part-1] = centroids[part-1].towards(d.at[v], 1/float64(sizes[part-1])), v
	}
	for v, part := range d.regions {
		if centroid := centroids[part-1]; d.at[v].distance(centroid) < d.at[middles[part-1]].distance(centroid) {
			middles[part-1] = v
		}
	}
	return middles
}

// paintNames writes each below its node, the heaviest first, where it covers nothing.
func (d *diagram) paintNames(c canvas, taken []image.Rectangle) {
	const longest = 24 // characters
	if d.graph.Names() == nil || len(d.at) > mostNamedNodes {
		return
	}
	for v, at := range d.at {
		taken = append(taken, image.Rectangle{at.pixel(), at.pixel()}.Inset(-int(0.8*d.radius(v))))
	}
	size := d.em * 3 / 4
	for _, v := range d.heaviestFirst() {
		lines := wrap(plain(d.graph.Names()[v]), 1, func(line string) bool { return len([]rune(line)) <= longest })
		if len(lines) == 0 {
			continue
		}
		at, half := point{d.at[v].x, d.at[v].y + d.radius(v)}.pixel().Add(image.Pt(0, size*3/4)), d.faces.room(lines[0], size)/2
		box := image.Rect(at.X-half, at.Y-size/2, at.X+half, at.Y+size/2)
		if box.In(d.plot) && !slices.ContainsFunc(taken, box.Overlaps) {
			c.text(ink, at, size, centred, lines[0])
			taken = append(taken, box)
		}
	}
}

func (d *diagram) paintLegend(c canvas) int {
	caption := "weight: " + d.number(d.heaviest) + " throughout"
	if lightest := slices.Min(d.graph.Weights()); lightest < d.heaviest {
		caption = "a disc grows with its weight, from " + d.number(lightest) + " to " + d.number(d.heaviest)
	}
	if d.partition != nil && d.partition.Parts() > 1 {
		caption += "; grey edges are cut"
	}
	y := d.paintKeys(c, d.paintSummary(c, d.summary()), d.keys())
	return d.paintNotes(c, y, append([]string{caption}, d.notes()...)...)
}
