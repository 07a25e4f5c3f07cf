local districts, regions = run("20")
assert(districts:verify() and districts.parts == 20)
for part = 1, districts.parts do
  local region = regions:field():where(districts:field():equals(part))
  assert(region:min() == region:max())
end
