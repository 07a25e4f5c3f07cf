package picture

import (
	"context"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// This file lends the projection, the colours and the scales to a drawing that is made elsewhere.

// A Flat is a graph in a plane, with y running down from its north-west corner.
type Flat struct {
	Width, Height float64
	// Metres is the length of one unit at the middle, or 0 if that is not known.
	Metres    float64
	Positions [][2]float64
	// Shapes is nil if the graph has none.
	Shapes []grid.Shape
}

// Flatten projects a graph that is [Picture.Drawable], so that its longer side has some size.
func Flatten(g *grid.Graph, size float64) Flat {
	p := project(g, func(int) bool { return true })
	p.fit(size, size)
	pairs := func(places []point) [][2]float64 {
		list := make([][2]float64, len(places))
		for i, at := range places {
			list[i] = [2]float64{at.x, at.y}
		}
		return list
	}
	f := Flat{Width: p.pixels.x, Height: p.pixels.y, Metres: p.metresPerPixel(), Positions: pairs(p.nodes(g))}
	for _, shape := range g.Shapes() {
		flat := make(grid.Shape, len(shape))
		for i, polygon := range shape {
			for _, ring := range polygon {
				flat[i] = append(flat[i], pairs(p.line(nil, ring)))
			}
		}
		f.Shapes = append(f.Shapes, flat)
	}
	return f
}

// Hues returns the hue of each of so many parts, from 0, as pictures choose them. It keeps some
// earlier hues but for those that neighbours now share, so that a changing partition does not flicker.
func Hues(ctx context.Context, m grid.Map, labels []int32, parts int, earlier []int) ([]int, error) {
	if len(earlier) == parts && parts > partHues {
		neighbours, err := adjacency(ctx, m, labels, parts, nil)
		hues := slices.Clone(earlier)
		for part := 1; part < len(neighbours); part++ {
			taken := func(h int) bool {
				return slices.ContainsFunc(neighbours[part], func(other int32) bool { return hues[other-1] == h })
			}
			for h := 0; h < partHues && taken(hues[part-1]); h++ {
				hues[part-1] = h
			}
		}
		return hues, err
	}
	hues, err := colourRegions(ctx, m, labels, parts, nil)
	if err != nil {
		return nil, err
	}
	numbers := make([]int, parts)
	for i := range numbers {
		numbers[i] = int(hues[i+1]) % partHues
	}
	return numbers, nil
}

// A Palette has ramps of colours as 0xRRGGBB, from light to dark.
type Palette struct {
	// Parts has a ramp for each of the [Hues].
	Parts     [][]uint32 `json:"parts"`
	Grey      []uint32   `json:"grey"`
	Terrain   []uint32   `json:"terrain"`
	Diverging []uint32   `json:"diverging"`
}

// Colours returns the palette of every picture.
func Colours() Palette {
	ramp := func(h hue) (shades []uint32) {
		for level := range levels {
			c := h.shade(level)
			shades = append(shades, uint32(c.R)<<16|uint32(c.G)<<8|uint32(c.B))
		}
		return shades
	}
	p := Palette{Grey: ramp(grey), Terrain: ramp(terrain), Diverging: ramp(diverging)}
	for h := range hue(partHues) {
		p.Parts = append(p.Parts, ramp(h))
	}
	return p
}

// A Shading says which values take the two ends of a ramp, and what a legend calls them.
type Shading struct {
	Low       float64   `json:"low"`
	High      float64   `json:"high"`
	Log       bool      `json:"log"`
	Diverging bool      `json:"diverging"`
	Ends      [2]string `json:"ends"`
}

// Shade fits a shading to the finite ones of some values, as pictures do.
func Shade(values []float64) Shading {
	s := fitFinite(values, Options{})
	if s.empty() {
		return Shading{}
	}
	low, high := s.ends()
	return Shading{s.low, s.high, s.log, s.hue() == diverging, [2]string{low, high}}
}
