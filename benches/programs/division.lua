local function is_prime(n)
  local d = 2
  while d * d <= n do
    if n % d == 0 then return false end
    d = d + 1
  end
  return true
end

local floor = math.floor -- LuaJIT has no `//`.
local function digit_sum(n)
  local sum = 0
  while n > 0 do
    sum = sum + n % 10
    n = floor(n / 10)
  end
  return sum
end

local total = 0
for n = 2, 599999 do
  if is_prime(n) then total = total + digit_sum(n) end
end
print(total)
