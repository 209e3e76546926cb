-- Build a search tree of depth n, then look up every key from 0 to 2^n.
local function power(i)
  if i == 0 then return 1 end
  return 2 * power(i - 1)
end

local function build(depth, low)
  if depth == 0 then return nil end
  local key = low + power(depth - 1)
  return {left = build(depth - 1, low), key = key, right = build(depth - 1, key)}
end

local function count(key, tree)
  while tree do
    if key < tree.key then
      tree = tree.left
    elseif key == tree.key then
      return 1
    else
      tree = tree.right
    end
  end
  return 0
end

local n = tonumber(arg[1])
local tree = build(n, 0)
local found = 0
for key = power(n), 0, -1 do
  found = found + count(key, tree)
end
print(found)
