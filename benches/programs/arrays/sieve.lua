local is_composite = {}

local function count_primes(limit)
  local count = 0
  for n = 1, limit - 1 do is_composite[n] = false end
  for n = 2, limit - 1 do
    if not is_composite[n] then
      count = count + 1
      for multiple = n + n, limit - 1, n do is_composite[multiple] = true end
    end
  end
  return count
end

local total = 0
for round = 0, 299 do total = total + count_primes(200000 - round) end
print(total)
