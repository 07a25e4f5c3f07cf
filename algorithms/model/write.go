package model

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
)

// termsPerLine keeps the lines under 255 characters, which is all that some readers take.
const termsPerLine = 4

// WriteLP writes the model in the LP format of CPLEX.
func (m *Model) WriteLP(to io.Writer) error {
	w := bufio.NewWriter(to)
	for _, comment := range m.comments {
		fmt.Fprintln(w, `\`, comment)
	}
	sum := func(terms ...term) {
		for i, t := range terms {
			sign := " + "
			if i > 0 && i%termsPerLine == 0 {
				w.WriteString("\n ")
			}
			if t.factor < 0 {
				sign, t.factor = " - ", -t.factor
			}
			if w.WriteString(sign); t.factor != 1 {
				w.WriteString(number(t.factor) + " ")
			}
			w.WriteString(m.variables[t.variable].name)
		}
	}
	sense := "Minimize"
	if m.maximise {
		sense = "Maximize"
	}
	w.WriteString(sense + "\n value:")
	sum(m.objective)
	w.WriteString("\nSubject To\n")
	for i, r := range m.rows {
		w.WriteString(" " + m.rowName(i) + ":")
		sum(r.terms...)
		if _, err := fmt.Fprintln(w, [...]string{atMost: " <=", atLeast: " >=", equal: " ="}[r.relation], number(r.number)); err != nil {
			return err
		}
	}
	for _, section := range []struct {
		kind  kind
		title string
	}{{integer, "Generals\n"}, {binary, "Binaries\n"}} {
		for _, v := range m.variables {
			if v.kind == section.kind {
				w.WriteString(section.title + " " + v.name + "\n")
				section.title = ""
			}
		}
	}
	w.WriteString("End\n")
	return w.Flush()
}

// WriteMPS writes the model in free MPS format. Not every solver reads a request to
// maximise from that, so an objective that should be high is negated.
func (m *Model) WriteMPS(to io.Writer) error {
	w, objective := bufio.NewWriter(to), m.objective
	for _, comment := range m.comments {
		fmt.Fprintln(w, "*", comment)
	}
	if m.maximise {
		objective.factor = -objective.factor
		w.WriteString("* The objective is negated, and minimised.\n")
	}
	type entry struct {
		row    int
		factor float64
	}
	columns := make([][]entry, len(m.variables))
	w.WriteString("NAME gridlua FREE\nROWS\n N value\n")
	for i, r := range m.rows {
		if _, err := fmt.Fprintln(w, [...]string{atMost: " L", atLeast: " G", equal: " E"}[r.relation], m.rowName(i)); err != nil {
			return err
		}
		for _, t := range r.terms {
			columns[t.variable] = append(columns[t.variable], entry{i, t.factor})
		}
	}
	w.WriteString("COLUMNS\n")
	for i, v := range m.variables {
		whole := func(i int) bool { return i >= 0 && i < len(m.variables) && m.variables[i].kind != continuous }
		if whole(i) && !whole(i-1) {
			w.WriteString(" MARKER 'MARKER' 'INTORG'\n")
		}
		if i == objective.variable {
			fmt.Fprintln(w, "", v.name, "value", number(objective.factor))
		}
		for _, e := range columns[i] {
			if _, err := fmt.Fprintln(w, "", v.name, m.rowName(e.row), number(e.factor)); err != nil {
				return err
			}
		}
		if whole(i) && !whole(i+1) {
			w.WriteString(" MARKER 'MARKER' 'INTEND'\n")
		}
	}
	w.WriteString("RHS\n")
	for i, r := range m.rows {
		if r.number != 0 {
			fmt.Fprintln(w, " RHS", m.rowName(i), number(r.number))
		}
	}
	w.WriteString("BOUNDS\n") // readers differ on those of a whole number that has none
	for _, v := range m.variables {
		switch v.kind {
		case binary:
			fmt.Fprintln(w, " UP BOUND", v.name, 1)
		case integer:
			fmt.Fprintln(w, " PL BOUND", v.name)
		}
	}
	w.WriteString("ENDATA\n")
	return w.Flush()
}

func (m *Model) rowName(i int) string { return m.rows[i].purpose + "." + fromOne(i) }

// number writes the shortest decimal that reads back as x, which is exact for a weight.
func number(x float64) string {
	if x == 0 {
		return "0" // and never -0
	}
	if x == float64(int64(x)) && max(x, -x) < 1e18 {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
