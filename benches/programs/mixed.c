#include <stdbool.h>
#include <stdio.h>

static bool outside(double value, double low, double high) { return value < low || value > high; }

int main(void) {
  double heat = 15.0;
  bool is_on = false;
  int switches = 0;
  for (int tick = 0; tick < 8000000; tick++) {
    bool was_on = is_on;
    if (outside(heat, 19.5, 20.5)) is_on = heat < 20.0;
    if (is_on && !was_on) switches++;
    if (is_on) heat += 0.07;
    heat = heat - (heat - 5.0) * 0.002;
  }
  printf("%d\n", switches);
}
