-- Insert every other one of n keys into a threaded search tree, then look each of the n up.
-- A node with no `left` has the thread `before`, and one with no `right` has `after`.
local root

local function key_of(i)
  return i * 2654435761 & 0xffffffff
end

local function insert(key)
  local node, parent = root, nil
  while node do
    parent = node
    local here = node.key
    if key < here then node = node.left
    elseif key > here then node = node.right
    else return end
  end
  if not parent then
    root = {key = key}
  elseif key < parent.key then
    local before = parent.before
    parent.before = nil
    parent.left = {key = key, before = before, after = parent}
  else
    local after = parent.after
    parent.after = nil
    parent.right = {key = key, before = parent, after = after}
  end
end

local function member(key)
  local node = root
  while node do
    local here = node.key
    if key < here then node = node.left
    elseif key > here then node = node.right
    else return true end
  end
  return false
end

local n = tonumber(arg[1])
for i = 1, n, 2 do insert(key_of(i)) end
local sum = 0
for i = 1, n do
  if member(key_of(i)) then sum = sum + i end
end
print(sum)
