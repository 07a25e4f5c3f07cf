package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gridlua/gridlua/internal/words/suggest"
)

// execute runs a command line and returns the exit status.
func execute(p *process, args []string) int {
	root := rootCommand(p)
	root.SetArgs(append([]string{}, args...)) // given nil, cobra would read os.Args
	root.SetOut(p.screen.outWriter())
	root.SetErr(p.screen.errWriter())
	cmd, err := root.ExecuteC()
	if err != nil {
		err = explainFlag(cmp.Or(cmd, root), err)
	}
	status := p.report(err)
	if err := p.screen.outErr; err != nil && status == 0 {
		return p.report(failed(fmt.Errorf("cannot write to standard output: %w", err)))
	}
	return status
}

func rootCommand(p *process) *cobra.Command {
	var s settings
	var job scriptJob
	root := &cobra.Command{
		Use:   "gridlua [flags] [SCRIPT [ARG...]]",
		Short: "Balanced connected partitions of weighted grids, scripted in Lua",
		Long: "gridlua divides maps and graphs into connected parts of balanced weight.\n\n" +
			"It runs SCRIPT (- is standard input), or with none opens a prompt. Flags come\n" +
			"before the script's name. Exit status: 0 success, 1 script error or failed\n" +
			"cases, 2 usage, 124 timeout, 130 interrupt.",
		Example: "  gridlua solve map.csv --parts 4 --out parts.png\n" +
			"  gridlua -e 'print(gl.solve(gl.random{rows = 6, cols = 12}))'\n" +
			"  gridlua --timeout 5m experiment.lua map.csv",
		Version: versionLine(),
		Args:    cobra.ArbitraryArgs,
		// Only the first argument can name a command; the rest are the script's.
		TraverseChildren:      true,
		SilenceErrors:         true,
		SilenceUsage:          true,
		DisableFlagsInUseLine: true,
		CompletionOptions:     cobra.CompletionOptions{DisableDefaultCmd: true},
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if cmd.HasParent() && (job.interactive || job.code != nil) {
				return fmt.Errorf("-e and -i do not go with the command %[1]s; for a script of that name write ./%[1]s", cmd.Name())
			}
			p.warnOfRepeats(cmd)
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				script, err := p.openScript(cmd, args[0])
				if err != nil {
					return err
				}
				script.args = args[1:]
				job.script = script
				p.warnOfLateFlags(cmd, script)
			}
			return p.runJob(&s, job)
		},
	}
	root.SetVersionTemplate("{{.Version}}\n")
	own := root.Flags()
	own.SetInterspersed(false)
	own.StringArrayVarP(&job.code, "execute", "e", nil, "run `code`, with gl set")
	own.BoolVarP(&job.interactive, "interactive", "i", false, "open the prompt afterwards")
	shared := root.PersistentFlags()
	shared.Var(&s.timeout, "timeout", "stop after this long, such as 30s")
	shared.Var(&s.memory, "memory", "the algorithms' working memory (default half the machine's)")
	shared.Var(&s.threads, "threads", "the most cores to use (default all)")
	shared.BoolVar(&s.sandbox, "sandbox", false, "allow no processes, no environment, and no files outside --root")
	shared.StringVar(&s.root, "root", "", "the `folder` that --sandbox allows (default the current one)")
	shared.StringVar(&s.shard, "shard", "", "run share `i/n` of a sweep; auto reads a Slurm job array")
	shared.BoolVar(&s.fresh, "fresh", false, "set old sweep journals aside")
	shared.BoolVarP(&p.screen.quiet, "quiet", "q", false, "show no progress, notes or warnings")
	root.AddCommand(solveCommand(p, &s), viewCommand(p, &s), scoreCommand(p, &s), sampleCommand(p, &s), infoCommand(p, &s), examplesCommand(p, &s), docCommand(), versionCommand())
	watchRepeats(root)
	return root
}

// explainFlag adds the nearest flag to the error about an unknown one.
func explainFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	typed := "--" + unknown.GetSpecifiedName()
	var known []string
	for word := range strings.FieldsSeq(cmd.Flags().FlagUsages()) {
		if strings.HasPrefix(word, "--") {
			known = append(known, word)
		}
	}
	for _, sub := range cmd.Commands() {
		if sub.Flags().Lookup(unknown.GetSpecifiedName()) != nil {
			return fmt.Errorf("%s goes after the command, as in gridlua %s ... %[1]s", typed, sub.Name())
		}
	}
	return errors.New(err.Error() + suggest.Hint(typed, known))
}

// argumentCount accepts from least to most arguments, and shows the usage otherwise.
func argumentCount(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("an argument is missing; write gridlua %s", cmd.Use)
		case len(args) > most:
			return fmt.Errorf("%q is one argument too many; write gridlua %s", args[most], cmd.Use)
		}
		return nil
	}
}
