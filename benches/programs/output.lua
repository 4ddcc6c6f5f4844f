-- `print` flushes each line, so `write` is the quick way.
local write = io.write
for i = 0, 999999 do write(i * 7, "\n") end
