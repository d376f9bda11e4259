local WORDS = 90000
local SYLLABLES = {"ka", "lo", "mi", "ne", "ru", "sha", "to", "vi", "we", "zan", "el", "or"}
local seed = 17
local function random(n) seed = seed * 48271 % 2147483647; return seed % n end

local function make_word()
  local word = ""
  for _ = 1, 2 + random(4) do word = word .. SYLLABLES[random(#SYLLABLES) + 1] end
  return word
end

local trie = {children = {}, count = 0}
local function add_word(word)
  local node = trie
  for i = 1, #word do
    local key = word:sub(i, i)
    if not node.children[key] then node.children[key] = {children = {}, count = 0} end
    node = node.children[key]
  end
  node.count = node.count + 1
end

local function count_below(node)
  local total = node.count
  for _, child in pairs(node.children) do total = total + count_below(child) end
  return total
end

local function insert(tree, key)
  if not tree then return {key = key, count = 1, left = false, right = false} end
  if key < tree.key then return {key = tree.key, count = tree.count, left = insert(tree.left, key), right = tree.right} end
  if key > tree.key then return {key = tree.key, count = tree.count, left = tree.left, right = insert(tree.right, key)} end
  return {key = key, count = tree.count + 1, left = tree.left, right = tree.right}
end

local function fold(tree, total, step)
  return tree and fold(tree.right, step(fold(tree.left, total, step), tree), step) or total
end

local tree
for _ = 1, WORDS do
  local word = make_word()
  add_word(word)
  tree = insert(tree, word)
end
local matches = 0
for _ = 1, WORDS do
  local node, word = trie, make_word() .. "ka"
  for i = 1, #word do node = node and node.children[word:sub(i, i)] end
  if node then matches = matches + count_below(node) end
end
local checksum = fold(tree, 0, function(total, node) return (total * 31 + node.count + #node.key) % 1000003 end)
print(string.format("%d matches, checksum %d", matches, checksum))
