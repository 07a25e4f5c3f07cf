local p = run("24")
assert(p:verify() and p.parts == 16 and p.objective == "cut" and p.deviation <= 0.04)
