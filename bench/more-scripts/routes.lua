local TOWNS = 20000
local seed = 11
local function random(n) seed = seed * 48271 % 2147483647; return seed % n end
local floor = math.floor

local function new_heap(less)
  local self = {items = {}}
  function self.push(item)
    local items = self.items
    local i = #items + 1
    items[i] = item
    while i > 1 and less(item, items[floor(i / 2)]) do
      items[i] = items[floor(i / 2)]
      i = floor(i / 2)
      items[i] = item
    end
  end
  function self.pop()
    local top, last = self.items[1], table.remove(self.items)
    local size, i = #self.items, 1
    while 2 * i <= size do
      local child = 2 * i
      if child < size and less(self.items[child + 1], self.items[child]) then child = child + 1 end
      if not less(self.items[child], last) then break end
      self.items[i] = self.items[child]
      i = child
    end
    if size > 0 then self.items[i] = last end
    return top
  end
  return self
end

local roads = {}
local function connect(from, to, length)
  roads[from] = roads[from] or {}
  table.insert(roads[from], {to = to, length = length})
end
for i = 0, TOWNS - 1 do
  for _ = 1, 3 do
    local other = "town-" .. (i + 1 + random(300)) % TOWNS
    local length = 1 + random(90)
    connect("town-" .. i, other, length)
    connect(other, "town-" .. i, length)
  end
end

local function count_hops(start)
  local hops, queue, head, total = {[start] = 0}, {start}, 1, 0
  while queue[head] do
    local town = queue[head]
    head = head + 1
    total = total + hops[town]
    for _, road in ipairs(roads[town]) do
      if not hops[road.to] then
        hops[road.to] = hops[town] + 1
        queue[#queue + 1] = road.to
      end
    end
  end
  return total
end

local function sum_distances(start)
  local best, total = {[start] = 0}, 0
  local heap = new_heap(function(a, b) return a.distance < b.distance end)
  heap.push({town = start, distance = 0})
  while #heap.items > 0 do
    local next = heap.pop()
    if next.distance <= best[next.town] then
      total = total + next.distance
      for _, road in ipairs(roads[next.town]) do
        local distance, known = next.distance + road.length, best[road.to]
        if not known or distance < known then
          best[road.to] = distance
          heap.push({town = road.to, distance = distance})
        end
      end
    end
  end
  return total
end

local hops, distances = 0, 0
for _ = 1, 12 do
  local start = "town-" .. random(TOWNS)
  hops = hops + count_hops(start)
  distances = distances + sum_distances(start)
end
print(string.format("%d hops, %d km", hops, distances))
