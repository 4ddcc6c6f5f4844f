def outside(value, low, high):
    return value < low or value > high


def main():
    heat, is_on, switches = 15.0, False, 0
    for _ in range(8000000):
        was_on = is_on
        if outside(heat, 19.5, 20.5):
            is_on = heat < 20.0
        if is_on and not was_on:
            switches += 1
        if is_on:
            heat += 0.07
        heat = heat - (heat - 5.0) * 0.002
    print(switches)


main()
