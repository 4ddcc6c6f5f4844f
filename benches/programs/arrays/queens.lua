local column, rising, falling = {}, {}, {}
for i = 1, 24 do column[i], rising[i], falling[i] = false, false, false end

local function place(row, size)
  if row == size then return 1 end
  local count = 0
  for c = 1, size do
    if not (column[c] or rising[row + c] or falling[row - c + size + 1]) then
      column[c] = true
      rising[row + c] = true
      falling[row - c + size + 1] = true
      count = count + place(row + 1, size)
      column[c] = false
      rising[row + c] = false
      falling[row - c + size + 1] = false
    end
  end
  return count
end

local total = 0
for round = 0, 3 do total = total + place(0, 12 - math.floor(round / 3)) end
print(total)
