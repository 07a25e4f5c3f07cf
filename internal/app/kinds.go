package app

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// A kind is a type of value that options take, and how it is written.
type kind[T any] struct {
	// tag gives the limits and the Lua type, as package bind reads them. word stands for a flag's value.
	tag, word string
	// parse reads a flag's text. A kind that needs the map has load instead.
	parse func(text string) (T, error)
	load  func(q *Question, text string) (T, error)
	// repeats and empty are as in [Setter].
	repeats, empty bool
}

// A Setter stores the value of one option.
type Setter struct {
	// Type is that of the value. A script's table is decoded into it as Tag says, unless
	// package luabind has a reader for the type.
	Type      reflect.Type
	Tag, Word string
	// Repeats says that each use of the flag adds to the last, and Empty that a script may give an empty list.
	Repeats, Empty bool
	// Set takes a value of the Type.
	Set func(*solve.Options, reflect.Value)
	// Parse checks a flag's text as far as it can with no map, and returns the rest of the work.
	Parse func(text string) (Setting, error)
}

func (k kind[T]) sets(set func(*solve.Options, T)) Setter {
	return Setter{
		Type: reflect.TypeFor[T](), Tag: k.tag, Word: k.word, Repeats: k.repeats, Empty: k.empty,
		Set: func(o *solve.Options, v reflect.Value) { set(o, v.Interface().(T)) },
		Parse: func(text string) (_ Setting, err error) {
			var value T
			if k.parse != nil {
				value, err = k.parse(text)
			}
			return func(q *Question) (err error) {
				if k.load != nil {
					value, err = k.load(q, text)
				}
				set(&q.Options, value)
				return err
			}, err
		},
	}
}

type (
	// A Limit is one weight for all the parts, or one for each.
	Limit []float64
	// Pins lists the nodes that each part must hold.
	Pins [][]int
	// A Plan is a Partition, or else Labels, which may be in any state.
	Plan struct {
		Partition *grid.Partition
		Labels    []int32
	}
)

var (
	truth    = kind[bool]{word: "bool", parse: strconv.ParseBool}
	count    = kind[int]{tag: `min:"1"`, word: "n", parse: ParseCount}
	integer  = kind[int64]{word: "int", parse: parseInteger}
	fraction = kind[float64]{tag: `min:"0"`, word: "fraction", parse: parseFraction}
	positive = kind[float64]{tag: `above:"0"`, word: "number", parse: parsePositive}
	shares   = kind[[]float64]{word: "numbers", parse: func(text string) ([]float64, error) {
		return parseList(text, parsePositive, "a share above 0 for each part, such as 2,1,1")
	}}
	limit = kind[Limit]{tag: `type:"number|number[]"`, word: "numbers", parse: func(text string) (Limit, error) {
		return parseList(text, parseAmount, "a weight, or one for each part, such as 850 or 900,450,450")
	}}
	plan = kind[Plan]{tag: `type:"Labels"`, word: "plan", load: (*Question).loadPlan}
	pins = kind[Pins]{tag: `type:"(Cell|Point|(Cell|Point)[])[]|(Node|Point|(Node|Point)[])[]|Field"`, word: "file", load: (*Question).loadPins}
)

func oneOf[T ~string](choices ...T) kind[T] {
	var words []string
	for _, choice := range choices {
		words = append(words, string(choice))
	}
	return kind[T]{tag: fmt.Sprintf("oneof:%q", strings.Join(words, " ")), word: "word", parse: func(text string) (T, error) {
		if !slices.Contains(words, text) {
			return "", fmt.Errorf("write one of %s%s", strings.Join(words, ", "), suggest.Hint(text, words))
		}
		return T(text), nil
	}}
}

// ParseCount reads a decimal number from 1. pflag's own would read 010 as 8.
func ParseCount(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return 0, errors.New("write a whole number from 1")
	}
	return n, nil
}

func parseInteger(text string) (int64, error) {
	n, err := strconv.ParseInt(text, 0, 64)
	if err != nil {
		return 0, errors.New("write a whole number")
	}
	return n, nil
}

func parseAmount(text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || !(x >= 0) {
		return 0, errors.New("write a number from 0")
	}
	return x, nil
}

func parsePositive(text string) (float64, error) {
	x, err := parseAmount(text)
	if err != nil || x == 0 || math.IsInf(x, 0) {
		return 0, errors.New("write a number above 0, such as 10")
	}
	return x, nil
}

func parseFraction(text string) (float64, error) {
	if percent, ok := strings.CutSuffix(text, "%"); ok {
		text = strings.TrimSpace(percent) + "e-2" // a division would not give the decimal that was typed
	}
	x, err := parseAmount(text)
	if err != nil || math.IsInf(x, 0) {
		return 0, errors.New("write a fraction from 0, such as 0.03 or 3%")
	}
	return x, nil
}

// parseList reads items that commas separate.
func parseList[T any](text string, parse func(string) (T, error), example string) (list []T, err error) {
	for item := range strings.SplitSeq(text, ",") {
		if list != nil && len(item) == 3 && item[0] == '0' && item[1] != '.' {
			return nil, errors.New("commas separate the parts' numbers, so write thousands without them")
		}
		x, err := parse(item)
		if err != nil {
			return nil, errors.New("write " + example)
		}
		list = append(list, x)
	}
	return list, nil
}
