package ensemblefile

import (
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// CheckName refuses a name under which no ensemble can be saved.
func CheckName(name string) error {
	if source.Extension(name) != ".csv" {
		return fmt.Errorf("cannot write %s: %w; an ensemble is saved as .csv or .csv.gz", name, format.ErrExtension)
	}
	return nil
}

// Save writes the states, and their map under [MapName]. A failure leaves any old table whole.
func Save(ctx context.Context, fsys files.FS, name string, e *sample.Ensemble) error {
	if err := CheckName(name); err != nil {
		return err
	}
	if err := source.WriteFile(ctx, fsys, name, func(w io.Writer) error { return write(w, e) }); err != nil {
		return err
	}
	return formats.All.Save(format.Output{Ctx: ctx, FS: fsys, Name: MapName(name), Map: e.Map()})
}

func write(w io.Writer, e *sample.Ensemble) error {
	names, nodes := header(e.Map())
	if err := csv.NewWriter(w).WriteAll([][]string{names}); err != nil {
		return err
	}
	text, err := json.Marshal(describe(e))
	if err != nil {
		return err
	}
	// Later rows have an empty object, since pandas warns of a column that has both text and blanks.
	cell := `"` + strings.ReplaceAll(string(text), `"`, `""`) + `"`
	var row, labels []byte
	for stay := range e.Stays() {
		labels = labels[:0]
		for _, v := range nodes {
			labels = strconv.AppendInt(append(labels, ','), int64(stay.Labels()[v]), 10)
		}
		cut, deviation := stay.CutScale().Format(int64(stay.Cut())), stay.Deviation()
		for i := stay.First; i < stay.First+stay.Count; i, cell = i+1, "{}" {
			row = fmt.Appendf(row[:0], "%d,%d,%s,%v,%s%s\n", i+1, e.Schedule().Step(i), cut, deviation, cell, labels)
			if _, err := w.Write(row); err != nil {
				return err
			}
		}
	}
	return nil
}
