-- Append n two-cell lists, by turns behind and in front of the result, then sum it.
-- A list is its first and last cell, passed as two values so that it needs no table of its own.
local function append(first, last, other_first, other_last)
  if not first then return other_first, other_last end
  if not other_first then return first, last end
  last.next = other_first
  return first, other_last
end

local function pair(i)
  local second = {value = 1, next = nil}
  return {value = i, next = second}, second
end

local first, last
local behind = true
for i = tonumber(arg[1]), 1, -1 do
  local a, b = pair(i)
  if behind then
    first, last = append(first, last, a, b)
  else
    first, last = append(a, b, first, last)
  end
  behind = not behind
end
local sum = 0
while first do
  sum = sum + first.value
  first = first.next
end
print(sum)
