package format

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"github.com/gridlua/gridlua/internal/format/source"
)

// Ways to convert a file that is not read.
const (
	ViaSheet = "save the sheet as CSV"
	// gdalwarp turns a mask or an alpha band into NODATA, where gdal_translate would drop it.
	ViaGDAL     = "convert it with: gdalwarp -ot Float64 -dstnodata nan FILE grid.tif"
	ViaImage    = "convert it to a grey PNG, as with: magick FILE -colorspace Gray grid.png"
	viaNumPy    = `in Python, write the array with numpy.save("grid.npy", array)`
	viaOGR      = "convert it with: ogr2ogr layer.gpkg FILE"
	viaNetworkX = "read it with NetworkX or igraph, and write it as GraphML"
	viaUnpack   = "unpack it first (gzip is the one packing that is read directly)"
)

// foreign lists formats that people may try, by how they start or are named.
var foreign = []struct {
	title, advice     string
	magic, extensions []string
}{
	{"a workbook that is locked or not .xlsx", ViaSheet + " or .xlsx", []string{"\xd0\xcf\x11\xe0"}, []string{".xlsb", ".ods", ".numbers"}},
	{"a zip archive", "unpack it", []string{"PK\x03\x04", "PK\x05\x06"}, nil},
	{"a packed file", viaUnpack, []string{"BZh91AY", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf", "Rar!\x1a", "\x1f\x8b"}, []string{".bz2", ".tar", ".tgz"}},
	{"a NetCDF or HDF file", ViaGDAL, []string{"CDF\x01", "CDF\x02", "CDF\x05", "\x89HDF", "\x0e\x03\x13\x01"}, nil},
	{"a GIS raster", ViaGDAL, []string{"EHFA_HEADER_TAG", "DSAA", "DSBB", "DSRB"}, []string{".adf", ".bil", ".flt", ".hgt", ".jp2", ".vrt"}},
	{"a vector layer", viaOGR, []string{"fgb\x03"}, []string{".kml", ".kmz", ".gpx", ".topojson", ".mif", ".dxf", ".osm", ".pbf", ".gdbtable", ".geoparquet"}},
	{"one of a shapefile's companions", "give the .shp that has the same name", nil, []string{".dbf", ".prj", ".cpg"}},
	{"a network", viaNetworkX, []string{"*Vertices", "*vertices", "graph [", "graph\n[", "graph {", "digraph ", "strict graph ", "strict digraph "}, []string{".gexf", ".dot", ".gv", ".pajek", ".gpickle"}},
	{"a JPEG image", ViaImage, []string{"\xff\xd8\xff"}, nil},
	{"a GIF image", ViaImage, []string{"GIF87a", "GIF89a"}, nil},
	{"an image", ViaImage, nil, []string{".bmp", ".webp", ".heic", ".avif", ".pbm", ".ppm", ".pam"}},
	{"a Parquet or Arrow table", `in pandas, write it with to_csv("grid.csv")`, []string{"PAR1\x15", "ARROW1\x00"}, nil},
	{"a Python pickle", viaNumPy, []string{"\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"}, nil},
	{"an R data file", `in R, write the matrix with write.csv(m, "grid.csv")`, []string{"X\n\x00\x00", "RDX2\n", "RDX3\n"}, nil},
	{"a MATLAB file", `in MATLAB, write the matrix with writematrix(m, "grid.csv")`, []string{"MATLAB 5.0", "MATLAB 7.3"}, nil},
	{"a PDF document", "copy the table into a spreadsheet and " + ViaSheet, []string{"%PDF-"}, nil},
	{"a rich text document", "save it as plain text", []string{`{\rtf`}, nil},
	{"a Git LFS pointer", "fetch the file itself with: git lfs pull", []string{"version https://git-lfs"}, nil},
}

// A column of shapes, as geopandas and QGIS write it, is a mere remark where other columns place the rows.
var (
	wktCell     = regexp.MustCompile(`(POLYGON|POINT)( Z?M?)? ?\(+-?\d`)
	axisHeading = regexp.MustCompile(`(?i)\A.*(\b|_)(y|lat|latitude|northing|row)(\b|_)`)
)

// refuseForeign names a format that is not read, and the way to convert it.
func refuseForeign(p *Probe) error {
	head, text, ext := p.Head, p.Text, p.Ext
	refuse := func(title, advice string) error {
		return fmt.Errorf("this is %s, which gridlua does not read; %s", title, advice)
	}
	holds := func(word string) bool { return bytes.Contains(text, []byte(word)) }
	for _, f := range foreign {
		if source.StartsWith(head, f.magic...) || slices.Contains(f.extensions, ext) {
			return refuse(f.title, f.advice)
		}
	}
	switch {
	case bytes.HasPrefix(head[min(len(head), 257):], []byte("ustar")):
		return refuse("a tar archive", viaUnpack)
	case holds("<gexf"), ext == ".gml" && holds("graph") && !holds("<"):
		return refuse("a network", viaNetworkX)
	case holds("<kml"), holds("<gpx"), holds("<osm"), holds("www.opengis.net/gml"), holds(`"Topology"`):
		return refuse("a vector layer", viaOGR)
	case wktCell.Match(text) && !axisHeading.Match(text):
		return refuse("a table of shapes in well-known text", `convert it with: ogr2ogr -oo "GEOM_POSSIBLE_NAMES=*geom*" -oo AUTODETECT_TYPE=YES layer.gpkg FILE`)
	case source.StartsWith(bytes.ToLower(source.Trim(text)), "<?xml", "<!doctype", "<html", "<svg", "<table"):
		return refuse("a web page or XML", "open it in a spreadsheet and "+ViaSheet+", or download the raw file")
	}
	return nil
}
