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
	centreKey
	groupKey
	blockedKey
)

func (s *scene) keys() (keys []key) {
	switch {
	case s.partition != nil:
		keys = s.partKeys()
	case s.connector != nil:
		keys = s.connectorKeys()
	case s.categories != nil && s.categories.Len() <= partHues:
		for i := range s.categories.Len() {
			keys = append(keys, key{kind: regionKey, text: plain(s.categories.Text(i)), region: int32(i + 1), colour: s.hues[i+1].shade(s.flatLevel())})
		}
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
	if n := len(slices.Concat(s.pins...)); n > 0 {
		keys = append(keys, key{kind: pinKey, text: plural.Count(n, "pin")})
	}
	if n := len(s.bridges); n > 0 {
		keys = append(keys, key{kind: bridgeKey, text: plural.Count(n, "bridge")})
	}
	if n := len(s.centres); n > 0 {
		keys = append(keys, key{kind: centreKey, text: plural.Count(n, "centre")})
	}
	if s.groups != nil {
		k := key{kind: groupKey, colour: faint, text: plural.Count(s.groupCount, "group")}
		if s.nested || s.regions == nil {
			k.colour = ink
		}
		keys = append(keys, k)
	}
	return append(keys, s.lackingKeys()...)
}

// lackingKeys counts the cells that are blocked, or the nodes that a field has no value for.
func (s *scene) lackingKeys() []key {
	text, n := "blocked: ", 0
	if s.grid != nil {
		n = s.grid.Blocked()
	}
	if s.field != nil {
		text, n = "no value: ", 0
		numbers, _ := s.field.Numbers() // nil for texts that are none
		for v := range s.field.Len() {
			if !s.field.Has(v) || !s.field.IsNominal() && !finite(numbers[v]) {
				n++
			}
		}
	}
	switch {
	case n == 0:
		return nil
	case s.grid == nil:
		return []key{{kind: regionKey, colour: lacking, text: text + plural.Count(n, s.noun())}}
	case s.field == nil:
		return []key{{kind: blockedKey, text: text + plural.Count(n, "cell")}}
	}
	return []key{{kind: blockedKey, text: text + plural.Count(n, s.noun())}}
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
		k := key{kind: partKey, region: int32(i + 1), colour: s.hues[i+1].shade(s.flatLevel()), shared: p.Parts() > partHues || s.nested}
		if s.before != nil {
			k.colour = s.hues[i+1].ofChange(false)
		}
		if k.text = fmt.Sprintf("part %d%s: %s", i+1, remarks[nth], s.rounded(weights[i])); hasTargets(p) {
			k.text += " (" + SignedPercent(misses[i]) + ")"
		}
		keys = append(keys, k)
	}
	return keys
}

func (p *Picture) movedKey() key {
	n, sum := 0, int64(0)
	for i, w := range p.subject.Weights() {
		if changed(p.before[i], p.partition.Labels()[i]) {
			n, sum = n+1, sum+w
		}
	}
	return key{kind: movedKey, colour: faint, text: fmt.Sprintf("moved: %s, weighing %s", plural.Count(n, p.noun()), p.number(sum))}
}

// notes returns what an image's keys leave to be said.
func (s *scene) notes() (notes []string) {
	if s.before != nil {
		notes = append(notes, "what moved is dark, in the colour of its new part")
	}
	if s.nested {
		notes = append(notes, "colours and bold lines show the groups")
	} else if len(s.hues)-1 > partHues {
		notes = append(notes, "colours repeat, but neighbours differ")
	}
	return notes
}
