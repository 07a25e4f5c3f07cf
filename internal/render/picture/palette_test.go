package picture

import (
	"image/color"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/internal/gridtest"
)

type matrix [3][3]float64

func (m matrix) apply(v [3]float64) (out [3]float64) {
	for i, row := range m {
		out[i] = min(max(row[0]*v[0]+row[1]*v[1]+row[2]*v[2], 0), 1)
	}
	return out
}

// visions act on linear RGB. They are from Machado, Oliveira and Fernandes, "A
// physiologically-based model for simulation of color vision deficiency", 2009.
var visions = map[string]matrix{
	"full colour":  {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
	"protanopia":   {{0.152286, 1.052583, -0.204868}, {0.114503, 0.786281, 0.099216}, {-0.003882, -0.048116, 1.051998}},
	"deuteranopia": {{0.367322, 0.860646, -0.227968}, {0.280085, 0.672501, 0.047413}, {-0.011820, 0.042940, 0.968881}},
	"tritanopia":   {{1.255528, -0.076749, -0.178779}, {-0.078411, 0.930809, 0.147602}, {0.004733, 0.691367, 0.303900}},
}

// lab returns a colour, as one kind of vision sees it, in CIELAB.
func lab(c color.RGBA, vision matrix) (l, a, b float64) {
	var v [3]float64
	for i, channel := range []uint8{c.R, c.G, c.B} {
		v[i] = math.Pow((float64(channel)/255+0.055)/1.055, 2.4)
	}
	v = matrix{{0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}}.apply(vision.apply(v))
	x, y, z := math.Cbrt(v[0]), math.Cbrt(v[1]), math.Cbrt(v[2])
	return 116*y - 16, 500 * (x - y), 200 * (y - z)
}

func TestHuesStayApartInEveryVision(t *testing.T) {
	const clear = 15 // about 2 can just be noticed
	for name, vision := range visions {
		for level := range levels {
			hues := hue(safeHues)
			if name == "full colour" {
				hues = hue(partHues)
			}
			for h := range hues {
				for other := range h {
					l1, a1, b1 := lab(h.shade(level), vision)
					l2, a2, b2 := lab(other.shade(level), vision)
					if d := math.Hypot(l1-l2, math.Hypot(a1-a2, b1-b2)); d < clear {
						t.Errorf("%s: hues %d and %d differ by %.1f at level %d", name, h, other, d, level)
					}
				}
			}
		}
	}
}

func TestHeavierIsDarkerInEveryVision(t *testing.T) {
	for name, vision := range visions {
		for h := range ramps {
			if h == diverging { // it is darkest at both ends
				continue
			}
			for level := 1; level < levels; level++ {
				lighter, _, _ := lab(h.shade(level-1), vision)
				if darker, _, _ := lab(h.shade(level), vision); darker >= lighter {
					t.Errorf("%s: hue %d gets no darker at level %d", name, h, level)
				}
			}
		}
	}
}

func TestNeighboursDifferAmongManyParts(t *testing.T) {
	g := gridtest.Uniform(t, 80, 80, 1)
	for _, parts := range []int{7, 13, 64, 1000, g.Len()} {
		p := grown(t, rand.New(rand.NewPCG(5, 5)), g, parts)
		hues, err := colourRegions(t.Context(), g, p.Labels(), parts, nil)
		if err != nil {
			t.Fatal(err)
		}
		labels := p.Labels()
		for i, part := range labels {
			c := g.Cell(i)
			for _, next := range []int{g.Index(cell(max(c.Row-1, 0), c.Col)), g.Index(cell(c.Row, max(c.Col-1, 0)))} {
				if other := labels[next]; int(hues[part]) >= partHues || other != part && hues[other] == hues[part] {
					t.Fatalf("%d parts: neighbours %d and %d have hues %d and %d", parts, part, other, hues[part], hues[other])
				}
			}
		}
	}
}
