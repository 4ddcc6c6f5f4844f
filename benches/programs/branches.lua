local function gcd(a, b)
  while a ~= b do
    if a > b then a = a - b else b = b - a end
  end
  return a
end

local total = 0
for a = 1, 900 do
  for b = 1, 900 do total = total + gcd(a, b) end
end
print(total)
