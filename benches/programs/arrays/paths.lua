local distance = {}

local function shorten(n)
  for via = 0, n - 1 do
    for from = 0, n - 1 do
      for to = 0, n - 1 do
        local detour = distance[from * n + via] + distance[via * n + to]
        if detour < distance[from * n + to] then distance[from * n + to] = detour end
      end
    end
  end
end

local seed, total = 1, 0
for _ = 1, 10 do
  for i = 0, 25599 do
    seed = (seed * 1021 + 7) % 1000003
    distance[i] = seed % 1000 + 1
  end
  shorten(160)
  for i = 0, 25599 do total = total + distance[i] end
end
print(total)
