-- Push n integers on a linked stack, then pop them all.
local n = tonumber(arg[1])
local top
for i = n, 1, -1 do
  top = {value = i, next = top}
end
local sum = 0
while top do
  sum = sum + top.value
  top = top.next
end
print(sum)
