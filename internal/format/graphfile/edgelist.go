package graphfile

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// endHeadings are the names of an edge's two ends. Only the first sureEndHeadings could not head the columns of a grid.
var endHeadings = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"FromNodeId", "ToNodeId"}, {"node1", "node2"}, {"node_1", "node_2"}, {"focal", "neighbor"},
	{"origin", "destination"}, {"u", "v"}, {"i", "j"},
}

const sureEndHeadings = 7

// endColumns returns -1 unless a header names both ends.
func endColumns(names []string, headings [][2]string) (from, to int) {
	for _, pair := range headings {
		if from, to = delimited.Find(names, pair[0]), delimited.Find(names, pair[1]); from >= 0 && to >= 0 {
			return from, to
		}
	}
	return -1, -1
}

func namesEnds(names []string) bool {
	from, _ := endColumns(names, endHeadings[:sureEndHeadings])
	return from >= 0
}

// readEdgeList reads a row for each edge: under a header, or as two nodes and perhaps a weight.
func (d *draft) readEdgeList() error {
	d.listing, d.parallel = eitherEnd, true
	opts, err := delimited.OptionsOf(d.opts)
	if err != nil {
		return err
	}
	opts.Header = namesEnds
	t, err := delimited.Open(d.File, opts)
	if err != nil {
		return err
	}
	s := d.newSlots()
	switch top := readTop(d.File); {
	case konectBanner.Match(top.banner):
		err = d.readKONECT(s, top)
	case networkXEdge.Match(top.first()):
		_, err = d.readPairs(s, plainPairs{skip: opts.Skip, sep: networkXEdge.FindSubmatch(top.first())[1][0]})
	case t.Known && !t.Commented || t.Sep() != ' ' && t.Sep() != '\t' || hasHeader(t):
		err = d.readEdgeTable(s, t)
	default:
		_, err = d.readPairs(s, plainPairs{skip: opts.Skip, sep: t.Sep()})
	}
	if err != nil {
		return err
	}
	return s.nodesFromEnds()
}

// readUnnamedEdgeList refuses what is more likely a grid, as nothing says that the file lists edges.
func (d *draft) readUnnamedEdgeList() error {
	const mostColumns = 4 // two nodes, a weight and a time
	if top := readTop(d.File); len(top.rows) > 0 {
		last := top.rows[len(top.rows)-1]
		words := bytes.FieldsFunc(last, func(r rune) bool { return strings.ContainsRune(delimited.Separators, r) })
		numbers := !slices.ContainsFunc(words, func(word []byte) bool { _, ok := parseNumber(word); return !ok })
		if top.first()[0] == '[' || numbers && (len(words) > mostColumns || len(words) > 1 && parseWholes(words[:2]) == nil) {
			return d.notGraph("a grid", "gl.load", "leave out the flags for graphs")
		} else if numbers && d.opts.Format == "" {
			d.Note("read the rows as edges")
		}
	}
	return d.readEdgeList()
}

// hasHeader judges a first row whose names are not sure: it has words where the next has numbers.
func hasHeader(t *delimited.Table) bool {
	defer t.Rewind(false)
	if len(t.Names) < 2 || t.Commented || !t.Next() {
		return false
	}
	heads := func(i int) bool {
		_, above := parseNumber([]byte(t.Names[i]))
		_, below := delimited.ParseNumber(bytes.ReplaceAll(t.Fields[i], []byte(","), []byte(".")), '.')
		return below && !above && !delimited.IsMissing([]byte(t.Names[i])) && !strings.ContainsAny(t.Names[i][:1], "0123456789")
	}
	from, _ := endColumns(t.Names[:2], endHeadings[sureEndHeadings:sureEndHeadings+1])
	return from >= 0 || heads(0) && heads(1) || len(t.Names) > 2 && heads(2)
}

func (d *draft) readEdgeTable(s *slots, t *delimited.Table) error {
	if len(t.Names) < 2 {
		return errors.New("an edge list needs two nodes in each row")
	}
	if o := d.opts; !t.Known && o.Nodes == "" && o.Weight != None && o.Weight != "" && slices.Contains(t.Names, o.Weight) {
		return fmt.Errorf("this table has the nodes' weights, but no edges and no x and y; name two of %s with %s and %s, or load a layer or a network and join this table with %s",
			source.QuoteAll(t.Names), o.Spelling.Name("x"), o.Spelling.Name("y"), o.Spelling.Name("nodes"))
	}
	headless := !t.Known && !hasHeader(t)
	if t.Rewind(headless); headless {
		t.Names = append([]string{"source", "target", "weight"}, make([]string, len(t.Names))...)[:len(t.Names)]
	}
	from, to := endColumns(t.Names, endHeadings)
	if from < 0 {
		from, to = 0, 1
	}
	costColumn := slices.Index(t.Names, d.costKey())
	if costColumn < 0 {
		costColumn = delimited.Find(t.Names, d.costKey()) // Gephi writes Weight
	}
	var costs []string
	var lines []int
	for t.Next() {
		if len(t.Fields[from]) == 0 || len(t.Fields[to]) == 0 {
			return source.ErrorAt(t.Line, 0, "an edge needs two nodes")
		}
		for i := 0; len(d.to) == 0 && i < len(t.Fields); i++ {
			if _, ok := parseNumber(bytes.ReplaceAll(t.Fields[i], []byte(","), nil)); ok && i != from && i != to && t.Names[i] != "" {
				d.edgeNumbers.add(strings.Replace(t.Names[i], "Weight", "weight", 1))
			}
		}
		if err := s.addArc(t.Fields[from], t.Fields[to], math.NaN()); err != nil {
			return err
		}
		if costColumn >= 0 && d.opts.Cost != None {
			costs, lines = append(costs, string(t.Fields[costColumn])), append(lines, t.Line)
		}
	}
	if headless {
		d.noteLoneFirstEdge(s)
	}
	if t.Err() != nil || costs == nil {
		return t.Err()
	}
	values, err := t.Numbers(costColumn, costs, lines)
	if d.nanCosts = true; slices.ContainsFunc(values, isFinite) {
		d.cost = values
	}
	return err
}

