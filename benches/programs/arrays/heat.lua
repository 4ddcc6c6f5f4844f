local function relax(from, to, size)
  for row = 1, size - 2 do
    for i = row * size + 2, row * size + size - 1 do
      to[i] = (from[i - 1] + from[i + 1] + from[i - size] + from[i + size]) * 0.25
    end
  end
end

local current, next = {}, {}
for i = 1, 40000 do
  current[i] = i <= 200 and 100.0 or 0.0
  next[i] = current[i]
end
for _ = 1, 600 do
  relax(current, next, 200)
  relax(next, current, 200)
end
local warm = 0
for i = 1, 40000 do
  if current[i] > 10.0 then warm = warm + 1 end
end
print(warm)
