local function ways(sum, kinds, a, b, c, d, e)
  if sum == 0 then return 1 end
  if sum < 0 then return 0 end
  if kinds == 0 then return 0 end
  return ways(sum - a, kinds, a, b, c, d, e) + ways(sum, kinds - 1, b, c, d, e, a)
end

print(ways(650, 5, 50, 25, 10, 5, 1))
