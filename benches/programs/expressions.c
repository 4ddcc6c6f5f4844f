#include <stdio.h>

int main(void) {
  long total = 0;
  for (long x = 0; x < 2500; x++)
    for (long y = 0; y < 2500; y++) {
      total = total + (x * y + 3 * x - 7 * y + 11) * (x - y + 5) + (x + 2) * (y + 3) * (x + y + 1) - (x * x - y * y) * 4;
      if (total > 1000000000000) total -= 1000000000000;
    }
  printf("%ld\n", total);
}
