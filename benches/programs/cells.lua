local function zeros(n)
  local rows = {}
  for i = 1, n do
    rows[i] = {}
    for j = 1, n do rows[i][j] = 0.0 end
  end
  return rows
end

local function multiply(a, b)
  local c = zeros(#a)
  for i = 1, #a do
    for j = 1, #b do
      for k = 1, #a do c[i][j] = c[i][j] + a[i][k] * b[k][j] end
    end
  end
  return c
end

local n = 250
local a = zeros(n)
for i = 1, n do
  for j = 1, n do a[i][j] = ((i - 1) * (j - 1)) % 7 + 0.5 end
end
print(multiply(a, a)[18][24])
