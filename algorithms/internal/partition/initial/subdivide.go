package initial

import (
	"math"
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A Block is a connected set of nodes that is to be divided among some parts, of which
// there are no more than nodes.
type Block struct{ Nodes, Parts []int32 }

// blockTries is how many ways a block is divided, of which the best is kept.
const blockTries = 2

// Subdivide divides each block, side by side, and returns the labels. The problem must have no pins.
func Subdivide(p *problem.Problem, blocks []Block, threads int, rng *rand.Rand, m *effort.Meter) []int32 {
	labels, drafters, seed := make([]int32, p.Len()), make([]*Drafter, threads), rng.Uint64()
	m.Each(threads, len(blocks), func(i, thread int, m *effort.Meter) {
		if drafters[thread] == nil {
			drafters[thread] = NewDrafter(p, nil, nil)
		}
		d := drafters[thread]
		d.rng, d.meter = rand.New(rand.NewPCG(seed, uint64(i))), m
		d.divideBest(blocks[i], labels)
	})
	return labels
}

// divideBest writes the best of a few divisions of a block to labels, and leaves d.Label clear.
func (d *Drafter) divideBest(b Block, labels []int32) {
	best := math.Inf(1)
	for try := 0; try == 0 || try < blockTries && len(b.Parts) > 1 && d.meter.Live(); try++ {
		if !d.Divide(b.Nodes, b.Parts) {
			return
		}
		if cost := d.cost(b); cost < best {
			best = cost
			for _, v := range b.Nodes {
				labels[v] = d.Label[v]
			}
		}
	}
	d.fill(b.Nodes, 0)
}

// cost is the border within a divided block, raised by the share of its weight that is misplaced.
func (d *Drafter) cost(b Block) float64 {
	if len(b.Parts) == 1 {
		return 0
	}
	d.load = dense.Resized(d.load, d.p.Parts+1)
	for _, part := range b.Parts {
		d.load[part] = 0
	}
	var cut, total, missed int64
	for _, v := range b.Nodes {
		d.load[d.Label[v]] += d.p.Weight[v]
		for _, a := range d.p.Arcs(v) {
			if other := d.Label[v+a.Step]; other > d.Label[v] {
				cut += a.Cost
			}
		}
	}
	for _, part := range b.Parts {
		total, missed = total+d.load[part], missed+d.p.Miss(part, d.load[part])
	}
	d.meter.Spend(len(b.Nodes))
	return float64(cut+1) * (1 + float64(missPrice*float64(missed)/float64(total+1)))
}

// Blocks returns a block for each label from 1, with its nodes and the parts listed for it.
func Blocks(labels []int32, parts [][]int32) []Block {
	blocks := make([]Block, len(parts))
	for i, nodes := range dense.Members(labels, len(parts))[1:] {
		blocks[i] = Block{nodes, parts[i]}
	}
	return blocks
}

// Islands returns a block for each island, or nil if it finds no way to share out the parts.
func (d *Drafter) Islands() []Block {
	p := d.p
	if !p.Islands {
		return []Block{{freeNodes(p), p.AllParts()}}
	}
	if d.islands == nil {
		d.islands, d.runs = p.Pieces(nil, d.meter)
	}
	parts := allot(p, d.islands, d.runs, d.rng, d.meter)
	if parts == nil {
		return nil
	}
	blocks := make([]Block, len(d.islands))
	for _, r := range d.runs {
		b := &blocks[r.Piece]
		for v := r.From; v < r.To; v++ {
			b.Nodes = append(b.Nodes, v)
		}
		b.Parts = parts[r.Piece]
	}
	return blocks
}
