package picture

import (
	"fmt"
	"image/color"
	"slices"

	"github.com/gridlua/gridlua/internal/words/plural"
)

// listedParts is the most parts whose weights a legend lists one by one.
const listedParts = 16

// A key is one entry of a legend, in an image or in text.
type key struct {
	kind   keyKind
	text   string
	region int32
	colour color.RGBA
	// shared says that other parts have the same colour, so that only a number tells this one.
	shared bool
}

type keyKind int

const (
	partKey keyKind = iota
	regionKey
	startKey
	endKey
	heavyKey
	movedKey
	pinKey
	bridgeKey
	blockedKey
)

func (s *scene) keys() (keys []key) {
	switch {
	case s.partition != nil:
		keys = s.partKeys()
	case s.connector != nil:
		keys = s.connectorKeys()
	}
	for _, c := range s.heavy {
		text := fmt.Sprintf("heavy: %s at %v", s.number(s.grid.At(c)), c)
		if s.partition != nil {
			text += fmt.Sprintf(", in part %d", s.regions[s.grid.Index(c)])
		}
		keys = append(keys, key{kind: heavyKey, text: text})
	}
	if s.before != nil {
		keys = append(keys, s.movedKey())
	}
	if n := len(slices.Concat(s.terms().Pins...)); n > 0 {
		keys = append(keys, key{kind: pinKey, text: plural.Count(n, "pin")})
	}
	if n := len(s.terms().Bridges); n > 0 {
		keys = append(keys, key{kind: bridgeKey, text: plural.Count(n, "bridge")})
	}
	if s.grid != nil && s.grid.Blocked() > 0 {
		keys = append(keys, key{kind: blockedKey, text: "blocked: " + plural.Count(s.grid.Blocked(), "cell")})
	}
	return keys
}

func (s *scene) connectorKeys() []key {
	region := func(region int32, text string, cells int) key {
		return key{kind: regionKey, text: text + plural.Count(cells, "cell"), region: region, colour: s.hues[region].solid()}
	}
	keys := []key{region(joined, "connector: ", len(s.connector.Indices()))}
	if s.cutOff > 0 {
		keys = append(keys, region(severed, "cut off: ", s.cutOff))
	}
	from, to := s.connector.Ends()
	return append(keys, key{kind: startKey, text: from.String()}, key{kind: endKey, text: to.String()})
}

// listed returns the parts in the legend, counting from 0: all of them, or those
// that lie furthest below and above their targets.
func (s *scene) listed() (parts []int) {
	if s.partition.Parts() <= listedParts {
		for i := range s.partition.Parts() {
			parts = append(parts, i)
		}
		return parts
	}
	misses := s.partition.Deviations()
	return slices.Compact([]int{slices.Index(misses, slices.Min(misses)), slices.Index(misses, slices.Max(misses))})
}

func (s *scene) partKeys() (keys []key) {
	p, listed := s.partition, s.listed()
	weights, misses, unequal := p.Weights(), p.Deviations(), p.Terms().Shares != nil
	remarks := make([]string, len(listed))
	switch {
	case len(listed) == p.Parts():
	case len(listed) == 1:
		remarks[0] = ", like all the others"
	case unequal:
		remarks = []string{", furthest below its target", ", furthest above its target"}
	default:
		remarks = []string{", the lightest", ", the heaviest"}
	}
	for nth, i := range listed {
		k := key{kind: partKey, region: int32(i + 1), colour: s.hues[i+1].solid(), shared: p.Parts() > partHues}
		if s.before != nil {
			k.colour = s.hues[i+1].ofChange(false)
		}
		if k.text = fmt.Sprintf("part %d%s: %s", i+1, remarks[nth], s.number(weights[i])); hasTargets(p) {
			k.text += " (" + SignedPercent(misses[i]) + ")"
		}
		keys = append(keys, k)
	}
	return keys
}

func (s *scene) movedKey() key {
	noun, weights := "cell", []int64(nil)
	if s.graph != nil {
		noun, weights = "node", s.graph.Weights()
	} else {
		weights = s.grid.Weights()
	}
	n, sum := 0, int64(0)
	for i, w := range weights {
		if s.moved(i) {
			n, sum = n+1, sum+w
		}
	}
	return key{kind: movedKey, colour: faint, text: fmt.Sprintf("moved: %s, weighing %s", plural.Count(n, noun), s.number(sum))}
}

// notes returns what an image's keys leave to be said.
func (s *scene) notes() (notes []string) {
	if s.before != nil {
		notes = append(notes, "what moved is dark, in the colour of its new part")
	}
	if s.partition != nil && s.partition.Parts() > partHues {
		notes = append(notes, "colours repeat, but neighbours differ")
	}
	return notes
}
