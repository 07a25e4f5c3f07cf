package gridfile

import (
	"fmt"
	"strings"
	"testing"
)

// points returns the clean grid in long form, out of order, with centres 10 apart.
func points(format string) string {
	var b strings.Builder
	for _, p := range [][3]int{{25, 105, 9}, {15, 115, 5}, {35, 105, 6}, {35, 115, 3}, {15, 105, 4}, {25, 115, 7}} {
		fmt.Fprintf(&b, format+"\n", p[0], p[1], p[2])
	}
	return b.String()
}

func tableCase(name, content, grid, place string) folderCase {
	return folderCase{name: name, load: "t.csv", files: map[string]string{"t.csv": content}, grid: grid, place: place}
}

func TestListsOfPoints(t *testing.T) {
	const there = "[10 120 10 10] 0"
	var cases []folderCase
	for _, names := range []string{"x,y", "X_COORD,Y_COORD", "POINT_X,POINT_Y", "Easting (m),Northing (m)", "xcoord,ycoord", "x_mp_100m,y_mp_100m", "centroid x,centroid y"} {
		cases = append(cases, tableCase(names, names+",v\n"+points("%d,%d,%d"), clean, there))
	}
	var bare strings.Builder
	for i := range 12 {
		fmt.Fprintf(&bare, "%d %d 1\n", 500005+i%4*10, 20005+i/4*10)
	}
	checkFolders(t, append(cases,
		tableCase("title, other columns and source", "Census 2020;;;;\n\nid;v;Y;X;year\n"+points("a;%[3]d;%[2]d,0;%[1]d;2020")+";;;;\nSource: us\n", clean, there),
		tableCase("R", `"x" "y" "z"`+"\n"+points(`"1" %d %d %d`), clean, there),
		tableCase("NumPy", "# x y v\n"+points("%d %d %d"), clean, there),
		tableCase("degrees", "lat;lon;v\n50,375;13,125;5\n50,375;13,625;3\n50,125;13,375;NA\n", "5 # 3/# # #", "[13 50.5 0.25 0.25] 4326"),
		tableCase("rounded", "x,y,v\n0,0,5\n0.13,0,7\n0.25,0,3\n0.38,0,4\n0.5,0,1\n", "5 7 3 4 1", "[-0.0625 0.0625 0.125 0.125] 0"),
		tableCase("rows from 0", "row,col,v\n1,1,9\n0,2,3\n", "# # 3/# 9 #", ""),
		tableCase("rows from 1", "Column,Row,v\n2,2,9\n3,2,3\n", "# # #/# 9 3", ""),
		tableCase("no header", bare.String(), "1 1 1 1/1 1 1 1/1 1 1 1", "[500000 20030 10 10] 0"),
		tableCase("letters", "w,x,y,z\n5,7,3,1\n4,9,6,1\n", "5 7 3 1/4 9 6 1", ""),
		tableCase("letters and an index", ",v,w,x,y,z\n0,5,7,3,1,1\n1,4,9,6,1,1\n", "5 7 3 1 1/4 9 6 1 1", ""),
		tableCase("plots", "Plot X,Plot Y,Plot Z\n5,7,3\n4,9,6\n", clean, ""),
		tableCase("compass", "north,east,west\n5,7,3\n4,9,6\n", clean, ""),
	))
	two := "x,y,a,b\n" + points("%d,%d,1,%d")
	checkCases(t, "t.csv", []readCase{
		{name: "as weights", content: "x,y,v\n5,7,3\n4,9,6\n", opts: Options{Header: yes}, grid: clean, notes: "header"},
		{name: "by format", content: points("%d %d %d"), opts: Options{Format: "xyz"}, grid: clean, notes: "read 6 points as 2×3 cells"},
		{name: "two values", content: two, err: `as with column = "a"`},
		{name: "one chosen", content: two, opts: Options{Column: "B"}, grid: clean, notes: `the column "a"`},
		{name: "none such", content: two, opts: Options{Column: "c"}, err: `no column of weights named "c"`},
		{name: "no values", content: "x,y\n1,1\n1,2\n", err: "with no weights"},
		{name: "two years", content: "x,y,v,year\n" + points("%d,%d,%d,2020") + "15,115,8,2021\n", err: `line 8: this point is in the same cell as that of line 3; they differ in "year"`},
		{name: "uneven", content: "x,y,v\n0,0,1\n10,0,1\n25,0,1\n", err: `the values of "x" are unevenly spaced, as at 25`},
		{name: "scattered", content: "x,y,v\n0,0,1\n1,1,1\n40,17,1\n23,50,1\n", err: "scattered"},
		{name: "no coordinate", content: "x,y,v\n0,0,1\n1,NA,1\n", err: `line 3, column 2: "NA" is no coordinate`},
		{name: "no first coordinate", content: "x,y,v\n,0,1\n1,0,1\n", err: `line 2, column 1: "" is no coordinate`},
		{name: "half a row", content: "row,col,v\n0,0,1\n0.5,1,1\n", err: "no number of a row or a column"},
		{name: "short", content: "x,y,v\n0,0,1\n1,0", err: "cut short"},
		{name: "long", content: "x,y,v\n0,0,1\n1,0,1,5\n", err: "line 3, column 4"},
	})
}

