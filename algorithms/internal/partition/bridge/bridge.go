// Package bridge joins islands by the shortest crossings: a minimum spanning tree
// in which two islands are as far apart as their nearest points, in a straight line.
package bridge

import (
	"cmp"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// A Point is a node at which a bridge may end.
type Point struct {
	// At is in space, so that points on the globe are near each other across 180° too.
	At           [3]float64
	Node, Island int32
}

// A crossing joins two points, by their places, and has its length squared.
type crossing struct {
	from, to int
	length   float64
}

// A tree is a k-d tree in an array: each range has its median in the middle.
type tree struct {
	points []Point
	group  []int32 // by place: the joined islands that its point belongs to
	all    []int32 // by place: the group of all the range that it is the middle of, or -1
	boxes  [][2][3]float64
	meter  *effort.Meter
}

// Shortest returns one bridge fewer than there are islands, shortest first, each as
// its two nodes in order. Every island needs a point. It reorders the points, and
// returns nil if the meter is cancelled. The method is Borůvka's.
func Shortest(points []Point, islands int, m *effort.Meter) [][2]int {
	n := len(points)
	t := tree{points, make([]int32, n), make([]int32, n), make([][2][3]float64, n), m}
	t.build(0, n)
	leader := make([]int32, islands)
	for i := range leader {
		leader[i] = int32(i)
	}
	var chosen []crossing
	for len(chosen) < islands-1 {
		for i, p := range points {
			t.group[i] = dense.Root(leader, p.Island)
		}
		t.summarise(0, n)
		nearest := slices.Repeat([]crossing{{to: -1, length: math.Inf(1)}}, islands)
		for i := range points {
			if t.search(0, n, i, &nearest[t.group[i]]); m.Cancelled() {
				return nil
			}
		}
		for _, c := range nearest {
			if c.to < 0 {
				continue
			}
			if a, b := dense.Root(leader, points[c.from].Island), dense.Root(leader, points[c.to].Island); a != b {
				leader[a], chosen = b, append(chosen, c)
			}
		}
	}
	slices.SortStableFunc(chosen, func(c, d crossing) int { return cmp.Compare(c.length, d.length) })
	bridges := make([][2]int, len(chosen))
	for i, c := range chosen {
		u, v := int(points[c.from].Node), int(points[c.to].Node)
		bridges[i] = [2]int{min(u, v), max(u, v)}
	}
	return bridges
}

func (t *tree) build(from, to int) {
	if from == to || t.meter.Cancelled() {
		return
	}
	box := [2][3]float64{t.points[from].At, t.points[from].At}
	for _, p := range t.points[from:to] {
		for axis, x := range p.At {
			box[0][axis], box[1][axis] = min(box[0][axis], x), max(box[1][axis], x)
		}
	}
	axis, middle := 0, (from+to)/2
	for other := range box[0] {
		if box[1][other]-box[0][other] > box[1][axis]-box[0][axis] {
			axis = other
		}
	}
	slices.SortFunc(t.points[from:to], func(p, q Point) int { return cmp.Or(cmp.Compare(p.At[axis], q.At[axis]), int(p.Node-q.Node)) })
	t.meter.Spend(8 * (to - from))
	t.boxes[middle] = box
	t.build(from, middle)
	t.build(middle+1, to)
}

func (t *tree) summarise(from, to int) {
	middle := (from + to) / 2
	t.all[middle] = t.group[middle]
	for _, half := range [...][2]int{{from, middle}, {middle + 1, to}} {
		if half[0] < half[1] {
			if t.summarise(half[0], half[1]); t.all[(half[0]+half[1])/2] != t.group[middle] {
				t.all[middle] = -1
			}
		}
	}
}

// search improves best with a crossing from point i to another group within a range.
func (t *tree) search(from, to, i int, best *crossing) {
	middle := (from + to) / 2
	if from == to || t.all[middle] == t.group[i] || best.to >= 0 && t.distance(i, t.boxes[middle]) >= best.length {
		return
	}
	t.meter.Spend(2)
	at := t.points[middle].At
	if length := t.distance(i, [2][3]float64{at, at}); t.group[middle] != t.group[i] && (length < best.length || best.to < 0) {
		*best = crossing{i, middle, length}
	}
	if i < middle {
		t.search(from, middle, i, best)
		t.search(middle+1, to, i, best)
	} else {
		t.search(middle+1, to, i, best)
		t.search(from, middle, i, best)
	}
}

// distance returns the squared distance from point i to a box.
func (t *tree) distance(i int, box [2][3]float64) (squared float64) {
	for axis, x := range t.points[i].At {
		gap := max(box[0][axis]-x, x-box[1][axis], 0)
		squared += float64(gap * gap)
	}
	return squared
}
