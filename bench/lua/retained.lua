-- Read a doubly linked list that stays in use: both ends n times, and the whole of it ten times.
local n = tonumber(arg[1])
local first, last
for i = 1, n do
  local cell = {value = i, previous = nil, next = first}
  if first then first.previous = cell else last = cell end
  first = cell
end

local sum = 0
for _ = 1, n do
  sum = sum + (first and first.value or 0) - (last and last.value or 0)
end
for _ = 1, 10 do
  local cell = first
  while cell do
    sum = sum + cell.value
    cell = cell.next
  end
end
print(sum)
