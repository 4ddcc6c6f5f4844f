local function ackermann(m, n)
  if m == 0 then return n + 1 end
  if n == 0 then return ackermann(m - 1, 1) end
  return ackermann(m - 1, ackermann(m, n - 1))
end

local function sum(from, to, step)
  if from > to then return 0 end
  return from + sum(from + step, to, step)
end

print(ackermann(3, 9))
local total = 0
for i = 0, 1999 do total = total + sum(i, 15000, 3) end
print(total)
