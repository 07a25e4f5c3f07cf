package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"time"

	"github.com/gridlua/gridlua/internal/sys/files"
)

// pointsPerSide gives each polygon 16 corners, about as many as a city's census blocks have.
const pointsPerSide = 4

// writeBlocks writes a lattice of polygons with crooked sides as GeoJSON, in longitude and latitude.
func (b *bench) writeBlocks(s shape, name string) error {
	return files.Replace(b.ctx, files.OS{}, b.path(name), func(w io.Writer) error {
		const step = 0.0003 // degrees between two corners
		line := []byte(`{"type":"FeatureCollection","features":[`)
		for v := range s.rows * s.cols {
			if v > 0 {
				line = append(line, ',')
			}
			line = fmt.Appendf(line, "\n"+`{"type":"Feature","properties":{"code":"%09d","people":%d},"geometry":{"type":"Polygon","coordinates":[[`, v, 1+v*v%97)
			x, y := v%s.cols*pointsPerSide, v/s.cols*pointsPerSide
			for i := range 4*pointsPerSide + 1 {
				shift := rand.New(rand.NewPCG(uint64(x), uint64(y)))
				line = fmt.Appendf(line, "[%.6f,%.6f],", -71+step*(float64(x)+shift.Float64()/3), 41+step*(float64(y)+shift.Float64()/3))
				towards := [4][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}[i/pointsPerSide%4]
				x, y = x+towards[0], y+towards[1]
			}
			if _, err := w.Write(append(line[:len(line)-1], "]]}}"...)); err != nil {
				return err
			}
			line = line[:0]
		}
		_, err := io.WriteString(w, "\n]}\n")
		return err
	})
}

// pysalLoads are libpysal's ways to find rook neighbours. Each leaves in n the count of both directions.
var pysalLoads = []struct{ name, code string }{
	{"libpysal, with the borders' lengths", "n = libpysal.graph.Graph.build_contiguity(geopandas.read_file(path), rook=True, by_perimeter=True).n_edges"},
	{"libpysal, neighbours alone", "n = libpysal.graph.Graph.build_contiguity(geopandas.read_file(path), rook=True).n_edges"},
}

// loadingLayers measures reading polygons and finding their neighbours.
func (b *bench) loadingLayers() error {
	if err := b.build(); err != nil {
		return err
	}
	s := b.sheet("Loading a layer", "Polygons of 16 corners, in degrees: reading them and finding their neighbours. gridlua measures the borders "+
		"on the globe, and is timed as a whole process. libpysal is timed without its imports, and reads the file of the row above it.",
		"Polygons", "Program", "File", "Time", "Processor time", "Peak memory", "Times gridlua's")
	for _, size := range b.layers {
		if err := b.writeBlocks(size, "blocks.geojson"); err != nil {
			return err
		}
		names := []string{"blocks.geojson", "blocks.gpkg"}
		if _, _, err := b.launch(b.gridlua, "-e", `gl.load_graph("blocks.geojson", { weight = "people" }):save("blocks.gpkg")`); err != nil {
			return err
		}
		if b.has(ogr2ogr) {
			if _, _, err := b.launch(b.peers[ogr2ogr], "-overwrite", "blocks.shp", "blocks.gpkg"); err != nil {
				return err
			}
			names = append(names, "blocks.shp")
		}
		edges := 2*size.rows*size.cols - size.rows - size.cols
		add := func(program, name string, c, ours cost) {
			s.add(whole(size.rows*size.cols), program, name, duration(c.time), duration(c.cpu), megabytes(c.memory), times(ratio(c.time, ours.time)))
		}
		var ours cost
		for _, name := range names {
			out, c, err := b.process(b.gridlua, "-e", fmt.Sprintf(`io.write(gl.load_graph(%q, { weight = "people" }).edges)`, name))
			if err != nil {
				return err
			} else if out != strconv.Itoa(edges) {
				return fmt.Errorf("%s has %d edges, and gridlua finds %s", name, edges, out)
			}
			ours = c
			add("gridlua", name, c, c)
		}
		if size != b.layers[0] || !b.hasPySAL() { // it takes minutes on the larger layer
			continue
		}
		for _, load := range pysalLoads {
			c, err := b.pysal(load.code, names[len(names)-1], edges)
			if err != nil {
				return err
			}
			add(load.name, names[len(names)-1], c, ours)
		}
	}
	return nil
}

func (b *bench) hasPySAL() bool {
	if !b.has(python) {
		return false
	}
	_, err := output(b.program(b.ctx, b.peers[python], "-c", "import geopandas, libpysal"))
	if err != nil {
		b.skip(python + " has no libpysal")
	}
	return err == nil
}

// pysal runs a line of Python once, and returns its cost by Python's own clocks.
func (b *bench) pysal(code, path string, edges int) (cost, error) {
	const program = `import sys, time, geopandas, libpysal
path, start, work = sys.argv[1], time.perf_counter(), time.process_time()
%s
print(n // 2, time.perf_counter() - start, time.process_time() - work)`
	out, c, err := b.launch(b.peers[python], "-W", "ignore", "-c", fmt.Sprintf(program, code), path)
	if err != nil {
		return c, err
	}
	var found int
	var wall, cpu float64
	if _, err := fmt.Sscan(out, &found, &wall, &cpu); err != nil || found != edges {
		return c, fmt.Errorf("%s has %d edges, and libpysal prints %q", path, edges, out)
	}
	c.time, c.cpu = time.Duration(wall*float64(time.Second)), time.Duration(cpu*float64(time.Second))
	return c, nil
}
