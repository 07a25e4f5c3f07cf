// Package join finds the nodes of a graph that the rows of a table stand for.
package join

import (
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
)

// A Key is one way to tell the nodes apart: by their names, or by an attribute.
type Key struct {
	// Attribute is empty for the names.
	Attribute string

	graph *grid.Graph // whose names are the key's values
	// exact and loose hold -1 for a text that several nodes have.
	exact, loose map[string]int
}

// ByName goes by the nodes' names, or by their numbers from 1 if they have none.
func ByName(g *grid.Graph) *Key {
	k := &Key{graph: g}
	k.exact = k.index(strings.TrimSpace)
	return k
}

func byValues(g *grid.Graph, attribute string, value func(v int) string) *Key {
	names := make([]string, g.Len())
	for v := range names {
		names[v] = value(v)
	}
	g, _ = g.WithNames(names) // there is one for each node
	k := ByName(g)
	k.Attribute = attribute
	return k
}

func (k *Key) index(spell func(string) string) map[string]int {
	nodes := make(map[string]int, k.graph.Len())
	for v := range k.graph.Len() {
		name := spell(format.NodeName(k.graph, v))
		if _, taken := nodes[name]; taken {
			v = -1
		}
		nodes[name] = v
	}
	return nodes
}

// loosely gives one spelling to what other programs change: 05001 and 5001.0 are 5001, and accents are composed.
func loosely(text string) string {
	digits := strings.TrimSuffix(text, ".0")
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return norm.NFC.String(text)
	}
	return strings.TrimLeft(digits[:len(digits)-1], "0") + digits[len(digits)-1:]
}

// Find returns the one node that a table's text stands for, or -1.
func (k *Key) Find(text string) int {
	text = strings.TrimSpace(text)
	unmarked := strings.TrimSpace(strings.TrimPrefix(text, "'")) // the apostrophe stops a formula
	for _, name := range [...]string{text, unmarked} {
		if v, ok := k.exact[name]; ok {
			return v
		}
	}
	if k.loose == nil {
		k.loose = k.index(loosely)
	}
	if v, ok := k.loose[loosely(unmarked)]; ok {
		return v
	}
	return -1
}

// Node is [Key.Find] with an error that says why no node was found.
func (k *Key) Node(text string) (int, error) {
	if v := k.Find(text); v >= 0 {
		return v, nil
	}
	return format.NewIndex(k.graph).Node(text)
}

// count returns how many different nodes some texts stand for, and how many of the texts stand for none.
func (k *Key) count(texts []string) (nodes, strays int) {
	met := make([]bool, k.graph.Len())
	for _, text := range texts {
		if v := k.Find(text); v < 0 {
			strays++
		} else if !met[v] {
			met[v], nodes = true, nodes+1
		}
	}
	return nodes, strays
}

// Choose returns the key that suits a column, and how many nodes it finds there. That is the
// attribute named as the column is, or the names; or else any key that fits without fail.
func Choose(g *grid.Graph, heading string, texts []string) (best *Key, found int) {
	try := func(k *Key, doubtful bool) (fits bool) {
		nodes, strays := k.count(texts)
		fits = strays == 0 || nodes == g.Len()
		if best == nil || nodes > found && (!doubtful || fits && len(k.exact) == g.Len()) {
			best, found = k, nodes
		}
		return best == k && fits
	}
	attributes := g.Attributes()
	if i := named(g, heading); i >= 0 && try(byValues(g, attributes[i].Name, attributes[i].Values.Text), false) || try(ByName(g), false) {
		return best, found
	}
	for _, a := range attributes {
		// Amounts could fit a few rows by chance, so they must fit every node.
		if (a.Values.IsText() || a.Type == grid.IntegerType && len(texts) >= g.Len()) && try(byValues(g, a.Name, a.Values.Text), true) {
			return best, found
		}
	}
	if g.Names() == nil && len(texts) == g.Len() {
		try(byValues(g, "number from 0", strconv.Itoa), true)
	}
	return best, found
}

func named(g *grid.Graph, heading string) int {
	return slices.IndexFunc(g.Attributes(), func(a grid.Attribute) bool { return strings.EqualFold(a.Name, heading) })
}

// Column returns the column that says which node each row is, and its key. It tries the
// preferred headings, then those of attributes, then the first column, then any that names every node; never the one to skip.
func Column(g *grid.Graph, c *delimited.Columns, skip int, preferred ...string) (column int, key *Key) {
	var columns []int
	for _, heading := range slices.Concat(preferred, []string{"name", "id", "node", "label"}) {
		if heading != "" {
			columns = append(columns, delimited.Find(c.Names, heading))
		}
	}
	for i, heading := range c.Names {
		if named(g, heading) >= 0 {
			columns = append(columns, i)
		}
	}
	if c.Names[0] == "" || skip == 0 { // the first is the index that pandas and R write
		columns = append(columns, 1)
	}
	most, tried := -1, map[int]bool{-1: true, skip: true, len(c.Names): true}
	for _, i := range append(columns, 0) {
		if tried[i] || most == min(g.Len(), len(c.Lines)) {
			continue
		}
		tried[i] = true
		if k, found := Choose(g, c.Names[i], c.Texts[i]); found > most {
			column, key, most = i, k, found
		}
	}
	if most >= min(g.Len(), len(c.Lines)) {
		return column, key
	}
	names := ByName(g)
	for i, texts := range c.Texts {
		if found, _ := names.count(texts); !tried[i] && found == g.Len() {
			return i, names
		}
	}
	return column, key
}
