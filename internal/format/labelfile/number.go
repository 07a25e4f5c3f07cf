package labelfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
)

// Number turns each node's part, as someone wrote it, into a label from 1, or 0 for none. Numbers from 1
// are kept, those from 0 rise by one, and names and codes are numbered in order. It tells note
// what it did, and returns what each part was called, unless the numbers were kept.
func Number(m grid.Map, parts *grid.Field, note func(string)) (labels []int32, codes []string, err error) {
	parts = withoutMissing(m, parts)
	if numbers, notNumbers := parts.Numbers(); notNumbers == nil {
		labels, codes, err = numberWholes(m, numbers, note)
	} else if err = checkNames(m, parts); err == nil {
		labels, codes = numberCodes(parts, note)
	}
	if err != nil {
		return nil, nil, err
	}
	if _, isGraph := m.(*grid.Graph); isGraph {
		unassigned := 0
		for _, label := range labels {
			unassigned += 1 - int(min(label, 1))
		}
		if unassigned > 0 {
			note(fmt.Sprintf("%d of the %d nodes are in no part", unassigned, len(labels)))
		}
	}
	return labels, codes, nil
}

// withoutMissing empties the texts that stand for no value, and those of blocked cells.
func withoutMissing(m grid.Map, parts *grid.Field) *grid.Field {
	if !parts.IsText() {
		return parts
	}
	texts := make([]string, parts.Len())
	for v, w := range m.Weights() {
		if text := strings.TrimSpace(parts.Text(v)); w != grid.Blocked && !delimited.IsMissing([]byte(text)) {
			texts[v] = text
		}
	}
	return grid.NewTextField(texts)
}

// checkNames finds a spoilt value among parts that are mostly numbers, where only codes such as 12A and ZZZ belong.
func checkNames(m grid.Map, parts *grid.Field) error {
	const digits, capitals = "0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ-"
	lead, odd := 0, -1
	for v := range parts.Len() {
		if text := parts.Text(v); text == "" {
			continue
		} else if _, ok := whole(text, 0); ok {
			lead++
		} else if lead--; odd < 0 && strings.Trim(text, digits+capitals) != "" {
			odd = v
		}
	}
	if lead > 0 && odd >= 0 {
		return fmt.Errorf("%s has the part %.40q, but most parts are numbers", m.Describe(odd), parts.Text(odd))
	}
	return nil
}

func numberWholes(m grid.Map, numbers []float64, note func(string)) (labels []int32, codes []string, err error) {
	used := map[float64]*size{}
	highest := 0.0
	for v, x := range numbers {
		if math.IsNaN(x) {
			continue
		} else if x < 0 || x != math.Trunc(x) || math.IsInf(x, 0) {
			return nil, nil, fmt.Errorf("%s: a part must be a whole number from 0, or a name, not %v", m.Describe(v), x)
		}
		if w := m.Weights()[v]; w != grid.Blocked {
			if used[x] == nil {
				used[x] = new(size)
			}
			used[x][0]++
			used[x][1] += w
		}
		highest = max(highest, x)
	}
	zero := used[0]
	delete(used, 0)
	fromZero := zero != nil && isPart(*zero, used)
	if !fromZero && zero != nil && len(used) > 0 {
		note("0 was read as no part, since it is far from the others in size")
	}
	numbers = slices.Clone(numbers)
	for v, x := range numbers {
		if x == 0 && (!fromZero || m.Weights()[v] == grid.Blocked) {
			numbers[v] = math.NaN()
		}
	}
	// A few gaps are parts that are yet to be filled. Many mean that the numbers are codes, such as 4401 and 4402.
	const spareGaps = 20
	if highest > float64(2*len(used)+spareGaps) {
		labels, codes = numberCodes(grid.NewField(numbers), note)
		return labels, codes, nil
	}
	if fromZero {
		note("the parts count from 0, so each number was raised by one; to put a node in no part, leave its value out")
		for v := range numbers {
			numbers[v]++
		}
		for part := range int(highest) + 1 {
			codes = append(codes, strconv.Itoa(part))
		}
	}
	labels, err = grid.NewField(numbers).Labels(m)
	return labels, codes, err
}

// A size is a number of nodes, and their weight.
type size [2]int64

// isPart tells the first of parts that count from 0 from the 0 of nodes that have no part yet: those are a few, or nearly all.
func isPart(zero size, others map[float64]*size) bool {
	const mostRatio = 4
	for i, own := range zero {
		least, most := int64(math.MaxInt64), int64(0)
		for _, other := range others {
			least, most = min(least, other[i]), max(most, other[i])
		}
		if own > 0 && own*mostRatio >= least && own <= most*mostRatio {
			return true
		}
	}
	return len(others) == 1 && others[1] != nil
}

func numberCodes(parts *grid.Field, note func(string)) (labels []int32, codes []string) {
	const mostShown = 3
	labels, values := parts.Codes()
	var shown []string
	for i := range values.Len() {
		if codes = append(codes, values.Text(i)); i < mostShown {
			shown = append(shown, fmt.Sprintf("%.40q is part %d", codes[i], i+1))
		}
	}
	if len(codes) > mostShown {
		shown = append(shown, fmt.Sprintf("and so on to part %d", len(codes)))
	}
	note("numbered the parts in order: " + strings.Join(shown, ", "))
	return labels, codes
}
