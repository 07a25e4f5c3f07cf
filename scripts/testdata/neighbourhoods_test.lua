local p, first = run("16")
assert(p:verify() and p.objective == "cut" and p.cut <= first.cut and p.bound == first.bound)
