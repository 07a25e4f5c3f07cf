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

// measureGroups counts each part's groups. Where there are too many splits, no part that has one is within the limits.
func (s *Scorecard) measureGroups(labels []int32, t Terms) {
	if s.Grouped = t.Groups != nil; !s.Grouped {
		return
	}
	s.Split, s.Limited = t.Groups.Split(labels), s.Limited || t.MaxSplits != nil
	seen := map[[2]int32]bool{}
	for v, code := range t.Groups.Codes {
		if pair := [2]int32{code, labels[v]}; code != 0 && labels[v] > 0 && (v == 0 || pair != [2]int32{t.Groups.Codes[v-1], labels[v-1]}) && !seen[pair] {
			seen[pair] = true
			s.Parts[labels[v]-1].Groups++
		}
	}
	for _, group := range s.Split {
		s.Splits += len(group.Parts) - 1
	}
	for _, group := range s.Split {
		for _, part := range group.Parts {
			p := &s.Parts[part-1]
			p.SplitGroups, p.Within = p.SplitGroups+1, p.Within && (t.MaxSplits == nil || s.Splits <= *t.MaxSplits)
		}
	}
}
