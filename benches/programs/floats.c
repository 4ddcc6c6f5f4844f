#include <stdio.h>

static int escape(double cx, double cy) {
  double x = 0, y = 0;
  int turns = 0;
  for (; turns < 200 && x * x + y * y <= 4.0; turns++) {
    double next = x * x - y * y + cx;
    y = 2.0 * x * y + cy;
    x = next;
  }
  return turns;
}

int main(void) {
  int total = 0;
  for (double cy = -1.0; cy < 1.0; cy += 0.00390625)
    for (double cx = -2.0; cx < 0.5; cx += 0.00390625) total += escape(cx, cy);
  printf("%d\n", total);
}
