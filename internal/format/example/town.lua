-- Invents town.geojson: a port on an estuary, in quarters that each have their own street plan.
-- The streets are laid straight, in metres, and then bent. The town lies in the open Atlantic.
local state = 11
local function random()
  state = state * 16807 % 2147483647
  return state / 2147483647
end

-- clip returns what lies behind a line of a convex ring. The line passes through p, and faces along n.
local function clip(ring, p, n)
  local kept = {}
  local function ahead(q) return (q[1] - p[1]) * n[1] + (q[2] - p[2]) * n[2] end
  for i, a in ipairs(ring) do
    local b = ring[i % #ring + 1]
    if ahead(a) <= 0 then table.insert(kept, a) end
    if ahead(a) * ahead(b) < 0 then
      local t = ahead(a) / (ahead(a) - ahead(b))
      table.insert(kept, { a[1] + t * (b[1] - a[1]), a[2] + t * (b[2] - a[2]) })
    end
  end
  return kept
end

local function measure(ring)
  local area, x, y = 0, 0, 0
  for i, a in ipairs(ring) do
    local b = ring[i % #ring + 1]
    local cross = a[1] * b[2] - b[1] * a[2]
    area, x, y = area + cross / 2, x + (a[1] + b[1]) * cross / 6, y + (a[2] + b[2]) * cross / 6
  end
  return area, { x / area, y / area }
end

local function distance(a, b) return math.sqrt((a[1] - b[1]) ^ 2 + (a[2] - b[2]) ^ 2) end
local function near(at, place, reach) return 1 / (1 + (distance(at, place) / reach) ^ 2) end
local function nearest(at, places)
  local best = 1
  for i, place in ipairs(places) do
    if distance(at, place) < distance(at, places[best]) then best = i end
  end
  return best
end

-- The shore is y = 0, and the river x = 0. Each quarter has a middle, and the angle of its streets.
local centre, docks, lake = { -350, 900 }, { 900, 250 }, { -1250, 1750 }
local quarters = {
  { -380, 330, 0 }, { -400, 1050, 0.1 }, { -1150, 420, 0 }, { -1150, 1250, 0.6 }, { -2050, 600, 0.15 },
  { -450, 1900, 0 }, { -1800, 1900, 0.8 }, { -750, 2750, 0.35 },
  { 450, 400, 0 }, { 450, 1250, 0 }, { 1400, 400, -0.1 }, { 1350, 1300, -0.5 }, { 600, 2250, -0.25 },
  { 2150, 900, -0.3 },
}
local wards = { { -450, 450 }, { -1500, 750 }, { -650, 1350 }, { -250, 2200 }, { 400, 520 }, { 1050, 1500 } }

-- divide cuts a ring across its longer extent, until its blocks are of the size for their place.
local blocks = {}
local function divide(ring, quarter)
  local area, at = measure(ring)
  if area < 17000 + 0.016 * distance(at, centre) ^ 2 + 20000 * random() then
    local inland = (at[1] / 2450) ^ 2 + ((at[2] - 500) / 2350) ^ 2
    if inland < 0.92 + 0.12 * random() and distance(at, lake) > 200 then
      table.insert(blocks, { ring = ring, quarter = quarter, area = area, at = at })
    end
    return
  end
  local widest, across = 0, nil
  for _, angle in ipairs{ quarters[quarter][3], quarters[quarter][3] + math.pi / 2 } do
    local n, low, high = { math.cos(angle), math.sin(angle) }, math.huge, -math.huge
    for _, p in ipairs(ring) do
      low, high = math.min(low, p[1] * n[1] + p[2] * n[2]), math.max(high, p[1] * n[1] + p[2] * n[2])
    end
    if high - low > widest then widest, across = high - low, n end
  end
  local shift = 0.12 * widest * (random() - 0.5)
  local through = { at[1] + shift * across[1], at[2] + shift * across[2] }
  divide(clip(ring, through, across), quarter)
  divide(clip(ring, through, { -across[1], -across[2] }), quarter)
end
for i, a in ipairs(quarters) do
  local west = a[1] < 0 and -3000 or 0
  local ring = { { west, 0 }, { west + 3000, 0 }, { west + 3000, 3400 }, { west, 3400 } }
  for j, b in ipairs(quarters) do
    if i ~= j and a[1] * b[1] > 0 then
      ring = clip(ring, { (a[1] + b[1]) / 2, (a[2] + b[2]) / 2 }, { b[1] - a[1], b[2] - a[2] })
    end
  end
  divide(ring, i)
end

-- Neighbours must share every corner along a side, or bending would part them.
local corners = {}
local function corner(p)
  for _, q in ipairs(corners) do
    if math.abs(p[1] - q[1]) < 0.01 and math.abs(p[2] - q[2]) < 0.01 then return q end
  end
  table.insert(corners, p)
  return p
end
for _, block in ipairs(blocks) do
  for i, p in ipairs(block.ring) do block.ring[i] = corner(p) end
end
for step = -40, 40 do   -- for a smooth shore and smooth banks
  corner{ 70 * step, 0 }
  corner{ 0, 25 * math.abs(step) }
end
local function along(a, b)
  local found, length = {}, distance(a, b)
  for _, p in ipairs(corners) do
    local off = (p[1] - a[1]) * (b[2] - a[2]) - (p[2] - a[2]) * (b[1] - a[1])
    if p ~= b and math.abs(off) < 0.001 * length and distance(a, p) + distance(p, b) < length + 0.001 then
      table.insert(found, p)
    end
  end
  table.sort(found, function(p, q) return distance(a, p) < distance(a, q) end)
  return found
end

-- bend opens the estuary below the first bridge, and curves the river and the shore.
local function bend(p, bank)
  local seaward = math.max(0, 1 - p[2] / 1000)
  local x = p[1] + bank * (70 * math.sqrt(seaward) + 230 * seaward ^ 3) + 150 * math.sin(p[2] / 420)
  local y = p[2] + math.exp(-p[2] / 1300) * (90 * math.sin(p[1] / 330 + 1) - 520 * (p[1] / 2400) ^ 2)
  return ("[%.6f,%.6f]"):format(-21 + x / 84750, 40.5 + y / 111050)
end

local features, counts = {}, {}
for _, block in ipairs(blocks) do
  local at, ring = block.at, {}
  for i, a in ipairs(block.ring) do
    for _, p in ipairs(along(a, block.ring[i % #block.ring + 1])) do
      local text = bend(p, at[1] < 0 and -1 or 1)
      if text ~= ring[#ring] then table.insert(ring, text) end
    end
  end
  if ring[#ring] ~= ring[1] then table.insert(ring, ring[1]) end
  counts[block.quarter] = (counts[block.quarter] or 0) + 1
  local hectares, urban, works = block.area / 10000, near(at, centre, 900), near(at, docks, 450)
  local people = math.floor(hectares * (6 + 95 * urban) * (1 - 0.8 * works) * (0.4 + 1.2 * random()))
  local revenue = math.floor(hectares * (4 + 45 * urban ^ 2 + 90 * works) * (0.5 + random()))
  local votes = math.floor(people * (0.45 + 0.15 * random()))
  local yes = math.floor(votes * (0.22 + 0.45 * urban + 0.1 * random()) + 0.5)
  table.insert(features, ('{"type":"Feature","properties":{"id":"%02d%02d","people":%d,"revenue":%d,"quarter":"%02d",'
    .. '"ward":%d,"yes":%d,"no":%d},"geometry":{"type":"Polygon","coordinates":[[%s]]}}'):format(block.quarter,
    counts[block.quarter], people, revenue, block.quarter, nearest(at, wards), yes, votes - yes,
    table.concat(ring, ",")))
end

local file = assert(io.open("town.geojson", "w"))
assert(file:write('{"type":"FeatureCollection","features":[\n', table.concat(features, ",\n"), "\n]}\n"))
assert(file:close())
