-- Build a skip list of 2^n cells with lanes of every length, then look each key up.
-- Beside `next`, a cell holds its longer lanes in its array part: lane i leads 2^(i - 1) cells ahead.

-- The 2^height cells from the key `first` on, which lead to `after`.
local function build(first, height, after)
  local cell = {key = first, next = nil}
  for i = 1, height do cell[i] = false end -- filled from 1 up, they stay out of the hash part
  for i = height, 1, -1 do
    after = build(first + (1 << (i - 1)), i - 1, after)
    cell[i] = after
  end
  cell.next = after
  return cell
end

local function member(key, cell)
  while cell and cell.key < key do
    local i = #cell
    while i > 0 and cell[i].key > key do i = i - 1 end
    cell = cell[i] or cell.next
  end
  return cell and cell.key == key
end

local n = tonumber(arg[1])
local list = build(0, n, nil)
local found = 0
for key = (1 << n) + 10, 0, -1 do
  if member(key, list) then found = found + 1 end
end
print(found)
