package gridfile

import (
	"strings"
	"testing"
	"unicode/utf16"
)

func wide(text string, bigEndian bool) string {
	var b []byte
	for _, u := range utf16.Encode([]rune(text)) {
		if bigEndian {
			u = u<<8 | u>>8
		}
		b = append(b, byte(u), byte(u>>8))
	}
	return string(b)
}

const clean = "5 7 3/4 9 6"

func TestTableSpellings(t *testing.T) {
	var cases []readCase
	for name, content := range map[string]string{
		"commas":          "5,7,3\n4,9,6\n",
		"no last end":     "5,7,3\n4,9,6",
		"CR LF":           "5,7,3\r\n4,9,6\r\n",
		"CR":              "5,7,3\r4,9,6\r",
		"CR CR LF":        "5,7,3\r\r\n4,9,6\r\r\n",
		"DOS end":         "5,7,3\r\n4,9,6\r\n\x1a",
		"blank end":       "5,7,3\n4,9,6\n\n \n",
		"semicolons":      "5;7;3\n4;9;6\n",
		"tabs":            "5\t7\t3\n4\t9\t6\n",
		"bars":            "5|7|3\n4|9|6\n",
		"lined up":        "  5   7 \t3 \n  4\t9   6\n",
		"padded":          "5 , 7,\t3\n 4,9 ,6 \n",
		"no-break spaces": "5\u00a0,7,3\n4,\u200b9,6\xa0\n",
		"quotes":          "\"5\",\"7\",\"3\"\n\"4\",'9',\" 6 \"\n",
		"mark":            "\ufeff5,7,3\n4,9,6\n",
		"UTF-16":          wide("\ufeff5\t7\t3\r\n4\t9\t6\r\n", false),
		"UTF-16 BE":       wide("\ufeff5,7,3\n4,9,6\n", true),
		"unmarked UTF-16": wide("5,7,3\n4,9,6\n", false),
		"UTF-32":          "\xff\xfe\x00\x00" + wide(wide("5,7,3\n4,9,6\n", false), false),
		"exponents":       "5e0,0.7E+01,30e-1\n+4,9.,.6D1\n",
		"zero-padded":     "05,07,03\n04,09,06\n",
		"declared":        "sep=:\n5:7:3\n4:9:6\n",
	} {
		cases = append(cases, readCase{name: name, content: content, grid: clean})
	}
	checkCases(t, "t.csv", cases)
}

func TestTableSurroundings(t *testing.T) {
	checkCases(t, "t.csv", []readCase{
		{name: "comments", content: "# a, b\n5,7,3 # first\n% c\n// d\n4,9,6\n", grid: clean, notes: "skipped 4 comments"},
		{name: "blank lines", content: "\n5,7,3\n\n4,9,6\n", grid: clean, notes: "skipped 2 blank lines"},
		{name: "titles", content: "Survey, north field\nMade 2024-05-01\n\n5,7,3\n4,9,6\n", grid: clean, notes: `2 title lines ("Survey")`},
		{name: "title of spaces", content: "Rain in May 2024\n5 7 3\n4 9 6\n", grid: clean, notes: "1 title line"},
		{name: "title one word short", content: "My grid\n1 7 3\n2 9 6\n", grid: "1 7 3/2 9 6", notes: "1 title line"},
		{name: "code page", content: "H\xf6he;;\n5;7;3\n4;9;6\n", grid: clean, notes: `"Höhe"`},
		{name: "key and value", content: "Year,2024,,\nunit,mm,,\n,,,\na,b,c,d\n5,7,3,1\n4,9,6,1\n", grid: "5 7 3 1/4 9 6 1", notes: "2 title lines"},
		{name: "sheet from B3", content: "Title,,,,\n,,,,\n,5,7,3,\n,,,,\n,4,9,6,\n,,,,\nSource: us,,,,\n", grid: clean,
			notes: `1 empty column at the left, 1 empty column at the right, 3 rows of empty cells and 1 line of text at the end ("Source: us")`},
		{name: "trailing separators", content: "5,7,3,\n4,9,6,\n", grid: clean, notes: "1 empty column at the right"},
		{name: "some trailing separators", content: "5,7,3,\n4,9,6\n", grid: clean, notes: "1 empty column at the right"},
		{name: "a later trailing separator", content: "5,7,3\n4,9,6,\n", grid: clean},
		{name: "header over two lines", content: "\"a\nb\",\"c \"\"d\"\"\",e\n5,7,3\n4,9,6\n", grid: clean, notes: "skipped the header row"},
		{name: "units", content: "\"\",\"V1\",\"V2\",\"V3\"\nno,kg,kg,kg\n1,5,7,3\n2,4,9,6\n", grid: clean, notes: "a second header row and the index column"},
		{name: "fence", content: "```csv\n5,7,3\n4,9,6\n```\n", grid: clean, notes: "2 comments"},
		{name: "skip", content: "2,3\n5,7,3\n4,9,6\n", opts: Options{Skip: new(1)}, grid: clean, notes: "the first 1 line"},
		{name: "skip none", content: "Title\n5,7,3\n4,9,6\n", opts: Options{Skip: new(0)}, err: `line 1, column 1: "Title" is not a number`},
		{name: "sizes on top", content: "2 3\n5 7 3\n4 9 6\n", err: "pass skip = 1"},
		{name: "two tables", content: "5,7,3\n\nSecond\n4,9,6\n", err: `line 3, column 1: "Second" stands among the rows`},
		{name: "stray quote", content: "Size, \"5 inch\n5,7,3\n\"4\",9,6\n", err: "line 1: the quote before"},
		{name: "nothing", content: "a,b\n# c\n", err: "holds no numbers"},
	})
}

