package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A onceValue is that of a flag which keeps only the last of its values, and so remembers them all.
type onceValue struct {
	pflag.Value
	given []string
}

func (v *onceValue) Set(text string) error {
	v.given = append(v.given, text)
	return v.Value.Set(text)
}

// watchRepeats makes every such flag of a command, and of those under it, remember its values.
// Those of pflag's own that may be repeated have a type that ends in Array.
func watchRepeats(cmd *cobra.Command) {
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		if o, ok := f.Value.(*optionValue); !(ok && o.option.Repeats) && !strings.HasSuffix(f.Value.Type(), "Array") {
			f.Value = &onceValue{Value: f.Value}
		}
	})
	for _, sub := range cmd.Commands() {
		watchRepeats(sub)
	}
}

func (p *process) warnOfRepeats(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		v, ok := f.Value.(*onceValue)
		if !ok || len(slices.Compact(slices.Clone(v.given))) < 2 {
			return
		}
		p.screen.warn(fmt.Sprintf("--%s is given %d times, and only the last counts: %s", f.Name, len(v.given), v.given[len(v.given)-1]))
	})
}
