local total = 0
for x = 0, 2499 do
  for y = 0, 2499 do
    total = total + (x * y + 3 * x - 7 * y + 11) * (x - y + 5) + (x + 2) * (y + 3) * (x + y + 1) - (x * x - y * y) * 4
    if total > 1000000000000 then total = total - 1000000000000 end
  end
end
print(total)
