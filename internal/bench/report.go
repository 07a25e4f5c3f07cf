package main

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/gridlua/gridlua/internal/experiment/table"
)

// A report collects the tables that a run prints.
type report struct{ sheets []*sheet }

// A sheet is one table, under a heading and a note on method.
type sheet struct {
	title, note string
	columns     []string
	rows        [][]string
}

// sheet begins a table, or continues the one that has this title.
func (r *report) sheet(title, note string, columns ...string) *sheet {
	if i := slices.IndexFunc(r.sheets, func(s *sheet) bool { return s.title == title }); i >= 0 {
		return r.sheets[i]
	}
	s := &sheet{title: title, note: note, columns: columns}
	r.sheets = append(r.sheets, s)
	return s
}

func (s *sheet) add(cells ...string) { s.rows = append(s.rows, cells) }

func (r *report) write(w io.Writer) error {
	var out bytes.Buffer
	for _, s := range r.sheets {
		if len(s.rows) == 0 {
			continue
		}
		rows := make([]table.Row, len(s.rows))
		for i, cells := range s.rows {
			for j, text := range cells {
				rows[i] = append(rows[i], table.Field{Name: s.columns[j], Value: table.String(text)})
			}
		}
		fmt.Fprintf(&out, "## %s\n\n%s\n\n", s.title, s.note)
		if err := table.New(table.Layout{Columns: s.columns}, rows).Write(&out, "md", table.DefaultDigits); err != nil {
			return err
		}
		out.WriteByte('\n')
	}
	_, err := out.WriteTo(w)
	return err
}

// figure writes a number to three digits, with no exponent.
func figure(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 2, 64), 64) // it reads what it wrote
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func duration(d time.Duration) string {
	units, x := []string{"ns", "µs", "ms", "s"}, float64(d)
	for ; len(units) > 1 && math.Abs(x) >= 999.5; units = units[1:] {
		x /= 1000
	}
	return figure(x) + " " + units[0]
}

// clocked is [duration] for a time that may be from the clock of METIS, which counts whole milliseconds.
func clocked(d time.Duration) string {
	if d == 0 {
		return "under 1 ms"
	}
	return duration(d)
}

// megabytes writes an amount of memory, of which 0 means that it is not known.
func megabytes(n int64) string {
	if n == 0 {
		return "not known"
	}
	return figure(float64(n)/1e6) + " MB"
}

func ratio[N ~int | ~int64](a, b N) float64 { return float64(a) / float64(b) }

func geometricMean(values []float64) float64 {
	var logs float64
	for _, x := range values {
		logs += math.Log(x)
	}
	return math.Exp(logs / float64(max(len(values), 1)))
}

func times(x float64) string          { return figure(x) + "×" }
func percent(x float64) string        { return figure(100*x) + "%" }
func whole[N int | int64](n N) string { return strconv.FormatInt(int64(n), 10) }

// factor writes a ratio of cuts, in which a thousandth matters.
func factor(x float64) string { return fmt.Sprintf("%.3f×", x) }

func outOf(n, all int) string { return fmt.Sprintf("%d of %d", n, all) }

func yes(ok bool) string {
	if ok {
		return "yes"
	}
	return "no"
}
