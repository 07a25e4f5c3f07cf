local e, plan, shorter = run()
assert(e.count == 500 and e:get(500):verify() and e:get(500).deviation <= plan.deviation and shorter < 250)
