package table

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"pgregory.net/rapid"
)

func written(t rapid.TB, table *Table, format string) string {
	var out strings.Builder
	if err := table.Write(&out, format, DefaultDigits); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func texts(cells ...string) *Table {
	rows := make([]Row, len(cells))
	for i, s := range cells {
		rows[i] = Row{{"s", String(s)}}
	}
	return New(Layout{}, rows)
}

func TestFormats(t *testing.T) {
	t.Parallel()
	runs := parse(1, "n_1 x ok error", "1 0.123456789 true", "20 -inf false", "300 _ _ boom")
	for format, want := range map[string]string{
		"csv": `
n_1,x,ok,error
1,0.123456789,true,
20,-inf,false,
300,,,boom
`, "jsonl": `
{"n_1":1,"x":0.123456789,"ok":true}
{"n_1":20,"x":"-inf","ok":false}
{"n_1":300,"error":"boom"}
`, "md": `
| n_1 |        x | ok    | error |
| --: | -------: | ----- | ----- |
|   1 | 0.123457 | true  |       |
|  20 |     -inf | false |       |
| 300 |          |       | boom  |
`, "tex": `
% Needs \usepackage{booktabs}.
\begin{tabular}{rrll}
\toprule
n\_1 &         x & ok    & error \\
\midrule
   1 &  0.123457 & true  &       \\
  20 & $-\infty$ & false &       \\
 300 &        -- & --    & boom  \\
\bottomrule
\end{tabular}
`} {
		expect(t, written(t, runs, format), want)
	}
}

func TestTextStaysText(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ format, text, want string }{
		{"csv", "=1+1", "'=1+1"},
		{"csv", " @SUM(A1)", "' @SUM(A1)"},
		{"csv", "-2+3", "'-2+3"},
		{"csv", "a,\"b\"", `"a,""b"""`},
		{"csv", "", `""`},
		{"md", "a|b\nc", `| a\|b\\nc |`},
		{"md", "<b>*x*</b> _y_ a_b [z](u) $1$", `| \<b\>\*x\*\</b\> \_y\_ a_b \[z\](u) \$1\$ |`},
		{"tex", `\input{x} 5% & #_$`, `\textbackslash{}input\{x\} 5\% \& \#\_\$ \\`},
		{"tex", "[1]--^~", `{[}1]-{}-\textasciicircum{}\textasciitilde{} \\`},
		{"tex", "ε≤ωΔ", `$\varepsilon$$\leq$$\omega$$\mathrm{\Delta}$ \\`},
		{"txt", "\x1b[31m\xff", `\x1b[31m\xff`},
	} {
		if got := written(t, texts(c.text), c.format); !strings.Contains(got, "\n"+c.want+"\n") {
			t.Errorf("%q as %s: got\n%swant the line %s", c.text, c.format, got, c.want)
		}
	}
}

func TestExactFormatsReadBack(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		x, s := rapid.Float64().Draw(t, "x"), "a"+rapid.String().Draw(t, "s")
		table := New(Layout{}, []Row{{{"x", Number(x)}, {"s", String(s)}}})

		var row struct {
			X float64
			S string
		}
		if err := json.Unmarshal([]byte(written(t, table, "jsonl")), &row); err != nil || row.X != x || row.S != s {
			t.Fatalf("JSON gave %v, %v", row, err)
		}
		records, err := csv.NewReader(strings.NewReader(written(t, table, "csv"))).ReadAll()
		if err != nil || len(records) != 2 {
			t.Fatalf("CSV gave %q, %v", records, err)
		}
		// Go's reader drops the carriage return of a line break.
		if got, _ := strconv.ParseFloat(records[1][0], 64); got != x || records[1][1] != strings.ReplaceAll(s, "\r\n", "\n") {
			t.Fatalf("CSV gave %q", records[1])
		}
	})
}

func TestRounding(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		keys       int
		cells, out string
	}{
		{0, "1 2.5 100", "1.0 2.5 100.0"},
		{0, "9007199254740992 1", "9007199254740992 1"},
		{0, "0.000123456 12.3456789", "0.000123 12.345679"},
		{0, "1e-30 1.5", "1e-30 1.5"},
		{0, "0.0001 1e12", "0.0001 1e+12"},
		{0, "1e300 nan", "1e+300 nan"},
		{0, "1.0000001 1.0000002", "1.00000 1.00000"},
		{1, "1.0000001 1.0000002", "1.0000001 1.0000002"},
	} {
		got := strings.Fields(parse(c.keys, strings.Fields("x "+c.cells)...).String())
		expect(t, strings.Join(got[1:], " "), c.out)
	}
}

func TestAlignsWideCharacters(t *testing.T) {
	t.Parallel()
	expect(t, parse(0, "name n", "東京都 1", "e\u0301 2").String(), "name    n\n東京都  1\ne\u0301       2")
}

func TestPrintSkipsTheMiddleOfALongTable(t *testing.T) {
	t.Parallel()
	rows := make([]Row, 1000)
	for i := range rows {
		rows[i] = Row{{"i", Number(float64(i + 1))}}
	}
	table := New(Layout{}, rows)
	if got := table.String(); !strings.Contains(got, "\n  20\n... 960 more rows ...\n 981\n") {
		t.Errorf("got\n%s", got)
	}
	if lines := strings.Count(written(t, table, "txt"), "\n"); lines != 1001 {
		t.Errorf("the saved text has %d lines", lines)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, syscall.ENOSPC }

func TestWriteReportsFailure(t *testing.T) {
	t.Parallel()
	for _, format := range Formats() {
		if err := New(Layout{}, []Row{{{"x", Number(math.Pi)}}}).Write(fullDisk{}, format, 3); err != syscall.ENOSPC {
			t.Errorf("%s: got %v", format, err)
		}
	}
}
