package picture

import (
	"image"
	"math"
	"slices"
	"strconv"
)

// mostLed is the most parts for which a number that does not fit is set beside its part, with a line to it.
const mostLed = 60

// paintRegionNames numbers the parts, or names the categories, each where it is deepest.
func (d *diagram) paintRegionNames(c canvas, taken []image.Rectangle) {
	if d.regions == nil {
		return
	}
	const anchorColumns = 450
	v := d.cover.view(d.scene, anchorColumns)
	if d.categories != nil {
		d.paintCategoryNames(c, v)
		return
	}
	parts, listed := d.partition.Parts(), d.listed()
	blocks, depths := v.anchors(parts)
	type badge struct {
		part int
		at   image.Point
	}
	var placed, crowded []badge
	for part := 1; part <= parts; part++ {
		inLegend := slices.Contains(listed, part-1)
		if parts > mostNumbered && !inLegend {
			continue
		}
		b, radius := badge{part: part}, d.badgeRadius(strconv.Itoa(part))
		if blocks[part] >= 0 {
			b.at = v.middle(d.plot, blocks[part])
		} else if node := slices.Index(d.regions, int32(part)); node >= 0 {
			b.at = d.at[node].pixel()
		}
		room := depths[part] * d.plot.Dx() / v.cols
		if at, ok := clearPlace(b.at, radius, room-radius, taken); ok && 4*room >= 3*radius {
			placed, taken = append(placed, badge{part, at}), append(taken, around(at, radius))
		} else if parts <= mostLed || inLegend {
			crowded, taken = append(crowded, b), append(taken, around(b.at, radius/2))
		}
	}
	for _, b := range crowded {
		radius := d.badgeRadius(strconv.Itoa(b.part))
		at, _ := clearPlace(b.at, radius, 10*radius, slices.Concat(taken, frame(d.plot, d.width)))
		c.stroke(ink, float64(d.hairline()), segment{pointOf(b.at), pointOf(at)})
		c.disc(ink, pointOf(b.at), 1.75*float64(d.hairline()))
		placed, taken = append(placed, badge{b.part, at}), append(taken, around(at, radius))
	}
	for _, b := range placed {
		name := strconv.Itoa(b.part)
		d.badge(c, b.at, d.badgeRadius(name), name, paper, ink)
	}
}

// clearPlace returns the nearest place, within reach of one, where a disc covers nothing that is taken.
func clearPlace(near image.Point, radius, reach int, taken []image.Rectangle) (image.Point, bool) {
	const directions = 12
	for distance := 0; distance <= max(reach, 0); distance += max(radius/2, 1) {
		for i := range directions {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / directions)
			at := near.Add(image.Pt(int(float64(distance)*sin), -int(float64(distance)*cos)))
			if !slices.ContainsFunc(taken, around(at, radius).Overlaps) {
				return at, true
			}
		}
	}
	return near, false
}

// paintCategoryNames writes those that the legend cannot tell by colour, where they fit.
func (p *page) paintCategoryNames(c canvas, v *view) {
	count := v.categories.Len()
	if count <= partHues || count > mostDrawn {
		return
	}
	blocks, depths := v.anchors(count)
	size := p.em * 3 / 4
	var taken []image.Rectangle
	for code := 1; code <= count; code++ {
		room := 2 * depths[code] * p.plot.Dx() / v.cols
		if blocks[code] < 0 || room < size {
			continue
		}
		name, at := plain(v.categories.Text(code-1)), v.middle(p.plot, blocks[code])
		half := p.faces.room(name, size) / 2
		box := image.Rect(at.X-half, at.Y-size/2, at.X+half, at.Y+size/2)
		if half <= room && box.In(p.plot) && !slices.ContainsFunc(taken, box.Overlaps) {
			c.text(ink, at, size, centred, name)
			taken = append(taken, box)
		}
	}
}

// middle returns that of a block, where the view fills a plot.
func (v *view) middle(plot image.Rectangle, block int) image.Point {
	return plot.Min.Add(image.Pt((2*(block%v.cols)+1)*plot.Dx()/(2*v.cols), (2*(block/v.cols)+1)*plot.Dy()/(2*v.rows)))
}
