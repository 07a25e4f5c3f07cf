package main

import (
	"errors"
	"reflect"
	"regexp"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
)

// placeholder matches the word that stands for a flag's value, since a tag can hold no backquotes.
var placeholder = regexp.MustCompile(`'(\w+)'`)

// loadFlags gives a command a flag for each option of gl.load and gl.load_graph.
func (job *mapJob) loadFlags(cmd *cobra.Command) {
	f, in := cmd.Flags(), &job.input
	in.Spelling = source.AsFlags
	f.BoolVar(&in.Largest, "largest-component", false, "keep only the largest island")
	for _, field := range format.OptionFields(format.Map) {
		name, usage := field.Tag.Get("gluamapper"), placeholder.ReplaceAllString(field.Tag.Get("usage"), "`$1`")
		switch value := reflect.ValueOf(&in.Options).Elem().FieldByIndex(field.Index).Addr().Interface().(type) {
		case *string:
			f.StringVar(value, name, "", usage)
		case *[]string:
			f.StringArrayVar(value, name, nil, usage)
		case *float64:
			f.Float64Var(value, name, 0, usage)
		case *int:
			f.Var((*countFlag)(value), name, usage)
		case **int:
			f.Func(name, usage, optional(value, strconv.Atoi, "write a whole number"))
		case **bool:
			f.BoolFunc(name, usage, optional(value, strconv.ParseBool, "write true or false"))
		default:
			panic("no flag can set the option " + name)
		}
	}
}

// optional sets a value that is nil until its flag is given.
func optional[T bool | int](value **T, parse func(string) (T, error), advice string) func(string) error {
	return func(text string) error {
		parsed, err := parse(text)
		if *value = &parsed; err != nil {
			return errors.New(advice)
		}
		return nil
	}
}
