def main():
    total = 0
    for i in range(1, 10000001):
        rest = i % 7
        if rest < 3:
            total = total + rest * i
    print(total)


main()