// noteLoneFirstEdge speaks up where a header of unknown names may have become two nodes.
func (d *draft) noteLoneFirstEdge(s *slots) {
	if len(d.to) > 1 && d.to[0] == 1 && min(slices.Min(d.from[1:]), slices.Min(d.to[1:])) > 1 && !source.IsDigit(s.idOf[0][0]) {
		d.Note("read %s and %s as nodes; if they name the columns, call them source and target", quote(s.idOf[0]), quote(s.idOf[1]))
	}
}

// plainPairs says how lines of two nodes, and perhaps a weight, are read.
type plainPairs struct {
	// skip is the number of lines above them. Where sep is not in a line, spaces part it.
	skip int
	sep  byte
	// sides says that the first and second nodes are counted apart, as in a bipartite network.
	sides bool
}

// pythonItem matches a number in the dictionary that NetworkX writes after an edge.
var pythonItem = regexp.MustCompile(`['"]([^'"]+)['"]: (?:np\.\w+\()?'?([-+.\w]+)`)

func (d *draft) readPairs(s *slots, p plainPairs) (rows int, err error) {
	number := 0
	err = d.eachLine(func(line []byte) error {
		if number++; number <= p.skip || len(line) == 0 || line[0] == '#' || line[0] == '%' {
			return nil
		}
		sep := byte(' ')
		if p.sep != 0 && bytes.IndexByte(line, p.sep) >= 0 && !bytes.Contains(line, []byte("\t\t")) {
			sep = p.sep
		}
		var ends [2][]byte
		f := delimited.Split(line, sep)
		for side := range ends {
			if !f.Next() || len(f.Text) == 0 {
				return fmt.Errorf("an edge needs two nodes, but the line is %s", source.Quote(line))
			}
			if ends[side] = f.Text; p.sides {
				ends[side] = append([]byte{"LR"[side]}, f.Text...)
			}
		}
		cost, err := d.costAfter(source.Trim(f.Rest))
		if rows++; err != nil {
			return err
		}
		return s.addArc(ends[0], ends[1], cost)
	})
	d.noteLoneFirstEdge(s)
	return rows, err
}

// costAfter reads what follows an edge's nodes: nothing, a weight and any more numbers, or a dictionary.
func (d *draft) costAfter(rest []byte) (float64, error) {
	cost := math.NaN()
	switch word, _ := nextWord(rest); {
	case len(word) == 0 || word[0] == '#' || word[0] == '%':
	case word[0] == '{':
		for _, item := range pythonItem.FindAllSubmatch(rest, -1) {
			if value, ok := parseNumber(item[2]); ok && !math.IsNaN(d.costFrom(string(item[1]), value)) {
				cost = value
			}
		}
	default:
		value, ok := parseNumber(word)
		if d.opts.Decimal == "," {
			value, ok = delimited.ParseNumber(word, ',')
		}
		if !ok && !delimited.IsMissing(word) {
			return 0, fmt.Errorf("an edge's weight must be a number, not %s; if names hold spaces, part them with tabs or commas", source.Quote(word))
		} else if ok {
			cost = d.costFrom("weight", value)
		}
	}
	return cost, nil
}

// konectBanner matches the first line of KONECT's files, such as "% sym unweighted".
var konectBanner = regexp.MustCompile(`^% *(sym|asym|bip)\b`)

// readKONECT reads a banner, perhaps "% edges nodes nodes", and the edges.
func (d *draft) readKONECT(s *slots, top top) error {
	kind := string(konectBanner.FindSubmatch(top.banner)[1])
	if d.listing = oneEnd; kind == "asym" {
		d.listing = directed
	}
	rows, err := d.readPairs(s, plainPairs{sides: kind == "bip"})
	counts := parseWholes(firstWords(make([][]byte, 4), bytes.TrimLeft(top.underBanner, "%")))
	if err != nil || len(counts) != 3 {
		return err
	}
	if int64(rows) < counts[0] {
		d.Note("the header says %s, but the file has %d; is it cut short?", plural.Count(int(counts[0]), "edge"), rows)
	}
	if kind == "bip" {
		return nil
	}
	return s.addNumbered(counts[1])
}
