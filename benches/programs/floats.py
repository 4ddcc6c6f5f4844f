def escape(cx, cy):
    x, y, turns = 0.0, 0.0, 0
    while turns < 200 and x * x + y * y <= 4.0:
        x, y = x * x - y * y + cx, 2.0 * x * y + cy
        turns += 1
    return turns


print(sum(escape(cx / 256, cy / 256) for cy in range(-256, 256) for cx in range(-512, 128)))
