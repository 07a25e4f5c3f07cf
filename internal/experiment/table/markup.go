package table

import (
	"strconv"
	"strings"
	"unicode"
)

// markdown returns a table in GitHub's dialect.
func (t *Table) markdown(digits int) string {
	cells, right := t.align(digits, "", markdownText, func(number string) string { return number })
	var out strings.Builder
	for i, row := range cells {
		out.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i > 0 {
			continue
		}
		for c, heading := range row {
			if rule := strings.Repeat("-", max(displayWidth(heading), 2)-1); right[c] {
				out.WriteString("| " + rule + ": ")
			} else {
				out.WriteString("| " + rule + "- ")
			}
		}
		out.WriteString("|\n")
	}
	return out.String()
}

func markdownText(s string) string {
	runes := []rune(Printable(s))
	letter := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	var out strings.Builder
	for i, r := range runes {
		// An underscore within a word means nothing, and names are full of them.
		if strings.ContainsRune("\\`*[]<>|&~$", r) || r == '_' && !(letter(i-1) && letter(i+1)) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

// latex returns a tabular environment, to be \input into a table.
func (t *Table) latex(digits int) string {
	cells, right := t.align(digits, "--", latexText, latexNumber)
	var out strings.Builder
	out.WriteString("% Needs \\usepackage{booktabs}.\n\\begin{tabular}{")
	for _, r := range right {
		if r {
			out.WriteByte('r')
		} else {
			out.WriteByte('l')
		}
	}
	out.WriteString("}\n\\toprule\n")
	for i, row := range cells {
		out.WriteString(strings.Join(row, " & ") + " \\\\\n")
		if i == 0 {
			out.WriteString("\\midrule\n")
		}
	}
	out.WriteString("\\bottomrule\n\\end{tabular}\n")
	return out.String()
}

func latexText(s string) string {
	var out strings.Builder
	var last rune
	for _, r := range Printable(s) {
		if r == last && (r == '-' || r == ',') {
			out.WriteString("{}") // or the two would join as a ligature
		}
		out.WriteString(latexRune(r))
		last = r
	}
	return out.String()
}

// greek names the letters from α to ω, which pdfLaTeX does not read as text.
const greek = `\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o ` +
	`\pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega`

// capitalGreek follows Unicode, which leaves a gap after Rho.
const capitalGreek = `A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P ? \Sigma T \Upsilon \Phi X \Psi \Omega`

func latexRune(r rune) string {
	switch r {
	case '#', '$', '%', '&', '_', '{', '}':
		return `\` + string(r)
	case '[', '*': // at the start of a row these would belong to the \\ before it
		return "{" + string(r) + "}"
	case '\\':
		return `\textbackslash{}`
	case '~':
		return `\textasciitilde{}`
	case '^':
		return `\textasciicircum{}`
	case '<':
		return `\textless{}`
	case '>':
		return `\textgreater{}`
	case '|':
		return `\textbar{}`
	case '`':
		return `\textasciigrave{}`
	case '\'':
		return `\textquotesingle{}`
	case '"':
		return `\texttt{\char34}`
	case '≤':
		return `$\leq$`
	case '≥':
		return `$\geq$`
	case '≠':
		return `$\neq$`
	case '≈':
		return `$\approx$`
	case '∞':
		return `$\infty$`
	case '√':
		return `$\surd$`
	case '−':
		return `$-$`
	}
	if r >= 'α' && r <= 'ω' {
		return "$" + strings.Fields(greek)[r-'α'] + "$"
	}
	if r >= 'Α' && r <= 'Ω' {
		return `$\mathrm{` + strings.Fields(capitalGreek)[r-'Α'] + "}$"
	}
	return string(r)
}

func latexNumber(s string) string {
	if digits, tail, ok := strings.Cut(s, "e"); ok {
		power, _ := strconv.Atoi(tail)
		return "$" + digits + `\times10^{` + strconv.Itoa(power) + "}$"
	}
	if s[0] == '-' || s == "inf" {
		return "$" + strings.Replace(s, "inf", `\infty`, 1) + "$"
	}
	return s
}
