-- Variables at the top of the file are how Lua shares state quickly.
local position, speed, bounces, distance = 0, 7, 0, 0

local function bounce()
  speed = -speed
  bounces = bounces + 1
end

local function advance()
  position = position + speed
  distance = distance + position
  if position > 1000 then bounce() elseif position < 0 then bounce() end
end

for _ = 1, 20000000 do advance() end
print(bounces)
print(distance)
