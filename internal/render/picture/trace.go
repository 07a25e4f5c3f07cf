package picture

import (
	"math"
	"math/bits"
)

// A border is a kind of line between two nodes of a cover, of which either may be -1.
type border func(a, b int32) bool

// trace returns the lines between the samples that a border divides, with their steps smoothed away.
func (c *cover) trace(divides border) (lines []segment) {
	// Each corner of a sample has a bit for each line that leaves it: east, south, west, north.
	stride := c.cols + 1
	arms, steps := make([]uint8, stride*(c.rows+1)), [4]int{1, stride, -1, -stride}
	join := func(corner, heading int) {
		arms[corner] ^= 1 << heading
		arms[corner+steps[heading]] ^= 1 << (heading ^ 2)
	}
	for row := 1; row < c.rows; row++ {
		above, here := c.node[(row-1)*c.cols:][:c.cols], c.node[row*c.cols:][:c.cols]
		for col := 1; col < len(here); col++ {
			if above[col] != here[col] && divides(above[col], here[col]) {
				join(row*stride+col, 0)
			}
			if here[col-1] != here[col] && divides(here[col-1], here[col]) {
				join(row*stride+col, 1)
			}
		}
	}
	var junctions []int
	isJunction := make([]bool, len(arms))
	for corner, a := range arms {
		if a != 0 && bits.OnesCount8(a) != 2 {
			junctions, isJunction[corner] = append(junctions, corner), true
		}
	}
	var chain []point
	// follow takes up the lines from a corner, each as far as the next junction.
	follow := func(start int) {
		at := func(corner int) point { return point{float64(corner % stride), float64(corner / stride)} }
		for arms[start] != 0 {
			corner := start
			for chain = append(chain[:0], at(start)); len(chain) == 1 || arms[corner] != 0 && !isJunction[corner]; {
				heading := bits.TrailingZeros8(arms[corner])
				join(corner, heading)
				chain = append(chain, at(corner).towards(at(corner+steps[heading]), 0.5))
				corner += steps[heading]
			}
			const speck = 10 // steps round a sliver between two shapes, which is not worth a line
			if corner != start || len(chain) > speck {
				lines = c.simplify(lines, append(chain, at(corner)))
			}
		}
	}
	for _, corner := range junctions {
		follow(corner)
	}
	for corner, a := range arms { // what is left is loops
		if a != 0 {
			follow(corner)
		}
	}
	return lines
}

// simplify appends few lines of the page that stay close to a chain of samples (Douglas and Peucker).
func (c *cover) simplify(lines []segment, chain []point) []segment {
	const tolerance = 1.05 // samples: a slanting line's steps stray half of one to either side, and so may a chord's ends
	from, to := chain[0], chain[len(chain)-1]
	dx, dy, farthest, most := to.x-from.x, to.y-from.y, 0, tolerance*tolerance
	for i, at := range chain {
		x, y := at.x-from.x, at.y-from.y
		along := min(max((x*dx+y*dy)/max(dx*dx+dy*dy, math.SmallestNonzeroFloat32), 0), 1)
		if x, y = x-along*dx, y-along*dy; x*x+y*y > most {
			farthest, most = i, x*x+y*y
		}
	}
	if farthest == 0 {
		return append(lines, segment{c.place(from), c.place(to)})
	}
	return c.simplify(c.simplify(lines, chain[:farthest+1]), chain[farthest:])
}