func TestTableHeaderAndIndex(t *testing.T) {
	const both = "skipped the header row and the index column"
	checkCases(t, "t.csv", []readCase{
		{name: "names", content: "a,b,c\n5,7,3\n4,9,6\n", grid: clean, notes: "skipped the header row"},
		{name: "names over counting weights", content: "V1,V2\n1,7\n2,9\n3,1\n", grid: "1 7/2 9/3 1", notes: "skipped the header row"},
		{name: "pandas", content: ",0,1,2\n0,5,7,3\n1,4,9,6\n", grid: clean, notes: both},
		{name: "pandas one cell", content: ",0\n0,5\n", grid: "5", notes: both},
		{name: "pandas empty last column", content: ",0,1\n0,5,\n1,4,\n", grid: "5 #/4 #", notes: both},
		{name: "R", content: "\"\",\"V1\",\"V2\",\"V3\"\n\"8\",5,7,3\n\"2\",4,9,6\n", grid: clean, notes: both},
		{name: "rownames", content: "rownames,V1,V2,V3\n1,5,7,3\n2,4,9,6\n", grid: clean, notes: both},
		{name: "numbered by hash", content: "#,a,b,c\n1,5,7,3\n2,4,9,6\n", grid: clean, notes: both},
		{name: "corner word", content: "y,1,2,3\n1,5,7,3\n2,4,9,6\n", grid: clean, notes: both},
		{name: "row names", content: "a,1,2,3\nb,4,9,6\n", grid: "1 2 3/4 9 6", notes: "skipped the index column"},
		{name: "row name NA", content: "zone,a,b\nEU,5,7\nNA,4,9\nAS,1,1\n", grid: "5 7/4 9/1 1", notes: both},
		{name: "named row of blanks", content: ",a,b\nn,,\ns,4,9\nw,1,1\n", grid: "# #/4 9/1 1", notes: both},
		{name: "one column", content: "weight\n5\n7\n", grid: "5/7", notes: "skipped the header row"},
		{name: "weights from 1", content: "1,2,3\n4,5,6\n7,8,9\n", grid: "1 2 3/4 5 6/7 8 9"},
		{name: "a long run from 1", content: "1,2,3,4,5\n4,5,6,1,1\n", grid: "1 2 3 4 5/4 5 6 1 1", notes: "pass header = true"},
		{name: "one row from 0", content: "0,1,2\n", grid: "0 1 2"},
		{name: "weights from 0.0", content: "0.0,1,2\n1,9,6\n2,1,1\n", grid: "0 1 2/1 9 6/2 1 1"},
		{name: "blocked corner", content: ",7,3\n4,9,6\n", grid: "# 7 3/4 9 6", notes: "1 cell without data"},

		{name: "row from 0", content: "0,1,2\n4,9,6\n", err: `line 1: the first row ("0, 1, 2") could name the columns or hold weights; pass header = true or header = false`},
		{name: "row from 0 as header", content: "0,1,2\n4,9,6\n", opts: Options{Header: yes}, grid: "4 9 6", notes: "header"},
		{name: "row from 0 as weights", content: "0,1,2\n4,9,6\n", opts: Options{Header: no}, grid: "0 1 2/4 9 6"},
		{name: "title over numbers as header", content: "Title\n0,1,2\n4,9,6\n", opts: Options{Header: yes}, grid: "4 9 6", notes: "header"},
		{name: "names with spaces as header", content: "far west mid far east\n5 7 3\n4 9 6\n", opts: Options{Header: yes}, grid: clean, notes: "header"},
		{name: "years", content: "2019,2020\n4,9\n", err: "pass header = true"},
		{name: "heights like years", content: "2019,2020\n2018,2021\n", grid: "2019 2020/2018 2021"},
		{name: "years by region", content: "region,2019,2020\nnorth,4,9\n", err: "pass header = true"},
		{name: "column from 0", content: "0,5\n1,7\n2,3\n", err: "line 1, column 1: the first column (\"0, 1, 2\") could name the rows or hold weights; pass index = true or index = false"},
		{name: "column from 0 as index", content: "0,5\n1,7\n2,3\n", opts: Options{Index: yes}, grid: "5/7/3", notes: "index"},
		{name: "column from 0 as weights", content: "0,5\n1,7\n2,3\n", opts: Options{Index: no}, grid: "0 5/1 7/2 3"},
		{name: "age bands", content: "age,m,f\n0-39,5,7\n40-84,4,9\n85+,3,6\n", grid: "5 7/4 9/3 6", notes: "skipped the header row and the index column"},
		{name: "spoilt first column", content: "age,m,f\n$5,5,7\nx,4,9\n$3,3,6\n", err: "index = true"},
		{name: "odd first name", content: "height,V1,V2\n8,5,7\n3,4,9\n", err: "pass index = true"},
		{name: "coordinates", content: ",0.5,1.5,2.5\n20,5,7,3\n10,4,9,6\n", err: "pass header = true and index = true"},
		{name: "coordinates as names", content: ",0.5,1.5,2.5\n20,5,7,3\n10,4,9,6\n", opts: Options{Header: yes}, grid: clean, notes: both},
		{name: "pandas as weights", content: ",0,1\n0,5,7\n", opts: Options{Header: no, Index: no}, grid: "# 0 1/0 5 7", notes: "1 cell"},
		{name: "names as weights", content: "a,b\n5,7\n", opts: Options{Header: no}, err: `line 1, column 1: "a" is not a number`},
		{name: "header alone", content: "5,7\n", opts: Options{Header: yes}, err: "no row follows the header"},
		{name: "index alone", content: "5\n7\n", opts: Options{Index: yes}, err: "no column follows the index"},
		{name: "saved twice", content: ",Unnamed: 0,a,b\n0,0,5,7\n1,1,4,9\n", err: "line 1, column 2: the column \"Unnamed: 0\" is a second index"},
		{name: "bare points", content: "5,5,1\n5,6,1\n5,7,1\n5,8,1\n6,5,1\n6,6,1\n6,7,1\n6,8,1\n",
			grid: "5 5 1/5 6 1/5 7 1/5 8 1/6 5 1/6 6 1/6 7 1/6 8 1", notes: "look like coordinates"},
		{name: "total row", content: "n,5,7\ns,4,9\nTotal,9,16\n", err: `line 3, column 1: the row "Total" looks like a summary`},
		{name: "total column", content: "a,b,Sum\n5,7,12\n", err: `line 1, column 3: the column "Sum" looks like a summary`},
	})
}

