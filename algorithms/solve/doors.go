package solve

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
)

// A doorSearch bisects for the lightest part's weight in a maze, with ever more
// detail: first for the bound and then for a partition. It goes on from round to round.
type doorSearch struct {
	doors  *bound.Doors
	done   bool
	detail int
	gained int // the last detail that narrowed the gap

	unrefuted int64 // the greatest weight that this detail has failed to refute
	refuted   bool  // this detail has lowered the bound

	finder *bound.Finder
	missed int64 // the least weight for which the finder has failed, or 0
	found  bool  // the finder has improved the partition
}

func (d *doorSearch) share() int64 {
	if d.detail > d.gained*detailFactor*detailFactor {
		return idleShare
	}
	return doorsShare
}

// searchDoors narrows the gap from both ends, where the map is like a maze.
func (e *levelSearch) searchDoors(d *doorSearch, round int64) {
	if e.side != lightest || e.tie || e.p.Islands || !e.p.Uniform() {
		return
	}
	if doorsMemory+doorsBytes*int64(e.p.Len()) > e.budget.memory {
		return
	}
	start := e.meter.Spent()
	e.meter.Within(d.share()*round, func() {
		// A step that is cut short is taken again in the next round.
		for !d.done && e.open() && e.meter.Spent()-start < d.share()*round {
			reached, most := slices.Min(e.top.Weight[1:]), e.bound.Floor(e.p.Share[1])
			if d.doors == nil && most-reached <= reached/doorsGap {
				return
			}
			if d.doors == nil {
				d.doors, d.detail, d.gained = bound.NewDoors(e.p, e.meter), firstDetail, firstDetail/detailFactor
				d.done = d.doors == nil && e.meter.Live()
			} else if step := most / int64(precision*d.detail); !e.refuteByDoors(d, reached, most, step) && !e.findByDoors(d, reached, most, step) {
				*d = doorSearch{doors: d.doors, detail: detailFactor * d.detail, gained: d.gained, done: d.detail == lastDetail}
			}
		}
	})
}

// refuteByDoors tries one weight, and reports false if none is left to try. Most
// often the bound stands, so it starts one step from there.
func (e *levelSearch) refuteByDoors(d *doorSearch, reached, most, step int64) bool {
	lo, try := max(reached, d.unrefuted), most-step
	if lo >= try {
		return false
	}
	if d.refuted {
		try = most - (most-lo)/2
	}
	if d.doors.Refutes(try, d.detail, e.meter) {
		d.refuted, d.gained = true, d.detail
		e.capLighter(try - 1)
	} else if e.meter.Live() {
		d.unrefuted, d.done = try, d.doors.TooWide()
	}
	return true
}

// findByDoors is the like for a partition. While finders help, it draws new ones.
func (e *levelSearch) findByDoors(d *doorSearch, reached, most, step int64) bool {
	if d.missed > 0 {
		most = min(most, d.missed-1)
	}
	try := reached + step + 1
	switch {
	case e.p.Pin != nil || try > most && !(d.found && d.doors.HasRooms()):
		return false
	case d.finder == nil || try > most:
		d.finder, d.missed, d.found = d.doors.Finder(e.top.Label, e.rng, e.meter), 0, false
		return true
	case d.found:
		try = most - (most-reached)/2
	}
	e.consider(e.adopt(d.finder.Find(try, d.detail, e.meter), e.meter))
	if slices.Min(e.top.Weight[1:]) >= try {
		d.found, d.gained = true, d.detail
	} else if e.meter.Live() {
		d.missed = try
	}
	return true
}
