package graphfile

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A top is the start of a text file.
type top struct {
	// banner and underBanner are the first two lines.
	banner, underBanner []byte
	// rows are the first that are neither empty nor comments, and firstLine is where they start.
	rows      [][]byte
	firstLine int
}

func readTop(f *source.File) (t top) {
	const mostRows, mostLines, longest = 12, 1000, 4096
	number := 0
	for line, err := range f.Lines() { // a fault recurs when the file is read
		if number++; err != nil || number > mostLines || len(t.rows) == mostRows {
			break
		}
		if line = source.Trim(line); len(line) == 0 {
			continue
		}
		if line = bytes.Clone(line[:min(len(line), longest)]); t.banner == nil {
			t.banner = line
		} else if t.underBanner == nil && line[0] == '%' {
			t.underBanner = line
		}
		if line[0] != '#' && line[0] != '%' {
			if t.rows = append(t.rows, line); t.firstLine == 0 {
				t.firstLine = number
			}
		}
	}
	return t
}

func (t top) first() []byte {
	if len(t.rows) == 0 {
		return nil
	}
	return t.rows[0]
}

// topOf returns the rows that a probe holds, less a last line that may be cut off.
func topOf(p *format.Probe) (rows [][]byte) {
	text := p.Text
	if end := bytes.LastIndexAny(text, "\r\n"); len(text) >= format.HeadBytes && end > 0 {
		text = text[:end]
	}
	for line := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = source.Trim(line); len(line) > 0 && line[0] != '#' && line[0] != '%' {
			rows = append(rows, line)
		}
	}
	return rows
}

// namedOtherwise reports whether the extension is that of another network.
func namedOtherwise(p *format.Probe, own []string) bool {
	return !slices.Contains(own, p.Ext) && slices.Contains(slices.Concat(metisExtensions, galExtensions, gwtExtensions, edgeListExtensions), p.Ext)
}

func isNetworkX(p *format.Probe) bool {
	return p.HasList("nodes", "links", "edges", "adjacency") && !p.HasList("weights", "labels", "grid", "data", "values", "rows") ||
		p.Want == format.Graph && source.StartsWith(source.Trim(p.Text), "{")
}

func isGraphML(p *format.Probe) bool {
	return source.StartsWith(source.Trim(p.Text), "<") && bytes.Contains(p.Text, []byte("<graphml"))
}

func isMatrixMarket(p *format.Probe) bool {
	return source.StartsWith(bytes.ToLower(source.Trim(p.Text)), "%%matrixmarket", "%matrixmarket")
}

func isDIMACS(p *format.Probe) bool {
	rows := topOf(p)
	i := slices.IndexFunc(rows, func(row []byte) bool { return row[0] != 'c' })
	if i < 0 {
		return false
	}
	kind, counts := dimacsProblem(rows[i])
	return counts != nil && source.IsLetter(kind[0])
}

func wordCount(row []byte) int { return len(bytes.Fields(before(row, '%'))) }

// isGAL looks for ids and counts, each followed by so many neighbours.
func isGAL(p *format.Probe) bool {
	rows := topOf(p)
	if len(rows) < 3 || namedOtherwise(p, galExtensions) {
		return false
	}
	nodes, ok := spatialHeader(rows[0])
	ragged, records := false, int64(0)
	for rows = rows[1:]; ok && len(rows) > 1; rows, records = rows[1:], records+1 {
		words := bytes.Fields(rows[0])
		count, whole := parseWhole(words[len(words)-1])
		if ok = whole && len(words) == 2; ok && count > 0 {
			rows = rows[1:]
			ok, ragged = int64(wordCount(rows[0])) == count, ragged || count != 2
		}
	}
	return ok && ragged && records <= nodes
}

// gwtHeader matches "0 nodes layer key".
var gwtHeader = regexp.MustCompile(`^0\s+\d+\s+\S*[A-Za-z].*\s\S*[A-Za-z]\S*$`)

func isGWT(p *format.Probe) bool {
	rows := topOf(p)
	return len(rows) > 1 && !namedOtherwise(p, gwtExtensions) && gwtHeader.Match(rows[0]) && wordCount(rows[1]) == 3
}

