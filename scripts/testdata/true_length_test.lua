local by_cut, by_length = run()
assert(by_length:verify() and by_length.value == by_length.length)
assert(by_length.length < by_cut.length and by_length.cut > by_cut.cut)
