def ways(total, kinds, a, b, c, d, e):
    if total == 0:
        return 1
    if total < 0:
        return 0
    if kinds == 0:
        return 0
    return ways(total - a, kinds, a, b, c, d, e) + ways(total, kinds - 1, b, c, d, e, a)


print(ways(650, 5, 50, 25, 10, 5, 1))
