// Package packing bounds the balance by the ways in which the heaviest cells can
// be dealt to the parts, wherever they lie, with the rest taken as divisible.
package packing

import (
	"cmp"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// Heaviest returns the places of up to n weights above a floor, heaviest first.
// Where cells is not nil, it looks at those alone.
func Heaviest(weights []int64, cells []int32, n int, floor int64, meter *effort.Meter) (top []int32) {
	count := len(cells)
	if cells == nil {
		count = len(weights)
	}
	for i := range int32(count) {
		v := i
		if cells != nil {
			v = cells[i]
		}
		if w := weights[v]; w > floor {
			at, _ := slices.BinarySearchFunc(top, w, func(u int32, w int64) int { return cmp.Compare(w, weights[u]) })
			if top = slices.Insert(top, at, v); len(top) > n {
				top, floor = top[:n], weights[top[n]]
			}
			meter.Spend(4)
		}
		if meter.Stopped(int(i)) {
			break
		}
	}
	return top
}

// Bound returns a balance from lo to hi that no partition exceeds, given that the
// best lies in that range. It keeps more and more cells whole until the meter stops it.
func Bound(weights []int64, total int64, parts int, lo, hi int64, meter *effort.Meter) int64 {
	top := Heaviest(weights, nil, 32, hi/256, meter)
	d := dealer{meter: meter}
	for _, v := range top {
		d.lumps = append(d.lumps, weights[v])
		if len(d.lumps) <= parts {
			continue // each can have a part to itself, which the simple bound allows for
		}
		d.loads, d.best, d.most = make([]int64, parts), lo, hi
		if d.deal(0, total); !meter.Live() {
			break
		}
		hi = d.best
	}
	return hi
}

type dealer struct {
	lumps      []int64 // heaviest first
	loads      []int64 // lightest first
	best, most int64
	meter      *effort.Meter
}

// deal tries each home for the lumps from i on. The stock is all the weight not yet dealt.
func (d *dealer) deal(i int, stock int64) {
	level := d.level(stock)
	if i == len(d.lumps) {
		d.best = max(d.best, level)
		return
	}
	for p := 0; p < len(d.loads) && d.best < level && d.meter.Spend(len(d.loads)); p++ {
		load := d.loads[p]
		if p > 0 && load == d.loads[p-1] {
			continue
		}
		q := p
		for ; q+1 < len(d.loads) && d.loads[q+1] < load+d.lumps[i]; q++ {
			d.loads[q] = d.loads[q+1]
		}
		d.loads[q] = load + d.lumps[i]
		d.deal(i+1, stock-d.lumps[i])
		copy(d.loads[p+1:q+1], d.loads[p:q])
		d.loads[p] = load
	}
}

// level returns how high the stock could raise the lightest loads, if it were liquid.
func (d *dealer) level(stock int64) int64 {
	level := d.most
	for p, load := range d.loads {
		stock += load
		level = min(level, stock/int64(p+1))
	}
	return level
}
