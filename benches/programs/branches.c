#include <stdio.h>

static long gcd(long a, long b) {
  while (a != b) {
    if (a > b) a -= b;
    else b -= a;
  }
  return a;
}

int main(void) {
  long total = 0;
  for (long a = 1; a <= 900; a++)
    for (long b = 1; b <= 900; b++) total += gcd(a, b);
  printf("%ld\n", total);
}
