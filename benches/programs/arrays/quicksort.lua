local floor = math.floor

local function insertion_sort(a, low, high)
  for i = low + 1, high do
    local key, j = a[i], i - 1
    while j >= low and a[j] > key do
      a[j + 1] = a[j]
      j = j - 1
    end
    a[j + 1] = key
  end
end

local function sort(a, low, high)
  if high - low < 12 then
    insertion_sort(a, low, high)
    return
  end
  local pivot, i, j = a[floor((low + high) / 2)], low, high
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      a[i], a[j] = a[j], a[i]
      i = i + 1
      j = j - 1
    end
  end
  sort(a, low, j)
  sort(a, i, high)
end

local numbers, seed, total = {}, 1, 0
for round = 0, 29 do
  for i = 1, 100000 do
    seed = (seed * 1021 + 7) % 1000003
    numbers[i] = seed
  end
  sort(numbers, 1, 100000)
  total = total + numbers[round * 1000 + 1]
end
print(total)
