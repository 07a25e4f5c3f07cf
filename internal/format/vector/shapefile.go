package vector

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/geometry"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A companion reads the file of a shapefile that has an extension. It does nothing if there is none.
type companion func(ext string, read func(*source.File) error) error

func readLooseShapefile(f *source.File, o format.Options) (*grid.Graph, error) {
	if source.Extension(f.Name) == ".shx" {
		return nil, errors.New("this is the index of a shapefile; give its .shp")
	}
	return readShapefile(f, o, looseCompanions(f))
}

func looseCompanions(f *source.File) companion {
	return func(ext string, read func(*source.File) error) error {
		if name := source.FindFile(f.FS, source.Stem(f.Name), ext, ext+".gz"); name != "" {
			return source.Read(f.Ctx, f.FS, name, read)
		}
		return nil
	}
}

func readShapefile(f *source.File, o format.Options, beside companion) (*grid.Graph, error) {
	s := &shapefile{Builder: NewBuilder(f, o), in: f.Bytes()}
	var system, codePage string
	if err := cmp.Or(s.readHeader(), beside(".prj", smallText(&system)), beside(".cpg", smallText(&codePage))); err != nil {
		return nil, err
	}
	if s.crs = grid.NewCRS(system); system == "" {
		f.Note("no .prj gives the coordinate system, so lengths are in the file's own units")
	}
	if err := beside(".shx", s.readIndex); err != nil {
		return nil, err
	}
	if err := s.readRecords(); err != nil {
		return nil, err
	}
	var deleted []bool
	err := beside(".dbf", func(table *source.File) (err error) {
		deleted, err = s.readDBF(table, codePage)
		return err
	})
	if err != nil {
		return nil, err
	} else if deleted == nil {
		f.Note("there is no .dbf beside it, so the features have no attributes")
	}
	gone := 0
	for v, isDeleted := range deleted {
		if isDeleted {
			gone++
			if v < len(s.layer.Shapes) {
				s.layer.Shapes[v] = nil
			} else if v < len(s.layer.Points) {
				s.layer.Points[v] = noPoint
			}
		}
	}
	if gone > 0 {
		f.Note("left out %s that the .dbf marks as deleted", plural.Count(gone, "feature"))
	}
	attributes, err := s.Columns.Attributes(s.features)
	if err != nil {
		return nil, err
	}
	return s.graph(attributes, system, deleted)
}

func smallText(into *string) func(*source.File) error {
	return func(f *source.File) error {
		const longest = 1 << 20
		text, err := io.ReadAll(io.LimitReader(f.Text(), longest))
		*into = strings.Trim(string(source.FromCodePage(source.Trim(text))), "\x00")
		return err
	}
}

// A shapefile reads the records of a .shp, as ESRI's technical description of 1998 gives them.
type shapefile struct {
	*Builder
	in  *bufio.Reader
	crs grid.CRS
	// at is the place reached, and end the length that the header states.
	at, end int64
	// index has each record's place, if there is a .shx. An edit may have moved them, and left old bytes between.
	index  []int64
	record []byte
}

const (
	shapefileMagic  = "\x00\x00\x27\x0a"
	shapefileHeader = 100
)

// readFull reads bytes that must be there.
func readFull(in io.Reader, into []byte) error {
	if _, err := io.ReadFull(in, into); !source.Ended(err) {
		return err
	}
	return source.ErrCutShort
}

// drain reads to the end, where an archive checks its sum.
func drain(in io.Reader) error {
	_, err := io.Copy(io.Discard, in)
	return err
}

// statedLength reads the header of a .shp or a .shx.
func statedLength(in io.Reader, f *source.File) (int64, error) {
	var header [shapefileHeader]byte
	if err := readFull(in, header[:]); err != nil {
		return 0, err
	}
	length := 2 * int64(binary.BigEndian.Uint32(header[24:]))
	if !source.StartsWith(header[:], shapefileMagic) || length < shapefileHeader {
		return 0, errors.New("this does not start as a shapefile does; it is damaged")
	} else if length > f.MaxBytes() {
		return 0, fmt.Errorf("%w: its header says that it has %d bytes", source.ErrCutShort, length)
	}
	return length, nil
}

