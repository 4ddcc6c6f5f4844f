local m = {}

local function eliminate(size)
  for pivot = 1, size do
    for row = pivot + 1, size do
      local factor = m[row][pivot] / m[pivot][pivot]
      for j = pivot, size do m[row][j] = m[row][j] - factor * m[pivot][j] end
    end
  end
end

local trace = 0.0
for i = 1, 240 do m[i] = {} end
for round = 0, 11 do
  for i = 1, 240 do
    for j = 1, 240 do m[i][j] = ((i - 1) * (j - 1) + round) % 13 end
    m[i][i] = 4000.0
  end
  eliminate(240)
  for i = 1, 240 do trace = trace + m[i][i] end
end
print(math.floor(trace))
