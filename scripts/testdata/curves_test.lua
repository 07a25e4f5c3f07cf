local curves = run("12")
assert(curves[#curves].seed == 3)
for _, row in ipairs(curves) do
  assert(row.value == nil or row.bound <= row.value)
end