func (s *shapefile) readHeader() (err error) {
	s.at = shapefileHeader
	s.end, err = statedLength(s.in, s.file)
	return err
}

func (s *shapefile) readIndex(f *source.File) error {
	in := f.Bytes()
	length, err := statedLength(in, f)
	var entry [8]byte
	for n := (length - shapefileHeader) / 8; n > 0 && err == nil; n-- {
		if err = cmp.Or(readFull(in, entry[:]), s.spend(2*len(entry))); err != nil {
			break
		}
		at := 2 * int64(binary.BigEndian.Uint32(entry[:]))
		if s.index = append(s.index, at); at < shapefileHeader || at >= s.end {
			return fmt.Errorf("entry %d lies outside the .shp; one of the two is damaged", len(s.index))
		}
	}
	return err
}

func (s *shapefile) readRecords() error {
	order := make([]int, len(s.index))
	for v := range order {
		order[v] = v
	}
	slices.SortFunc(order, func(u, v int) int { return cmp.Compare(s.index[u], s.index[v]) })
	for _, v := range order {
		if s.index[v] < s.at {
			return fmt.Errorf("the .shx puts feature %d within another; one of the two files is damaged", v+1)
		}
		if _, err := s.in.Discard(int(s.index[v] - s.at)); err != nil && !source.Ended(err) {
			return err
		}
		s.at = s.index[v]
		if err := s.readRecord(v); err != nil {
			return err
		}
	}
	for s.index == nil && s.at < s.end {
		if err := s.readRecord(s.features); err != nil {
			return err
		}
	}
	return drain(s.in)
}

func (s *shapefile) readRecord(v int) error {
	var header [8]byte
	if err := readFull(s.in, header[:]); err != nil {
		return fmt.Errorf("feature %d: %w", v+1, err)
	}
	length := 2 * int64(binary.BigEndian.Uint32(header[4:]))
	if s.at += int64(len(header)) + length; length < 4 || s.at > s.end {
		return fmt.Errorf("feature %d: %w", v+1, errDamaged)
	}
	if length > int64(cap(s.record)) {
		if err := s.spend(int(length) - cap(s.record)); err != nil {
			return err
		}
		s.record = make([]byte, length)
	}
	var g Geometry
	err := readFull(s.in, s.record[:length])
	if err == nil {
		g, err = s.decode(&cursor{data: s.record[:length], order: binary.LittleEndian})
	}
	if err != nil {
		return fmt.Errorf("feature %d: %w", v+1, err)
	}
	return s.set(v, g)
}

func (s *shapefile) decode(c *cursor) (g Geometry, err error) {
	// Adding 10 or 20 to a type gives that with Z or M values, which follow all the x and y.
	const null, point, line, polygon, multiPoint, multiPatch, boxBytes = 0, 1, 3, 5, 8, 31, 32
	kind := c.uint32()
	switch g.Measured = kind > 10; {
	case kind == null:
	case kind == multiPatch:
		return g, errors.New("this is a 3D surface; convert the layer with: ogr2ogr -nlt MULTIPOLYGON -dim XY layer.gpkg FILE")
	case kind > multiPatch:
		return g, errDamaged
	case kind%10 == point:
		g.Points = c.points(1, 0)
	case kind%10 == multiPoint:
		c.take(boxBytes)
		g.Points = c.points(c.uint32(), 0)
	case kind%10 == line:
		g.Lines = true
	case kind%10 == polygon:
		c.take(boxBytes)
		parts, count := c.uint32(), c.uint32()
		starts := &cursor{data: c.take(4 * int64(parts)), order: c.order}
		points := c.points(count, 0)
		var rings []grid.Ring
		for from := starts.uint32(); !starts.short && !c.short; {
			to := starts.uint32()
			if starts.short {
				to = count
			}
			if from > to || to > count {
				return g, errDamaged
			}
			if ring := closed(points[from:to:to]); !isDegenerate(ring) {
				rings = append(rings, ring)
			}
			from = to
		}
		if slices.ContainsFunc(points, notFinite) {
			return g, errDamaged
		}
		g.Shape, err = geometry.Nest(s.file.Ctx, s.crs, rings)
	default:
		return g, errDamaged
	}
	if c.short {
		return g, errDamaged
	}
	return g, err
}
