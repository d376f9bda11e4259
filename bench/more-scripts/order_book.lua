local EVENTS = 400000
local PRODUCTS = {"tea", "coffee", "cocoa", "sugar", "milk", "honey"}
local seed = 23
local function random(n) seed = seed * 48271 % 2147483647; return seed % n end

local function assign(base, change)
  local result = {}
  for key, value in pairs(base) do result[key] = value end
  for key, value in pairs(change) do result[key] = value end
  return result
end
local function filter(items, keep)
  local kept = {}
  for _, item in ipairs(items) do if keep(item) then kept[#kept + 1] = item end end
  return kept
end
local function reduce(items, total, step)
  for _, item in ipairs(items) do total = step(total, item) end
  return total
end

local REDUCERS = {
  add = function(cart, event)
    local lines = {unpack(cart.lines)}
    lines[#lines + 1] = {product = event.product, price = event.price}
    return assign(cart, {lines = lines})
  end,
  remove = function(cart, event)
    return assign(cart, {lines = filter(cart.lines, function(line) return line.product ~= event.product end)})
  end,
  coupon = function(cart, event)
    return cart.discount and {refusal = "one coupon only"} or assign(cart, {discount = event.percent})
  end,
  pay = function(cart)
    if #cart.lines == 0 then return {refusal = "empty cart"} end
    local sum = reduce(cart.lines, 0, function(total, line) return total + line.price end)
    return {owner = cart.owner, lines = {}, orders = cart.orders + 1, spent = cart.spent + math.floor(sum * (100 - (cart.discount or 0)) / 100)}
  end,
}

local problems = {}
local function counting(next)
  return function(cart, event)
    local result = next(cart, event)
    if not result.refusal then return result end
    problems[result.refusal] = (problems[result.refusal] or 0) + 1
    return cart
  end
end
local function stamping(next)
  return function(cart, event) return assign(next(cart, event), {changed = event.time}) end
end
local dispatch = reduce({counting, stamping}, function(cart, event) return REDUCERS[event.type](cart, event) end,
  function(next, wrap) return wrap(next) end)

local carts = {}
for time = 0, EVENTS - 1 do
  local owner = "customer-" .. random(2000)
  local choice = random(10)
  local event = choice < 6 and {type = "add", product = PRODUCTS[random(6) + 1], price = 100 + random(900)} or
    choice < 7 and {type = "remove", product = PRODUCTS[random(6) + 1]} or
    choice < 8 and {type = "coupon", percent = 5 + random(20)} or {type = "pay"}
  event.time = time
  carts[owner] = dispatch(carts[owner] or {owner = owner, lines = {}, orders = 0, spent = 0}, event)
end
local orders, spent = 0, 0
for _, cart in pairs(carts) do
  orders = orders + cart.orders
  spent = spent + cart.spent
end
print(string.format("%d orders for %d; %d, %d refused", orders, spent, problems["empty cart"], problems["one coupon only"]))
