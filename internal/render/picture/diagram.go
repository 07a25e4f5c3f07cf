package picture

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
)

// A diagram is the layout of a graph's image. Shapes are filled. A node that has none is a disc
// at its position, on the ground that is nearer to it than to any other.
type diagram struct {
	*scene
	page
	projection projection
	at         []point
	scale      scale
	cover      *cover // nil if there is no ground to show
	// largest is the radius of the heaviest node, whose weight is heaviest.
	largest  float64
	heaviest int64
}

const (
	diagramWidth = 900
	// mostDrawn is the most nodes that are worth an outline or a disc each. More would be specks.
	mostDrawn = 20_000
	// A cover has a sample for each pixel, within these widths. Fewer would make the borders of
	// an SVG stray when it is enlarged, and more would take much memory for nothing.
	fewestSamples, mostSamples = 1800, 4000
	// batch is the number of shapes between looks at the context.
	batch = 1 << 10
)

func (s *scene) diagram(ctx context.Context, zoom int) (d *diagram, err error) {
	if !s.Drawable() {
		return nil, ErrNoPositions
	}
	d = &diagram{scene: s, page: newPage(s.options, diagramWidth, zoom), heaviest: slices.Max(s.graph.Weights())}
	d.place()
	switch {
	case s.values != nil:
		d.scale = s.valueScale()
		s.hues = []hue{d.scale.hue()}
		d.page.legend = s.legend(&d.scale, s.valueName())
	case s.regions == nil:
		s.hues = []hue{blue}
		fallthrough
	default:
		d.page.legend = s.legend(nil, "")
	}
	d.palette = newPalette(s.huesInUse())
	samples := min(max(d.plot.Dx(), fewestSamples), mostSamples)
	if d.hasShapes() {
		d.cover = newCover(d.plot, samples)
		return d, d.cover.addShapes(ctx, &d.projection, s.graph.Shapes(), s.shows)
	}
	d.largest = min(max(0.42*d.spacing(), 1), 1.5*float64(d.em))
	if s.regions != nil || s.groups != nil || len(d.at) > mostNamedNodes && s.values != nil || len(d.at) > mostDrawn {
		d.cover = newCover(d.plot, samples)
		err = d.cover.addTerritories(ctx, s.graph, d.at, margin(s.graph, d.at, 0.75*float64(d.em), 2.25*float64(d.em)))
	}
	if l := d.page.legend; l != nil && d.hasDiscs() {
		l.notes = slices.Insert(l.notes, 0, d.discNote())
	}
	return d, err
}

func (s *scene) hasShapes() bool { return s.graph.Shapes() != nil }

// shows reports whether a node of the scene's graph is part of the picture.
func (s *scene) shows(v int) bool { return s.node == nil || s.node[v] >= 0 }

// valueScale returns the scale for a graph's values.
func (s *scene) valueScale() scale { return fitFinite(s.values, s.options) }

func (d *diagram) place() {
	side := 3 * d.em
	if d.hasShapes() {
		side = 2 * d.em
	}
	p, room := project(d.graph, d.shows), float64(d.width-2*side)
	p.fit(room, room)
	d.plot = image.Rect(0, d.belowTitle(), d.width, d.belowTitle()+int(p.pixels.y)+2*side-d.em)
	p.origin = point{(float64(d.width) - p.pixels.x) / 2, float64(d.plot.Min.Y + side - d.em/2)}
	if d.hasShapes() { // the room below is for the scale bar
		p.origin.y -= float64(d.em)
	}
	d.projection, d.at = p, p.nodes(d.graph)
}

func (d *diagram) paint(ctx context.Context, c canvas) error {
	d.paintTitle(c)
	steps := []func(context.Context, canvas){d.paintGround, d.paintEdges, d.paintBorders, d.paintNodes, d.paintMarks}
	for _, step := range steps {
		if step(ctx, c); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	d.paintScaleBar(c)
	d.paintLegend(c)
	return nil
}

func (d *diagram) hueOf(v int) hue {
	if d.regions == nil {
		return d.hues[0]
	}
	return d.hues[d.regions[v]]
}

// shade returns the place in the palette of a node's colour.
func (d *diagram) shade(v int) uint8 {
	level := d.flatLevel()
	switch {
	case d.lacks(v):
		return d.palette.lacking
	case d.values != nil:
		level = d.scale.level(d.values[v], levels)
	case d.moved(v):
		level = movedLevel
	case d.earlier != nil:
		level = stayedLevel
	}
	return d.palette.index(d.hueOf(v), level)
}

func (d *diagram) colour(v int) color.RGBA { return d.colours()[d.shade(v)].(color.RGBA) }

func (d *diagram) paintMarks(_ context.Context, c canvas) {
	var bridges []segment
	for _, ends := range d.bridges {
		bridges = append(bridges, segment{d.at[ends[0]], d.at[ends[1]]})
	}
	d.paintBridges(c, bridges)
	places := func(nodes []int) (at []point) {
		for _, v := range nodes {
			at = append(at, d.at[v])
		}
		return at
	}
	pins, centres, radius := places(slices.Concat(d.pins...)), places(d.centres), float64(d.em)*0.45
	var taken []image.Rectangle
	for _, at := range slices.Concat(pins, centres) {
		taken = append(taken, around(at.pixel(), int(radius)))
	}
	if d.hasShapes() || len(d.at) > mostNamedNodes {
		d.paintRegionNames(c, taken)
	} else {
		d.paintNames(c, d.paintPartNumbers(c))
	}
	paintPins(c, pins, radius)
	paintCentres(c, centres, radius)
}

func around(at image.Point, radius int) image.Rectangle {
	return image.Rectangle{at, at}.Inset(-radius)
}

// paintScaleBar shows a round distance at the bottom left, if the units are known.
func (d *diagram) paintScaleBar(c canvas) {
	perPixel := d.projection.metresPerPixel()
	if !(perPixel > 0) || math.IsInf(perPixel, 0) {
		return
	}
	metres := roundStep(perPixel * float64(d.width) / 12)
	text := short(metres) + " m"
	if metres >= 1000 {
		text = short(metres/1000) + " km"
	}
	x, y, line := min(int(d.projection.origin.x), d.width/4), d.plot.Max.Y-d.em/4, d.hairline()
	end := x + int(metres/perPixel+0.5)
	c.fill(faint, image.Rect(x, y, end, y+line), image.Rect(x, y-d.em/3, x+line, y), image.Rect(end-line, y-d.em/3, end, y))
	c.text(faint, image.Pt(end+d.em/2, y-d.em/6), d.smallSize(), flushLeft, text)
}
