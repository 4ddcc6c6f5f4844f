from math import cos, sin

import numpy


def slope(s, t):
    return numpy.array([s[1], 0.4 * cos(0.7 * t) - 0.3 * s[1] - sin(s[0])])


def advance(f, s, t, h):
    a = f(s, t)
    b = f(s + h / 2 * a, t + h / 2)
    c = f(s + h / 2 * b, t + h / 2)
    d = f(s + h * c, t + h)
    return s + h / 6 * (a + 2 * b + 2 * c + d)


state = numpy.array([1.0, 0.0])
for step in range(100000):
    state = advance(slope, state, step * 0.001, 0.001)
print(state[0], state[1])
