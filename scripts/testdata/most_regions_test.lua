local most, fewest = run()
assert(most:verify() and most.balance >= 2000 and most.parts == 19 and most.parts_bound == 19)
assert(fewest:verify() and fewest.parts == 10 and fewest.parts_bound == 10)