func TestPivots(t *testing.T) {
	const there, rows = "[10 120 10 10] 0", "115,5,7,3\n105,4,9,6\n"
	checkFolders(t, []folderCase{
		tableCase("north first", "y,15,25,35\n"+rows, clean, there),
		tableCase("south first", "northing,15.0,25.0,35.0\n105,4,9,6\n115,5,7,3\n", clean, there),
		tableCase("x down the side", "x\\y,105,115\n15,4,5\n25,9,7\n35,6,3\n", clean, there),
		tableCase("a column missing", "y,15,25,45\n"+rows, "5 7 # 3/4 9 # 6", there),
		tableCase("no coordinates down the side", "y,15,25,35\n,5,7,3\n,4,9,6\n", clean, ""),
		tableCase("two levels and remarks", ",v,v,v,note\nx,15,25,35,\ny,,,,see\n115,5,7,3,wet\n105,4,9,6,\n", clean, there),
		tableCase("uneven", "y,15,25,39\n"+rows, clean, ""),
		tableCase("two levels", "Title\n,v,v,v\nx,15,25,35\ny,,,\n"+rows, clean, there),
		tableCase("two levels, merged", ",v,,\nx,15,25,35\ny,,,\n"+rows, clean, there),
		tableCase("two levels, one name", ",v,v,v\nx,15,25,35\n"+rows, clean, there),
		tableCase("two levels of words", ",v,v,v\nplot,a,b,c\nsite,,,\np,5,7,3\nq,4,9,6\n", clean, ""),
		tableCase("two levels of years", ",v,v,v\nyear,2019,2020,2021\nsite,,,\np,5,7,3\nq,4,9,6\n", clean, ""),
		tableCase("other axes", "depth,15,25,35\n"+rows+"95,1,1,1\n", clean+"/1 1 1", ""),
	})
	checkCases(t, "t.csv", []readCase{
		{name: "as it stands", content: "y,15,25,35\n105,5,7,3\n115,4,9,6\n", opts: Options{Header: yes}, grid: clean, notes: "header"},
		{name: "two values", content: ",a,a,b,b\nx,15,25,15,25\ny,,,,\n105,1,2,3,4\n", err: "several kinds of value"},
		{name: "totals", content: "y,15,25,All\n105,1,2,3\nAll,1,2,3\n", err: "has totals"},
	})
}

func TestBooleansAndRemarks(t *testing.T) {
	const right = "the text at the right"
	checkCases(t, "t.csv", []readCase{
		{name: "booleans", content: "True;FALSE\nfalse;\n", grid: "1 0/0 #", notes: "1 cell"},
		{name: "a frame of booleans", content: ",0,1\n0,True,False\n1,False,False\n", grid: "1 0/0 0", notes: "header"},
		{name: "False blocked", content: "True False\n", opts: Options{NoData: []string{"False"}}, grid: "1 #", notes: "1 cell"},
		{name: "booleans as names", content: "sick,False,True\nFalse,5,7\nTrue,4,9\n", grid: "5 7/4 9", notes: "the header row and the index column"},
		{name: "a boolean among numbers", content: "5,7,3\n4,True,6\n", err: `"True" is not a number`},
		{name: "names", content: "a,b,c,site\n5,7,3,Ash\n4,9,6,Silver birch\n", grid: clean, notes: right + ` ("site")`},
		{name: "names among spaces", content: "5 7 3 Ash\n4 9 6 Silver birch\n", grid: clean, notes: right},
		{name: "names under numbers", content: "0,1,2,name\n5,7,3,Ash\n4,9,6,Elm\n", grid: clean, notes: "the header row"},
		{name: "remarks", content: "a;b;c;Notes\n5;7;3;\n4;9;6;\"wet; 2nd visit\"\n1;1;1;42\n", grid: clean + "/1 1 1", notes: right},
		{name: "one remark", content: "5,7,3\n4,9,6,checked, twice\n", grid: clean, notes: right},
		{name: "no remarks yet", content: "a,b,c,Remarks\n5,7,3,\n4,9,6,\n", grid: clean, notes: right},
		{name: "a cell lost before a remark", content: "5,7,3,ok\n4,9,\n1,1,1,\n", err: "line 2, column 3: the row has 2 values"},
		{name: "a number far down", content: strings.Repeat("5,7,ok\n", 300) + "5,7,3\n", err: "line 301, column 3: the row has 3 values"},
		{name: "a spoilt first row", content: "a,b,c,name\nca 5,7,3,Ash\n4,9,6,Elm\n1,1,1,Oak\n2,2,2,Yew\n", err: `line 2, column 1: "ca 5" is not a number`},
		{name: "a sentence below", content: "5\n7\n\n12 plots in all\n", err: "line 4"},
		{name: "a sentence above", content: "10 20 grid\n5\t7\t3\n4\t9\t6\n", grid: clean, notes: "1 title line"},
		{name: "spoilt numbers", content: "5,7,3kg\n4,9,6kg\n", err: `"3kg" is not a number`},
		{name: "words in the middle", content: "5,7,a,3\n4,9,b,6\n", err: `"a" is not a number`},
	})
}

