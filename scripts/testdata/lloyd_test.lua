local p, travel = run("24")
assert(p:verify() and p.parts == 10 and travel[#travel] < travel[1])
