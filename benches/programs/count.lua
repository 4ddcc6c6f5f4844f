local total = 0
for i = 1, 10000000 do
  local rest = i % 7
  if rest < 3 then total = total + rest * i end
end
print(total)
