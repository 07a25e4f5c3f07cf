local fewest, shortest = run()
assert(fewest:verify() and fewest.objective == "splits" and fewest.value == fewest.splits)
assert(fewest.bound <= fewest.splits and fewest.splits < shortest.splits and fewest.splits < fewest.parts)
