local count = 0
for a = 1, 600 do
  for b = a, 600 do
    for c = b, 600 do
      if a * a + b * b == c * c then count = count + 1 end
    end
  end
end
print(count)
