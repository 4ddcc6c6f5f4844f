def main():
    count = 0
    for a in range(1, 601):
        for b in range(a, 601):
            for c in range(b, 601):
                if a * a + b * b == c * c:
                    count += 1
    print(count)


main()
