package picture

import (
	"image"
	"image/color"
	"math"
)

// mostNumbered is the most parts that all bear their numbers in an image.
const mostNumbered = 200

func (p *page) badgeRadius(name string) int { return p.em * (5 + len(name)) / 8 }

// badge draws a name in a circle.
func (p *page) badge(c canvas, at image.Point, radius int, name string, ground, text color.RGBA) {
	c.disc(text, pointOf(at), float64(radius+p.hairline()))
	c.disc(ground, pointOf(at), float64(radius))
	c.text(text, at, radius*6/(3+len(name)), centred, name)
}

// star draws the mark of a heavy cell, outlined so that it shows on any shade.
func star(c canvas, at image.Point, radius int) {
	outline := func(radius float64) []point {
		corners := make([]point, 10)
		for i := range corners {
			sin, cos := math.Sincos(float64(i) * math.Pi / 5)
			reach := radius * [...]float64{1, 0.48}[i%2]
			corners[i] = point{float64(at.X) + reach*sin, float64(at.Y) - reach*cos}
		}
		return corners
	}
	c.polygon(ink, outline(1.25*float64(radius)))
	c.polygon(paper, outline(0.85*float64(radius)))
}

// paintPins draws black diamonds. Their white rims go first, so that none hides a neighbour.
func paintPins(c canvas, pins []point, radius float64) {
	for i, colour := range [...]color.RGBA{paper, ink} {
		r := radius * [...]float64{1.2, 0.85}[i]
		for _, at := range pins {
			c.polygon(colour, []point{{at.x, at.y - r}, {at.x + r, at.y}, {at.x, at.y + r}, {at.x - r, at.y}})
		}
	}
}

// paintCentres draws a dot in a ring for each.
func paintCentres(c canvas, centres []point, radius float64) {
	for _, at := range centres {
		for i, share := range [...]float64{1, 0.75, 0.4} {
			c.disc([...]color.RGBA{ink, paper}[i%2], at, share*radius)
		}
	}
}

// paintBridges draws white lines with black edges, which no border resembles.
// They narrow where they are so many that they would hide the map.
func (p *page) paintBridges(c canvas, bridges []segment) {
	length := 1.0
	for _, b := range bridges {
		length += b.from.distance(b.to)
	}
	width := min(float64(p.em)/2.5, max(1, float64(p.plot.Dx()*p.plot.Dy())/20/length))
	c.stroke(ink, width, bridges...)
	if width >= 3 {
		c.stroke(paper, width*0.45, bridges...)
	}
}