func TestTableDecimals(t *testing.T) {
	comma, point := Options{Decimal: ","}, Options{Decimal: "."}
	checkCases(t, "t.csv", []readCase{
		{name: "commas", content: "1,5;2\n0,25;3,125\n", grid: "1.5 2/0.25 3.125"},
		{name: "commas among spaces", content: "1,5 2,5\n3 4,25\n", grid: "1.5 2.5/3 4.25"},
		{name: "quoted commas", content: "\"1,5\",2\n3,4\n", grid: "1.5 2/3 4"},
		{name: "three places", content: "1.234,5\n", grid: "1.234 5"},
		{name: "three places throughout", content: "1.234\t5.678\n", grid: "1.234 5.678"},
		{name: "told by a far row", content: "1,234;5\n" + strings.Repeat("5;5\n", 300) + "5;0,5\n", grid: "1.234 5/" + strings.Repeat("5 5/", 300) + "5 0.5"},
		{name: "German thousands", content: "1.234;5\n1.234,5;6\n", grid: "1234 5/1234.5 6", notes: "thousands"},
		{name: "English thousands", content: "\"1,234\",5\n\"1,234,567\",6\n", grid: "1234 5/1234567 6", notes: "thousands"},
		{name: "other thousands", content: "1 234;1\u202f234,5\n1'234;1\xa0234\n", grid: "1234 1234.5/1234 1234", notes: "thousands"},
		{name: "Indian thousands", content: "12,34,567\t5\n", grid: "1234567 5", notes: "thousands"},
		{name: "comma in doubt", content: "5;1,234\n", err: `line 1, column 2: "1,234" could be a decimal or thousands`},
		{name: "quoted comma in doubt", content: "5,\"1,234\"\n", err: "could be a decimal or thousands"},
		{name: "point in doubt", content: "5;1.234\n", err: `pass decimal = "." for a decimal or decimal = "," for thousands`},
		{name: "point in doubt among tabs", content: "987\t1.234\n", err: "could be a decimal or thousands"},
		{name: "settled as decimal", content: "5;1,234\n", opts: comma, grid: "5 1.234"},
		{name: "settled as thousands", content: "5;1,234\n", opts: point, grid: "5 1234", notes: "thousands"},
		{name: "both marks", content: "1.5;2\n2,5;3\n", err: `line 2, column 1: "2,5" is not a number with the decimal point of line 1`},
		{name: "against the option", content: "1.5;2\n", opts: comma, err: `"1.5" is not a number with decimal = ","`},
		{name: "bad groups", content: "5;1.23.456\n5;5\n", err: "is not a number"},
		{name: "bare thousands", content: "1,000\n2,500\n", err: `line 1, column 2: "000" starts with a zero`},
		{name: "bare thousands settled", content: "1,000\n2,500\n", opts: Options{Sep: ";", Decimal: "."}, grid: "1000/2500", notes: "thousands"},
		{name: "bare spaced thousands", content: "1 000\n2 500\n", err: "starts with a zero"},
		{name: "one column of commas", content: "1,5\n2\n", err: `pass decimal = ","`},
		{name: "one named column of commas", content: "kg\n1,5\n2,5\n", err: `pass sep = "," or decimal = ","`},
		{name: "one column settled", content: "kg\n1,5\n2\n", opts: comma, grid: "1.5/2", notes: "header"},
		{name: "commas or spaces", content: "1,500 200,5\n", err: `pass sep = "," or sep = " "`},
		{name: "long doubles", content: "1.000000000000000056e-01,0.29999999999999999\n", grid: "0.1 0.3"},
		{name: "long singles", content: "2.6630859375,0.10000000149011612\n", grid: "2.663086 0.1", notes: "32-bit"},
		{name: "a single among doubles", content: "0.10000000149011612,0.00000000000000001\n", grid: "0.1000000014901161 0", notes: "rounded to 16 decimal places"},
		{name: "short binary fractions", content: "2.6630859375,1\n", grid: "2.6630859375 1"},
		{name: "rounding", content: "1000000,0.123456789012\n", grid: "1000000 0.123456789", notes: "rounded to 9 decimal places"},
		{name: "limit", content: "9007199254740992,-0\n", grid: "9007199254740992 0"},
		{name: "past the limit", content: "0,9007199254740993\n", err: "line 1, column 2: too large"},
		{name: "total past the limit", content: "9007199254740992,1\n", err: "the total weight is past the limit"},
	})
}

