package spreading

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/question"
)

const (
	// SkeletonBytes is the memory that [Skeletons] needs for each node, beside that of the flows.
	SkeletonBytes = 20
	// With h hubs to a part, the flows need about hubWork × h^1.5 of work for each part.
	hubWork = 600
	// Each skeleton has so many times the hubs of the last, and so about twice its bound.
	refinement = 4
	// With fewer hubs to a part, a skeleton proves less than counting does. With fewer nodes
	// to a hub, it is little smaller than the graph.
	fewestHubs, fewestNodes = 4, 12
	// A hub is the node with the most edges among so many.
	hubChoices = 4
	// mostLinks is the most clusters that one is linked to.
	mostLinks = 16
)

// Skeletons is [Search] for a graph that is too large for it. It sends the flows along ever
// finer networks of long paths, the first of a size that suits so much work. It calls raise
// with a number of edges that every valid partition cuts, among those that cost at least so much.
func Skeletons(f *fiber.Fiber, p *problem.Problem, cost, work, memory int64, raise func(edges int64)) {
	root := int64(fewestHubs / 2) // of the hubs to a part
	for work /= hubWork * int64(p.Parts); (root+1)*(root+1)*(root+1) <= work; {
		root++
	}
	most := int64(p.Free / fewestNodes)
	for hubs := min(root*root*int64(p.Parts), most); hubs >= fewestHubs*int64(p.Parts) && hubs <= most; hubs *= refinement {
		spreadOnSkeleton(f, p, cost, int(hubs), memory-SkeletonBytes*int64(p.Len()), raise)
	}
}

func spreadOnSkeleton(f *fiber.Fiber, p *problem.Problem, cost int64, hubs int, memory int64, raise func(edges int64)) {
	small := problem.New(growForest(f, p, cost, hubs).skeleton(f, p), p.Parts, p.Objective)
	small.Max = p.Max
	spread(f, question.New(f, small), true, memory, raise)
}

// A forest divides nodes into clusters, each a tree of shortest paths from a hub. It lists
// them in the order reached, the hubs first, and knows them by their place in that list.
type forest struct {
	hubs  int32
	nodes []branch
	links [][2]int32 // one edge between each two clusters that touch
}

type branch struct{ node, parent int32 }

// growForest draws about so many hubs, and uses only the edges that cost at least so much.
func growForest(f *fiber.Fiber, p *problem.Problem, cost int64, hubs int) *forest {
	type member struct{ cluster, place int32 } // clusters count from 1
	members, nodes := make([]member, p.Len()), make([]branch, 0, p.Free)
	rng, stride := rand.NewPCG(1, 1), int32(max(p.Free/hubs, 1))
	for first, last := int32(0), int32(0); first < p.Len(); first = last {
		last += min(stride, p.Len()-first)
		hub := first + int32(rng.Uint64()%uint64(last-first))
		for v, end := hub, hub+min(hubChoices, last-hub); v < end && !p.Blocked(hub); v++ {
			if len(p.Arcs(v)) > len(p.Arcs(hub)) {
				hub = v
			}
		}
		if f.Spend(hubChoices); !p.Blocked(hub) {
			members[hub], nodes = member{int32(len(nodes) + 1), int32(len(nodes))}, append(nodes, branch{node: hub})
		}
	}
	t := &forest{hubs: int32(len(nodes))}
	linked := make([][]int32, t.hubs+1) // to each cluster, the later ones
	for i := int32(0); int(i) < len(nodes); i++ {
		v := nodes[i].node
		own, arcs := members[v].cluster, p.Arcs(v)
		for _, a := range arcs {
			switch u := &members[v+a.Step]; {
			case u.cluster == own || a.Cost < cost:
			case u.cluster == 0:
				*u, nodes = member{own, int32(len(nodes))}, append(nodes, branch{v + a.Step, i})
			case u.cluster > own && len(linked[own]) < mostLinks && !slices.Contains(linked[own], u.cluster):
				linked[own], t.links = append(linked[own], u.cluster), append(t.links, [2]int32{i, u.place})
			}
		}
		f.Spend(2 + len(arcs)/4)
	}
	t.nodes = nodes
	return t
}

// skeleton returns the graph of the links and of the paths from them to their hubs. Its nodes
// are the hubs and the forks, and each edge is a path between two of those. A node has the
// weight of all that lies below it in the forest, down to the next forks.
func (t *forest) skeleton(f *fiber.Fiber, p *problem.Problem) *problem.Graph {
	below := make([]int32, len(t.nodes)) // the paths that lead down from each node
	for _, link := range t.links {
		below[link[0]]++
		below[link[1]]++
	}
	for i := len(below) - 1; i >= int(t.hubs); i-- {
		if below[i] > 0 {
			below[t.nodes[i].parent]++
		}
	}
	var weights []int64
	var edges [][2]int32
	fork := below // overwritten in order, with the skeleton's node at or above each
	for i, b := range t.nodes {
		if f.Spend(1); i >= int(t.hubs) && below[i] < 2 {
			fork[i] = fork[b.parent]
			weights[fork[i]] += p.Weight[b.node]
			continue
		}
		if fork[i], weights = int32(len(weights)), append(weights, p.Weight[b.node]); i >= int(t.hubs) {
			edges = append(edges, [2]int32{fork[i], fork[b.parent]})
		}
	}
	for _, link := range t.links {
		edges = append(edges, [2]int32{fork[link[0]], fork[link[1]]})
	}
	first, arcs := make([]int32, len(weights)+1), make([]problem.Arc, 2*len(edges))
	for _, e := range edges {
		first[e[0]]++
		first[e[1]]++
	}
	for v := range weights {
		if first[v] == 0 { // no edge could answer for its weight
			weights[v] = 0
		}
	}
	for v := range weights {
		first[v+1] += first[v]
	}
	for _, e := range edges {
		for side, v := range e {
			first[v]--
			arcs[first[v]] = problem.Arc{Step: e[1-side] - v, Cost: 1}
		}
		f.Spend(2)
	}
	return problem.NewGraph(weights, first, arcs)
}
