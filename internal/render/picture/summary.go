package picture

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// summary states the result in one sentence.
func (p *Picture) summary() string {
	subject, total := "graph of "+plural.Count(p.subject.Len(), "node"), p.subject.Total()
	if g, ok := p.subject.(*grid.Grid); ok {
		subject = fmt.Sprintf("%d×%d grid", g.Rows(), g.Cols())
	} else if p.noun() == "feature" {
		subject = "layer of " + plural.Count(p.subject.Len(), "feature")
	}
	switch q, c := p.partition, p.connector; {
	case q != nil:
		return fmt.Sprintf("%s in %s: %s", subject, Parts(q), outcome(q, decimal))
	case p.field != nil:
		return subject + ": " + Range(p.field)
	case c == nil:
		return subject + ": total " + p.number(total)
	case c.Separating():
		return fmt.Sprintf("%s: weight %s, bound %s, separating", subject, p.number(c.Weight()), p.number(c.Bound()))
	case c.Optimal():
		return fmt.Sprintf("%s: connector of weight %s, optimal", subject, p.number(c.Weight()))
	default:
		return fmt.Sprintf("%s: connector of weight %s, bound %s", subject, p.number(c.Weight()), p.number(c.Bound()))
	}
}

// noun is what the subject consists of.
func (p *Picture) noun() string {
	if g, ok := p.subject.(*grid.Graph); !ok {
		return "cell"
	} else if g.Shapes() != nil {
		return "feature"
	}
	return "node"
}

// valueName is what shades stand for.
func (p *Picture) valueName() string {
	if p.field != nil {
		return "value"
	}
	return "weight"
}

// Range says what a field holds, as in "values from 0 to 12.5".
func Range(f *grid.Field) string {
	if f.IsNominal() {
		_, distinct := f.Codes()
		return plural.Count(distinct.Len(), "different value")
	}
	s, _ := f.Summary() // only texts can fail
	if s.Count == 0 {
		return "no values"
	}
	return "values from " + short(s.Min) + " to " + short(s.Max)
}

// Outcome states a partition's figures. That of its objective comes first, followed
// by its bound, or by "optimal" or "not valid".
func Outcome(p *grid.Partition) string {
	return outcome(p, func(w int64, scale grid.Scale) string { return scale.Format(w) })
}

func outcome(p *grid.Partition, write func(int64, grid.Scale) string) string {
	objective, scale := p.Objective(), p.ValueScale()
	name := string(objective)
	switch unequal := p.Terms().Shares != nil; {
	case objective == grid.MaxMin && unequal:
		name = "least weight per share"
	case objective == grid.MinMax && unequal:
		name = "most weight per share"
	case objective == grid.MaxMin:
		name = "balance"
	case objective == grid.MinMax:
		name = "heaviest"
	}
	value, bound := p.ExactValue()
	facts := []string{name + " " + fraction(value, scale, objective != grid.MaxMin, write), "optimal"}
	if !p.Valid() {
		facts[1] = "not valid"
	} else if !p.Optimal() {
		facts[1] = "bound " + fraction(bound, scale, objective == grid.MaxMin, write)
	}
	if objective == grid.MinDistance {
		if facts[0] = name + " " + Significant(p.Value()); !p.Optimal() {
			facts[1] = "bound " + Significant(p.ValueBound())
		}
	}
	if objective != grid.MinCut {
		facts = append(facts, "cut "+write(int64(p.Cut()), p.CutScale()))
	}
	if hasTargets(p) {
		facts = append(facts, "deviation "+Percent(p.Deviation()))
	}
	facts = append(facts, FurtherWeights(p.Also())...)
	if moved, ok := p.Moved(); ok && objective != grid.MinMoved {
		facts = append(facts, "moved "+write(moved, p.Scale()))
	}
	if splits, ok := p.Splits(); ok && objective != grid.MinSplits {
		facts = append(facts, "splits "+strconv.Itoa(splits))
	}
	return strings.Join(facts, ", ")
}

// FurtherWeights states how evenly each is shared, as in "sales within 2.9%".
func FurtherWeights(weights []grid.WeightingScore) (facts []string) {
	for _, w := range weights {
		facts = append(facts, table.Printable(w.Name)+" within "+Percent(w.Deviation()))
	}
	return facts
}

// Parts states the number of parts, and what is proved of it if the search chose it.
func Parts(p *grid.Partition) string {
	text := plural.Count(p.Parts(), "part")
	switch bound, ok := p.PartsBound(); {
	case !ok || !p.Valid():
		return text
	case bound == p.Parts():
		return fmt.Sprintf("%s, the %s possible", text, p.Terms().Count)
	case bound > p.Parts():
		return fmt.Sprintf("%s of at most %d", text, bound)
	default:
		return fmt.Sprintf("%s of at least %d", text, bound)
	}
}

// hasTargets reports whether the question was more than how even the parts can be.
func hasTargets(p *grid.Partition) bool {
	t := p.Terms()
	return t.Shares != nil || t.Min != nil || t.Max != nil
}

// fraction writes r to two places past a scale. It rounds up or else down, so that a bound stays true.
func fraction(r *big.Rat, scale grid.Scale, up bool, write func(int64, grid.Scale) string) string {
	scale += 2
	digits := scale.Denominator()
	digits, rest := digits.QuoRem(digits.Mul(digits, r.Num()), r.Denom(), new(big.Int))
	if up && rest.Sign() > 0 {
		digits.Add(digits, big.NewInt(1))
	}
	if !digits.IsInt64() {
		return r.FloatString(0)
	}
	w := digits.Int64()
	for scale > 0 && w%10 == 0 {
		w, scale = w/10, scale-1
	}
	return write(w, scale)
}

// Significant writes a sum of distances to seven digits. It rounds down, so that a bound stays true.
func Significant(x float64) string {
	const digits, plainBelow = 7, 1e12 // more zeros are hard to count
	if x <= 0 || math.IsInf(x, 0) {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	x, _ = strconv.ParseFloat(mantissa[:min(len(mantissa), digits+1)]+"e"+exponent, 64) // always a number
	if x < 1 || x >= plainBelow {
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// Percent writes a fraction to three significant digits, as in "0.412%".
func Percent(fraction float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(100*fraction, 'e', 2, 64), 64) // always a number
	if rounded != 0 && math.Abs(rounded) < 1e-6 {
		return strconv.FormatFloat(rounded, 'e', 0, 64) + "%"
	}
	return strconv.FormatFloat(rounded, 'f', -1, 64) + "%"
}

// SignedPercent is [Percent] with a plus before what is above zero.
func SignedPercent(fraction float64) string {
	if fraction > 0 {
		return "+" + Percent(fraction)
	}
	return Percent(fraction)
}
