package main

import (
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/internal/sys/version"
	"github.com/gridlua/gridlua/internal/words/suggest"
	"github.com/gridlua/gridlua/luabind"
	"github.com/gridlua/gridlua/scripts"
)

func versionLine() string {
	return fmt.Sprintf("gridlua %s (commit %s)", version.Number, version.Commit())
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version and the commit",
		Args:  argumentCount(0, 0),
		Run:   func(cmd *cobra.Command, _ []string) { cmd.Println(versionLine()) },
	}
}

func docCommand() *cobra.Command {
	var stubs bool
	cmd := &cobra.Command{
		Use:     "doc [NAME]",
		Short:   "Describe the Lua module, or one function or type in it",
		Example: "  gridlua doc solve\n  gridlua doc g:crop\n  gridlua doc --stubs > types/gridlua.lua",
		Args:    argumentCount(0, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			host, err := luabind.New(luabind.Options{})
			if err != nil {
				return failed(err)
			}
			defer host.Close()
			if stubs && len(args) > 0 {
				return errors.New("--stubs covers the whole module; leave out the name")
			} else if stubs {
				cmd.Print(host.Stubs())
				return nil
			}
			text, err := host.Doc(strings.Join(args, ""))
			cmd.Print(text)
			return err
		},
	}
	cmd.Flags().BoolVar(&stubs, "stubs", false, "print type annotations for the Lua language server")
	return cmd
}

func examplesCommand(p *process, s *settings) *cobra.Command {
	var run bool
	cmd := &cobra.Command{
		Use:     "examples [NAME] [--run [ARG...]]",
		Short:   "List the bundled scripts, or print or run one",
		Example: "  gridlua examples --run compare map.csv\n  gridlua examples ratios > mine.lua",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 && !run {
				listExamples(cmd)
				return nil
			} else if len(args) == 0 {
				return errors.New("name the script to run; gridlua examples lists them")
			}
			name := strings.TrimSuffix(args[0], ".lua")
			source, ok := scripts.Source(name)
			switch {
			case !ok:
				return fmt.Errorf("there is no example %q%s; gridlua examples lists them", name, suggest.Hint(name, scripts.Names()))
			case run:
				read := func() ([]byte, error) { return []byte(source), nil }
				return p.runJob(s, scriptJob{script: &script{name: name + ".lua", args: args[1:], read: read}})
			case len(args) > 1:
				return fmt.Errorf("to run it with arguments write gridlua examples --run %s", strings.Join(args, " "))
			}
			cmd.Print(source)
			return nil
		},
	}
	cmd.Flags().BoolVar(&run, "run", false, "run the script rather than print it")
	return cmd
}

func listExamples(cmd *cobra.Command) {
	w := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, name := range scripts.Names() {
		fmt.Fprintf(w, "%s\t%s\n", name, scripts.Summary(name))
	}
	w.Flush()
	cmd.Println("\ngridlua examples NAME prints one; gridlua examples --run NAME runs it.")
}
