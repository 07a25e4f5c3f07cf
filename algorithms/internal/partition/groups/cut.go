package groups

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A cutter holds what it takes to cut the spanning trees of one region. Nodes go by their indices in it.
type cutter struct {
	inside, across [][2]int32 // the edges within groups, and the others
	tree, other    tree
	sets, first    []int32
	next           [][2]int32

	free []int32 // the parts that have no pins, in random order; a branch takes the first few
	pins []pin   // one for each other part
	// The rows are sums: own of each node, branch of each branch, and prefix of the first free parts.
	own, branch, prefix []int64
	width               int
}

type pin struct{ index, part int32 }

// The fields of a row. Those from weights on repeat for each column.
const (
	// tie is a random number. Those of nodes that must stay together add up to 0.
	tie = iota
	// The number of parts, and the sum of their aims. In a node's row these and the limits are of the parts pinned there.
	number
	aim
	weights
	leasts
	mosts
	perColumn = 3
)

// A tree lists indices in order, each after its parent, which up gives by index.
type tree struct{ order, up []int32 }

// A cut gives the branch at a place in a tree's order to its pinned parts and so many free ones. Place 0 is no cut.
type cut struct {
	place, free int
	cost        float64
	// debt, unless it is zero, has the two ends of an edge between groups. To meet the limits, the group of the first must give weight across it.
	debt [2]int32
}

// A cut costs less than 1, unless it leaves under a quarter of manyParts on one side, which would
// make the recursion deep, or misses the limits.
const (
	lopsidedCost, missCost = 1, 2
	manyParts              = 8
)

// gather prepares to cut the union of some clusters that touch.
func (c *clustering) gather(clusters ...int32) {
	c.survey(clusters...)
	splits := c.p.Splits()
	c.inside, c.across, c.pins, c.free = c.inside[:0], c.across[:0], c.pins[:0], c.free[:0]
	c.width = weights + perColumn*len(c.columns)
	c.own = append(c.own[:0], make([]int64, c.width*len(c.region.Nodes))...)
	firsts := map[int32]int32{} // by group, or by minus the pinned part
	bind := func(key, i int32) (isFirst bool) {
		first, seen := firsts[key]
		if !seen {
			firsts[key] = i
			return true
		}
		random := c.rng.Int64()
		c.row(c.own, i)[tie] += random
		c.row(c.own, first)[tie] -= random
		return false
	}
	for index, v := range c.region.Nodes {
		i, group := int32(index), splits.Group[v]
		for k, col := range c.columns {
			c.row(c.own, i)[weights+perColumn*k] = col.weight[v]
		}
		if part := c.p.Pinned(v); part != 0 && bind(-part, i) {
			c.pins = append(c.pins, pin{i, part})
			c.addPart(c.row(c.own, i), part)
		}
		if c.goal == wholeGroups && splits.Divisible(group) {
			bind(group, i)
		}
		for _, j := range c.region.Neighbours(i) {
			if j < i && group != 0 && group == splits.Group[c.region.Nodes[j]] {
				c.inside = append(c.inside, [2]int32{i, j})
			} else if j < i {
				c.across = append(c.across, [2]int32{i, j})
			}
		}
	}
	for _, a := range clusters {
		c.free = append(c.free, c.parts[a]...)
	}
	c.free = slices.DeleteFunc(c.free, func(part int32) bool { _, pinned := firsts[-part]; return pinned })
	c.rng.Shuffle(len(c.free), func(i, j int) { c.free[i], c.free[j] = c.free[j], c.free[i] })
	c.prefix = append(c.prefix[:0], make([]int64, c.width)...)
	for i, part := range c.free {
		c.prefix = append(c.prefix, c.row(c.prefix, int32(i))...)
		c.addPart(c.row(c.prefix, int32(i+1)), part)
	}
	c.meter.Spend(2 * (len(c.region.Nodes) + len(c.free)))
}

func (c *cutter) row(rows []int64, i int32) []int64 { return rows[int(i)*c.width:][:c.width] }

// addPart adds a part to a row. A limit near the total is cut down, so that no sum overflows.
func (c *clustering) addPart(row []int64, part int32) {
	ceiling := math.MaxInt64 / int64(4*c.p.Parts)
	row[number]++
	row[aim] += int64(c.aims[part-1]) + 1
	for k, col := range c.columns {
		row[leasts+perColumn*k] += min(col.least[part], ceiling)
		row[mosts+perColumn*k] += min(col.most[part], ceiling)
	}
}

