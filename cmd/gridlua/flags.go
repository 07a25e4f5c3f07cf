package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gridlua/gridlua/internal/sys/machine"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// settings holds the flags that every command shares.
type settings struct {
	timeout durationFlag
	memory  sizeFlag
	threads countFlag
	sandbox bool
	root    string
	shard   string
	fresh   bool
}

// A durationFlag reads a bare number as seconds, as the timeout option in Lua does.
type durationFlag struct{ time.Duration }

func (d *durationFlag) Type() string { return "time" }

func (d *durationFlag) String() string {
	if d.Duration == 0 {
		return ""
	}
	return d.Duration.String()
}

func (d *durationFlag) Set(text string) (err error) {
	if _, notNumber := strconv.ParseFloat(text, 64); notNumber == nil {
		text += "s"
	}
	if d.Duration, err = time.ParseDuration(text); err != nil || d.Duration <= 0 {
		return errors.New("write a time above zero, such as 30s, 5m or 1.5h")
	}
	return nil
}

type sizeFlag int64

func (s *sizeFlag) Type() string   { return "size" }
func (s *sizeFlag) String() string { return strconv.FormatInt(int64(*s), 10) }

func (s *sizeFlag) Set(text string) error {
	n, ok := machine.ParseSize(text)
	if !ok {
		return errors.New("write a size such as 500MB or 2GiB")
	}
	*s = sizeFlag(n)
	return nil
}

// A countFlag is a decimal number from 1. pflag's own would read 010 as 8.
type countFlag int

func (c *countFlag) Type() string   { return "n" }
func (c *countFlag) String() string { return strconv.Itoa(int(*c)) }

func (c *countFlag) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 {
		return errors.New("write a whole number from 1")
	}
	*c = countFlag(n)
	return nil
}

// A choiceFlag is one of some words, or empty.
type choiceFlag struct {
	word    string
	choices []string
}

func (c *choiceFlag) Type() string   { return "word" }
func (c *choiceFlag) String() string { return c.word }

func (c *choiceFlag) Set(text string) error {
	if !slices.Contains(c.choices, text) {
		return fmt.Errorf("write one of %s%s", strings.Join(c.choices, ", "), suggest.Hint(text, c.choices))
	}
	c.word = text
	return nil
}

// A numbersFlag is a list of numbers from 0, separated by commas, or nil.
type numbersFlag struct {
	numbers []float64
	// single allows just one, and positive none that is 0.
	single, positive bool
	example          string
}

func (n *numbersFlag) Type() string   { return "numbers" }
func (n *numbersFlag) String() string { return "" }

func (n *numbersFlag) Set(text string) error {
	n.numbers = nil
	for item := range strings.SplitSeq(text, ",") {
		if n.numbers != nil && len(item) == 3 && item[0] == '0' && item[1] != '.' {
			return errors.New("commas separate the parts' numbers, so write thousands without them")
		}
		x, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
		if err != nil || !(x >= 0) || n.positive && (x == 0 || math.IsInf(x, 0)) || n.single && n.numbers != nil {
			return errors.New("write " + n.example)
		}
		n.numbers = append(n.numbers, x)
	}
	return nil
}

// A fractionFlag is written as 0.03 or as 3%. It is nil until it is set.
type fractionFlag struct{ value *float64 }

func (f *fractionFlag) Type() string   { return "fraction" }
func (f *fractionFlag) String() string { return "" }

func (f *fractionFlag) Set(text string) error {
	if percent, ok := strings.CutSuffix(text, "%"); ok {
		text = strings.TrimSpace(percent) + "e-2" // a division would not give the decimal that was typed
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !(x >= 0) || math.IsInf(x, 0) {
		return errors.New("write a fraction from 0, such as 0.03 or 3%")
	}
	f.value = &x
	return nil
}
