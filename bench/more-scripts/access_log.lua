local LINES = 100000
local PATHS = {"/users/%d/orders", "/static/app.%d.js", "/search?q=item%d&page=2", "/health"}
local AGENTS = {"Mozilla/5.0  (X11; Linux)", "curl/8.1", "Example  Bot/2.1"}
local seed = 3
local function random(n) seed = seed * 48271 % 2147483647; return seed % n end

local routes, route_count, robots, slow, agent_bytes = {}, 0, 0, 0, 0
for _ = 1, LINES do
  local pattern = PATHS[random(4) + 1]
  local path = pattern == "/health" and pattern or pattern:format(random(5000))
  local line = string.format('10.0.%d.%d %s %s %d %dms "%s"', random(4), random(250), random(5) == 0 and "POST" or "GET",
    path, random(20) == 0 and 500 or 200, random(900), AGENTS[random(3) + 1])
  local _, method, target, status, time, agent = line:match('^(%S+) (%u+) (%S+) (%d+) (%d+)ms "([^"]*)"$')
  local route = method .. " " .. target:gsub("%d+", ":id")
  if not routes[route] then route_count = route_count + 1 end
  routes[route] = (routes[route] or 0) + 1
  if tonumber(time) > 800 and status ~= "200" then slow = slow + 1 end
  if agent:find("[Bb]ot") then robots = robots + 1 end
  agent_bytes = agent_bytes + #agent:gsub("%s+", " ")
end
print(string.format("%d routes, %d orders, %d robots, %d slow, %d", route_count, routes["GET /users/:id/orders"], robots, slow, agent_bytes))
