local PEOPLE = 3000

local seed = 5
local function random(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local friends, follows = {}, {}
for id = 0, PEOPLE - 1 do
  friends[id] = {}
  follows[id] = {}
end
for id = 0, PEOPLE - 1 do
  for n = 0, 5 do
    local other = random(PEOPLE)
    friends[id][other] = true
    friends[other][id] = true
    table.insert(follows[id], {id = random(PEOPLE), since = n})
  end
end

local function sum_distances(start)
  local distances, queue, head, total = {[start] = 0}, {start}, 1, 0
  while head <= #queue do
    local id = queue[head]
    head = head + 1
    total = total + distances[id]
    for _, followed in ipairs(follows[id]) do
      if distances[followed.id] == nil then
        distances[followed.id] = distances[id] + 1
        queue[#queue + 1] = followed.id
      end
    end
  end
  return total
end

local function count_common(a, b)
  local count = 0
  for id in pairs(friends[a]) do
    if friends[b][id] then count = count + 1 end
  end
  return count
end

local steps, common = 0, 0
for _ = 1, 300 do steps = steps + sum_distances(random(PEOPLE)) end
for _ = 1, 100000 do common = common + count_common(random(PEOPLE), random(PEOPLE)) end
print(string.format("%d steps, %d in common", steps, common))
