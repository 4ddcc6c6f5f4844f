def main():
    total = 0
    for x in range(2500):
        for y in range(2500):
            total = total + (x * y + 3 * x - 7 * y + 11) * (x - y + 5) + (x + 2) * (y + 3) * (x + y + 1) - (x * x - y * y) * 4
            if total > 1000000000000:
                total -= 1000000000000
    print(total)


main()