// isMETIS tells a METIS file from an edge list by its ragged lines or their number, and from a grid by its header's counts.
func isMETIS(p *format.Probe) bool {
	if slices.Contains(metisExtensions, p.Ext) {
		return !konectBanner.Match(p.Text) && source.StartsWith(source.Trim(p.Text), strings.Split("%0123456789", "")...)
	} else if namedOtherwise(p, metisExtensions) || konectBanner.Match(p.Text) {
		return false
	}
	rows := topOf(p)
	if len(rows) == 0 {
		return p.Want == format.Graph && source.StartsWith(p.Text, "%")
	} else if parseWholes(firstWords(make([][]byte, 5), before(rows[0], '%'))) == nil {
		return false
	}
	ragged := slices.ContainsFunc(rows, func(row []byte) bool { return wordCount(row) != wordCount(rows[0]) })
	header, err := parseMETISHeader(before(rows[0], '%'))
	switch {
	case p.Want == format.Graph && (ragged && !bytes.ContainsAny(p.Text, "#{") || len(rows) == 1 && !slices.Contains([]string{".txt", ".dat"}, p.Ext)):
		return true
	case err != nil || !ragged && p.Want != format.Graph:
		return false
	}
	lines, words := -1, -wordCount(rows[0])
	for line, err := range p.File.Lines() {
		if line = source.Trim(line); err != nil || lines > header.nodes {
			return false
		} else if len(line) > 0 && line[0] != '%' {
			lines, words = lines+1, words+wordCount(line)
		}
	}
	perEdge := 2
	if header.costed {
		perEdge = 4
	}
	return lines <= header.nodes && words == header.nodes*len(header.keys)+perEdge*header.edges || p.Want == format.Graph && lines == header.nodes
}

func isEdgeList(p *format.Probe) bool {
	if konectBanner.Match(p.Text) {
		return true
	} else if namedOtherwise(p, edgeListExtensions) {
		return false
	} else if slices.Contains(edgeListExtensions, p.Ext) {
		return true
	}
	if o := p.Options; p.Want != format.Graph && (o.Header != nil || o.Index != nil) {
		return false
	}
	if headsEnds(p.Text) {
		return true
	}
	rows := topOf(p)
	if len(rows) > 0 && networkXEdge.Match(rows[0]) {
		return true
	}
	if p.Want == format.Graph || p.Ext == ".xyz" { // the formats of points come first, and then [EdgeTable]
		return false
	}
	switch sure, likely := looksLikeEdges(p.File, rows); {
	case sure && p.Want == format.Map:
		p.File.Note("read the rows as edges; if they are a grid, pass %s", p.Options.Spelling.Text("format", "csv"))
		return true
	case sure && !likely:
		return true
	case likely && p.Want == format.Map:
		p.File.Note("read the rows as a grid; if they are edges, pass %s", p.Options.Spelling.Text("format", "edges"))
	case likely:
		p.File.Note("read the rows as a grid; if they are edges, load the file as a graph")
	}
	return false
}

// networkXEdge matches a line of write_edgelist, and gives its separator.
var networkXEdge = regexp.MustCompile(`^[^{"\[]+([ \t,;|])\{(?:'.*)?\}$`)

// headsEnds looks for a header that names the ends of edges, above any number. "from,to" heads classes and matrices too, so it must come first.
func headsEnds(text []byte) bool {
	for line := range bytes.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		for _, sep := range []byte(delimited.Separators) {
			names := strings.Split(string(bytes.TrimLeft(line, "# ")), string(sep))
			for i, name := range names {
				names[i] = strings.Trim(name, `" `)
			}
			const mostWords = 4 // more are a sentence
			if from, to := endColumns(names, endHeadings[:sureEndHeadings]); from >= 0 && max(from, to) < mostWords && (sep != ' ' || from == 0 && to == 1) {
				return true
			}
		}
		if line = source.Trim(line); len(line) > 0 && source.IsDigit(line[0]) {
			break
		}
	}
	return false
}
