package app

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/labelfile"
)

// Centres holds one node for each part.
type Centres []int

var (
	centres = kind[Centres]{tag: `type:"(Cell|Point)[]|(Node|Point)[]|Field"`, word: "file", load: func(q *Question, name string) (Centres, error) {
		return labelfile.LoadCentres(q.ctx, q.fsys, name, q.Map, q.note)
	}}
	power = kind[int]{tag: `min:"1" max:"2"`, word: "n", parse: func(text string) (int, error) {
		if text != "1" && text != "2" {
			return 0, errors.New("write 1 or 2")
		}
		return strconv.Atoi(text)
	}}
)

// centreText names a centre in a table: a cell as row,col, and a node by its name or number.
func centreText(m grid.Map, node int) string {
	if node < 0 {
		return ""
	}
	if g, ok := m.(*grid.Grid); ok {
		return fmt.Sprintf("%d,%d", g.Cell(node).Row+1, g.Cell(node).Col+1)
	}
	if layer, ok := m.(grid.Layer); ok && layer.Names() != nil {
		return layer.Names()[node]
	}
	return strconv.Itoa(node + 1)
}
