position, speed, bounces, distance = 0, 7, 0, 0


def bounce():
    global speed, bounces
    speed = -speed
    bounces += 1


def advance():
    global position, distance
    position += speed
    distance += position
    if position > 1000 or position < 0:
        bounce()


def main():
    for _ in range(20000000):
        advance()
    print(bounces)
    print(distance)


main()
