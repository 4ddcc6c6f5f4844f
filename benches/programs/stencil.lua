local n, plate = 200, {}
for i = 1, n do
  plate[i] = {}
  for j = 1, n do plate[i][j] = i == 1 and 100.0 or 0.0 end
end
for _ = 1, 150 do
  for i = 2, n - 1 do
    for j = 2, n - 1 do
      plate[i][j] = 0.25 * (plate[i - 1][j] + plate[i + 1][j] + plate[i][j - 1] + plate[i][j + 1])
    end
  end
end
print(plate[6][101])
