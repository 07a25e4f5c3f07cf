package vector

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// The types of well-known binary (WKB).
const (
	wkbPoint = 1 + iota
	wkbLine
	wkbPolygon
	wkbMultiPoint
	wkbMultiLine
	wkbMultiPolygon
	wkbCollection
	wkbMultiSurface = 12
	wkbLast         = 17
)

// deepest is far more collections within collections than any layer has.
const deepest = 16

// ParseWKB reads a geometry in well-known binary. No count in it is trusted with memory.
func ParseWKB(data []byte) (g Geometry, err error) {
	c := &cursor{data: data}
	if err = c.wkb(&g, deepest); err == nil && c.short {
		err = errDamaged
	}
	return g, err
}

func (c *cursor) wkb(g *Geometry, depth int) error {
	order := c.take(1)
	if c.short || order[0] > 1 || depth == 0 {
		return errDamaged
	}
	c.order = [...]binary.ByteOrder{binary.BigEndian, binary.LittleEndian}[order[0]]
	// ISO adds 1000 for Z and 2000 for M, and older writers set the two highest bits.
	code := c.uint32()
	kind, more := code<<2>>2%1000, int(code<<2>>2/1000+1)/2+int(code>>31+code>>30&1)
	g.Measured = g.Measured || more > 0
	switch {
	case more > 2 || kind == 0 || kind > wkbLast:
		return errDamaged
	case kind == wkbPoint:
		g.Points = append(g.Points, c.points(1, more)...)
	case kind == wkbLine:
		g.Lines = true
		c.points(c.uint32(), more)
	case kind == wkbPolygon:
		var polygon grid.Polygon
		for n := c.uint32(); n > 0 && !c.short; n-- {
			polygon = append(polygon, c.points(c.uint32(), more))
		}
		g.Shape = append(g.Shape, polygon)
	case kind <= wkbCollection || kind == wkbMultiSurface:
		for n := c.uint32(); n > 0; n-- {
			if err := c.wkb(g, depth-1); err != nil {
				return err
			}
		}
	default:
		return errors.New("it has curves or surfaces; convert the layer with: ogr2ogr -nlt CONVERT_TO_LINEAR layer.gpkg FILE")
	}
	return nil
}

// AppendWKB appends feature v as a point or a multipolygon.
func (l *Layer) AppendWKB(dst []byte, v int) []byte {
	order := binary.LittleEndian
	begin := func(kind uint32) { dst = order.AppendUint32(append(dst, 1), kind) }
	count := func(n int) { dst = order.AppendUint32(dst, uint32(n)) }
	point := func(p [2]float64) {
		dst = order.AppendUint64(order.AppendUint64(dst, math.Float64bits(p[0])), math.Float64bits(p[1]))
	}
	if l.Shapes == nil {
		begin(wkbPoint)
		point(l.Points[v])
		return dst
	}
	begin(wkbMultiPolygon)
	count(len(l.Shapes[v]))
	for _, polygon := range l.Shapes[v] {
		begin(wkbPolygon)
		count(len(polygon))
		for _, ring := range polygon {
			count(len(ring))
			for _, p := range ring {
				point(p)
			}
		}
	}
	return dst
}

var errDamaged = errors.New("its geometry is damaged")

// A cursor reads binary data. Past the end it gives nothing, and sets short.
type cursor struct {
	data  []byte
	order binary.ByteOrder
	short bool
}

func (c *cursor) take(n int64) (taken []byte) {
	if c.short = c.short || n > int64(len(c.data)); !c.short {
		taken, c.data = c.data[:n], c.data[n:]
	}
	return taken
}

func (c *cursor) uint32() uint32 {
	if data := c.take(4); !c.short {
		return c.order.Uint32(data)
	}
	return 0
}

// points reads so many x and y, each followed by some more values.
func (c *cursor) points(n uint32, more int) [][2]float64 {
	stride := 8 * (2 + more)
	data := c.take(int64(n) * int64(stride))
	points := make([][2]float64, len(data)/stride)
	for i := range points {
		points[i] = [2]float64{math.Float64frombits(c.order.Uint64(data[i*stride:])), math.Float64frombits(c.order.Uint64(data[i*stride+8:]))}
	}
	return points
}
