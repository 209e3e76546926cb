-- Insert n scattered keys into a red-black tree, then add up each key and its depth.
local function is_red(tree)
  return tree and tree.red
end

local function rotate_left(tree)
  local top = tree.right
  tree.right, top.left = top.left, tree
  return top
end

local function rotate_right(tree)
  local top = tree.left
  tree.left, top.right = top.right, tree
  return top
end

local function recolour(top)
  top.red, top.left.red, top.right.red = true, false, false
  return top
end

local function add(key, tree)
  if not tree then return {red = true, key = key, left = nil, right = nil} end
  if key < tree.key then
    local left = add(key, tree.left)
    tree.left = left
    if left.red and not tree.red then
      if is_red(left.left) then return recolour(rotate_right(tree)) end
      if is_red(left.right) then
        tree.left = rotate_left(left)
        return recolour(rotate_right(tree))
      end
    end
  elseif key > tree.key then
    local right = add(key, tree.right)
    tree.right = right
    if right.red and not tree.red then
      if is_red(right.right) then return recolour(rotate_left(tree)) end
      if is_red(right.left) then
        tree.right = rotate_right(right)
        return recolour(rotate_left(tree))
      end
    end
  end
  return tree
end

local function total(depth, tree)
  if not tree then return 0 end
  return total(depth + 1, tree.left) + tree.key + depth + total(depth + 1, tree.right)
end

local tree
local key = 1
for _ = 1, tonumber(arg[1]) do
  tree = add(key, tree)
  tree.red = false
  key = key * 48271 % 2147483647
end
print(total(0, tree))
