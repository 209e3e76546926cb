-- Push n integers at either end of a doubly linked list by turns, then pop two from the front for
-- each one from the back.
local first, last
for i = tonumber(arg[1]), 1, -1 do
  if i % 2 == 0 then
    local cell = {value = i, previous = nil, next = first}
    if first then first.previous = cell else last = cell end
    first = cell
  else
    local cell = {value = i, previous = last, next = nil}
    if last then last.next = cell else first = cell end
    last = cell
  end
end

local function mix(hash, value)
  return (hash * 31 + value) % 1000000007
end

local i, hash = 0, 0
while first do
  if i % 3 == 0 then
    hash = mix(hash, last.value)
    last = last.previous
    if last then last.next = nil else first = nil end
  else
    hash = mix(hash, first.value)
    first = first.next
    if first then first.previous = nil else last = nil end
  end
  i = i + 1
end
print(hash)
