-- A search tree whose leaves are chained: insert n keys, delete every other one, look each up.
-- An inner node has `left` and `right`, and a leaf `previous` and `next`.
local root = {key = 0, previous = nil, next = nil}

local function key_of(i)
  return i * 2654435761 & 0xffffffff
end

local function replace(parent, old, new)
  if not parent then root = new
  elseif parent.left == old then parent.left = new
  else parent.right = new end
end

local function insert(key)
  local node, parent = root, nil
  while node.left do
    parent = node
    if key < node.key then node = node.left else node = node.right end
  end
  if key < node.key then
    local before = node.previous
    local leaf = {key = key, previous = before, next = node}
    if before then before.next = leaf end
    node.previous = leaf
    replace(parent, node, {key = node.key, left = leaf, right = node})
  elseif key > node.key then
    local after = node.next
    local leaf = {key = key, previous = node, next = after}
    if after then after.previous = leaf end
    node.next = leaf
    replace(parent, node, {key = key, left = node, right = leaf})
  end
end

local function member(key)
  local node = root
  while node.left do
    if key < node.key then node = node.left else node = node.right end
  end
  return node.key == key
end

-- The last leaf of a tree stays.
local function delete(key)
  local node, parent, above = root, nil, nil
  while node.left do
    above, parent = parent, node
    if key < node.key then node = node.left else node = node.right end
  end
  if not parent or node.key ~= key then return end
  local before, after = node.previous, node.next
  if before then before.next = after end
  if after then after.previous = before end
  replace(above, parent, parent.left == node and parent.right or parent.left)
end

local n = tonumber(arg[1])
for i = 1, n do insert(key_of(i)) end
for i = 1, n, 2 do delete(key_of(i)) end
local sum = 0
for i = 1, n do
  if member(key_of(i)) then sum = sum + i end
end
print(sum)
