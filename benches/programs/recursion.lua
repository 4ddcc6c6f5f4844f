local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end

local total = 0
for n = 0, 31 do
  if fib(n) % 2 == 0 then total = total + n end
end
print(total)
