local n, v, seed = 5000, {}, 1
for i = 1, n do
  seed = seed * 48271 % 2147483647
  v[i] = math.sqrt(seed)
end
for i = 2, n do
  local item, j = v[i], i
  while j > 1 and v[j - 1] > item do
    v[j] = v[j - 1]
    j = j - 1
  end
  v[j] = item
end
print(v[1001])
