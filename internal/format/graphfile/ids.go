package graphfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
)

// slots numbers the ids of a file as they are met, since an edge may mention one before
// its node is known. The ends of arcs are slots until [slots.resolve].
type slots struct {
	d    *draft
	byID map[string]int32
	// idOf and nodeOf are by slot; a node is -1 until it is met.
	idOf   []string
	nodeOf []int32
}

func (d *draft) newSlots() *slots { return &slots{d: d, byID: map[string]int32{}} }

func (s *slots) slot(id []byte) (int32, error) {
	if slot, ok := s.byID[string(id)]; ok {
		return slot, nil
	}
	slot, text := int32(len(s.idOf)), string(id)
	if slot == math.MaxInt32 {
		return 0, errNodes
	}
	s.byID[text], s.idOf, s.nodeOf = slot, append(s.idOf, text), append(s.nodeOf, -1)
	return slot, s.d.spend(idBytes + len(id))
}

// addNode adds the node that has an id.
func (s *slots) addNode(id []byte) error {
	slot, err := s.slot(id)
	if err != nil {
		return err
	}
	if other := s.nodeOf[slot]; other >= 0 {
		return errTwice(int(other), s.d.nodes, string(id))
	}
	s.nodeOf[slot], s.d.ids = int32(s.d.nodes), append(s.d.ids, string(source.FromCodePage(id)))
	return s.d.addNodes(1)
}

func errTwice(v, u int, id string) error {
	return fmt.Errorf("nodes %d and %d both have the id %s", v+1, u+1, clip(id))
}

func (s *slots) addArc(from, to []byte, cost float64) error {
	v, errFrom := s.slot(from)
	u, errTo := s.slot(to)
	if err := cmp.Or(errFrom, errTo); err != nil {
		return err
	}
	return s.d.addArc(v, u, cost)
}

// nodesFromEnds makes a node of each id, for a file that has only edges. They come in
// the file's order, or in rising order if all are whole numbers.
func (s *slots) nodesFromEnds() error {
	order, numbers := make([]int32, len(s.idOf)), make([]int64, len(s.idOf))
	whole := true
	for slot, id := range s.idOf {
		n, ok := parseWhole([]byte(id))
		order[slot], numbers[slot], whole = int32(slot), n, whole && ok
	}
	if whole {
		slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(numbers[a], numbers[b]), cmp.Compare(a, b)) })
	}
	for _, slot := range order {
		if err := s.addNode([]byte(s.idOf[slot])); err != nil {
			return err
		}
	}
	s.d.weightless, s.d.onlyEdges = true, true
	return s.resolve()
}

// addNumbered gives slots to the ids 1 to n, if the file has no others: a header counts nodes that no edge mentions.
func (s *slots) addNumbered(n int64) error {
	if int64(len(s.idOf)) >= n {
		return nil
	} else if n > grid.MaxCells {
		return errNodes
	}
	for _, id := range s.idOf {
		if v, ok := parseWhole([]byte(id)); !ok || v < 1 || v > n || id[0] == '0' {
			s.d.Note("the header says %d nodes, but only %d have an edge, and the others have no ids", n, len(s.idOf))
			return nil
		}
	}
	for v := range n {
		if _, err := s.slot(strconv.AppendInt(nil, v+1, 10)); err != nil || s.d.Ctx.Err() != nil {
			return cmp.Or(err, s.d.Ctx.Err())
		}
	}
	return nil
}

// resolve turns the ends of the arcs from slots into nodes.
func (s *slots) resolve() error {
	d := s.d
	for i, a := range d.from {
		b := d.to[i]
		if s.nodeOf[a] < 0 {
			a, b = b, a
		}
		if s.nodeOf[a] < 0 {
			return fmt.Errorf("edge %d joins the ids %s and %s, which no node has", i+1, clip(s.idOf[b]), clip(s.idOf[a]))
		} else if s.nodeOf[b] < 0 {
			return fmt.Errorf("%s has an edge to the id %s, which no node has", d.node(int(s.nodeOf[a])), clip(s.idOf[b]))
		}
		d.from[i], d.to[i] = s.nodeOf[a], s.nodeOf[b]
	}
	return nil
}
