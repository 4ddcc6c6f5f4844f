local first, second, table = {}, {}, {}
for i = 1, 251001 do table[i] = 0 end

local function longest(size)
  local width = size + 1
  for i = 1, size do
    for j = 1, size do
      local here = i * width + j + 1
      if first[i] == second[j] then
        table[here] = table[here - width - 1] + 1
      else
        local above, left = table[here - width], table[here - 1]
        table[here] = above > left and above or left
      end
    end
  end
  return table[size * width + size + 1]
end

local seed, total = 1, 0
for _ = 1, 120 do
  for i = 1, 500 do
    seed = (seed * 1021 + 7) % 1000003
    first[i] = seed % 20
    second[i] = seed % 23
  end
  total = total + longest(500)
end
print(total)