// workbook returns a file with some shared strings and the rows of each sheet. Style 1 is a date's.
func workbook(shared string, sheets ...string) string {
	relations := `<Relationship Id="s" Type="t/sharedStrings" Target="/xl/strings.xml"/><Relationship Id="t" Type="t/styles" Target="styles.xml"/>`
	parts := []string{"xl/strings.xml", "<sst>" + shared + "</sst>", "xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]&quot;day &quot;0.0"/></numFmts>` +
		`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`}
	tabs := ""
	for i, rows := range sheets {
		relations += fmt.Sprintf(`<Relationship Id="r%d" Type="t/worksheet" Target="%[1]d.xml"/>`, i)
		tabs += fmt.Sprintf(`<sheet name="Tab %c" r:id="r%d"/>`, 'A'+i, i)
		parts = append(parts, fmt.Sprintf("xl/%d.xml", i), "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")
	}
	return zipped(append(parts, "xl/workbook.xml", "<workbook><sheets>"+tabs+"</sheets></workbook>", "xl/_rels/workbook.xml.rels", "<r>"+relations+"</r>")...)
}

const (
	sheetOfTwo   = `<row><c><v>5</v></c><c><f>A1+2</f><v>7</v></c></row>`
	sheetStrings = `<si><r><t>Yield, </t></r><r><t>by plot</t></r><rPh><t>x</t></rPh></si><si><t>2.5</t></si>`
	sheetOfAll   = `<row r="1"><c r="A1" t="s"><v>0</v></c></row>` +
		`<row r="3"><c r="B3" s="1"><v>45000</v></c><c r="C3"><v>2.2000000000000002</v></c><c r="D3" t="e"><v>#N/A</v></c><c r="E3" t="s"><v>1</v></c></row>` +
		`<row r="4"><c r="B4" s="1"><v>45001</v></c><c r="D4" s="0"><v>1.234</v></c><c r="E4" t="inlineStr"><is><t>3</t></is></c><c r="Z4" s="0"/></row>`
)

func TestWorkbooks(t *testing.T) {
	two := workbook("", `<row><c><v>1</v></c></row>`, sheetOfTwo)
	checkCases(t, "t.xlsx", []readCase{
		{name: "every kind of cell", content: workbook(sheetStrings, sheetOfAll), grid: "2.2 # 2.5/# 1.234 3", notes: `1 title line ("Yield, by plot"), the index column`},
		{name: "booleans", content: workbook("", `<row><c t="b"><v>1</v></c><c t="b"><v>0</v></c></row>`), grid: "1 0"},
		{name: "two sheets", content: two, err: `the file has 2 sheets ("Tab A", "Tab B"); pick one, as with sheet = "Tab A"`},
		{name: "by name", content: two, opts: Options{Sheet: "tab b"}, grid: "5 7"},
		{name: "by number", content: two, opts: Options{Sheet: "2"}, grid: "5 7"},
		{name: "no such sheet", content: two, opts: Options{Sheet: "3"}, err: `there is no sheet "3"`},
		{name: "one with numbers", content: workbook(sheetStrings, `<row><c t="s"><v>0</v></c></row>`, "", sheetOfTwo), grid: "5 7", notes: `read the sheet "Tab C"`},
		{name: "a fault's place", content: workbook("", `<row r="7"><c r="C7"><v>1</v></c><c r="D7"><v>-1</v></c></row>`), err: "line 7, column 4: the weight -1"},
		{name: "never calculated", content: workbook("", `<row><c><f>1+1</f><v/></c></row>`), err: "never calculated"},
		{name: "empty", content: workbook("", ""), err: "holds no numbers"},
	})
}

func TestNumPyArchives(t *testing.T) {
	array := func(n byte) string { return npy("|u1", "False", "2, 2", []byte{n, 7, 4, 9}) }
	two := zipped("a.npy", array(1), "b.npy", array(5))
	checkCases(t, "t.npz", []readCase{
		{name: "one", content: zipped("arr_0.npy", array(5)), grid: "5 7/4 9"},
		{name: "two", content: two, err: `pick one, as with array = "a"`},
		{name: "one chosen", content: two, opts: Options{Array: "b"}, grid: "5 7/4 9"},
		{name: "none such", content: two, opts: Options{Array: "c"}, err: `there is no array "c"`},
		{name: "sparse", content: zipped("data.npy", "", "format.npy", "", "shape.npy", ""), err: "toarray()"},
		{name: "no array", content: zipped("a.npy", "1,2,3,4,5,6"), err: "is no NumPy array"},
		{name: "wrong option", content: two, opts: Options{Sheet: "a"}, err: "the option sheet is for workbooks"},
	})
}
