-- Build a leaf-linked tree of depth n, then walk its leaves, adding them up and raising each by one.

-- Returns the root, the first leaf and the last leaf.
local function build(depth)
  if depth == 0 then
    local leaf = {value = 1, next = nil}
    return leaf, leaf, leaf
  end
  local left, first, left_last = build(depth - 1)
  local right, right_first, last = build(depth - 1)
  left_last.next = right_first
  return {left = left, right = right}, first, last
end

local _, leaf = build(tonumber(arg[1]))
local sum = 0
while leaf do
  sum = sum + leaf.value
  leaf.value = leaf.value + 1
  leaf = leaf.next
end
print(sum)
