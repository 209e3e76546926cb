-- Insert the keys 1 to n into a treap whose nodes point at their parents, then add up the depths.
local root

local function rank(key)
  return key * 2654435761 & 0xffffffff
end

-- Lifts a node above its parent, and returns its new parent.
local function rotate(node, parent)
  local above, inner = parent.parent, nil
  if parent.left == node then
    inner = node.right
    parent.left, node.right = inner, parent
  else
    inner = node.left
    parent.right, node.left = inner, parent
  end
  if inner then inner.parent = parent end
  parent.parent, node.parent = node, above
  if not above then root = node
  elseif above.left == parent then above.left = node
  else above.right = node end
  return above
end

local function insert(key)
  local below, parent = root, nil
  while below do
    parent = below
    if key < below.key then below = below.left else below = below.right end
  end
  local node = {key = key, parent = parent, left = nil, right = nil}
  if not parent then root = node
  elseif key < parent.key then parent.left = node
  else parent.right = node end
  local own = rank(key)
  while parent and own > rank(parent.key) do parent = rotate(node, parent) end
end

local function depths(depth, node)
  if not node then return 0 end
  return depth + depths(depth + 1, node.left) + depths(depth + 1, node.right)
end

for key = 1, tonumber(arg[1]) do insert(key) end
print(depths(1, root))
