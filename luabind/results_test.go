package luabind_test

import (
	"os"
	"testing"
)

const someResults = `local results = gl.results{ {n = 2, t = 7}, {n = 1, t = 2, note = "a|b"}, {n = 1, t = 4}, {n = 2, error = "boom"} }; `

func TestResultsAreAnOrdinaryList(t *testing.T) {
	l := newLab(t)
	l.same(l.run(nil, someResults+`
		local keys = 0
		for _ in pairs(results) do keys = keys + 1 end
		assert(keys == 4 and #results == 4 and results[5] == nil)
		table.remove(results)
		table.sort(results, function(a, b) return a.t < b.t end)
		for _, row in ipairs(results) do row.half = row.t / 2 end
		print(results)
		print(results:filter(function(row) return row.n > 1 end))
		print(results:filter(function() end))`), `
n  t  note  half
1  2  a|b    1.0
1  4  -      2.0
2  7  -      3.5
n  t  note  half
2  7     -   3.5
n  t  note
`)
}

func TestResultsColumns(t *testing.T) {
	l := newLab(t)
	l.same(l.run(nil, `print(gl.results({ {a = 1, size = 2, grid = one}, {a = 3, error = "boom"} }, { columns = {"size", "a", "sise"} }))`), `
size  a  sise  error
   2  1     -
   -  3     -  boom
`)
	l.same(l.said, `results: no row has the column "sise" (did you mean "size"?)`+"\n")
}

func TestResultsSummary(t *testing.T) {
	l := newLab(t)
	// By default, what says which case a row is goes undescribed, however many results came since.
	l.same(l.run(nil, `
		local results = gl.sweep{ over = { k = {10} }, repeats = 3, run = function(case) return { x = case.k * case.rep } end }
		for _ = 1, 500 do gl.results{} end
		io.write(results:filter(next):summary():format("txt", { digits = 3 }))`), `
count  mean  sd  min  median  max  ci_low  ci_high
    3    20  10   10      20   30   -4.84     44.8
`)
}

func TestResultsSaveAndPlot(t *testing.T) {
	l := newLab(t)
	l.run(nil, someResults+`
		for _, format in ipairs{ "csv", "jsonl", "md", "tex", "txt" } do
			results:save("out." .. format:upper())
			local file = assert(io.open("out." .. format:upper(), "rb"))
			assert(file:read("*a") == results:format(format))
			file:close()
		end
		results:plot{ x = "n", y = "t", title = "Title", xlabel = "Across", ylabel = "", width = 6, log = "y", file = "line.svg" }
		results:plot{ kind = "box", y = "t", by = "n", file = "box.pdf" }
		results:plot{ x = "t", file = "histogram.png" }`)
	l.same(l.read("out.CSV"), "n,t,note,error\n2,7,,\n1,2,a|b,\n1,4,,\n2,,,boom\n")
	l.contains(l.read("line.svg"), ">Title<", ">Across<", `width="432pt" height="288pt"`)
	l.same(l.read("box.pdf")[:4]+l.read("histogram.png")[1:4], "%PDFPNG")
	l.contains(l.said, "plot: line.svg left out 1 failed row\n")
}

func TestResultsRefusals(t *testing.T) {
	l := newLab(t)
	l.run(nil, `gl.sweep{ out = "runs.jsonl", run = function() end }`)
	journal := l.read("runs.jsonl")
	for script, want := range map[string]string{
		`gl.results{ 1 }`:                              "row 1 must be a table",
		`gl.results{ n = 1 }`:                          "the list of rows must be a list",
		`gl.results({ {1, 2} }, { columns = {"a"} })`:  "row 1 must name each value",
		`gl.results({}, { columns = {"a", "a"} })`:     `names "a" twice`,
		`results[2].t = {}; print(results)`:            `row 2 has a table in "t"`,
		`results.summary{}`:                            "needs a colon",
		`results:sumary()`:                             `did you mean "summary"?`,
		`results:summary{ by = {1} }`:                  "must be a column's name",
		`results:filter(error)`:                        "error object",
		`results:save("runs.jsonl")`:                   "is a sweep's journal",
		`results:save("runs.xlsx")`:                    "one of .csv, .jsonl",
		`results:save("../runs.csv")`:                  "escapes the sandbox",
		`results:format("html")`:                       `unknown format "html"`,
		`results:plot{ x = "n", y = "t" }`:             `"file" is required`,
		`results:plot{ x = "t", file = "a.gif" }`:      "one of .svg, .png, .pdf",
		`results:plot{ x = "t", file = "../a.svg" }`:   "escapes the sandbox",
		`results:plot{ x="t", width=1, file="a.svg" }`: "raise width or height",
		`results:plot{ x="t", log="z", file="a.svg" }`: `must be one of "x", "y", "xy"`,
	} {
		l.refuses(someResults+script, want)
	}
	l.options.Plotter = nil
	l.refuses(someResults+`results:plot{ x = "t", file = "a.svg" }`, "plots.New()")
	if left, _ := os.ReadDir(l.options.Root.Name()); len(left) != 1 || l.read("runs.jsonl") != journal {
		t.Errorf("the folder changed, and holds %v", left)
	}
}
