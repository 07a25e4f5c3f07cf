package luabind

import (
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

func TestWhatOutgrowsItsShareRunsAgainWithTheWhole(t *testing.T) {
	m := newModule(Options{Limits: Limits{Memory: 1200, Threads: 8}})
	done := m.budget.share(4)
	whole := m.limits(limitOptions{})
	var offered []int64
	err := m.budget.spend(whole, m.shareOf(whole), func(l grid.Limits) error {
		if offered = append(offered, l.Memory, int64(l.Threads)); l.Memory < 1000 {
			return grid.ErrTooLarge
		}
		return nil
	})
	if want := []int64{300, 2, 1200, 8}; err != nil || !slices.Equal(offered, want) {
		t.Errorf("offered %v (%v), want %v", offered, err, want)
	}
	if done(); m.shareOf(whole).Memory != 1200 {
		t.Errorf("after the sweep a call gets %+v", m.shareOf(whole))
	}
}
