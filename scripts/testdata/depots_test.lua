local given, best = run("3")
assert(given:verify() and best:verify() and #best:centres() == 3 and best.distance < given.distance)
for part, centre in ipairs(given:centres()) do
  assert(given:part(centre) == part)
end