// drawTree draws a spanning tree by Kruskal's method, with the edges in random order but those
// within groups first. A cut of such a tree splits at most one piece of a group.
func (c *clustering) drawTree() {
	n := int32(len(c.region.Nodes))
	c.sets, c.first, c.next = c.sets[:0], c.first[:0], c.next[:0]
	for i := range n {
		c.sets, c.first = append(c.sets, i), append(c.first, -1)
	}
	for _, edges := range [...][][2]int32{c.inside, c.across} {
		for k := 0; k < len(edges) && int32(len(c.next)) < 2*(n-1); k++ {
			other := k + c.rng.IntN(len(edges)-k)
			edges[k], edges[other] = edges[other], edges[k]
			i, j := edges[k][0], edges[k][1]
			if a, b := dense.Root(c.sets, i), dense.Root(c.sets, j); a != b {
				c.sets[max(a, b)] = min(a, b)
				c.next = append(c.next, [2]int32{j, c.first[i]}, [2]int32{i, c.first[j]})
				c.first[i], c.first[j] = int32(len(c.next)-2), int32(len(c.next)-1)
			}
		}
	}
	t := tree{append(c.tree.order[:0], 0), append(c.tree.up[:0], make([]int32, n)...)}
	for place := range n {
		i := t.order[place]
		for arc := c.first[i]; arc >= 0; arc = c.next[arc][1] {
			if j := c.next[arc][0]; j != t.up[i] {
				t.order, t.up[j] = append(t.order, j), i
			}
		}
	}
	c.tree = t
	c.meter.Spend(3*int(n) + len(c.inside) + len(c.across))
}

// bestCut returns the cheapest cut of the fewest trees, or of up to the most while that misses
// the limits. It leaves that cut's tree as the present one.
func (c *clustering) bestCut(fewest, most int) (best cut) {
	for try := 0; (try < fewest || try < most && (best.place == 0 || best.cost >= missCost)) && !c.meter.Cancelled(); try++ {
		if cut := c.cutTree(); cut.place > 0 && (best.place == 0 || cut.cost < best.cost) {
			best, c.tree, c.other = cut, c.other, c.tree
		}
	}
	c.tree, c.other = c.other, c.tree
	return best
}

// cutTree draws a tree, and returns its cheapest cut.
func (c *clustering) cutTree() (best cut) {
	c.drawTree()
	c.branch = append(c.branch[:0], c.own...)
	for _, i := range slices.Backward(c.tree.order[1:]) {
		parent := c.row(c.branch, c.tree.up[i])
		for k, x := range c.row(c.branch, i) {
			parent[k] += x
		}
	}
	all, free := c.row(c.branch, 0), int32(len(c.free))
	perWeight := float64(all[aim]+c.row(c.prefix, free)[aim]) / float64(all[weights]+1)
	for place := 1; place < len(c.tree.order); place++ {
		row := c.row(c.branch, c.tree.order[place])
		if row[tie] != 0 {
			continue
		}
		// If any number of parts suits the branch, one of the two nearest to its due does.
		due, fewer := int64(float64(row[weights])*perWeight)-row[aim], int32(0)
		for more := free; more-fewer > 1; {
			if middle := (fewer + more) / 2; c.row(c.prefix, middle)[aim] <= due {
				fewer = middle
			} else {
				more = middle
			}
		}
		for taken := fewer; taken <= min(fewer+1, free); taken++ {
			if cut, ok := c.weigh(place, taken, due); ok && (best.place == 0 || cut.cost < best.cost) {
				best = cut
			}
		}
	}
	return best
}

// weigh returns a cut with its cost, unless it is not allowed.
func (c *clustering) weigh(place int, taken int32, due int64) (_ cut, ok bool) {
	i := c.tree.order[place]
	row, all, some, rest := c.row(c.branch, i), c.row(c.branch, 0), c.row(c.prefix, taken), c.row(c.prefix, int32(len(c.free)))
	parts, total := row[number]+some[number], all[number]+rest[number]
	if parts == 0 || parts == total {
		return cut{}, false
	}
	v, u := c.region.Nodes[i], c.region.Nodes[c.tree.up[i]]
	result, smaller := cut{place: place, free: int(taken)}, float64(min(parts, total-parts))
	var missed float64
	for k := range c.columns {
		w, least, most := weights+perColumn*k, leasts+perColumn*k, mosts+perColumn*k
		low, high := row[least]+some[least], row[most]+some[most]
		low, high = max(low, all[w]-(all[most]+rest[most]-high)), min(high, all[w]-(all[least]+rest[least]-low))
		miss := max(low-row[w], row[w]-high)
		switch {
		case miss <= 0:
			continue
		case c.goal == wholeGroups || k == len(c.columns)-1:
			return cut{}, false
		case !sameGroup(c.p.Splits(), u, v):
			if result.debt = [2]int32{u, v}; row[w] > high {
				result.debt = [2]int32{v, u}
			}
		case k == 0 && miss <= c.slack:
			continue
		}
		missed += float64(miss) / float64(all[w]+1)
	}
	switch {
	case c.goal == evenParts: // by how much the parts of the smaller side must miss their aims
		result.cost = math.Abs(float64(due-some[aim])) / (float64(smaller * float64(all[aim]+rest[aim])))
	case missed > 0:
	case sameGroup(c.p.Splits(), u, v):
		result.cost = (1 + c.rng.Float64()) / 2
	default:
		result.cost = c.rng.Float64() / 2
	}
	if missed > 0 {
		result.cost = missCost + missed/smaller
	} else if total > manyParts && 4*smaller < float64(total) {
		result.cost += lopsidedCost
	}
	return result, true
}

func sameGroup(c *problem.Splits, u, v int32) bool {
	return c.Group[u] != 0 && c.Group[u] == c.Group[v]
}
