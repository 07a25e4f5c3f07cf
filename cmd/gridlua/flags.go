package main

import (
	"errors"
	"strconv"
	"time"

	"github.com/gridlua/gridlua/internal/machine"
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

func (c *countFlag) Set(text string) error { return c.setFrom(1, text) }

func (c *countFlag) setFrom(least int, text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < least {
		return errors.New("write a whole number from " + strconv.Itoa(least))
	}
	*c = countFlag(n)
	return nil
}

type partsFlag struct{ countFlag }

func (p *partsFlag) Set(text string) error { return p.setFrom(2, text) }
