import sys


def ackermann(m, n):
    if m == 0:
        return n + 1
    if n == 0:
        return ackermann(m - 1, 1)
    return ackermann(m - 1, ackermann(m, n - 1))


def sum_of(start, to, step):
    if start > to:
        return 0
    return start + sum_of(start + step, to, step)


sys.setrecursionlimit(10000)
print(ackermann(3, 9))
print(sum(sum_of(i, 15000, 3) for i in range(2000)))
