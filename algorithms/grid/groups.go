package grid

import (
	"maps"
	"slices"
)

// A Grouping puts nodes in groups, such as counties, that should each lie in few parts.
type Grouping struct {
	// Codes has each node's group, from 1, or 0 for a node that is in none.
	Codes []int32
	// Values has the value that each code stands for, as [Field.Codes] gives them.
	Values *Field
}

// A SplitGroup is a group that lies in several parts.
type SplitGroup struct {
	Name  string
	Parts []int
}

// Split lists the groups that some labels split, in order of their codes. A label below 1 is in no part.
func (g *Grouping) Split(labels []int32) (split []SplitGroup) {
	first, others := make([]int32, g.Values.Len()+1), map[int32]map[int]bool{}
	for v, code := range g.Codes {
		switch part := labels[v]; {
		case code == 0 || part < 1 || part == first[code] || v > 0 && code == g.Codes[v-1] && part == labels[v-1]:
		case first[code] == 0:
			first[code] = part
		case others[code] == nil:
			others[code] = map[int]bool{int(first[code]): true, int(part): true}
		default:
			others[code][int(part)] = true
		}
	}
	for _, code := range slices.Sorted(maps.Keys(others)) {
		split = append(split, SplitGroup{g.Values.Text(int(code - 1)), slices.Sorted(maps.Keys(others[code]))})
	}
	return split
}

// splits returns the sum over the groups of the parts that each lies in, less one. g may be nil.
func (g *Grouping) splits(labels []int32) (splits int) {
	if g != nil {
		for _, group := range g.Split(labels) {
			splits += len(group.Parts) - 1
		}
	}
	return splits
}

// Splits returns the sum over the groups of the parts that each lies in, less one, and
// whether there are groups.
func (p *Partition) Splits() (splits int, ok bool) { return p.splits, p.terms.Groups != nil }
