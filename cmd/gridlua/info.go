package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func infoCommand(p *process, s *settings) *cobra.Command {
	var job mapJob
	cmd := &cobra.Command{
		Use:     "info FILE",
		Short:   "Show what is read from a file",
		Long:    "Shows the grid or graph in FILE as it is read: its size, islands and coordinate system,\nand each attribute with its total.",
		Example: "  gridlua info blocks.zip\n  gridlua info blocks.zip --adjacency queen --snap 0.5",
		Args:    argumentCount(1, 1),
	}
	cmd.Flags().SortFlags = false
	job.loadFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		var title string
		job.file, job.input.AnyWeight, job.input.Chosen = args[0], true, func(f *format.Format) { title = f.Title }
		return p.withQuestion(s, &job, func(_ files.FS, q *app.Question) error {
			return p.supervise(q.Timeout, false, func(context.Context) error {
				_, err := fmt.Fprintf(p.screen.outWriter(), "%s, read as %s\n\n%s", job.file, title, app.Describe(q.Map))
				return err
			})
		})
	}
	return cmd
}
