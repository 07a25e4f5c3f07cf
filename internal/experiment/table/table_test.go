package table

import (
	"flag"
	"strconv"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1") // the command line may still choose another
	flag.Set("rapid.nofailfile", "true")
	m.Run()
}

// parse makes a table from a heading and rows of words; "_" is an empty cell.
func parse(keys int, lines ...string) *Table {
	names := strings.Fields(lines[0])
	var rows []Row
	for _, line := range lines[1:] {
		var row Row
		for i, word := range strings.Fields(line) {
			v := String(word)
			if x, err := strconv.ParseFloat(word, 64); err == nil {
				v = Number(x)
			} else if word == "true" || word == "false" {
				v = Bool(word == "true")
			}
			if word != "_" {
				row = append(row, Field{names[i], v})
			}
		}
		rows = append(rows, row)
	}
	return New(Layout{Columns: names[:keys], Keys: keys}, rows)
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if want = strings.TrimPrefix(want, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want %q", err, want)
	}
}

func TestErrorColumnComesLast(t *testing.T) {
	t.Parallel()
	expect(t, strings.Join(parse(1, "n error b a", "1 boom", "2 _ _ 5", "3 _ 4 5").Columns, " "), "n a b error")
}

func TestSummary(t *testing.T) {
	t.Parallel()
	runs := parse(2, "dist n t ok error",
		"z 100 1 true", "z 100 3 false", "z 20 5 true", "a 100 _ _ boom", "a 20 _ true", "a 20 7 true")
	s, err := runs.Summary([]string{"dist", "n"}, []string{"t"})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, s.String(), `
dist    n  count  failed  missing  mean       sd  min  median  max    ci_low  ci_high
z      20      1       0        0     5        -    5       5    5         -        -
z     100      2       0        0     2  1.41421    1       2    3  -10.7062  14.7062
a      20      1       0        1     7        -    7       7    7         -        -
a     100      0       1        0     -        -    -       -    -         -        -`)

	s, err = parse(1, "max t ok name", "1 2 true x", "1 2 true y").Summary([]string{"max"}, nil)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, s.String(), `
max  value  count  mean  sd  min  median  max_  ci_low  ci_high
  1  t          2     2   0    2       2     2       2        2
  1  ok         2     1   0    1       1     1       1        1`)
}

func TestALargeQuantityDoesNotRoundASmallOne(t *testing.T) {
	t.Parallel()
	s, err := parse(0, "balance ratio", "250000 1.0012").Summary(nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, s.String(), `
value    count    mean  sd     min  median     max  ci_low  ci_high
balance      1  250000   -  250000  250000  250000       -        -
ratio        1  1.0012   -  1.0012  1.0012  1.0012       -        -`)
}

func TestSummaryErrors(t *testing.T) {
	t.Parallel()
	runs := parse(1, "size ratio name", "1 2 x")
	for _, c := range []struct {
		table           *Table
		by, value, want string
	}{
		{runs, "sise", "ratio", `by: there is no column "sise" (did you mean "size"?)`},
		{runs, "size size", "ratio", `names the column "size" twice`},
		{runs, "", "name", `row 1 holds the string "x"`},
		{parse(1, "size name", "1 x"), "", "", "no measured column"},
		{parse(1, "size error", "1 boom"), "", "ratio", "every case failed; the first with: boom"},
		{parse(1, "size error", "1 boom"), "", "", "every case failed; the first with: boom"},
		{parse(0, "size"), "", "ratio", "no rows"},
	} {
		_, err := c.table.Summary(strings.Fields(c.by), strings.Fields(c.value))
		expectError(t, err, c.want)
	}
}
