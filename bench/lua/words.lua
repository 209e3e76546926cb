-- The ten commonest words of a file, as examples/word-frequencies.lgt finds them.
local counts = {}
local lower, gmatch = string.lower, string.gmatch
for line in io.lines(arg[1]) do
  for word in gmatch(lower(line), "%S+") do
    counts[word] = (counts[word] or 0) + 1
  end
end

local function is_before(a, b)
  return counts[a] > counts[b] or (counts[a] == counts[b] and a < b)
end

local best = {}
for word in pairs(counts) do
  local place = #best + 1
  while place > 1 and is_before(word, best[place - 1]) do
    place = place - 1
  end
  table.insert(best, place, word)
  best[11] = nil
end
for _, word in ipairs(best) do
  print(string.format("%7d %s", counts[word], word))
end
