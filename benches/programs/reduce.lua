local function f(i) return i // 100000 + 1 end
local function add(a, b) return a + b end

local numbers, mapped, total = {}, {}, 0
for i = 1, io.read("n") do numbers[i] = i - 1 end
for i = 1, #numbers do mapped[i] = f(numbers[i]) end
for i = 1, #mapped do total = add(total, mapped[i]) end
print(total)