func TestTableBlockedCells(t *testing.T) {
	checkCases(t, "t.csv", []readCase{
		{name: "words", content: "#N/A,NA,5\nnan,,NULL\n7,NODATA,<NA>\n", grid: "# # 5/# # #/7 # #", notes: "7 cells without data, blocked"},
		{name: "all blocked", content: "NA,NA\nNA,NA\n", grid: "# #/# #", notes: "4 cells"},
		{name: "empty last cell", content: "5,7,\n4,9,6\n", grid: "5 7 #/4 9 6", notes: "1 cell"},
		{name: "tabs", content: "5\t\t3\n\t9\t6\n", grid: "5 # 3/# 9 6", notes: "2 cells"},
		{name: "edges filled far down", content: strings.Repeat(",5,\n", 300) + "1,5,1\n", grid: strings.Repeat("# 5 #/", 300) + "1 5 1", notes: "600 cells"},
		{name: "a wall", content: "5,,3\n,,\n4,9,6\n", grid: "5 # 3/# # #/4 9 6", notes: "4 cells"},
		{name: "a spacer", content: "5,7,3\n,,\n4,9,6\n", grid: clean, notes: `1 row of empty cells; to keep all empty cells as blocked ones, pass nodata = ""`},
		{name: "edges kept", content: ",,\n,5,\n,,\n", opts: Options{NoData: []string{""}}, grid: "# # #/# 5 #/# # #", notes: "8 cells"},
		{name: "pandas in one column", content: "5\n\"\"\n7\n", grid: "5/#/7", notes: "1 cell"},
		{name: "markers", content: "-9999.0,5,255\nx,2.55e2,-\n", opts: Options{NoData: []string{"-9999", "255", "X", "-"}}, grid: "# 5 #/# # #", notes: "5 cells"},
		{name: "hash marker", content: "# 5\n7 #\n", opts: Options{NoData: []string{"#"}}, grid: "# 5/7 #", notes: "2 cells"},
		{name: "infinite marker", content: "5,inf\n", opts: Options{NoData: []string{"inf"}}, grid: "5 #", notes: "1 cell"},
	})
}

