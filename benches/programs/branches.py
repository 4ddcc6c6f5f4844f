def gcd(a, b):
    while a != b:
        if a > b:
            a -= b
        else:
            b -= a
    return a


print(sum(gcd(a, b) for a in range(1, 901) for b in range(1, 901)))
