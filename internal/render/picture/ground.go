package picture

import (
	"context"
	"image"
	"image/color"
	"slices"
)

// paintGround fills the shapes, or the ground round the nodes. Few shapes get an outline each.
func (d *diagram) paintGround(ctx context.Context, c canvas) {
	if d.cover == nil {
		return
	}
	outlined := d.hasShapes() && len(d.at) <= mostDrawn
	vectors, exact := c.(vectorCanvas)
	if !outlined || !exact {
		c.cells(d.plot, d.groundImage())
	}
	var sides []segment
	for v := 0; outlined && v < len(d.at) && ctx.Err() == nil; v++ {
		if !d.shows(v) {
			continue
		}
		rings, edge, width := d.rings(v), blend(d.colour(v), paper, 0xa0), float64(d.em)/28
		if d.values != nil || d.earlier != nil || d.hueOf(v) == yellow { // white would not show
			edge = blend(d.colour(v), ink, 0x30)
		}
		if exact {
			vectors.area(d.colour(v), edge, width, rings)
			continue
		}
		sides = sides[:0]
		for _, ring := range rings {
			for i := 1; i < len(ring); i++ {
				sides = append(sides, segment{ring[i-1], ring[i]})
			}
		}
		c.stroke(edge, width*0.7, sides...) // thinner, since both shapes on a side draw it
	}
}

func (d *diagram) groundImage() *image.Paletted {
	shades := make([]uint8, len(d.at))
	for v := range shades {
		if shades[v] = d.shade(v); d.regions != nil && d.hasDiscs() && !d.lacks(v) {
			shades[v] = d.palette.index(d.hueOf(v), stayedLevel)
		}
	}
	img := image.NewPaletted(image.Rect(0, 0, d.cover.cols, d.cover.rows), d.colours())
	for i, v := range d.cover.node {
		if v >= 0 {
			img.Pix[i] = shades[v]
		}
	}
	return img
}

// rings returns those of a node's shape on the page, less the vertices that no eye could tell apart.
func (d *diagram) rings(v int) (rings [][]point) {
	grain := float64(d.em) / 40
	for _, polygon := range d.graph.Shapes()[v] {
		for _, line := range polygon {
			all := d.projection.line(nil, line)
			kept := all[:min(len(all), 1)]
			for i, at := range all {
				if last := kept[len(kept)-1]; i == len(all)-1 || max(at.x-last.x, last.x-at.x, at.y-last.y, last.y-at.y) > grain {
					kept = append(kept, at)
				}
			}
			rings = append(rings, kept)
		}
	}
	return rings
}

// paintBorders draws the coast, the lower level of parts and groups finely, and the upper one boldly.
func (d *diagram) paintBorders(ctx context.Context, c canvas) {
	if d.cover == nil {
		return
	}
	line := float64(d.em) / 14
	draw := func(colour color.RGBA, width float64, divides border) {
		if ctx.Err() != nil {
			return
		}
		lines, length := d.cover.trace(divides), 1.0
		for _, l := range lines {
			length += l.from.distance(l.to)
		}
		// Lines thin out, and then go, where they are so many that they would hide the map.
		if width = min(width, float64(d.plot.Dx()*d.plot.Dy())/10/length); width < line/4 {
			return
		}
		for some := range slices.Chunk(lines, batch) {
			c.stroke(colour, width, some...)
		}
	}
	between := func(labels []int32) border {
		return func(a, b int32) bool { return a >= 0 && b >= 0 && labels[a] != labels[b] }
	}
	coast := faint
	if !d.hasShapes() { // it is only a guess
		coast = hatch
	}
	draw(coast, 0.8*line, func(a, b int32) bool { return min(a, b) < 0 })
	upper, lower := d.regions, d.groups
	if d.nested || d.regions == nil {
		upper, lower = lower, upper
	}
	if lower != nil {
		draw(faint, 0.9*line, between(lower))
	}
	switch {
	case upper == nil:
	case d.nested:
		draw(ink, 2.5*line, between(upper))
	case d.hasShapes() && d.categories == nil:
		draw(ink, 1.75*line, between(upper))
	default:
		draw(ink, 1.1*line, between(upper))
	}
}