func TestTableFaults(t *testing.T) {
	checkCases(t, "t.csv", []readCase{
		{name: "short row", content: "5,7,3\n4,9\n1,1,1\n", err: "t.csv: line 2, column 3: the row has 2 values, but the first row has 3"},
		{name: "long row", content: "5,7\n4,9\n4,9,6\n", err: "line 3, column 3: the row has 3 values, but the first row has 2"},
		{name: "short row and trailing separators", content: "5,7,3,\n4,9,\n", err: "line 2, column 3: the row has"},
		{name: "short first row and trailing separators", content: "5,7,\n4,9,6,\n", err: "line 2, column 3: the row has"},
		{name: "cut short", content: "5,7,3\n4,9,6\n1,1", err: "is the file cut short?"},
		{name: "cut in a quote", content: "5,7\n4,\"9", err: "is the file cut short?"},
		{name: "negative", content: "5,7\n\n4,-9999\n", err: "line 3, column 2: the weight -9999 is negative; if it marks no data, pass nodata = -9999"},
		{name: "infinite", content: "5,Inf\n", err: "line 1, column 2: the weight is infinite"},
		{name: "word", content: "5,7\r\n4,nine\r\n", err: `line 2, column 2: "nine" is not a number`},
		{name: "word in the first row", content: "5,x,3\n4,9,6\n", err: `line 1, column 2: "x" is not a number`},
		{name: "word in the corner", content: "x,7,3\n4,9,6\n", err: `line 1, column 1: "x" is not a number`},
		{name: "word in the first column", content: "5,7\nx,9\n", err: `line 2, column 1: "x" is not a number`},
		{name: "word in one column", content: "5\nx\n", err: `line 2, column 1: "x" is not a number`},
		{name: "spoilt first number", content: "1O\n5\n", err: `line 1, column 1: "1O" is not a number`},
		{name: "money", content: "$5,7\n$4,9\n", err: `line 1, column 1: "$5" is not a number`},
		{name: "spreadsheet error", content: "5,7\n#DIV/0!,9\n", err: `line 2, column 1: "#DIV/0!" is not a number`},
		{name: "narrow spreadsheet column", content: "5,7\n###,9\n", err: `line 2, column 1: "###" is not a number`},
		{name: "hash among spaces", content: "5 7 #\n4 9 #\n", err: `"#" is not a number`},
		{name: "hexadecimal", content: "5,0x10\n", err: "is not a number"},
	})
}
