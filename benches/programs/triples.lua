local count = 0
for a = 1, 450 do
  for b = a, 450 do
    for c = b, 450 do
      if a * a + b * b == c * c then count = count + 1 end
    end
  end
end
print(count)
