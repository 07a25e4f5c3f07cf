package delimited

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
)

// Columns holds all the rows of a table.
type Columns struct {
	Names []string
	// Texts has each column's values, and Lines each row's line.
	Texts [][]string
	Lines []int

	table *Table
}

// ReadAll reads the remaining rows, and fails past the given number of them.
func (t *Table) ReadAll(most int) (*Columns, error) {
	const bytesPerText, checkEvery = 40, 16 << 20
	c, held, checked := &Columns{Names: t.Names, Texts: make([][]string, len(t.Names)), table: t}, int64(0), int64(0)
	for t.Next() {
		if len(c.Lines) == most {
			return nil, source.ErrorAt(t.Line, 0, "%w: there is no room for more than %d rows", grid.ErrTooLarge, most)
		}
		c.Lines = append(c.Lines, t.Line)
		for i, field := range t.Fields {
			c.Texts[i], held = append(c.Texts[i], string(field)), held+bytesPerText+int64(len(field))
		}
		if held > checked+checkEvery { // the lists may be about to grow by as much again
			if checked = held; source.Afford(held, "") != nil {
				return nil, source.Afford(held, "the table")
			}
		}
	}
	if last := len(c.Lines) - 1; t.Err() == nil && c.endsInTotals() {
		t.file.Note("left out the totals on line %d", c.Lines[last])
		for i := range c.Texts {
			c.Texts[i] = c.Texts[i][:last]
		}
		c.Lines = c.Lines[:last]
	}
	return c, t.Err()
}

// IsTotal reports whether a name is that of a row or a column which sums up the others.
func IsTotal(name []byte) bool {
	return source.OneOf(name, "total", "totals", "grand total", "sum", "all", "mean", "average", "summe", "gesamt")
}

// endsInTotals knows a spreadsheet's last row by its name and by a sum, since Total may name a petrol station.
func (c *Columns) endsInTotals() bool {
	last := len(c.Lines) - 1
	if last < 2 || !slices.ContainsFunc(c.Texts, func(texts []string) bool { return IsTotal([]byte(texts[last])) }) {
		return false
	}
	return slices.ContainsFunc(c.Texts, func(texts []string) bool {
		const rounding = 1e-9
		mark, _ := c.table.decimalMark(texts, false)
		var sum float64
		for _, text := range texts[:last] {
			if x, ok := ParseNumber([]byte(text), mark); ok {
				sum += x
			}
		}
		total, ok := ParseNumber([]byte(texts[last]), mark)
		return ok && math.Abs(sum-total) < rounding*math.Abs(total)
	})
}

// Coordinates is [Table.Numbers] for a column whose numbers are seldom whole, so that 10,125 is a decimal.
func (c *Columns) Coordinates(column int) ([]float64, error) {
	return c.table.numbers(column, c.Texts[column], c.Lines, true)
}

// Numbers reads the texts of a column, with NaN for those that are missing. It notes a
// decimal mark that could as well set thousands apart.
func (t *Table) Numbers(column int, texts []string, lines []int) ([]float64, error) {
	return t.numbers(column, texts, lines, false)
}

func (t *Table) numbers(column int, texts []string, lines []int, coordinates bool) ([]float64, error) {
	mark, doubtful := t.decimalMark(texts, coordinates)
	numbers := make([]float64, len(texts))
	for row, text := range texts {
		x, ok := ParseNumber([]byte(text), mark)
		if !ok && !IsMissing([]byte(text)) {
			return nil, source.ErrorAt(lines[row], column+1, "%s is not a number", source.Quote([]byte(text)))
		} else if !ok {
			x = math.NaN()
		}
		numbers[row] = x
	}
	if doubtful >= 0 {
		t.file.Note("read %s in the column %s as %s", texts[doubtful], source.Quote([]byte(t.Names[column])), strconv.FormatFloat(numbers[doubtful], 'f', -1, 64))
	}
	return numbers, nil
}

// decimalMark takes a column's mark from a number that allows only one. Where all are
// like 1,234 it goes by the separator, and returns a row to mention, or else -1.
func (t *Table) decimalMark(texts []string, coordinates bool) (mark byte, doubtful int) {
	if t.opts.Decimal != 0 {
		return t.opts.Decimal, -1
	}
	doubtful, bare := -1, false
	for row, text := range texts {
		if !strings.ContainsAny(text, ".,") {
			bare = bare || text != "" && source.IsDigit(text[0])
			continue
		}
		_, point := ParseNumber([]byte(text), '.')
		_, comma := ParseNumber([]byte(text), ',')
		switch {
		case point && comma:
			doubtful = row
		case comma:
			return ',', -1
		default:
			return '.', -1
		}
	}
	if doubtful < 0 {
		return '.', -1
	}
	seen, other := byte('.'), byte(',')
	if strings.Contains(texts[doubtful], ",") {
		seen, other = other, seen
	}
	// Spreadsheets write semicolons where the mark is a comma, and leave small amounts bare.
	switch sep := t.opts.Sep; {
	case seen == '.' && (sep != ';' || !bare || coordinates), seen == ',' && coordinates:
		return seen, -1
	case seen == ',' && (sep == ';' || sep != ',' && !bare):
		return seen, doubtful
	}
	return other, doubtful
}

// Attributes gives each column that has a name or a value its type. Codes stay text, with their leading zeros.
func (c *Columns) Attributes() (attributes []grid.Attribute) {
	taken := map[string]bool{}
	for i, texts := range c.Texts {
		filled := slices.ContainsFunc(texts, func(text string) bool { return text != "" })
		if c.Names[i] == "" && !filled {
			continue
		}
		a := grid.Attribute{Name: c.Names[i], Type: grid.TextType, Values: grid.NewTextField(append([]string{}, texts...))}
		if a.Name == "" || taken[a.Name] {
			a.Name += fmt.Sprintf("_%d", i+1)
		}
		if taken[a.Name] = true; filled && !slices.ContainsFunc(texts, IsCode) {
			if numbers, err := c.table.Numbers(i, texts, c.Lines); err == nil {
				a.Type, a.Values = NumberType(numbers), grid.NewField(numbers)
			}
		}
		attributes = append(attributes, a)
	}
	return attributes
}

// NumberType returns the type of an attribute that has these values.
func NumberType(values []float64) grid.AttributeType {
	if slices.ContainsFunc(values, func(x float64) bool { return x != math.Trunc(x) && !math.IsNaN(x) || math.Abs(x) > 1<<53 }) {
		return grid.RealType
	}
	return grid.IntegerType
}
