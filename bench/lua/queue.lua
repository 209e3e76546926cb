-- Push n integers at the back of a linked list, then pop them all from the front.
local n = tonumber(arg[1])
local first, last
for i = n, 1, -1 do
  local cell = {value = i, next = nil}
  if last then last.next = cell else first = cell end
  last = cell
end
local sum = 0
while first do
  sum = sum + first.value
  first = first.next
end
print(sum)
