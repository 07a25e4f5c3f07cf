package main

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strconv"
	"time"

	"github.com/gridlua/gridlua/internal/table"
)

// A report collects what a run prints.
type report struct {
	command  string
	machine  [][]string
	targets  []target
	sections []*section
}

type target struct {
	work, goal, measured string
	verdict              verdict
}

type verdict string

const (
	met     verdict = "met"
	missed  verdict = "MISSED"
	skipped verdict = "skipped"
	failed  verdict = "FAILED"
)

func metIf(ok bool) verdict {
	if ok {
		return met
	}
	return missed
}

func (r *report) target(work, goal, measured string, v verdict) {
	r.targets = append(r.targets, target{work, goal, measured, v})
}

// skip records a target that cannot be measured without a peer.
func (r *report) skip(work, goal, peer string) {
	r.target(work, goal, peer+" is not installed", skipped)
}

// A section is one table, under a heading and a note on method.
type section struct {
	title, note string
	columns     []string
	rows        [][]string
}

func (r *report) section(title, note string, columns ...string) *section {
	r.sections = append(r.sections, &section{title: title, note: note, columns: columns})
	return r.sections[len(r.sections)-1]
}

func (s *section) add(cells ...string) { s.rows = append(s.rows, cells) }

func (r *report) write(w io.Writer, judged bool) error {
	machine := &section{"Machine", fmt.Sprintf("Measured by `%s`.", r.command), []string{"Item", "Value"}, r.machine}
	targets := &section{title: "Targets", columns: []string{"Work", "Target", "Measured", "Verdict"},
		note: "Times are wall-clock medians. Weights are uniform in 1..100 unless stated. A MB is 10^6 bytes."}
	if !judged {
		targets.note += " These grids are smaller than those of the targets, so none is judged."
	}
	for _, t := range r.targets {
		if !judged && (t.verdict == met || t.verdict == missed) {
			t.verdict = "not judged"
		}
		targets.add(t.work, t.goal, t.measured, string(t.verdict))
	}
	var out bytes.Buffer
	for _, s := range append([]*section{machine, targets}, r.sections...) {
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

// megabytes writes an amount of memory, of which 0 means that it is not known.
func megabytes(n int64) string {
	if n == 0 {
		return "not known"
	}
	return figure(float64(n)/1e6) + " MB"
}

func ratio[N ~int | ~int64](a, b N) float64 { return float64(a) / float64(b) }

func times(x float64) string          { return figure(x) + "×" }
func percent(x float64) string        { return figure(100*x) + "%" }
func whole[N int | int64](n N) string { return strconv.FormatInt(int64(n), 10) }
