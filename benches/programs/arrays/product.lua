local a, b, c = {}, {}, {}

local function multiply(size)
  for i = 1, size do
    for j = 1, size do
      local sum = 0
      for k = 1, size do sum = sum + a[i][k] * b[k][j] end
      c[i][j] = sum
    end
  end
end

for i = 1, 200 do
  a[i], b[i], c[i] = {}, {}, {}
  for j = 1, 200 do
    a[i][j] = (i - 1 + 2 * (j - 1)) % 10
    b[i][j] = (3 * (i - 1) + j - 1) % 7
  end
end
for _ = 1, 8 do
  multiply(200)
  for i = 1, 200 do
    for j = 1, 200 do a[i][j] = c[i][j] % 101 end
  end
end
print(c[18][43] + c[200][1])
