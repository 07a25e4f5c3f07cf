-- Measures the FPTAS's quality and time against epsilon.
-- Usage: fptas.lua [REPEATS]. Writes fptas-quality.svg and fptas-time.svg.
local gl = require "gridlua"

local results = gl.sweep{
  over = { epsilon = { 0.3, 0.1, 0.03, 0.01, 0.003, 0.001 } },
  repeats = tonumber(... or 10),
  workers = 1, -- cases side by side would slow each other
  run = function(case)
    -- Every epsilon sees the same grids.
    local g = gl.random{ rows = 6, cols = 12, dist = "loguniform", max = 1e5, seed = case.rep }
    -- With shortcuts, a heuristic would answer before the scheme ran.
    local p = gl.fptas(g, { epsilon = case.epsilon, shortcuts = false })
    return { excess = gl.exact(g).balance / p.balance - 1, seconds = p.seconds }
  end,
}

print("How far the optimum lies above the balance found; the promise is epsilon:")
print(results:summary{ by = "epsilon", value = "excess" })
print("\nSeconds:")
print(results:summary{ by = "epsilon", value = "seconds" })
results:plot{ x = "epsilon", y = "excess", log = "x", file = "fptas-quality.svg" }
results:plot{ x = "epsilon", y = "seconds", log = "xy", bars = "range", file = "fptas-time.svg" }
return results
