local function escape(cx, cy)
  local x, y, turns = 0.0, 0.0, 0
  while turns < 200 and x * x + y * y <= 4.0 do
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
    turns = turns + 1
  end
  return turns
end

local total, step = 0, 0.00390625
for cy = -1.0, 1.0 - step, step do
  for cx = -2.0, 0.5 - step, step do total = total + escape(cx, cy) end
end
print(total)
