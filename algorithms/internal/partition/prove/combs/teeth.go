package combs

// A tooth is a connected set of nodes in one band of levels. No two share a node.
type tooth struct {
	weight int64
	left   int64 // that it can still give to combs
	spine  int32 // the last that met it
}

const (
	// One in exitsPerSpine of the edges that lead up from a tooth is on a spine that gets far.
	exitsPerSpine = 3
	// Teeth are heavy enough for a spine to fill its comb within one in spinesInRow of the levels.
	spinesInRow = 3
)

// toothOf returns the tooth of v. Teeth are made in order of level, as far as they are needed.
func (c *packing) toothOf(v int32) int32 {
	for ; c.nodes[v].tooth == 0; c.toothed++ {
		if seed := c.order[c.toothed]; c.nodes[seed].tooth == 0 {
			c.growTooth(seed)
		}
	}
	return c.nodes[v].tooth
}

// growTooth stops where the spines that cross the tooth would use all that it can give.
func (c *packing) growTooth(seed int32) {
	nodes, id := c.nodes, int32(len(c.teeth))
	first := nodes[seed].level - (nodes[seed].level-1)%c.thickness
	last := first + c.thickness - 1
	full := exitsPerSpine * float64(c.surplus)
	least := (c.most + c.surplus) / int64(c.depth) * int64(spinesInRow*c.thickness)
	queue := append(c.queue[:0], seed)
	nodes[seed].tooth = id
	weight, exits := c.Weight[seed], 0
	for i := 0; i < len(queue) && (weight < least || float64(weight)*float64(exits) < full); i++ {
		v := queue[i]
		arcs := c.Arcs(v)
		for _, a := range arcs {
			switch u := &nodes[v+a.Step]; {
			case a.Cost < c.cost:
			case u.level > last:
				exits++
			case u.level >= first && u.tooth == 0:
				u.tooth, weight, queue = id, weight+c.Weight[v+a.Step], append(queue, v+a.Step)
			}
		}
		c.f.Spend(1 + len(arcs)/4)
	}
	c.queue, c.teeth = queue, append(c.teeth, tooth{weight: weight, left: c.surplus})
}
