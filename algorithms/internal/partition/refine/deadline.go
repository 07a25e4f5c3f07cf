package refine

import "time"

// hurriedSweeps is about the fewest that still bring the parts near their limits.
const hurriedSweeps = 12

// A Deadline is when some work should end. The zero value is none, and never reads the clock.
type Deadline struct{ time.Time }

// Share returns the deadline for a fraction of the work that is left.
func (d Deadline) Share(fraction float64) Deadline {
	if d.IsZero() || fraction >= 1 {
		return d
	}
	now := time.Now()
	return Deadline{now.Add(time.Duration(float64(d.Sub(now)) * fraction))}
}

// A pacer fits an anneal to its deadline, by cooling faster. To stop at the deadline instead
// would leave the borders hot, and the parts far from their limits.
type pacer struct {
	plan  Schedule
	start time.Time
	tried int
}

func newPacer(plan Schedule) pacer {
	if plan.Deadline.IsZero() {
		return pacer{plan: plan}
	}
	return pacer{plan: plan, start: time.Now()}
}

// haste is told of some moves tried, and returns for how many planned moves each must count
// if so many more are to end in time.
func (p *pacer) haste(tried, planned int) float64 {
	if p.plan.Deadline.IsZero() {
		return 1
	}
	p.tried += tried
	now := time.Now()
	needed := float64(now.Sub(p.start)+1) / float64(p.tried) * float64(planned+1)
	if left := float64(p.plan.Deadline.Sub(now)); left > 0 {
		return max(min(needed/left, p.mostHaste()), 1)
	}
	return p.mostHaste()
}

func (p *pacer) mostHaste() float64 { return max(float64(p.plan.Sweeps)/hurriedSweeps, 1) }
