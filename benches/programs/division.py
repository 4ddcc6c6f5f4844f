def is_prime(n):
    d = 2
    while d * d <= n:
        if n % d == 0:
            return False
        d += 1
    return True


def digit_sum(n):
    total = 0
    while n > 0:
        total += n % 10
        n //= 10
    return total


print(sum(digit_sum(n) for n in range(2, 600000) if is_prime(n)))
