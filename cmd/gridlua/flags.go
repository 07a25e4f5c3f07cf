package main

import (
	"errors"
	"strconv"
	"time"

	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/sys/machine"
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

// A countFlag is a decimal number from 1.
type countFlag int

func (c *countFlag) Type() string   { return "n" }
func (c *countFlag) String() string { return strconv.Itoa(int(*c)) }

func (c *countFlag) Set(text string) error {
	n, err := app.ParseCount(text)
	*c = countFlag(n)
	return err
}
