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

// mostNamedNodes is the most nodes whose names are worth trying to fit, and whose edges can all be followed.
const mostNamedNodes = 150

func (s *scene) hasDiscs() bool { return !s.hasShapes() && s.graph.Len() <= mostDrawn }

// hasEdges reports whether they are drawn: in a small graph, or in a sparse one such as roads.
// Those of a larger mesh would be a tangle, and say no more than the ground does.
func (d *diagram) hasEdges() bool {
	return d.hasDiscs() && (len(d.at) <= mostNamedNodes || 2*d.graph.Edges() < 3*len(d.at) || d.cover == nil)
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

// edgeColour returns that of the edges within a part.
func (d *diagram) edgeColour(h hue) color.RGBA {
	if d.earlier != nil {
		return h.ofChange(false)
	}
	return h.solid()
}

// paintEdges draws those within a part boldly in its colour, over the others in thin grey.
func (d *diagram) paintEdges(ctx context.Context, c canvas) {
	if !d.hasEdges() {
		return
	}
	lines := map[hue][]segment{}
	for v, from := range d.at {
		for _, u := range d.graph.Neighbours(v) {
			h := grey
			if d.partition != nil && d.regions[u] == d.regions[v] {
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
			colour, width = d.edgeColour(h), min(2.5*thin, max(d.largest/2, 1))
		}
		for some := range slices.Chunk(lines[h], batch) {
			if ctx.Err() != nil {
				return
			}
			c.stroke(colour, width, some...)
		}
	}
}

// paintNodes draws light nodes over heavy ones, and those that moved over all.
func (d *diagram) paintNodes(ctx context.Context, c canvas) {
	if !d.hasDiscs() {
		return
	}
	order := d.heaviestFirst()
	rim := min(float64(d.hairline()), d.largest/8)
	for _, moved := range [...]bool{false, true} {
		for i, v := range order {
			if i%batch == 0 && ctx.Err() != nil {
				return
			}
			switch r := d.radius(v); {
			case d.moved(v) != moved:
			case moved:
				c.disc(ink, d.at[v], r+2*rim)
				c.disc(d.colour(v), d.at[v], r)
			case rim < 0.5 && d.values == nil && d.earlier == nil && !d.lacks(v): // too small for a rim, so darker
				c.disc(d.hueOf(v).shade(levels-1), d.at[v], r)
			default:
				c.disc(faint, d.at[v], r+max(rim, 0.5)/2)
				c.disc(d.colour(v), d.at[v], r-max(rim, 0.5)/2)
			}
		}
	}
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
		c.disc(d.edgeColour(d.hues[i+1]), pointOf(at), float64(radius+4*d.hairline()))
		d.badge(c, at, radius, name, paper, ink)
		taken = append(taken, around(at, radius))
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
	if d.graph.Names() == nil {
		return
	}
	for v, at := range d.at {
		taken = append(taken, around(at.pixel(), int(0.8*d.radius(v))))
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

func (d *diagram) discNote() string {
	caption := "weight: " + d.number(d.heaviest) + " throughout"
	if lightest := slices.Min(d.graph.Weights()); lightest < d.heaviest {
		caption = "a disc grows with its weight, from " + d.number(lightest) + " to " + d.number(d.heaviest)
	}
	if d.partition != nil && d.partition.Parts() > 1 && d.hasEdges() {
		caption += "; grey edges are cut"
	}
	return caption
}
