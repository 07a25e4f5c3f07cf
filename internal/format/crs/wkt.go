package crs

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// A node is KEYWORD[value, ..., CHILD[...], ...] in either version of WKT.
type node struct {
	keyword  string
	values   []string
	children []node
}

// maxDepth is twice the nesting of the most involved real systems.
const maxDepth = 16

func parseWKT(text string) (root node, ok bool) {
	root, rest, ok := parseNode(strings.TrimSpace(text), maxDepth)
	return root, ok && rest == ""
}

func parseNode(text string, depth int) (n node, rest string, ok bool) {
	open := strings.IndexAny(text, "[(")
	if open < 1 || depth == 0 || strings.ContainsAny(text[:open], ",\"\n") {
		return n, "", false
	}
	n.keyword, rest = strings.ToUpper(strings.TrimSpace(text[:open])), text[open:]
	for rest[0] != ']' && rest[0] != ')' {
		rest = strings.TrimSpace(rest[1:])
		switch end := strings.IndexAny(rest, "[(,])"); {
		case end < 0:
			return n, "", false
		case rest[0] == '"':
			for end = 0; end < len(rest) && rest[end] == '"'; { // a doubled quote stands for itself
				length := strings.IndexByte(rest[end+1:], '"')
				if length < 0 {
					return n, "", false
				}
				end += length + 2
			}
			n.values, rest = append(n.values, rest[1:end-1]), rest[end:]
		case rest[end] == '[' || rest[end] == '(':
			var child node
			if child, rest, ok = parseNode(rest, depth-1); !ok {
				return n, "", false
			}
			n.children = append(n.children, child)
		default:
			n.values, rest = append(n.values, strings.TrimSpace(rest[:end])), rest[end:]
		}
		if rest = strings.TrimSpace(rest); rest == "" || !strings.Contains(",])", rest[:1]) {
			return n, "", false
		}
	}
	return n, rest[1:], true
}

func (n node) name() string {
	if len(n.values) == 0 {
		return ""
	}
	return n.values[0]
}

func (n node) code() int {
	for _, c := range n.children {
		if (c.keyword == "AUTHORITY" || c.keyword == "ID") && len(c.values) > 1 && strings.EqualFold(c.name(), "EPSG") {
			code, _ := strconv.Atoi(c.values[1]) // 0 if it is no number
			return max(code, 0)
		}
	}
	return 0
}

// numbers returns the parameters, units and ellipsoid, by their lower-case names.
func (n node) numbers(into map[string][]float64, path string) {
	if n.keyword == "AUTHORITY" {
		return
	}
	if path += "/" + n.keyword; n.keyword == "PARAMETER" || n.keyword == "PROJECTION" {
		path += strings.ToLower(n.name())
		into[path] = nil
	}
	for _, value := range n.values[min(1, len(n.values)):] {
		if f, err := strconv.ParseFloat(value, 64); err == nil {
			into[path] = append(into[path], f)
		}
	}
	for _, c := range n.children {
		c.numbers(into, path)
	}
}

// sameNumbers guards against a system that was edited, but kept its name.
func (n node) sameNumbers(other node) bool {
	a, b := map[string][]float64{}, map[string][]float64{}
	n.numbers(a, "")
	other.numbers(b, "")
	for path, values := range a {
		if theirs, ok := b[path]; !ok || !slices.EqualFunc(values, theirs, func(x, y float64) bool { return math.Abs(x-y) <= 1e-9*math.Abs(x) }) {
			return false
		}
	}
	return len(a) == len(b)
}
