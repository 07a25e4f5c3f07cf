package app

import (
	"errors"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Parts is a Number of parts, or else a Count.
type Parts struct {
	Number int
	Count  grid.Count
}

var (
	partCount = kind[Parts]{tag: `type:"integer|\"fewest\"|\"most\""`, word: "n", parse: func(text string) (Parts, error) {
		if count := grid.Count(text); count == grid.Fewest || count == grid.Most {
			return Parts{Count: count}, nil
		}
		n, err := ParseCount(text)
		if err != nil {
			err = errors.New("write a whole number from 1, or fewest or most")
		}
		return Parts{Number: n}, err
	}}
	tally = kind[int]{tag: `min:"0"`, word: "n", parse: func(text string) (int, error) {
		n, err := strconv.Atoi(text)
		if err != nil || n < 0 {
			return 0, errors.New("write a whole number from 0")
		}
		return n, nil
	}}
)
