def f(i):
    return i // 100000 + 1


print(sum(map(f, range(int(input())))))
