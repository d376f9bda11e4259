local ROUNDS = 30000
local seed = 5
local function random(n) seed = seed * 48271 % 2147483647; return seed % n end
local function is_array(value) return type(value) == "table" and value[1] ~= nil end
local function is_map(value) return type(value) == "table" and value[1] == nil end

local DEFAULTS = {
  name = "service", replicas = 1, debug = false,
  server = {host = "localhost", port = 8080, timeouts = {read = 30, write = 30, idle = 120}},
  database = {driver = "postgres", pool = {min = 1, max = 10}, options = {ssl = false}},
  logging = {level = "info", targets = {"console"}},
}
local STAGES = {
  {debug = true, logging = {level = "debug"}},
  {replicas = 2, server = {host = "staging"}, database = {pool = {max = 20}}},
  {replicas = 8, server = {port = 443, tls = {enabled = true}}, database = {options = {ssl = true}}, logging = {targets = {"file"}}},
}

local function merge(base, extra)
  local result = {}
  for key, value in pairs(base) do result[key] = value end
  for key, value in pairs(extra) do
    local old = result[key]
    if is_map(old) and is_map(value) then
      result[key] = merge(old, value)
    elseif is_array(old) and is_array(value) then
      local both = {unpack(old)}
      for _, item in ipairs(value) do both[#both + 1] = item end
      result[key] = both
    else
      result[key] = value
    end
  end
  return result
end

local function flatten(value, prefix, out)
  for key, item in pairs(value) do
    local path = prefix == "" and key or prefix .. "." .. key
    if is_map(item) then flatten(item, path, out) else out[path] = item end
  end
  return out
end

local flat_defaults = flatten(DEFAULTS, "", {})
local changes, ports = 0, 0
for _ = 1, ROUNDS do
  local name = "service" .. random(50)
  local own = {name = name, server = {timeouts = {read = random(60)}}}
  if random(3) == 0 then own.features = {beta = true, quota = random(100)} end
  local config = DEFAULTS
  local stage = STAGES[random(3) + 1]
  for _, layer in ipairs({stage, own, {server = {port = 9000 + random(10)}}}) do config = merge(config, layer) end
  ports = ports + config.server.port + config.database.pool.max
  for path, value in pairs(flatten(config, "", {})) do
    if not is_array(value) and flat_defaults[path] ~= value then changes = changes + 1 end
  end
end
print(string.format("%d changes, checksum %d", changes, ports))
