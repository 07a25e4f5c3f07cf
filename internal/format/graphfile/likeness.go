package graphfile

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// looksLikeEdges judges two or three columns with no header, which could as well be a thin grid. They are
// likely edges if the first two hold ids that recur, but never as the same pair nor twice in a row. It is
// sure if the ids are words, which no grid holds, if weights would not fall that way by chance, or if
// the file is named as a network.
func looksLikeEdges(f *source.File, top [][]byte) (sure, likely bool) {
	const fewestLikely, fewestSure, mostJudged = 3, 12, 1 << 17
	if len(top) < 2 || slices.ContainsFunc(top, func(row []byte) bool { _, ok := pairOf(row); return !ok }) {
		return false, false
	}
	t := tally{pairs: map[[2]string]bool{}, uses: map[string][2]int{}}
	for line, err := range f.Lines() {
		if line = source.Trim(line); err != nil || len(t.pairs) == mostJudged {
			break
		} else if len(line) == 0 || line[0] == '#' || line[0] == '%' {
			continue
		}
		pair, ok := pairOf(line)
		if !ok || t.pairs[pair] {
			return false, false
		}
		t.add(pair)
	}
	n, inBoth := len(t.pairs), 0
	for _, uses := range t.uses {
		inBoth += min(uses[0], uses[1], 1)
	}
	if t.numbered == 0 {
		return inBoth > 0, false
	}
	likely = n >= fewestLikely && inBoth > 0 && (len(t.uses) <= n+1 || n == mostJudged)
	// Programs list each edge from both ends, or from its lower end, or node by node.
	ordered := t.mirrored == n || 4*inBoth >= len(t.uses) && (t.rising == 0 || t.rising == n || t.returns == 0)
	const clashesByChance = 5 // so that weights would have none less than once in a hundred times
	return likely && (networkName.MatchString(filepath.Base(f.Name)) || n >= fewestSure && (ordered || t.expectedClashes() >= clashesByChance)), likely
}

var networkName = regexp.MustCompile(`(?i)(^|[^a-z])(edge|link|graph|network)(s|list)?[^a-z]`)

// A tally sums up the pairs in a file's rows.
type tally struct {
	pairs map[[2]string]bool
	// uses counts each id in the first column, and in the second.
	uses map[string][2]int
	last string
	// These count the rows that hold numbers, that rise, whose reverse is there too, and whose first id comes back after another.
	numbered, rising, mirrored, returns int
}

func (t *tally) add(pair [2]string) {
	if t.pairs[pair] = true; t.pairs[[2]string{pair[1], pair[0]}] {
		t.mirrored += 2
	}
	if from, whole := parseWhole([]byte(pair[0])); whole {
		t.numbered++
		if to, _ := parseWhole([]byte(pair[1])); from < to {
			t.rising++
		}
	}
	if pair[0] != t.last && t.uses[pair[0]][0] > 0 {
		t.returns++
	}
	t.last = pair[0]
	for side, id := range pair {
		uses := t.uses[id]
		uses[side]++
		t.uses[id] = uses
	}
}

// expectedClashes returns about how many rows would repeat an id or another row, if each column were shuffled.
func (t *tally) expectedClashes() int64 {
	var across, first, second int64
	for _, uses := range t.uses {
		a, b := int64(uses[0]), int64(uses[1])
		across, first, second = across+a*b, first+a*(a-1), second+b*(b-1)
	}
	n := int64(len(t.pairs))
	return (across + first/n*second/2) / n
}

// pairOf returns a row's two different ids: both whole numbers, or both words.
func pairOf(row []byte) (pair [2]string, ok bool) {
	const longest = 200
	words := bytes.FieldsFunc(row[:min(len(row), longest)], func(r rune) bool { return strings.ContainsRune(delimited.Separators, r) })
	if len(words) < 2 || len(words) > 3 {
		return pair, false
	}
	isWord := func(text []byte) bool {
		return source.IsLetter(text[0]) && !delimited.IsMissing(text) && !source.OneOf(text, "true", "false")
	}
	pair = [2]string{string(words[0]), string(words[1])}
	return pair, pair[0] != pair[1] && (parseWholes(words[:2]) != nil || isWord(words[0]) && isWord(words[1]))
}
