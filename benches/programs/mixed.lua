local function outside(value, low, high)
  return value < low or value > high
end

local heat, is_on, switches = 15.0, false, 0
for _ = 1, 8000000 do
  local was_on = is_on
  if outside(heat, 19.5, 20.5) then is_on = heat < 20.0 end
  if is_on and not was_on then switches = switches + 1 end
  if is_on then heat = heat + 0.07 end
  heat = heat - (heat - 5.0) * 0.002
end
print(switches)
