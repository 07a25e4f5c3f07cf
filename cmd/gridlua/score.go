package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func scoreCommand(p *process, s *settings) *cobra.Command {
	job := mapJob{balancesAll: true}
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "score FILE",
		Short: "Measure a plan that you already have",
		Long: "Prints each part's weight, deviation, pieces and border, and for polygons its compactness,\n" +
			"as gl.score does. The plan may be in pieces or outside its limits. Nothing is searched for.",
		Example: "  gridlua score blocks.zip --weight TOTPOP --start WARD --tolerance 5%\n" +
			"  gridlua score map.asc --start parts.asc",
		Args: argumentCount(1, 1),
	}
	cmd.Flags().SortFlags = false
	job.optionFlag(cmd, app.Options[slices.IndexFunc(app.Options, func(o app.Option) bool { return o.Name == "start" })])
	cmd.Flags().Lookup("start").Usage = "the `plan` to measure: a file, or an attribute of the nodes"
	job.optionFlags(cmd, app.Term|app.Measure)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the result as JSON")
	job.loadFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if job.file = args[0]; job.settings["start"] == nil {
			return errors.New("say which plan to measure, with --start FILE or --start ATTRIBUTE")
		}
		return p.withQuestion(s, &job, func(_ files.FS, q *app.Question) error {
			return p.supervise(q.Timeout, false, func(ctx context.Context) error {
				card, err := solve.Score(ctx, q.Map, q.StartLabels, q.Options)
				switch {
				case err != nil:
					return explainSolve(err)
				case asJSON:
					return printScores(p.screen.outWriter(), job.file, card, q.Codes)
				}
				_, err = fmt.Fprintf(p.screen.outWriter(), "%s\n%s\n\n%s", present.Map(q.Map).Summary(), app.ScoreSummary(card), app.ScoreText(card, q.Codes))
				return err
			})
		})
	}
	return cmd
}

// printScores writes the output of score --json.
func printScores(w io.Writer, file string, card *grid.Scorecard, codes []string) error {
	var rows []json.RawMessage
	for _, row := range app.ScoreTable(card, codes).Rows {
		rows = append(rows, row.AppendJSON(nil, table.Value.AppendJSON))
	}
	var splits *int
	if card.Grouped {
		splits = &card.Splits
	}
	return json.NewEncoder(w).Encode(struct {
		Format     string            `json:"format"`
		Version    int               `json:"version"`
		File       string            `json:"file"`
		Cut        json.Number       `json:"cut"`
		Unassigned int               `json:"unassigned"`
		Splits     *int              `json:"splits,omitempty"`
		Parts      []json.RawMessage `json:"parts"`
	}{"gridlua-score", 1, file, json.Number(card.Map.CostScale().Format(card.Cut)), card.Unassigned, splits, rows})
}
