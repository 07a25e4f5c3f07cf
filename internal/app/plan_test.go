package app

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func TestAZippedLayerServesAsAPlan(t *testing.T) {
	var packed bytes.Buffer
	z := zip.NewWriter(&packed)
	w, _ := z.Create("plan.geojson") // a buffer takes all
	io.WriteString(w, `{"type":"Feature","properties":{"part":2},"geometry":{"type":"Point","coordinates":[0,0]}}
		{"type":"Feature","properties":{"part":1},"geometry":{"type":"Point","coordinates":[1,0]}}`)
	z.Close()
	name, quiet := filepath.Join(t.TempDir(), "plan.zip"), func(string) {}
	if err := os.WriteFile(name, packed.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	m, err := Input{Options: format.Options{Weight: "none"}}.Load(t.Context(), files.OS{}, name, quiet)
	if err != nil {
		t.Fatal(err)
	}
	if labels, _, err := LoadPlan(t.Context(), files.OS{}, name, m, quiet); err != nil || !slices.Equal(labels, []int32{2, 1}) {
		t.Error(labels, err)
	}
}
